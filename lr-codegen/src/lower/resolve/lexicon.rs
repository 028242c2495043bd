//! The patterns of a `lexer`, for `lr-core`.

use crate::syntax::{Block, Matcher, Skip};
use lr_core::diagnostic::is_invisible;
use lr_core::grammar::{Form, Lexicon, Pattern, Role, TerminalId};

/// `declared` has the terminal of each of the block's.
pub fn lexicon(block: &Block, declared: &[TerminalId]) -> Option<Lexicon> {
    let lexer = block.lexer.as_ref()?;
    let pattern = |matcher: &Matcher, role, name: &str| {
        let Matcher { ref form, rank, is_contextual, ref function, site } = *matcher;
        let name = format!("`{name}`");
        let has_function = function.is_some();
        Pattern { form: form.clone(), role, name, rank, is_contextual, has_function, site }
    };
    let terminals = block.terminals.iter().zip(declared).filter_map(|(terminal, &id)| {
        Some(pattern(terminal.matcher.as_ref()?, Role::Terminal(id), &terminal.name.text))
    });
    let skips = lexer.skips.iter().map(|Skip { name, label, matcher }| {
        let name = name.as_ref().map(|name| name.text.clone());
        let (Form::Expression(text) | Form::Literal { text, .. }) = &matcher.form;
        // A raw string can show neither a quote nor a line end.
        let written = || match text.contains(|c| c == '"' || is_invisible(c)) {
            true => format!("skip {text:?}"),
            false => format!("skip r\"{text}\""),
        };
        pattern(matcher, Role::Skip(label.clone().or(name.clone())), &name.unwrap_or_else(written))
    });
    Some(Lexicon {
        is_bytes: lexer.is_bytes,
        patterns: terminals.chain(skips).collect(),
        site: lexer.site,
    })
}
