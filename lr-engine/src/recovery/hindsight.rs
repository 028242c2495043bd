//! What `recover_` would have found at the error of a `parse_`, for its report.

use super::choice::STEPS_A_SEARCH;
use super::rehearsal::{Finding, Rehearsal, Remedy};
use super::search::{Edit, Search};
use crate::engine::{DirectCode, Memory, Probe};
use crate::error::{Context, Repair, Terminal};
use crate::source::Expects;
use crate::source::text::{Lexer, Slice, Text};
use crate::span::Span;
use crate::tables::{Automaton, Finish, Functions, Lexicon, StateId, Tables, TerminalId};
use alloc::vec::Vec;
use core::ops::Range;

/// A grammar that is known only by its tables, so it has no generated scanner.
#[derive(Clone, Copy)]
struct Tabled(&'static Tables, &'static Lexicon);

impl Automaton for Tabled {
    fn tables(self) -> &'static Tables {
        self.0
    }
}

impl Lexer for Tabled {
    fn lexicon(self) -> &'static Lexicon {
        self.1
    }
}

/// There is nothing unless `source` has its first error at `span`.
pub fn hindsight(context: &Context, source: &[u8], span: Span) -> Option<(Context, Vec<Repair>)> {
    let (recipe, start) = context.recipe.zip(context.start)?;
    let lexer = Tabled(context.tables, recipe.lexicon);
    match recipe.functions {
        Functions::OfStr(finish) => rehearse((lexer, start), str::of(source)?, finish, span),
        Functions::OfBytes(finish) => rehearse((lexer, start), source, finish, span),
    }
}

/// Where the stray characters end that follow the lexer's error at `span` without a gap.
pub fn run_end(context: &Context, source: &[u8], span: &Range<usize>) -> Option<usize> {
    let recipe = context.recipe?;
    let (lexer, expects) =
        (Tabled(context.tables, recipe.lexicon), &mut |it| context.is_expected(it));
    match recipe.functions {
        Functions::OfStr(finish) => {
            Text(str::of(source)?, lexer, finish).reread().run_end(span, expects)
        }
        Functions::OfBytes(finish) => Text(source, lexer, finish).reread().run_end(span, expects),
    }
}

fn rehearse<X: Slice + ?Sized>(
    (lexer, start): (Tabled, StateId),
    text: &X,
    finish: Finish<X>,
    span: Span,
) -> Option<(Context, Vec<Repair>)> {
    let (tables, mut reserve, mut memory) =
        (lexer.0, Text(text, lexer, finish).reread(), Memory::default());
    let speller = Text(text, lexer, finish).reread();
    let (insertable, position) =
        (&tables.insertables(|it| reserve.spelling(it).is_some()), reserve.position());
    let probe = &mut Probe::new(tables, (&[], start), DirectCode::PLAIN, &mut memory);
    let (heads, ahead) =
        ([probe.start].into(), &mut |mark, expects: Expects<'_>| reserve.ahead(mark, expects));
    let search = &mut Search { probe, ahead, insertable, steps: 4 * STEPS_A_SEARCH };
    let rehearsal = Rehearsal::new(search, (text.bytes(), &[]), heads, position)?;
    let last = Some(rehearsal.last()).filter(|last| last.token.span == span)?;
    let Finding { diagnosis, repair, .. } = rehearsal.finding(search, false)?;
    search.steps = STEPS_A_SEARCH;
    let completion =
        || Some(Remedy { edits: search.completion(last.head, false).ok()?, first: last });
    let repair = repair.or_else(|| (last.token.matched == TerminalId::END).then(completion)?);
    let spell = |id| speller.spelling(id).and_then(|it| str::of(it.bytes()));
    let repairs = repair.map_or(Some(Vec::new()), |it| as_repairs(search, it, spell))?;
    Some((diagnosis.into_context(), repairs))
}

/// What `recover_` would list after making the edits.
fn as_repairs(
    search: &mut Search<'_, '_>,
    Remedy { edits, first }: Remedy,
    spell: impl Fn(TerminalId) -> Option<&'static str>,
) -> Option<Vec<Repair>> {
    let tables = search.probe.tables;
    let (mut heads, mut mark, mut at, mut repairs) =
        (Vec::from([first.head]), first.mark, first.before, Vec::new());
    for edit in edits {
        if let Edit::Insert(id) = edit {
            let text = spell(id);
            repairs.push(Repair::Insert { terminal: Terminal::new(tables, id)?, at, text });
            heads = search.probe.after(heads, [id]);
            continue;
        }
        let token = search.look(&heads, mark);
        match edit {
            Edit::Shift => {
                search.probe.read(&core::mem::take(&mut heads), token.matched, &mut heads)
            }
            _ => repairs.push(Repair::Delete {
                terminal: Terminal::new(tables, token.matched),
                span: token.span.range(),
                after: at,
            }),
        }
        (mark, at) = (token.next, token.span.end);
    }
    Some(repairs)
}
