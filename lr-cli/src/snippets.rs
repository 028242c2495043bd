//! Diagnostics as rustc would show them.

use crate::failure::tell;
use crate::formats::source::Source;
use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use anstream::{AutoStream, ColorChoice};
use lr_core::diagnostic::{Diagnostic, Severity};
use std::ops::Range;

pub fn show(source: &Source, diagnostics: &[(Diagnostic, Vec<Range<usize>>)]) {
    let is_coloured = AutoStream::choice(&std::io::stderr()) != ColorChoice::Never;
    let renderer = if is_coloured { Renderer::styled() } else { Renderer::plain() };
    for (diagnostic, places) in diagnostics {
        let level =
            if diagnostic.severity == Severity::Error { Level::ERROR } else { Level::WARNING };
        let labels =
            diagnostic.related.iter().zip(&places[1..]).map(|(related, place)| {
                AnnotationKind::Context.span(place.clone()).label(&related.1)
            });
        let snippet = Snippet::source(&source.text)
            .path(&source.name)
            .annotation(AnnotationKind::Primary.span(places[0].clone()))
            .annotations(labels);
        let details = (!diagnostic.details.is_empty())
            .then(|| Level::NOTE.message(diagnostic.details.join("\n")));
        let notes =
            details.into_iter().chain(diagnostic.help.iter().map(|help| Level::HELP.message(help)));
        tell(
            &(renderer.render(&[level
                .primary_title(&diagnostic.message)
                .element(snippet)
                .elements(notes)])
                + "\n"),
        );
    }
}
