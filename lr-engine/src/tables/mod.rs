//! The table format. `lr-core` writes it in `tables/pack.rs`, and a test reads every cell back.

mod cells;
mod hints;
mod ids;
mod layout;
mod lexicon;
mod meanings;
mod mistakes;
mod shapes;
mod step;

pub use cells::{Cells, Matrix};
pub use hints::{Hints, Oddity, Role, Thing, Trait};
pub use ids::{ForkId, ProductionId, RowId, StackId, StateId, TerminalId};
pub use layout::{Empty, Layout, Policy};
pub use lexicon::{DfaState, Finish, Functions, Lexicon, PatternId, PatternTrait, Start};
pub use meanings::{Meanings, Place};
pub use mistakes::{Mistake, Mistakes, Straying};
pub use shapes::{FieldId, KindId, Shapes};
pub use step::{PackedStep, Step};

use crate::span::Span;
use alloc::vec::Vec;

/// Words of the grammar's own, for the errors at which one of `states` could shift.
pub struct Phrase {
    pub text: &'static str,
    pub states: Cells,
    /// For a `#[label]`, the terminals that it stands for. A `#[message]` has none.
    pub terminals: Cells,
}

/// What `resync` recovers from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Resync {
    All,
    /// Only a token of the grammar that cannot come.
    Lalrpop,
}

/// All that the runtime knows of a grammar.
///
/// The ACTION table has a row for each state. After those it may have *folded rows*, in which chains of
/// unit reductions that do nothing have been followed in advance; see `tables/chains.rs` in `lr-core`.
/// Only a goto leads to a folded row. The parser's loop is the same with them and without.
pub struct Tables {
    /// By row and terminal, with one more column for the tokens that match none.
    pub steps: Matrix,
    /// For each row, its default step.
    pub default_steps: Cells,
    /// For each row, its state. It is empty if no row is folded.
    pub row_states: Cells,
    /// The steps of each fork, and then a zero.
    pub forks: Cells,
    /// The rows that gotos lead to. The columns of the rules lie over each other.
    pub gotos: Cells,
    /// For each production, twice the index of its rule's only goto; or else twice the index at which
    /// its rule's column begins, plus one.
    pub columns: Cells,
    /// For each production: its rule, its length, its `#[rank]`, its number as written, and 1 if it has
    /// an action of the user's.
    pub rules: Cells,
    pub lengths: Cells,
    pub ranks: Cells,
    pub numbers: Cells,
    pub actions: Cells,
    /// For each terminal: what it falls back to, and 1 if a repair can insert it.
    pub fallbacks: Cells,
    pub insertable: Cells,
    /// For each `skip` of `tokens`, which is a terminal that no production has: one more than its place among those.
    pub skipped: Cells,
    /// If the grammar uses `error`: for each state, the output stack of the symbol before it.
    pub stacks: Cells,
    /// For each terminal, its name and how a sentence mentions it.
    pub names: &'static [(&'static str, &'static str)],
    /// For each rule, its name; empty for one that the user did not write.
    pub rule_names: &'static [&'static str],
    /// The widest first.
    pub labels: &'static [Phrase],
    pub messages: &'static [Phrase],
    pub hints: Hints,
    pub lexicon: Option<&'static Lexicon>,
    pub layout: Layout,
    pub mistakes: Option<&'static Mistakes>,
    pub lookahead: usize,
    pub max_depth: usize,
    pub max_errors: usize,
    pub repair: bool,
    pub resync: Option<Resync>,
    /// Whether every step of a fork is followed.
    pub is_glr: bool,
    /// Whether some production has `error`.
    pub catches: bool,
}

impl Tables {
    #[inline(always)]
    fn packed(&self, code: u32) -> PackedStep {
        PackedStep::new(code, !self.row_states.bytes.is_empty())
    }

    /// The ACTION table.
    #[inline(always)]
    pub fn step(&self, row: impl Into<RowId>, terminal: TerminalId) -> PackedStep {
        let row = row.into().index();
        self.packed(self.steps.get(row, terminal.index(), || self.default_steps.get(row)))
    }

    /// The reduction that `row` makes without a lookahead, if it does.
    #[inline(always)]
    pub fn forced_step(&self, row: impl Into<RowId>) -> Option<PackedStep> {
        Some(self.packed(self.default_steps.get(row.into().index())))
            .filter(|step| step.is_forced())
    }

    /// The GOTO table: where a reduction by `production` leads, once it has uncovered `state`.
    #[inline(always)]
    pub fn goto(&self, state: StateId, production: ProductionId) -> RowId {
        let column = self.columns.get(production.index());
        RowId(self.gotos.get((column / 2 + column % 2 * state.0) as usize))
    }

    /// The state in which the chains of `row` begin.
    #[inline(always)]
    pub fn state(&self, row: RowId) -> StateId {
        StateId(if self.row_states.bytes.is_empty() {
            row.0
        } else {
            self.row_states.get(row.index())
        })
    }

    /// A shift first, then the reductions in written order.
    pub fn fork(&self, fork: ForkId) -> impl Iterator<Item = PackedStep> {
        let codes = (fork.index()..).map(|index| self.forks.get(index));
        codes.take_while(|&code| code != 0).map(|code| self.packed(code))
    }

    #[inline(always)]
    pub fn length(&self, production: ProductionId) -> usize {
        self.lengths.get(production.index()) as usize
    }

    #[inline(always)]
    pub fn rule(&self, production: ProductionId) -> usize {
        self.rules.get(production.index()) as usize
    }

    #[inline(always)]
    pub fn has_action(&self, production: ProductionId) -> bool {
        self.actions.get(production.index()) == 1
    }

    pub(crate) fn name(&self, terminal: TerminalId) -> &'static str {
        self.names[terminal.index()].0
    }

    /// How a sentence mentions it.
    pub(crate) fn mention(&self, terminal: TerminalId) -> &'static str {
        self.names[terminal.index()].1
    }

    /// The text of `terminal`, if it has just one and the grammar tells which.
    pub(crate) fn text(&self, terminal: TerminalId) -> Option<&'static str> {
        let &(name, mention) = self.names.get(terminal.index())?;
        match self.hints.noun(terminal) {
            _ if name == "\\n" => Some("\n"),
            None if self.hints.has(terminal, Trait::Quoted) => Some(name),
            // Only a label or the lexer puts a text in backquotes.
            noun => {
                let text = noun.unwrap_or(mention).strip_prefix('`')?.strip_suffix('`')?;
                (!text.contains(['`', '\\'])).then_some(text)
            }
        }
    }

    pub fn rank(&self, production: ProductionId) -> u32 {
        self.ranks.get_or_zero(production.index())
    }

    pub fn number(&self, production: ProductionId) -> usize {
        self.numbers.get_or_zero(production.index()) as usize
    }

    #[inline(always)]
    pub fn fallback(&self, terminal: TerminalId) -> Option<TerminalId> {
        Some(TerminalId(self.fallbacks.get_or_zero(terminal.index())))
            .filter(|&to| to != TerminalId::END)
    }

    /// What a token that matches `matched` can count as: that terminal, and then any fallback.
    #[inline(always)]
    pub fn readings(&self, matched: TerminalId) -> impl Iterator<Item = TerminalId> + use<> {
        core::iter::once(matched).chain(self.fallback(matched))
    }

    /// Which `skip` of `tokens` a token that matches `matched` is, if any.
    #[inline(always)]
    pub fn skipped(&self, matched: TerminalId) -> Option<u32> {
        self.skipped.get_or_zero(matched.index()).checked_sub(1)
    }

    #[inline(always)]
    pub fn has_soft_keywords(&self) -> bool {
        !self.fallbacks.bytes.is_empty()
    }

    #[inline(always)]
    pub fn has_forks(&self) -> bool {
        !self.forks.bytes.is_empty()
    }

    #[inline(always)]
    pub fn has_mistakes(&self) -> bool {
        self.mistakes.is_some()
    }

    #[inline(always)]
    pub fn is_mistake(&self, production: ProductionId) -> bool {
        matches!(self.mistakes, Some(mistakes) if mistakes.is_in(production))
    }

    /// That of the step of `row` on `terminal`.
    #[inline(always)]
    pub fn straying(&self, row: RowId, terminal: TerminalId) -> Straying {
        match self.mistakes {
            Some(mistakes) => mistakes.straying(row, terminal),
            None => Straying::Never,
        }
    }

    /// The line end, if that is what `asked` stands for; see [`TerminalId::STRAY_LINE_END`].
    #[inline(always)]
    pub fn stray_line_end(&self, asked: TerminalId) -> Option<TerminalId> {
        let is_asked = self.has_mistakes() && asked == TerminalId::STRAY_LINE_END;
        if is_asked { self.layout.terminal(Empty::LineEnd) } else { None }
    }

    /// Whether some token can be undecided until later ones have come: at a fork, or a soft keyword.
    #[inline(always)]
    pub fn looks_ahead(&self) -> bool {
        self.has_soft_keywords() || self.has_forks()
    }

    /// Whether what a text is cut into depends on the parser.
    #[inline(always)]
    pub fn is_contextual(&self) -> bool {
        self.lexicon.is_some_and(|lexicon| !lexicon.rivals.bytes.is_empty())
    }

    /// The same, or a line end depends on it.
    pub fn lexer_asks_parser(&self) -> bool {
        self.is_contextual() || self.layout.policy() != Policy::Always
    }

    /// Whether a token that matches `matched` is about its line's margin: an indent, a dedent, or what stands
    /// for a margin that fits no open block. That matches no terminal, and has an empty `span`.
    pub fn is_margin(&self, matched: TerminalId, span: Span) -> bool {
        match self.layout.role(matched) {
            Some(role) => role != Empty::LineEnd,
            None => self.layout.has_margins() && matched == self.unmatched() && span.is_empty(),
        }
    }

    /// Whether a token at `span` has come from a gap, and so has no text.
    pub fn is_layout(&self, matched: TerminalId, span: Span) -> bool {
        self.layout.role(matched).is_some() || self.is_margin(matched, span)
    }

    /// Whether `pattern` is a skip. Those are numbered after the terminals.
    #[inline(always)]
    pub fn is_skip(&self, pattern: PatternId) -> bool {
        pattern.0 > self.unmatched().0
    }

    /// Whether recovery tries the `error` productions before any repair.
    pub fn catches_first(&self) -> bool {
        self.resync.is_some() && self.catches
    }

    pub fn is_insertable(&self, terminal: TerminalId) -> bool {
        self.insertable.get_or_zero(terminal.index()) == 1
    }

    /// The terminals that `is_allowed`, the likeliest to be missing first.
    pub(crate) fn insertables(
        &self,
        mut is_allowed: impl FnMut(TerminalId) -> bool,
    ) -> Vec<TerminalId> {
        let mut all = Vec::from_iter(self.terminals().filter(|&terminal| is_allowed(terminal)));
        all.sort_by_key(|&terminal| {
            (
                self.hints.oddity(terminal),
                self.name(terminal) != ",",
                self.layout.role(terminal).is_some(),
            )
        });
        all
    }

    /// Folded ones too.
    pub(crate) fn rows(&self) -> impl Iterator<Item = RowId> + use<> {
        (0..self.default_steps.bytes.len() / self.default_steps.width)
            .map(|index| RowId(index as u32))
    }

    pub fn stack(&self, state: StateId) -> StackId {
        StackId(self.stacks.get_or_zero(state.index()))
    }

    /// The limit on a GLR forest.
    pub fn max_alternatives(&self) -> usize {
        self.max_depth.saturating_mul(3).min(1 << 30)
    }

    /// What a token that matches no pattern counts as.
    #[inline(always)]
    pub fn unmatched(&self) -> TerminalId {
        TerminalId(self.names.len() as u32)
    }

    /// The terminals that a token can be, in the order of `tokens`, then the end of input.
    pub fn terminals(&self) -> impl Iterator<Item = TerminalId> {
        let all = (TerminalId::ERROR.0 + 1..self.unmatched().0).map(TerminalId);
        all.filter(|&terminal| {
            self.layout.base(terminal) == terminal && self.skipped(terminal).is_none()
        })
        .chain([TerminalId::END])
    }
}

/// The automaton and the stacks always agree, but the compiler cannot know that.
#[cold]
pub fn unreachable() -> ! {
    panic!("the parser's stacks disagree: this is a bug in lr")
}
