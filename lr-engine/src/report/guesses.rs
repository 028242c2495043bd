//! What the text suggests where recovery has not seen it: a keyword that is misspelt, or a sign that
//! is missing.

use crate::characters::is_letter;
use crate::error::{Context, near_miss};
use crate::recovery::repair::changes::Change;
use crate::tables::{Oddity, Step, Tables, TerminalId, Trait};
use alloc::vec::Vec;
use core::ops::Range;

pub fn keywords(tables: &Tables) -> impl Iterator<Item = (TerminalId, &'static str)> {
    let all = tables.terminals().filter(|&terminal| tables.hints.has(terminal, Trait::Keyword));
    all.map(|keyword| (keyword, tables.name(keyword)))
}

/// The keyword that `fits` and that the word at `span` is nearest to, unless that word is one itself.
fn nearest(
    tables: &Tables,
    source: &[u8],
    span: Range<usize>,
    fits: impl Fn(TerminalId, usize) -> bool,
) -> Option<Change> {
    let word = source.get(span.clone())?;
    // A terminal that is not written as a string says nothing of its case.
    let is_it = |(keyword, name): (_, &str)| {
        word == name.as_bytes()
            || !tables.hints.has(keyword, Trait::Quoted)
                && word.eq_ignore_ascii_case(name.as_bytes())
    };
    let slips =
        keywords(tables).filter_map(|(keyword, name)| Some((near_miss(word, name)?, keyword)));
    let (_, keyword) = slips.filter(|&(distance, keyword)| fits(keyword, distance)).min()?;
    (!keywords(tables).any(is_it)).then(|| Change::inserting(tables, keyword, span))
}

/// An expected keyword in place of the word at `span`.
pub fn misspelt(context: &Context, source: &[u8], span: Range<usize>) -> Option<Change> {
    nearest(context.tables, source, span, |keyword, _| context.is_expected(keyword))
}

/// A keyword in place of the word before the token that matches `found`.
pub fn misspelt_before(context: &Context, source: &[u8], found: TerminalId) -> Option<Change> {
    let tables = context.tables;
    let end = context.before;
    let start = end - source.get(..end)?.iter().rev().take_while(|byte| is_letter(byte)).count();
    // A misspelt `else` has made the parser end the `if`, so the stack no longer shows that it fits.
    let could_fit = |keyword| {
        let targets = tables.rows().filter_map(|row| tables.step(row, keyword).shift());
        !tables.hints.has(keyword, Trait::Beginner)
            && targets.into_iter().any(|state| tables.step(state, found).unpack() != Step::Error)
    };
    let fits =
        |keyword, _| context.keywords.contains(&keyword) || context.fillers.contains(&keyword);
    let is_sole = || {
        keywords(tables)
            .filter(|keyword| near_miss(&source[start..end], keyword.1).is_some())
            .count()
            == 1
    };
    nearest(tables, source, start..end, fits).or_else(|| {
        nearest(tables, source, start..end, |keyword, distance| {
            distance <= 1 && end - start > 3 && is_sole() && could_fit(keyword)
        })
    })
}

/// The one sign, other than an operator, after which a token that matches `found` could come.
pub fn filler(context: &Context, found: TerminalId) -> Option<Change> {
    let hints = &context.tables.hints;
    let is_mismatched = hints.has(found, Trait::Closer)
        && context.open.first().is_some_and(|open| open.closer != found);
    let of_oddity = |wanted| {
        Vec::from_iter(
            context.fillers.iter().copied().filter(|&filler| hints.oddity(filler) == wanted),
        )
    };
    let only = match (&*of_oddity(Oddity::Ending), &*of_oddity(Oddity::Other)) {
        (&[only], _) => only,
        ([], &[only]) if !is_mismatched => only,
        _ => return None,
    };
    Some(Change::inserting(context.tables, only, context.before..context.before))
}
