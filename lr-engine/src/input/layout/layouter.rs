//! Line ends, indents and dedents: the empty tokens that come from the gap before a token.
//!
//! The lexer always reads the next token that has a text. This then decides whether an empty one comes
//! first. That moves the [`Mark`] to a later [`Phase`] and not through the text, so the token is read
//! again afterwards, for the parser as it then stands.

use super::margins::Margins;
use crate::input::Piece;
use crate::mark::{Gap, LayoutState, Mark, Phase};
use crate::parser::{Ahead, Expects};
use crate::span::Span;
use crate::tables::{Empty, PatternTrait, Policy, Tables, TerminalId};

/// What the gap before a token says about lines.
#[derive(Clone, Copy, Default)]
pub struct Line {
    pub gap: Gap,
    /// The token's margin, if it is the first on its line and the grammar has margins.
    pub margin: Option<Span>,
}

#[derive(Default)]
pub struct Layouter {
    pub margins: Margins,
    /// The last gap that has closed a block: its offset, and the margin after it. One long gap may close
    /// many, and is not read again for each.
    closing: Option<(usize, Span)>,
}

impl Layouter {
    /// The token at `mark`, where the next one with a text is `piece`.
    pub fn next(
        &mut self,
        tables: &Tables,
        text: &[u8],
        mark: Mark,
        piece: Piece,
        line: Line,
        mut expects: Expects<'_>,
    ) -> Ahead {
        let empty = self.empty_token(tables, text, mark, piece.matched, line, &mut expects);
        empty.unwrap_or_else(|| token_with_text(tables, mark, piece, line.gap))
    }

    /// The empty token at `mark`, if one comes before the token that matches `next`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn empty_token(
        &mut self,
        tables: &Tables,
        text: &[u8],
        mark: Mark,
        next: TerminalId,
        line: Line,
        expects: &mut impl FnMut(TerminalId) -> bool,
    ) -> Option<Ahead> {
        let state = mark.layout;
        let is_last = next == TerminalId::END;
        let line_end = tables.layout.terminal(Empty::LineEnd)?;
        let ends_line = line.gap == Gap::LineEnd
            || is_last
            || tables.layout.policy() == Policy::LastResort
                && has(tables, next, PatternTrait::AfterLineEnd);

        if !ends_line && state.phase.follows_token()
            || tables.layout.has_brackets && state.depth > 0
        {
            return None;
        }
        let is_made = match (state.phase, tables.layout.policy()) {
            (Phase::MayEnd, Policy::Always) => true,
            (Phase::MayEnd | Phase::MayEndIfExpected, Policy::LastResort) => {
                expects(line_end) && !expects(tables.layout.variant(next, line.gap))
            }
            (Phase::MayEnd | Phase::MayEndIfExpected, _) => expects(line_end),
            _ => false,
        };
        // A known mistake gets a line end only where the next token would be an error without.
        let is_for_mistake = !is_made
            && tables.has_mistakes()
            && matches!(state.phase, Phase::MayEnd | Phase::MayEndIfExpected)
            && expects(TerminalId::STRAY_LINE_END)
            && !expects(tables.layout.variant(next, line.gap))
            && !(is_last && tables.layout.terminal(Empty::Dedent).is_some_and(&mut *expects));
        if is_made || is_for_mistake {
            return Some(empty(line_end, mark, LayoutState { phase: Phase::LineEnded, ..state }));
        }
        let margin = match state.phase {
            _ if !tables.layout.has_margins() => None,
            Phase::DedentInserted | Phase::UsedUp => None,
            _ if is_last => Some(Span::default()),
            Phase::LineEnded | Phase::Dedented => line.margin,
            _ => None,
        };
        self.at_margin(tables, text, mark, margin?)
    }

    /// The same in another text, of which nothing is remembered.
    pub fn next_elsewhere(
        &mut self,
        tables: &Tables,
        text: &[u8],
        mark: Mark,
        piece: Piece,
        line: Line,
        expects: Expects<'_>,
    ) -> Ahead {
        let closing = self.closing;
        let token = self.next(tables, text, mark, piece, line, expects);
        self.closing = closing;
        token
    }

    /// The dedent at `mark`, if that is known without reading its gap.
    #[inline(always)]
    pub fn further_dedent(&mut self, tables: &Tables, text: &[u8], mark: Mark) -> Option<Ahead> {
        let is_due = tables.layout.has_margins() && mark.layout.phase == Phase::Dedented;
        let (_, margin) = self.closing.filter(|&(offset, _)| is_due && offset == mark.offset)?;
        self.at_margin(tables, text, mark, margin)
    }

    /// The token that `margin` calls for. One that fits no open block matches no terminal. It comes
    /// when the blocks are closed but for the two nearest.
    fn at_margin(
        &mut self,
        tables: &Tables,
        text: &[u8],
        mark: Mark,
        margin: Span,
    ) -> Option<Ahead> {
        let state = mark.layout;
        let own = &text[margin.range()];
        let open = self.margins.text(state.margin);
        // `memcmp` is slow on an empty slice, whose address is not mapped.
        let is_inside = open.is_empty() || own.starts_with(open);
        if is_inside && own.len() == open.len() {
            return None;
        } else if is_inside {
            let margin = self.margins.open(state.margin, own);
            let indent = tables.layout.terminal(Empty::Indent)?;
            return Some(empty(
                indent,
                mark,
                LayoutState { phase: Phase::UsedUp, margin, ..state },
            ));
        }
        let outer = self.margins.outer(state.margin)?;
        if self.margins.text(outer).len() < own.len() {
            return Some(empty(
                tables.unmatched(),
                mark,
                LayoutState { phase: Phase::UsedUp, ..state },
            ));
        }
        self.closing = Some((mark.offset, margin));
        let dedent = tables.layout.terminal(Empty::Dedent)?;
        Some(empty(dedent, mark, LayoutState { phase: Phase::Dedented, margin: outer, ..state }))
    }

    /// The mark after a `terminal` that a repair inserts at `mark`, where the next line has its
    /// first token at `start`. An indent or a dedent gives the line another margin, in place of the one that it has.
    pub fn after_insertion(
        &mut self,
        tables: &Tables,
        text: &[u8],
        Mark { offset, layout: state }: Mark,
        start: usize,
        terminal: TerminalId,
    ) -> Mark {
        let (phase, margin) = match tables.layout.role(terminal) {
            Some(Empty::LineEnd) => (Phase::LineEnded, state.margin),
            Some(Empty::Indent) => {
                (Phase::UsedUp, self.margins.open_usual(state.margin, &text[offset..]))
            }
            Some(Empty::Dedent) => {
                (Phase::DedentInserted, self.margins.outer(state.margin).unwrap_or_default())
            }
            None if terminal == TerminalId::ERROR => (state.phase, state.margin),
            // After a line end, the token belongs to the next line.
            None => return Mark { offset: start, layout: after_token(tables, state, terminal) },
        };
        Mark { offset, layout: LayoutState { phase, margin, ..state } }
    }

    /// Whether some text has `terminal` at `mark`, and is otherwise the same. A line end is inserted only
    /// where there is none, and no token before a margin or on a line of its own.
    pub fn may_insert(
        &self,
        tables: &Tables,
        text: &[u8],
        Mark { layout: state, .. }: Mark,
        piece: Piece,
        line: Line,
        terminal: TerminalId,
    ) -> bool {
        let is_last = piece.matched == TerminalId::END;
        let is_margin_due = matches!(state.phase, Phase::LineEnded | Phase::Dedented);
        match tables.layout.role(terminal) {
            None if state.phase.follows_token()
                || tables.layout.terminal(Empty::LineEnd).is_none() =>
            {
                true
            }
            None if is_last => {
                piece.span.start == tables.lexicon.map_or(0, |lexicon| lexicon.origin(text))
            }
            None => {
                !is_margin_due
                    || line
                        .margin
                        .is_none_or(|own| text[own.range()] == *self.margins.text(state.margin))
            }
            Some(_) if is_last || state.depth > 0 => false,
            Some(Empty::LineEnd) => state.phase == Phase::MayEnd && line.gap != Gap::LineEnd,
            Some(Empty::Indent) => state.phase == Phase::LineEnded,
            Some(Empty::Dedent) => is_margin_due || state.phase == Phase::DedentInserted,
        }
    }
}

/// What `expects` says to the lexer in the gap after `state`. A `#[verbatim]` terminal forbids skips, but
/// not those of a gap that gives a line end. So a line end counts as expected just if one is, or was, made there.
#[inline(always)]
pub fn in_gap(
    tables: &Tables,
    state: LayoutState,
    expects: Expects<'_>,
) -> impl FnMut(TerminalId) -> bool {
    move |terminal| match state.phase {
        _ if tables.layout.terminal(Empty::LineEnd) != Some(terminal) => expects(terminal),
        Phase::MidLine => false,
        Phase::MayEnd | Phase::MayEndIfExpected => {
            state.depth == 0 && tables.layout.policy() != Policy::LastResort && expects(terminal)
        }
        _ => true,
    }
}

/// `piece` as the token at `mark`, after `gap`.
#[inline(always)]
pub fn token_with_text(
    tables: &Tables,
    mark: Mark,
    Piece { matched, span }: Piece,
    gap: Gap,
) -> Ahead {
    let layout = match matched {
        TerminalId::END => LayoutState { phase: Phase::UsedUp, ..mark.layout },
        _ => after_token(tables, mark.layout, matched),
    };
    Ahead {
        matched: tables.layout.variant(matched, gap),
        span,
        gap,
        next: Mark { offset: span.end, layout },
    }
}

/// The state after a token that a repair deletes, where it was `state` before. The token opens and closes
/// nothing. Without one that `is_empty`, the rest of its gap is a plain blank.
pub fn after_deletion(tables: &Tables, state: LayoutState, is_empty: bool) -> LayoutState {
    let phase = match state.phase {
        _ if is_empty && tables.layout.is_used() => Phase::UsedUp,
        phase if phase.follows_token() => phase,
        // If the token was alone on its line, that is now blank.
        _ => Phase::LineEnded,
    };
    LayoutState { phase, ..state }
}

#[inline(always)]
fn after_token(tables: &Tables, state: LayoutState, terminal: TerminalId) -> LayoutState {
    let may_end =
        |terminal| !tables.layout.has_after || has(tables, terminal, PatternTrait::BeforeLineEnd);
    let phase = match () {
        () if may_end(terminal) => Phase::MayEnd,
        () if tables.fallback(terminal).is_some_and(may_end) => Phase::MayEndIfExpected,
        () => Phase::MidLine,
    };
    let is = |bracket| tables.layout.has_brackets && has(tables, terminal, bracket);
    let opens = is(PatternTrait::Opener) & (!is(PatternTrait::Closer) | (state.depth > 0));
    let closes = is(PatternTrait::Closer) & !is(PatternTrait::Opener);
    let depth = (state.depth + u32::from(opens)).saturating_sub(closes.into());
    LayoutState { phase, depth, ..state }
}

#[inline(always)]
fn has(tables: &Tables, terminal: TerminalId, wanted: PatternTrait) -> bool {
    tables.lexicon.is_some_and(|lexicon| lexicon.has(terminal, wanted))
}

#[inline(always)]
fn empty(matched: TerminalId, Mark { offset, .. }: Mark, layout: LayoutState) -> Ahead {
    Ahead { matched, span: Span::at(offset), gap: Gap::Nothing, next: Mark { offset, layout } }
}
