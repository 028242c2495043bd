//! The `@line_end`, `@indent` and `@dedent` of a `lexer`, with the terminals that their attributes name.

use super::names::{Meaning, Names};
use crate::syntax::{Block, LayoutEntry, Name};
use lr_core::diagnostic::{Diagnostic, Diagnostics};
use lr_core::grammar::{Empty, Layout, TerminalId};

/// There is none without a `@line_end`.
pub fn layout(block: &Block, names: &Names<'_>, diagnostics: &mut Diagnostics) -> Option<Layout> {
    let mut entries: [Option<(TerminalId, &LayoutEntry)>; 3] = [None; 3];
    for (terminal, &id) in block.terminals.iter().zip(&names.declared) {
        let Some(entry) = &terminal.layout else { continue };
        if entries[entry.role as usize].get_or_insert((id, entry)).0 != id {
            let error = Diagnostic::error(
                entry.site,
                format!("a lexer has just one `{}`", entry.role.name()),
            );
            diagnostics.push_damage(error.help("use the first in its place"));
        }
    }
    if let Some((_, margin)) = entries[1].or(entries[2]) {
        let examples = ["NEWLINE", "INDENT", "DEDENT"];
        for role in Empty::ALL.into_iter().filter(|&role| entries[role as usize].is_none()) {
            let error = Diagnostic::error(
                margin.site,
                format!("`{}` needs a `{}` too", margin.role.name(), role.name()),
            );
            diagnostics.push_damage(error.help(format!(
                "add `{} = {},`",
                examples[role as usize],
                role.name()
            )));
        }
    }
    let (line_end, entry) = entries[0]?;
    for (index, [opener, closer]) in entry.brackets.iter().enumerate() {
        let is_both = |name: &&Name| {
            (0..2).all(|side| {
                entry.brackets[..=index].iter().any(|pair| pair[side].text == name.text)
            })
        };
        if let Some(Name { text, site }) = [closer, opener].into_iter().find(is_both) {
            let error =
                Diagnostic::error(*site, format!("`{text}` would both open and close a bracket"));
            diagnostics
                .push(error.help("leave this pair out, and make the line end `#[contextual]`"));
        }
    }
    let mut resolve = |all: &mut dyn Iterator<Item = &Name>| {
        all.filter_map(|name| {
            terminal(block, names, name).map_err(|error| diagnostics.push(error)).ok()
        })
        .collect()
    };
    Some(Layout {
        line_end,
        policy: entry.policy,
        openers: resolve(&mut entry.brackets.iter().map(|[opener, _]| opener)),
        closers: resolve(&mut entry.brackets.iter().map(|[_, closer]| closer)),
        after: entry.after.as_ref().map(|after| resolve(&mut after.iter())),
        or_before: resolve(&mut entry.or_before.iter()),
        indent: entries[1].map(|(id, _)| id),
        dedent: entries[2].map(|(id, _)| id),
    })
}

/// The terminal of this name, which must have a text.
fn terminal(
    block: &Block,
    names: &Names<'_>,
    name @ Name { text, site }: &Name,
) -> Result<TerminalId, Diagnostic> {
    let error = |message: String| Diagnostic::error(*site, message);
    let own = block.terminals.iter().find(|terminal| terminal.name.text == *text);
    match (names.meaning(text), own) {
        (Some(Meaning::Terminal(id)), Some(own)) if own.layout.is_none() => Ok(id),
        (Some(Meaning::Terminal(_)), _) => {
            Err(error(format!("`{text}` has no text, so no gap is beside it")).help("take it out"))
        }
        (Some(Meaning::Definition(_)), _) => {
            Err(error(format!("the lexer knows only terminals, and `{text}` is a rule"))
                .help("list its terminals"))
        }
        (None, _) => {
            let fault = if name.is_quoted() { "is in no production" } else { "is not a terminal" };
            let known = block.terminals.iter().map(|terminal| terminal.name.text.as_str());
            Err(names.suggest(error(format!("`{text}` {fault}")), text, known.collect()))
        }
    }
}
