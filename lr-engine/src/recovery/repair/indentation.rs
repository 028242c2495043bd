//! What a text's indentation says of its openers and closers.
//!
//! A lost closer is seldom noticed where it belongs. The next closer is taken for it, and so on outward,
//! until the end of the file finds the outermost construct open. But each of those closers then stands
//! to the left of its supposed opener, and the chain leads back to the first line that ends a body
//! without closing it. A closer too many leaves the mirror image of that chain.

use crate::characters::{is_blank, is_line_end};
use crate::error::Open;
use crate::span::Span;
use alloc::vec::Vec;

const TAB: usize = 8;
/// The start of a line is looked for so many bytes back.
const MAX_LINE: usize = 1024;

/// An opener, and the start of the token before which its closer seems to belong.
#[derive(Clone, Copy)]
pub struct Loss {
    pub open: Open,
    pub before: usize,
    /// Whether lines were indented under it, and not just none.
    pub is_plain: bool,
}

/// What seems to be wrong where a closer is one too many.
pub enum Surplus {
    /// The closer that starts here.
    Closer(usize),
    /// The line that starts here, which should open something.
    Line(usize),
}

struct Construct {
    open: Open,
    indent: usize,
    line: usize,
    has_body: bool,
    loss: Option<Loss>,
}

/// A closer that does not stand under its opener.
struct Misfit {
    start: usize,
    /// Its own, if it begins a line.
    indent: Option<usize>,
    openers_indent: usize,
}

/// The first token of a line.
#[derive(Clone, Copy)]
struct Line {
    start: usize,
    indent: usize,
}

pub struct Indentation<'t> {
    text: &'t [u8],
    constructs: Vec<Construct>,
    misfits: Vec<Misfit>,
    lines: Vec<Line>,
    is_indented: bool,
}

/// The blanks that the line of `at` begins with.
pub fn indentation(text: &[u8], at: usize) -> &[u8] {
    let before = text.get(at.saturating_sub(MAX_LINE)..at).unwrap_or_default();
    let line = before.rsplit(|&byte| is_line_end(byte)).next().unwrap_or(before);
    &line[..line.iter().take_while(|byte| is_blank(byte)).count()]
}

pub fn width(blanks: &[u8]) -> usize {
    blanks
        .iter()
        .fold(0, |width, &blank| if blank == b'\t' { (width / TAB + 1) * TAB } else { width + 1 })
}

impl<'t> Indentation<'t> {
    /// Within what is `open` already, the innermost first.
    pub fn new(text: &'t [u8], open: &[Open]) -> Self {
        let construct = |&open: &Open| {
            let indent = width(indentation(text, open.span.map_or(0, |span| span.start)));
            Construct { open, indent, line: 0, has_body: false, loss: None }
        };
        let constructs = open.iter().rev().map(construct).collect();
        Self { text, constructs, misfits: Vec::new(), lines: Vec::new(), is_indented: false }
    }

    /// The innermost first.
    pub fn open(&self) -> impl Iterator<Item = Open> {
        self.constructs.iter().rev().map(|construct| construct.open)
    }

    /// The indentation of a token that begins its line.
    fn begin(&mut self, start: usize) -> Option<usize> {
        let blanks = self.text.get(..start)?.iter().rev().take_while(|byte| is_blank(byte)).count();
        let is_first = self.text[..start - blanks].last().is_none_or(|&byte| is_line_end(byte));
        let is_empty = self.text.get(start).is_none_or(|&byte| is_line_end(byte));
        let indent = (is_first && !is_empty).then(|| width(&self.text[start - blanks..start]))?;
        self.lines.push(Line { start, indent });
        self.is_indented |= indent > 0;
        Some(indent)
    }

    /// A token that closes nothing. One that `goes_on` with a construct, as `else` does, may stand under its opener.
    pub fn pass(&mut self, start: usize, goes_on: impl FnOnce(Open) -> bool) {
        let (Some(indent), Some(top)) = (self.begin(start), self.constructs.last_mut()) else {
            return;
        };
        if indent > top.indent {
            top.has_body = true;
        } else if indent < top.indent || !goes_on(top.open) {
            top.loss.get_or_insert(Loss { open: top.open, before: start, is_plain: top.has_body });
        }
    }

    /// The token that has just been passed is an opener.
    pub fn enter(&mut self, open: Open, span: Span) {
        let indent = self
            .lines
            .last()
            .map_or_else(|| width(indentation(self.text, span.start)), |line| line.indent);
        let open = Open { span: Some(span), ..open };
        let line = self.lines.len();
        self.constructs.push(Construct { open, indent, line, has_body: false, loss: None });
    }

    /// The token at `start` closes the innermost construct.
    pub fn close(&mut self, start: usize) {
        let indent = self.begin(start);
        let Some(closed) = self.constructs.pop() else { return };
        match (indent, self.constructs.last_mut()) {
            (Some(indent), Some(outer)) if indent < closed.indent && indent <= outer.indent => {
                let own = Loss { open: closed.open, before: start, is_plain: true };
                outer.loss.get_or_insert(closed.loss.unwrap_or(own));
            }
            _ if indent.map_or(closed.line < self.lines.len(), |indent| indent > closed.indent) => {
                self.misfits.push(Misfit { start, indent, openers_indent: closed.indent });
            }
            _ => {}
        }
    }

    /// What was opened at `height` or above has turned out to need no closer, as a `<` may.
    pub fn dissolve(&mut self, height: usize) {
        while self.constructs.pop_if(|construct| construct.open.height >= height).is_some() {}
    }

    /// The closers that seem to be lost, the outermost first.
    pub fn losses(&self) -> impl DoubleEndedIterator<Item = Loss> {
        self.constructs.iter().filter(|_| self.is_indented).filter_map(|construct| construct.loss)
    }

    /// For a closer at `start`, after all that has been passed, that closes nothing.
    pub fn surplus(&mut self, start: usize) -> Option<Surplus> {
        let mut culprit = Line { start, indent: self.begin(start)? };
        for misfit in self.misfits.iter().rev() {
            match misfit.indent {
                _ if misfit.openers_indent != culprit.indent => {}
                Some(indent) => culprit = Line { start: misfit.start, indent },
                None => return Some(Surplus::Closer(misfit.start)),
            }
        }
        let earlier = &self.lines[..self.lines.partition_point(|line| line.start < culprit.start)];
        let level = earlier.iter().rposition(|line| line.indent <= culprit.indent);
        Some(match level.filter(|&at| at + 1 < earlier.len()) {
            Some(at) => Surplus::Line(earlier[at].start),
            None => Surplus::Closer(culprit.start),
        })
    }
}
