//! The tokens of a text, one after another.

use super::lines::usual_line;
use super::reader::Reader;
use super::rereading::{Look, Rereading};
use super::slice::{Contents, Slice};
use crate::error::{LexError, Scene};
use crate::input::Piece;
use crate::input::layout::{Layouter, Line, token_with_text};
use crate::input::source::{Fault, Grammar, Lexeme, Likely, Provenance, Source};
use crate::mark::{Gap, Mark};
use crate::parser::{Ahead, Expects};
use crate::span::Span;
use crate::tables::{Empty, Finish, Functions, PatternTrait, Tables, TerminalId, unreachable};
use alloc::boxed::Box;

/// No token matches it, so it can stand for the lexer's error.
const FAULT: TerminalId = TerminalId::ERROR;

pub struct Text<'s, X: ?Sized> {
    pub(crate) text: &'s X,
    pub(crate) reader: Reader<'s>,
    /// What the scanner may read. It is empty where that could repeat a run which the reader has noted.
    scannable: &'s [u8],
    /// The span and any error of the last token that was not read inline.
    span: Span,
    fault: Option<Box<LexError>>,
    /// A token that an empty one has come before, unless the parser has a say in it.
    waiting: Option<Waiting>,
    rereading: Option<Box<Rereading>>,
    layouter: Layouter,
}

/// A token with a text, and the gap before it, which begins at `offset`.
#[derive(Clone, Copy)]
struct Waiting {
    offset: usize,
    piece: Piece,
    line: Line,
}

impl<'s, X: Slice + ?Sized> Text<'s, X> {
    /// `finish` calls the functions after `then`.
    #[inline]
    pub fn new(tables: &'static Tables, text: &'s X, finish: Finish<X>) -> Self {
        Self::with_contents(tables, text, text.contents(finish))
    }

    #[inline]
    pub(crate) fn with_contents(
        tables: &'static Tables,
        text: &'s X,
        contents: Contents<'s>,
    ) -> Self {
        let reader = Reader::new(tables, contents);
        Self {
            text,
            reader,
            scannable: text.bytes(),
            span: Span::default(),
            waiting: None,
            fault: None,
            rereading: None,
            layouter: Layouter::default(),
        }
    }

    /// Lets the reader work, where the next token begins at or after `at`.
    fn with_reader<R>(&mut self, at: usize, read: impl FnOnce(&mut Reader<'s>) -> R) -> R {
        let outcome = read(&mut self.reader);
        self.scannable = if at < self.reader.memo.reach() { &[] } else { self.text.bytes() };
        outcome
    }

    /// The next token with a text after `end`, and whether a skip before it has joined lines.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_piece<G: Grammar>(
        &mut self,
        tables: &Tables,
        end: usize,
        expects: &mut impl FnMut(TerminalId) -> bool,
    ) -> (Piece, bool) {
        let mut at = end;
        let mut has_joined = false;
        loop {
            let text = self.scannable;
            let mut piece = G::scan(
                text,
                at,
                Likely::ALL,
                #[inline(always)]
                |at| is_contested(tables, text, at, expects),
            );
            if piece.matched == Piece::UNSURE
                || tables.is_contextual() && may_be_interrupted(tables, text, piece)
            {
                piece = self.read_from_tables(end, piece.span.start, expects);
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
    fn scan<G: Grammar>(&mut self, user: &G::User, end: usize, takes: Expects<'_>) -> TerminalId {
        let tables = G::tables(user);
        if tables.layout.is_used() {
            unreachable();
        }
        let (piece, _) = self.next_piece::<G>(tables, end, &mut |matched| {
            is_expected(G::tables(user), matched, takes)
        });
        self.span = piece.span;
        piece.matched
    }

    /// The piece at `at`, in the gap that begins at `end` or just after it.
    #[cold]
    #[inline(never)]
    fn read_from_tables(&mut self, end: usize, at: usize, expects: Expects<'_>) -> Piece {
        let searched = self.reader.searched.span;
        if searched.start != end || searched.end > at {
            self.reader.begin_gap(end);
        }
        self.with_reader(at, |reader| reader.piece(at, expects)).unwrap_or_else(|(error, span)| {
            self.fault = Some(Box::new(error));
            Piece { matched: FAULT, span }
        })
    }

    /// The same in a grammar with layout.
    #[inline(never)]
    fn scan_with_layout<G: Grammar<Location = usize>>(
        &mut self,
        user: &G::User,
        takes: Expects<'_>,
        lexeme: &mut Lexeme<G>,
    ) -> Result<(), Box<LexError>> {
        self.next_with_layout(user, takes, lexeme)
    }

    /// The token after `lexeme`, which may be an empty one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_with_layout<G: Grammar<Location = usize>>(
        &mut self,
        user: &G::User,
        takes: Expects<'_>,
        lexeme: &mut Lexeme<G>,
    ) -> Result<(), Box<LexError>> {
        let tables = G::tables(user);
        if !tables.layout.is_used() {
            unreachable();
        }
        let text = self.text.bytes();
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
            let (piece, has_joined) = self.next_piece::<G>(tables, mark.offset, expects);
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

    /// The next token with a text after `at`, as recovery reads it.
    fn look(&mut self, at: usize, expects: Expects<'_>, is_search: bool) -> Look {
        let length = self.text.bytes().len();
        let mut rereading =
            self.rereading.take().unwrap_or_else(|| Box::new(Rereading::new(length)));
        // Whatever a search notes lies beyond the next token that is really read.
        let next = if is_search { 0 } else { at };
        let look = self.with_reader(next, |reader| rereading.look(reader, at, expects, is_search));
        self.rereading = Some(rereading);
        look
    }

    /// The token at `mark`, and the look at it unless it is an empty one.
    fn reread(
        &mut self,
        mark: Mark,
        expects: Expects<'_>,
        is_search: bool,
    ) -> (Ahead, Option<Look>) {
        let Reader { tables, text, .. } = self.reader;
        if let Some(dedent) = self.layouter.further_dedent(tables, text, mark) {
            return (dedent, None);
        }
        let look = self.look(mark.offset, expects, is_search);
        let Look { piece, line, .. } = look;
        let token = match tables.layout.is_used() {
            true => self.layouter.next(tables, text, mark, piece, line, expects),
            false => Ahead::plain(piece.matched, piece.span, piece.span.end),
        };
        (token, (token.span == look.piece.span).then_some(look))
    }
}

impl<'s, X: Slice + ?Sized, G: Grammar<Token = &'s X, Location = usize>> Source<G> for Text<'s, X> {
    type Error = LexError;

    #[inline]
    fn start(&self) -> usize {
        self.reader.lexicon.origin(self.text.bytes())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read(
        &mut self,
        user: &G::User,
        likely: Likely,
        mut takes: impl FnMut(TerminalId) -> bool,
        lexeme: &mut Lexeme<G>,
    ) -> Result<(), Box<LexError>> {
        let tables = G::tables(user);
        let end = lexeme.span.end;
        if tables.layout.is_used() && likely == Likely::ALL_INLINE {
            return self.next_with_layout(user, &mut takes, lexeme);
        } else if tables.layout.is_used() {
            return self.scan_with_layout(user, &mut takes, lexeme);
        }
        // Nothing may stand between the scanner's ending and the parser's case for that terminal, or
        // the optimiser would not join the two.
        let mut takes_nothing = |_| false;
        let piece = 'piece: {
            if likely != Likely::ALL && !tables.is_contextual() {
                let piece = G::scan(self.scannable, end, likely, |_| false);
                if piece.matched != Piece::UNSURE {
                    break 'piece piece;
                }
            }
            // Only a contextual terminal asks the parser, which otherwise need not be in memory for the call.
            let matched = self.scan::<G>(
                user,
                end,
                if tables.is_contextual() { &mut takes } else { &mut takes_nothing },
            );
            if matched == FAULT {
                lexeme.matched = tables.unmatched();
                lexeme.span = self.span;
                return Err(self.fault.take().unwrap_or_else(|| unreachable()));
            }
            Piece { matched, span: self.span }
        };
        lexeme.matched = piece.matched;
        lexeme.span = piece.span;
        Ok(())
    }

    /// The end of the text has no token.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn complete(&self, lexeme: &mut Lexeme<G>) {
        lexeme.token = self.text.part(lexeme.span).filter(|_| lexeme.matched != TerminalId::END);
    }

    #[inline(always)]
    fn mark(&self, lexeme: &Lexeme<G>) -> Option<Mark> {
        Some(Mark { offset: lexeme.span.end, layout: lexeme.layout })
    }

    fn peek(&mut self, mark: Mark, expects: Expects<'_>) -> Ahead {
        self.reread(mark, expects, true).0
    }

    fn read_past_faults(
        &mut self,
        expects: Expects<'_>,
        lexeme: &mut Lexeme<G>,
    ) -> Option<Fault<LexError, usize>> {
        let (token, look) =
            self.reread(Mark { offset: lexeme.span.end, layout: lexeme.layout }, expects, false);
        lexeme.set(token);
        if look.is_some_and(|look| look.is_broken) {
            lexeme.provenance = Provenance::Broken;
        } else if lexeme.matched != self.reader.tables.unmatched() {
            self.complete(lexeme);
        }
        let (error, end) = self.rereading.as_mut()?.new_fault(look?)?;
        Some(Fault { error: Box::new(error), end })
    }

    /// An indent or a dedent lies on the line before, but an error there is about the margin.
    #[cold]
    fn scene(&mut self, before: usize, lexeme: &Lexeme<G>) -> Scene<usize, G::Kept> {
        let is_margin = self.reader.tables.is_margin(lexeme.matched, lexeme.span);
        let margin = is_margin
            .then(|| self.look(lexeme.span.end, &mut |_| false, true).line.margin)
            .flatten();
        Scene {
            gap: lexeme.gap,
            ..Scene::new(before, margin.unwrap_or(lexeme.span), lexeme.kept())
        }
    }

    fn may_insert(&mut self, mark: Mark, terminal: TerminalId) -> bool {
        let Reader { tables, text, .. } = self.reader;
        if !tables.layout.is_used()
            || mark.layout.phase.follows_token() && tables.layout.role(terminal).is_none()
        {
            return true;
        }
        let Look { piece, line, .. } = self.look(mark.offset, &mut |_| false, true);
        self.layouter.may_insert(tables, text, mark, piece, line, terminal)
    }

    fn after_insertion(&mut self, mark: Mark, terminal: TerminalId) -> Mark {
        let Reader { tables, text, .. } = self.reader;
        if !tables.layout.is_used() {
            return mark;
        }
        let is_mid_line =
            mark.layout.phase.follows_token() || tables.layout.terminal(Empty::LineEnd).is_none();
        let start = if is_mid_line {
            mark.offset
        } else {
            self.look(mark.offset, &mut |_| false, true).piece.span.start
        };
        self.layouter.after_insertion(tables, text, mark, start, terminal)
    }

    fn at(&self, mark: Mark) -> Option<Lexeme<G>> {
        Some(Lexeme { layout: mark.layout, ..Lexeme::after(mark.offset) })
    }

    fn layouter(&mut self) -> Option<&mut Layouter> {
        Some(&mut self.layouter)
    }

    fn token(&self, text: &'static [u8]) -> Option<&'s X> {
        X::of(text)
    }

    #[inline(always)]
    fn functions(&self) -> Option<Functions> {
        Some(self.reader.contents.functions())
    }
}

/// Whether a contextual terminal may match at `at`. Its first two bytes are tried before the parser is asked.
#[inline(always)]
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
#[inline(always)]
fn is_expected(tables: &Tables, matched: TerminalId, takes: Expects<'_>) -> bool {
    takes(matched) || tables.fallback(matched).is_some_and(takes)
}

/// Whether `piece` is a skip that a contextual terminal may begin within, or that a verbatim one may forbid.
#[inline(always)]
fn may_be_interrupted(tables: &Tables, text: &[u8], Piece { matched, span }: Piece) -> bool {
    tables.is_skip(matched.into())
        && tables.lexicon.is_some_and(|lexicon| {
            !lexicon.verbatims.bytes.is_empty()
                || text[span.start + 1..span.end].iter().any(|&byte| lexicon.is_contested(byte))
        })
}
