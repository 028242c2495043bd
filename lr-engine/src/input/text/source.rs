//! The tokens of a text, one after another.

use super::reader::Reader;
use super::rereading::{Look, Rereading};
use super::scanning::{FAULT, Scanning};
use super::slice::{Contents, Slice};
use crate::error::{LexError, Scene};
use crate::input::Piece;
use crate::input::layout::{Layouter, in_gap};
use crate::input::source::{Fault, Grammar, Lexeme, Likely, Provenance, Source};
use crate::mark::Mark;
use crate::parser::{Ahead, Expects};
use crate::tables::{Empty, Finish, Functions, Tables, TerminalId, unreachable};
use alloc::boxed::Box;

pub struct Text<'s, X: ?Sized> {
    pub(crate) text: &'s X,
    scanning: Scanning<'s>,
    rereading: Option<Box<Rereading>>,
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
        Self { text, scanning: Scanning::new(tables, contents), rereading: None }
    }

    #[inline]
    pub(crate) fn contents(&self) -> Contents<'s> {
        self.scanning.reader.contents
    }

    /// The next token with a text after `at`, as recovery reads it.
    fn look(&mut self, at: usize, expects: Expects<'_>, is_search: bool) -> Look {
        let length = self.text.bytes().len();
        let mut rereading =
            self.rereading.take().unwrap_or_else(|| Box::new(Rereading::new(length)));
        // Whatever a search notes lies beyond the next token that is really read.
        let next = if is_search { 0 } else { at };
        let look = self
            .scanning
            .with_reader(next, |reader| rereading.look(reader, at, expects, is_search));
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
        let Reader { tables, text, .. } = self.scanning.reader;
        if let Some(dedent) = self.scanning.layouter.further_dedent(tables, text, mark) {
            return (dedent, None);
        }
        let look = self.look(mark.offset, &mut in_gap(tables, mark.layout, expects), is_search);
        let Look { piece, line, .. } = look;
        let token = match tables.layout.is_used() {
            true => self.scanning.layouter.next(tables, text, mark, piece, line, expects),
            false => Ahead::plain(piece.matched, piece.span, piece.span.end),
        };
        (token, (token.span == look.piece.span).then_some(look))
    }
}

impl<'s, X: Slice + ?Sized, G: Grammar<Token = &'s X, Location = usize>> Source<G> for Text<'s, X> {
    type Error = LexError;

    #[inline]
    fn start(&self) -> usize {
        self.scanning.reader.lexicon.origin(self.text.bytes())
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
        if tables.layout.is_used() {
            return self.scanning.scan_with_layout(user, &mut takes, lexeme);
        }
        // Nothing may stand between the scanner's ending and the parser's case for that terminal, or
        // the optimiser would not join the two.
        let mut takes_nothing = |_| false;
        let piece = 'piece: {
            if likely != Likely::ALL {
                let piece = G::scan(self.scanning.scannable, end, likely, |_| false);
                if piece.matched != Piece::UNSURE {
                    break 'piece piece;
                }
            }
            // Only a contextual terminal asks the parser, which otherwise need not be in memory for the call.
            let matched = self.scanning.scan::<G>(
                user,
                end,
                if tables.is_contextual() { &mut takes } else { &mut takes_nothing },
            );
            if matched == FAULT {
                lexeme.matched = tables.unmatched();
                lexeme.span = self.scanning.span;
                return Err(self.scanning.fault.take().unwrap_or_else(|| unreachable()));
            }
            Piece { matched, span: self.scanning.span }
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
        } else if lexeme.matched != self.scanning.reader.tables.unmatched() {
            self.complete(lexeme);
        }
        let (error, end) = self.rereading.as_mut()?.new_fault(look?)?;
        Some(Fault { error: Box::new(error), end })
    }

    /// An indent or a dedent lies on the line before, but an error there is about the margin.
    #[cold]
    fn scene(&mut self, before: usize, lexeme: &Lexeme<G>) -> Scene<usize, G::Kept> {
        let is_margin = self.scanning.reader.tables.is_margin(lexeme.matched, lexeme.span);
        let margin = is_margin
            .then(|| self.look(lexeme.span.end, &mut |_| false, true).line.margin)
            .flatten();
        Scene {
            gap: lexeme.gap,
            ..Scene::new(before, margin.unwrap_or(lexeme.span), lexeme.kept())
        }
    }

    fn may_insert(&mut self, mark: Mark, terminal: TerminalId) -> bool {
        let Reader { tables, text, .. } = self.scanning.reader;
        if !tables.layout.is_used()
            || mark.layout.phase.follows_token() && tables.layout.role(terminal).is_none()
        {
            return true;
        }
        let Look { piece, line, .. } = self.look(mark.offset, &mut |_| false, true);
        self.scanning.layouter.may_insert(tables, text, mark, piece, line, terminal)
    }

    fn after_insertion(&mut self, mark: Mark, terminal: TerminalId) -> Mark {
        let Reader { tables, text, .. } = self.scanning.reader;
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
        self.scanning.layouter.after_insertion(tables, text, mark, start, terminal)
    }

    fn at(&self, mark: Mark) -> Option<Lexeme<G>> {
        Some(Lexeme { layout: mark.layout, ..Lexeme::after(mark.offset) })
    }

    fn layouter(&mut self) -> Option<&mut Layouter> {
        Some(&mut self.scanning.layouter)
    }

    fn token(&self, text: &'static [u8]) -> Option<&'s X> {
        X::of(text)
    }

    #[inline(always)]
    fn functions(&self) -> Option<Functions> {
        Some(self.scanning.reader.contents.functions())
    }
}
