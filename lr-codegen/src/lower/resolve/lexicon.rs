//! The patterns of a `lexer`, for `lr-core`.

use super::layout;
use super::names::{Names, repeated};
use crate::syntax::{Block, Matcher, Name, Skip};
use lr_core::diagnostic::{Diagnostic, Diagnostics, is_invisible};
use lr_core::grammar::{Form, Lexicon, Pattern, Role};

pub fn lexicon(block: &Block, names: &Names<'_>, diagnostics: &mut Diagnostics) -> Option<Lexicon> {
    let lexer = block.lexer.as_ref()?;
    let pattern = |matcher: &Matcher, role, name: &str| Pattern {
        form: matcher.form.clone(),
        role,
        name: format!("`{name}`"),
        rank: matcher.rank,
        context: matcher.context.clone(),
        has_function: matcher.function.is_some(),
        site: matcher.site,
    };
    let terminals = block.terminals.iter().zip(&names.declared).filter_map(|(terminal, &id)| {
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
    let fragments = Vec::from_iter(lexer.fragments.iter().map(|fragment| &fragment.name));
    for Name { text, site } in repeated(&fragments) {
        let message = format!("the fragment `{text}` is declared twice");
        diagnostics.push(Diagnostic::error(*site, message));
    }
    Some(Lexicon {
        is_bytes: lexer.is_bytes,
        patterns: terminals.chain(skips).collect(),
        fragments: lexer.fragments.clone(),
        line_ends: lexer.line_ends.clone(),
        layout: layout::layout(block, names, diagnostics),
        site: lexer.site,
    })
}
