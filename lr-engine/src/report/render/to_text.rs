//! Reports in the manner of rustc, drawn by `annotate-snippets`.
//!
//! It numbers a snippet's lines one by one and counts columns in the text that it is given, so it
//! would need the whole file. The heading and each passage are therefore drawn apart, and joined.

use super::excerpt::Excerpt;
use super::line::Line;
use crate::report::diagnostic::Diagnostic;
use alloc::{string::String, vec::Vec};
use annotate_snippets::renderer::DEFAULT_LINE_NUM_STYLE;
use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use core::fmt;

/// Wider than any line of an excerpt, which has been cut already.
const WIDTH: usize = 1 << 24;
/// No excerpt has this in it, so all of it can be taken out again.
const PADDING: &str = "\u{200b}";

/// An error shown under its source lines. Print it with `{}`. It needs the feature `report`.
///
/// It has its own copy of the few lines that it shows, with long ones cut and with control
/// characters replaced. It ends with no line break.
///
/// ```
/// struct List;
///
/// lr_rt::grammar! {
///     impl<'s> List {
///         lexer &'s str { skip " +", #[label("a name")] NAME = "[a-z]+" }
///         pub rule list { "(" sep<NAME, ","> ")" }
///     }
/// }
///
/// let source = "(a b, c)";
/// let report = List.parse_list(source).unwrap_err().report("input.txt", source);
/// assert!(report.to_string().contains(" --> input.txt:1:4\n  |\n1 | (a b, c)\n"));
/// ```
#[derive(Clone, Debug)]
pub struct Report {
    excerpt: Excerpt,
    is_coloured: bool,
}

impl Diagnostic {
    /// Shows the error under its lines of `source`. `name` is the file's name. It needs the feature
    /// `report`.
    ///
    /// Any span is allowed, even one outside the source. With no labels, only the message is shown.
    ///
    /// ```
    /// let report = lr_rt::Diagnostic::new("`y` has no value", 4..5).report("input", "1 + y");
    /// let lines = ["error: `y` has no value", " --> input:1:5", "  |", "1 | 1 + y", "  |     ^"];
    /// assert_eq!(report.to_string(), lines.join("\n"));
    /// ```
    #[must_use]
    pub fn report(&self, name: impl fmt::Display, source: &(impl AsRef<[u8]> + ?Sized)) -> Report {
        Report { excerpt: Excerpt::new(self, &name, source.as_ref()), is_coloured: false }
    }
}

impl Report {
    /// Turns ANSI colours on or off. They are off by default.
    ///
    /// ```
    /// use std::io::IsTerminal;
    ///
    /// # let report = lr_rt::Diagnostic::new("`y` has no value", 4..5).report("input", "1 + y");
    /// eprintln!("{}", report.coloured(std::io::stderr().is_terminal()));
    /// ```
    #[must_use]
    pub fn coloured(self, is_coloured: bool) -> Self {
        Self { is_coloured, ..self }
    }

    fn draw(&self, group: Group<'_>) -> String {
        let renderer = if self.is_coloured { Renderer::styled() } else { Renderer::plain() };
        renderer.term_width(WIDTH).render(&[group])
    }

    fn heading(&self) -> String {
        let Excerpt { message, name, position, .. } = &self.excerpt;
        let origin =
            position.map(|at| Origin::path(name).line(at.line + 1).char_column(at.char_column + 1));
        self.draw(Level::ERROR.primary_title(message).elements(origin))
    }

    fn passage(&self, lines: &[Line]) -> String {
        let mut text = String::new();
        let mut annotations = Vec::new();
        for line in lines {
            annotations.extend(line.marks.iter().map(|(mark, _)| {
                let kind =
                    if mark.is_primary { AnnotationKind::Primary } else { AnnotationKind::Context };
                let span = text.len() + mark.span.start..text.len() + mark.span.end;
                kind.span(span).label(mark.text.as_deref().map(|text| padded(text, line)))
            }));
            text.push_str(&line.text);
        }
        let snippet = Snippet::source(text).line_start(lines[0].number + 1).fold(false);
        self.draw(Group::with_level(Level::ERROR).element(snippet.annotations(annotations)))
            .replace(PADDING, "")
    }
}

/// `annotate-snippets` gives each character of a label one column, so a wide one would push aside
/// the marks after it. A label that seems longer than the line has none after it on its row.
fn padded(text: &str, line: &Line) -> String {
    String::from(text) + &PADDING.repeat(if text.is_ascii() { 0 } else { 2 * line.text.len() })
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digits =
            |lines: &[Line]| lines.last().map_or(0, |line| (line.number + 1).ilog10() as usize + 1);
        let heading = self.heading();
        let margin = digits(&self.excerpt.lines);
        for (index, row) in heading.lines().enumerate() {
            if index == 0 { f.write_str(row) } else { write!(f, "\n{:margin$}{row}", "") }?;
        }
        for (index, lines) in self.excerpt.passages().enumerate() {
            if index > 0 {
                let style = if self.is_coloured { DEFAULT_LINE_NUM_STYLE } else { <_>::default() };
                write!(f, "\n{style}...{style:#}")?;
            }
            // Each begins with an empty row, for which the dots stand in.
            for row in self.passage(lines).lines().skip(index.min(1)) {
                write!(f, "\n{:1$}{row}", "", margin - digits(lines))?;
            }
        }
        Ok(())
    }
}
