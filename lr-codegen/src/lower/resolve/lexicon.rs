//! The patterns of a `lexer`, for `lr-core`.

use super::layout;
use super::names::Names;
use crate::syntax::{Block, Matcher, Skip};
use lr_core::diagnostic::{Diagnostic, Diagnostics, is_invisible};
use lr_core::grammar::{Form, Fragment, Lexicon, Pattern, Role};

pub fn lexicon(block: &Block, names: &Names<'_>, diagnostics: &mut Diagnostics) -> Option<Lexicon> {
    let lexer = block.lexer.as_ref()?;
    let pattern = |matcher: &Matcher, role, name: &str| {
        let Matcher { ref form, rank, ref context, ref function, site } = *matcher;
        let name = format!("`{name}`");
        let has_function = function.is_some();
        Pattern {
            form: form.clone(),
            role,
            name,
            rank,
            context: context.clone(),
            has_function,
            site,
        }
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
    for (index, Fragment { name, .. }) in lexer.fragments.iter().enumerate() {
        if lexer.fragments[..index].iter().any(|earlier| earlier.name.text == name.text) {
            diagnostics.push(Diagnostic::error(
                name.site,
                format!("the fragment `{}` is declared twice", name.text),
            ));
        }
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
