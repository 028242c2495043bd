//! Diagnostics as rustc would show them.

use crate::output::placed::Placed;
use crate::output::terminal;
use crate::read::source::Source;
use crate::shown::printable;
use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Look {
    /// One line, with no source.
    pub is_short: bool,
    pub is_coloured: bool,
}

/// Writes them in full to standard error.
pub fn show(source: &Source, diagnostics: &[Placed]) {
    show_as(source, diagnostics, false);
}

pub fn show_as(source: &Source, diagnostics: &[Placed], is_short: bool) {
    let look = Look { is_short, is_coloured: terminal::is_coloured() };
    for placed in diagnostics {
        let text = render(source, &source.name, placed, look);
        terminal::tell(text.strip_suffix('\n').unwrap_or(&text));
    }
}

/// With the file called `name`. The long form ends in an empty line.
pub fn render(source: &Source, name: &str, placed: &Placed, look: Look) -> String {
    let renderer = if look.is_coloured { Renderer::styled() } else { Renderer::plain() };
    let level = if placed.is_error() { Level::ERROR } else { Level::WARNING };
    let title = level.primary_title(&placed.diagnostic.message);
    let snippet = Snippet::source(&source.text)
        .path(printable(name))
        .annotation(AnnotationKind::Primary.span(placed.place.clone()));
    if look.is_short {
        return renderer.short_message(true).render(&[title.element(snippet)]) + "\n";
    }
    let labels =
        placed.related().map(|(place, label)| AnnotationKind::Context.span(place).label(label));
    let note = placed.note().map(|note| Level::NOTE.message(note));
    let help = placed.diagnostic.help.iter().map(|help| Level::HELP.message(help));
    renderer.render(&[title.element(snippet.annotations(labels)).elements(note).elements(help)])
        + "\n\n"
}
