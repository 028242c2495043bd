//! The `@line_end`, `@indent` and `@dedent` of a `lexer`, with the terminals that their attributes name.

use super::names::{Meaning, Names};
use crate::syntax::{Block, LayoutEntry, Name};
use lr_core::diagnostic::{Diagnostic, Diagnostics};
use lr_core::grammar::{Empty, Layout, TerminalId};

/// The layout of a lexer that has a `@line_end`.
pub fn layout(block: &Block, names: &Names<'_>, diagnostics: &mut Diagnostics) -> Option<Layout> {
    // The first entry of each role, in the order of `Empty::ALL`.
    let mut entries: [Option<(TerminalId, &LayoutEntry)>; 3] = [None; 3];
    for (terminal, &id) in block.terminals.iter().zip(&names.declared) {
        let Some(entry) = &terminal.layout else { continue };
        if entries[entry.role as usize].get_or_insert((id, entry)).0 != id {
            let message = format!("a lexer has just one `{}`", entry.role.name());
            let help = "use the first in its place";
            diagnostics.push_damage(Diagnostic::error(entry.site, message).help(help));
        }
    }
    let [line_end, indent, dedent] = entries;
    if let Some((_, margin)) = indent.or(dedent) {
        for role in Empty::ALL.into_iter().filter(|&role| entries[role as usize].is_none()) {
            let message = format!("`{}` needs a `{}` too", margin.role.name(), role.name());
            let example = ["NEWLINE", "INDENT", "DEDENT"][role as usize];
            let help = format!("add `{example} = {},`", role.name());
            diagnostics.push_damage(Diagnostic::error(margin.site, message).help(help));
        }
    }
    let (line_end, entry) = line_end?;
    for (index, [opener, closer]) in entry.brackets.iter().enumerate() {
        let is_both = |name: &&Name| {
            (0..2).all(|side| {
                entry.brackets[..=index].iter().any(|pair| pair[side].text == name.text)
            })
        };
        if let Some(Name { text, site }) = [closer, opener].into_iter().find(is_both) {
            let message = format!("`{text}` would both open and close a bracket");
            let help = "leave this pair out, and make the line end `#[contextual]`";
            diagnostics.push(Diagnostic::error(*site, message).help(help));
        }
    }
    let mut resolve = |all: &mut dyn Iterator<Item = &Name>| {
        let found = all.map(|name| terminal(names, name));
        found.filter_map(|found| found.map_err(|error| diagnostics.push(error)).ok()).collect()
    };
    Some(Layout {
        line_end,
        policy: entry.policy,
        openers: resolve(&mut entry.brackets.iter().map(|[opener, _]| opener)),
        closers: resolve(&mut entry.brackets.iter().map(|[_, closer]| closer)),
        after: entry.after.as_ref().map(|after| resolve(&mut after.iter())),
        or_before: resolve(&mut entry.or_before.iter()),
        indent: indent.map(|(id, _)| id),
        dedent: dedent.map(|(id, _)| id),
    })
}

/// The terminal of this name, which must have a text.
fn terminal(
    names: &Names<'_>,
    name @ Name { text, site }: &Name,
) -> Result<TerminalId, Diagnostic> {
    let error = |message: String| Diagnostic::error(*site, message);
    let own = names.block.terminals.iter().find(|terminal| terminal.name.text == *text);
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
            Err(names.suggest_terminal(error(format!("`{text}` {fault}")), text))
        }
    }
}
