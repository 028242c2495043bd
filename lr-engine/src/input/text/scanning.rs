//! The quick way to the next token: by the generated scanner, and by the tables where that is unsure.

use super::lines::usual_line;
use super::reader::Reader;
use super::slice::Contents;
use crate::error::LexError;
use crate::input::layout::{Layouter, Line, in_gap, token_with_text};
use crate::input::{Grammar, Lexeme, Likely, Piece};
use crate::mark::{Gap, Mark};
use crate::parser::Expects;
use crate::span::Span;
use crate::tables::{PatternTrait, Tables, TerminalId, unreachable};
use alloc::boxed::Box;

/// No token matches it, so it can stand for the lexer's error.
pub const FAULT: TerminalId = TerminalId::ERROR;

pub struct Scanning<'s> {
    pub reader: Reader<'s>,
    /// What the scanner may read. It is empty where that could repeat a run which the reader has noted.
    pub scannable: &'s [u8],
    pub layouter: Layouter,
    /// The span and any error of the token that [`Self::scan`] has read.
    pub span: Span,
    pub fault: Option<Box<LexError>>,
    /// A token that an empty one has come before. It is not kept if the parser has a say in it.
    waiting: Option<Waiting>,
}

/// A token with a text, and the gap before it, which begins at `offset`.
#[derive(Clone, Copy)]
struct Waiting {
    offset: usize,
    piece: Piece,
    line: Line,
}

impl<'s> Scanning<'s> {
    #[inline]
    pub fn new(tables: &'static Tables, contents: Contents<'s>) -> Self {
        Self {
            reader: Reader::new(tables, contents),
            scannable: contents.bytes(),
            layouter: Layouter::default(),
            span: Span::default(),
            fault: None,
            waiting: None,
        }
    }

    /// Lets the reader work, where the next token begins at or after `at`.
    pub fn with_reader<R>(&mut self, at: usize, read: impl FnOnce(&mut Reader<'s>) -> R) -> R {
        let outcome = read(&mut self.reader);
        self.scannable = if at < self.reader.memo.reach() { &[] } else { self.reader.text };
        outcome
    }

    /// The next token with a text after `mark`, and whether a skip before it has joined lines.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_piece<G: Grammar>(
        &mut self,
        tables: &Tables,
        mark: Mark,
        expects: &mut impl FnMut(TerminalId) -> bool,
    ) -> (Piece, bool) {
        let mut at = mark.offset;
        let mut has_joined = false;
        loop {
            let text = self.scannable;
            let mut piece = G::scan(
                text,
                at,
                Likely::ALL,
                #[cfg_attr(not(debug_assertions), inline(always))]
                |at| is_contested(tables, text, at, expects),
            );
            if piece.matched == Piece::UNSURE
                || tables.is_contextual() && may_be_interrupted(tables, text, piece)
            {
                piece = self.read_from_tables(mark, piece.span.start, expects);
            } else if !tables.is_contextual() {
                return (piece, has_joined);
            }
            if !tables.is_skip(piece.matched.into()) {
                return (piece, has_joined);
            }
            has_joined |= self.reader.lexicon.has(piece.matched, PatternTrait::JoinsLines);
            at = piece.span.end;
        }
    }

    /// Reads the token after `end`, by the one whole copy of the scanner, and gives what it matches.
    #[inline(never)]
    pub fn scan<G: Grammar>(
        &mut self,
        user: &G::User,
        end: usize,
        takes: Expects<'_>,
    ) -> TerminalId {
        let tables = G::tables(user);
        // This spares the optimiser a copy of the scanner that nothing calls.
        if tables.layout.is_used() {
            unreachable();
        }
        let (piece, _) = self.next_piece::<G>(tables, Mark::at(end), &mut |matched| {
            is_expected(G::tables(user), matched, takes)
        });
        self.span = piece.span;
        piece.matched
    }

    /// The piece at `at`, in the gap that begins at `mark` or just after it.
    #[cold]
    #[inline(never)]
    fn read_from_tables(&mut self, mark: Mark, at: usize, expects: Expects<'_>) -> Piece {
        let expects = &mut in_gap(self.reader.tables, mark.layout, expects);
        let searched = self.reader.searched.span;
        if searched.start != mark.offset || searched.end > at {
            self.reader.begin_gap(mark.offset);
        }
        self.with_reader(at, |reader| reader.piece(at, expects)).unwrap_or_else(|(error, span)| {
            self.fault = Some(Box::new(error));
            Piece { matched: FAULT, span }
        })
    }

    /// The same in a grammar with layout, where the token after `lexeme` may be an empty one.
    #[inline(never)]
    pub fn scan_with_layout<G: Grammar<Location = usize>>(
        &mut self,
        user: &G::User,
        takes: Expects<'_>,
        lexeme: &mut Lexeme<G>,
    ) -> Result<(), Box<LexError>> {
        let tables = G::tables(user);
        if !tables.layout.is_used() {
            unreachable();
        }
        let text = self.reader.text;
        let expects = &mut |matched| is_expected(G::tables(user), matched, takes);
        let mark = Mark { offset: lexeme.span.end, layout: lexeme.layout };
        let (piece, line) = 'read: {
            if !mark.layout.phase.follows_token() {
                if let Some(waiting) =
                    self.waiting.filter(|own| !tables.is_contextual() && own.offset == mark.offset)
                {
                    break 'read (waiting.piece, waiting.line);
                } else if let Some(dedent) = self.layouter.further_dedent(tables, text, mark) {
                    lexeme.set(dedent);
                    return Ok(());
                }
            }
            let (piece, has_joined) = self.next_piece::<G>(tables, mark, expects);
            let gap = Span { start: mark.offset, end: piece.span.start };
            if piece.matched == FAULT {
                return self.meet_fault(mark, piece.span, expects, lexeme);
            }
            (
                piece,
                match usual_line(tables, text, gap).filter(|_| !has_joined) {
                    Some(line) => line,
                    None => self.reader.line(gap),
                },
            )
        };
        match self.layouter.empty_token(tables, text, mark, piece.matched, line, expects) {
            None => lexeme.set(token_with_text(tables, mark, piece, line.gap)),
            Some(empty) => {
                self.waiting = (!tables.is_contextual()).then_some(Waiting {
                    offset: mark.offset,
                    piece,
                    line,
                });
                lexeme.set(empty);
            }
        }
        Ok(())
    }

    /// The lexer has failed on `span`. A fault that an empty token comes before is met again.
    #[cold]
    fn meet_fault<G: Grammar<Location = usize>>(
        &mut self,
        mark: Mark,
        span: Span,
        expects: Expects<'_>,
        lexeme: &mut Lexeme<G>,
    ) -> Result<(), Box<LexError>> {
        let Reader { tables, text, .. } = self.reader;
        let piece = Piece { matched: tables.unmatched(), span };
        let line = self.reader.line(Span { start: mark.offset, end: span.start });
        lexeme.set(self.layouter.next(tables, text, mark, piece, line, expects));
        self.fault.take().filter(|_| lexeme.span == span).map_or(Ok(()), Err)
    }
}

/// Whether a contextual terminal may match at `at`. Its first two bytes are tried before the parser is asked.
#[cfg_attr(not(debug_assertions), inline(always))]
fn is_contested(
    tables: &Tables,
    text: &[u8],
    at: usize,
    expects: &mut impl FnMut(TerminalId) -> bool,
) -> bool {
    let (Some(lexicon), Some(&[first, second])) = (tables.lexicon, text.get(at..at + 2)) else {
        return true;
    };
    for (pattern, start) in lexicon.rivals(first) {
        if !lexicon.has(pattern, PatternTrait::Contextual) {
            break;
        }
        let Some(state) = lexicon.step(start, first) else { continue };
        if lexicon.winner(state).is_none() && lexicon.step(state, second).is_none() {
            continue;
        }
        let terminal = TerminalId(pattern.0);
        let mut expects_after = |gap| {
            let variant = tables.layout.variant(terminal, gap);
            variant != terminal && expects(variant)
        };
        if expects_after(Gap::Space) || expects_after(Gap::LineEnd) || expects(terminal) {
            return true;
        }
    }
    false
}

/// Whether the parser `takes` a token that matches `matched`, as itself or as its fallback.
#[cfg_attr(not(debug_assertions), inline(always))]
fn is_expected(tables: &Tables, matched: TerminalId, takes: Expects<'_>) -> bool {
    takes(matched) || tables.fallback(matched).is_some_and(takes)
}

/// Whether `piece` is a skip that a contextual terminal may begin within, or that a verbatim one may forbid.
#[cfg_attr(not(debug_assertions), inline(always))]
fn may_be_interrupted(tables: &Tables, text: &[u8], Piece { matched, span }: Piece) -> bool {
    tables.is_skip(matched.into())
        && tables.lexicon.is_some_and(|lexicon| {
            !lexicon.verbatims.bytes.is_empty()
                || text[span.start + 1..span.end].iter().any(|&byte| lexicon.is_contested(byte))
        })
}
