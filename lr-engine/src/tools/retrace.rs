//! Bringing the plain parser to a cursor, by giving it the tree's tokens again.

use crate::characters::line_start;
use crate::input::Piece;
use crate::input::layout::{Layouter, Line, token_with_text};
use crate::input::text::{Contents, Reader, Slice, usual_line};
use crate::mark::{Gap, Mark, Phase};
use crate::parser::{Head, Parser, Probe};
use crate::span::Span;
use crate::tables::{Empty, TerminalId, Trait};
use crate::tree::syntax::notes::Detour;
use crate::tree::syntax::store::Store;
use crate::tree::syntax::tape::Slot;
use alloc::vec::Vec;

/// So many tokens before the cursor count as just typed. A repair is confirmed by as many.
pub const JUST_TYPED: usize = 3;

/// A token of the text, and the gap before it.
#[derive(Clone, Copy)]
struct Typed {
    piece: Piece,
    line: Line,
}

/// The parser's stacks and the lexer's state, for trying tokens that may not be taken.
pub struct Trying<'t> {
    pub probe: Probe<'t>,
    pub heads: Vec<Head>,
    pub mark: Mark,
    layouter: &'t mut Layouter,
    text: &'t [u8],
}

impl Trying<'_> {
    /// The stacks and the mark after the empty tokens that would come before a token of `terminal`.
    #[inline]
    pub fn before(&mut self, terminal: TerminalId, line: Line) -> (Vec<Head>, Mark) {
        let Self { probe, layouter, text, .. } = self;
        let mut heads = self.heads.clone();
        let mut mark = self.mark;
        while let Some(empty) =
            layouter.empty_token(probe.tables, text, mark, terminal, line, &mut |own| {
                probe.admits(&heads, own)
            })
        {
            heads = probe.after(heads, [empty.matched]);
            mark = empty.next;
        }
        (heads, mark)
    }
}

pub struct Retrace<'r, X: Slice + ?Sized> {
    store: &'r Store<'r, X>,
    parser: Parser,
    /// With a lexer that has layout: its state after the last token.
    pub mark: Mark,
    layouter: Layouter,
    reader: Option<Reader<'r>>,

    /// The gaps after the open indents whose margins are not in `mark` yet. Most blocks close before the cursor.
    indents: Vec<Span>,
    /// The next entry of the tape, and the detours that are still to come.
    slot: Slot,
    detours: &'r [(Slot, Detour)],
}

impl<'r, X: Slice + ?Sized> Retrace<'r, X> {
    pub fn new(store: &'r Store<'r, X>) -> Self {
        let tables = store.tables;
        let text = store.text.bytes();
        let functions = store.functions.filter(|_| tables.layout.is_used());
        let reader = functions
            .and_then(|functions| Some(Reader::new(tables, Contents::new(text, functions)?)));
        let mut parser = Parser::new(tables, store.entry.start);
        _ = parser.reduce_forced(tables);
        let mark = Mark::at(tables.lexicon.map_or(0, |lexicon| lexicon.origin(text)));
        Self {
            store,
            parser,
            mark,
            layouter: Layouter::default(),
            reader,

            indents: Vec::new(),
            slot: Slot::default(),
            detours: &store.notes.detours,
        }
    }

    /// What lies between the last token and `start`.
    pub fn line(&mut self, start: usize) -> Line {
        self.line_after(self.mark.offset, start)
    }

    fn line_after(&mut self, end: usize, start: usize) -> Line {
        let gap = Span { start: end.min(start), end: start };
        let Some(reader) = &mut self.reader else { return Line::default() };
        let usual = usual_line(reader.tables, reader.text, gap).filter(|_| !reader.may_join(gap));
        usual.unwrap_or_else(|| reader.line(gap))
    }

    /// The next token that is no trivia, if it lies before `end`.
    fn next(&mut self, end: Slot) -> Option<Piece> {
        let store = self.store;
        self.slot = store.tape.past(self.slot, |kind| store.is_trivia(kind));
        (self.slot < end).then(|| {
            let span = store.span(self.slot, self.slot.next());
            Piece::new(TerminalId(store.tape.kind(self.slot).0.into()), span.start, span.end)
        })
    }

    /// Takes the detours out that come before the next token, or are about it.
    fn detour(&mut self) -> Option<Detour> {
        let &(_, detour) = self.detours.first().filter(|(slot, _)| *slot <= self.slot)?;
        self.detours = &self.detours[1..];
        Some(detour)
    }

    /// Takes the tokens before `end` as the parse has, with its repairs.
    pub fn follow(&mut self, end: Slot) {
        while let Some(mut piece) = self.next(end) {
            let mut is_skipped = false;
            while let Some(detour) = self.detour() {
                match detour {
                    Detour::Keyword(keyword) => piece.matched = keyword,
                    Detour::Skip => is_skipped = true,
                    other => self.recover(other),
                }
            }
            self.slot = self.slot.next().next();
            match is_skipped {
                true => self.mark.offset = piece.span.end,
                false => self.shift(piece),
            }
        }
        self.open_margins();
    }

    /// Takes the tokens before `end` as they stand in the text, and says whether all could come. One that cannot is left
    /// out, unless it is among the last few and some insertion lets those come.
    pub fn read(&mut self, end: Slot) -> bool {
        let tables = self.store.tables;
        let text = self.store.text.bytes();
        let tokens = self.tokens(end);
        let mut is_whole = true;
        for (index, &Typed { piece, line }) in tokens.iter().enumerate() {
            let rest = &tokens[index..];
            if rest.len() <= JUST_TYPED && !self.fits(&[], &rest[..1]) {
                let inserted = self.insertion(rest);
                is_whole &= inserted.is_some();
                inserted
                    .into_iter()
                    .flatten()
                    .for_each(|terminal| self.recover(Detour::Insert(terminal)));
            }
            while let Some(empty) = self.layouter.empty_token(
                tables,
                text,
                self.mark,
                piece.matched,
                line,
                &mut |own| self.parser.expects(own),
            ) {
                self.parser.pass(empty.matched);
                self.mark = empty.next;
            }
            self.shift(piece);
        }
        is_whole
    }

    /// Passes the tokens before `end`, and gives those that do not come from the gaps.
    fn tokens(&mut self, end: Slot) -> Vec<Typed> {
        let mut tokens = Vec::new();
        let mut last_end = self.mark.offset;
        while let Some(mut piece) = self.next(end) {
            while let Some(detour) = self.detour() {
                if let Detour::Keyword(keyword) = detour {
                    piece.matched = keyword;
                }
            }
            self.slot = self.slot.next().next();
            if self.reader.is_none() || !self.store.tables.is_layout(piece.matched, piece.span) {
                tokens.push(Typed { piece, line: self.line_after(last_end, piece.span.start) });
                last_end = piece.span.end;
            }
        }
        tokens
    }

    /// The likeliest one or two terminals after which `tokens` can come. An opener would excuse any stray closer.
    fn insertion(&mut self, tokens: &[Typed]) -> Option<Vec<TerminalId>> {
        let tables = self.store.tables;
        let all = tables
            .insertables(|own| own != TerminalId::END && !tables.hints.has(own, Trait::Opener));
        let firsts =
            Vec::from_iter(all.iter().copied().filter(|&first| self.parser.expects(first)));
        let pairs =
            firsts.iter().flat_map(|&first| all.iter().map(move |&second| [first, second].into()));
        firsts
            .iter()
            .map(|&first| Vec::from([first]))
            .chain(pairs)
            .find(|inserted| self.fits(inserted, tokens))
    }

    /// Whether `tokens` can come after the terminals that are `inserted`.
    fn fits(&mut self, inserted: &[TerminalId], tokens: &[Typed]) -> bool {
        let tables = self.store.tables;
        let text = self.store.text.bytes();
        let mut trying = self.trying();
        for &terminal in inserted {
            trying.heads = trying.probe.after(trying.heads, [terminal]);
            trying.mark = trying.layouter.after_insertion(
                tables,
                text,
                trying.mark,
                trying.mark.offset,
                terminal,
            );
        }
        for &Typed { piece, line } in tokens {
            let (heads, mark) = trying.before(piece.matched, line);
            let token = token_with_text(tables, mark, piece, line.gap);
            trying.heads.clear();
            trying.probe.read(&heads, token.matched, &mut trying.heads);
            trying.mark = token.next;
        }
        !trying.heads.is_empty()
    }

    pub fn trying(&mut self) -> Trying<'_> {
        let (probe, heads) = self.parser.probe();
        Trying {
            probe,
            heads,
            mark: self.mark,
            layouter: &mut self.layouter,
            text: self.store.text.bytes(),
        }
    }

    fn shift(&mut self, piece: Piece) {
        let tables = self.store.tables;
        let text = self.store.text.bytes();
        let mut terminal = piece.matched;
        match tables.layout.role(terminal) {
            _ if self.reader.is_none() => {}
            Some(Empty::Indent) => {
                let next =
                    self.next(self.store.tape.end()).map_or(text.len(), |next| next.span.start);
                self.indents.push(Span { start: self.mark.offset, end: next });
            }
            Some(Empty::Dedent) if self.indents.pop().is_some() => {
                self.mark.layout.phase = Phase::DedentInserted
            }
            Some(_) => self.move_past_empty(terminal),
            None => {
                if tables.layout.variant(terminal, Gap::LineEnd) != terminal {
                    terminal = tables.layout.variant(terminal, self.line(piece.span.start).gap);
                }
                self.mark = token_with_text(tables, self.mark, piece, Gap::Nothing).next;
            }
        }
        // A repair may have closed the gap.
        if !self.parser.pass(terminal) {
            self.parser.pass(piece.matched);
        }
    }

    fn open_margins(&mut self) {
        let text = self.store.text.bytes();
        for Span { start, end } in core::mem::take(&mut self.indents) {
            let margin =
                self.line_after(start, end).margin.map_or(line_start(text, end)..end, Span::range);
            self.mark.layout.margin =
                self.layouter.margins.open(self.mark.layout.margin, &text[margin]);
        }
    }

    /// Moves the lexer's state past a token that has no text.
    fn move_past_empty(&mut self, terminal: TerminalId) {
        let Self { store, mark, layouter, .. } = self;
        *mark = layouter.after_insertion(
            store.tables,
            store.text.bytes(),
            *mark,
            mark.offset,
            terminal,
        );
    }

    fn recover(&mut self, detour: Detour) {
        let tables = self.store.tables;
        self.open_margins();
        _ = self.parser.reduce_forced(tables);
        let (Detour::Catch { height } | Detour::Abandon { height }) = detour else {
            if let Detour::Insert(terminal) = detour {
                _ = self.parser.take_as(terminal, None);
                self.move_past_empty(terminal);
            }
            return;
        };
        let catches = matches!(detour, Detour::Catch { .. });
        _ = self.parser.decide();
        if catches {
            _ = self.parser.reduce_state_by_state(TerminalId::ERROR);
        }
        let height =
            if catches { self.parser.error_state(height + 1).unwrap_or(height) } else { height };
        while self.parser.position.height > height {
            self.parser.pop();
        }
        if catches {
            self.parser.pass(TerminalId::ERROR);
        }
    }
}
