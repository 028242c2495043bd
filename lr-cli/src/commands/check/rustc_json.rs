//! A diagnostic in rustc's JSON format.

use crate::output::placed::{Edit, Placed, Suggestion};
use crate::output::snippets::{self, Look};
use crate::read::source::Source;
use serde_json::{Value, json};
use std::ops::Range;

pub fn diagnostic(source: &Source, file_name: &str, placed: &Placed, look: Look) -> Value {
    let file = File { source, name: file_name };
    let related = placed.related().map(|(place, label)| file.span(&place, Some(label)));
    let spans = [file.span(&placed.place, None)].into_iter().chain(related);
    let note = placed.note().map(|note| entry("note", &note, Vec::new()));
    let help = placed.diagnostic.help.iter().map(|help| entry("help", help, Vec::new()));
    let suggestion = placed.suggestion.iter().map(|Suggestion { message, edits, is_guess }| {
        let applicability = if *is_guess { "MaybeIncorrect" } else { "MachineApplicable" };
        let replacements = edits.iter().map(|edit| file.replacement(edit, applicability));
        entry("help", message, replacements.collect())
    });
    let mut value = entry(placed.level(), &placed.diagnostic.message, spans.collect());
    value["$message_type"] = json!("diagnostic");
    value["children"] = note.into_iter().chain(help).chain(suggestion).collect();
    value["rendered"] = json!(snippets::render(source, file_name, placed, look));
    value
}

fn entry(level: &str, message: &str, spans: Vec<Value>) -> Value {
    json!({
        "message": message,
        "code": null,
        "level": level,
        "spans": spans,
        "children": [],
        "rendered": null,
    })
}

struct File<'f> {
    source: &'f Source,
    name: &'f str,
}

impl File<'_> {
    /// Only a secondary span has a `label`.
    fn span(&self, place: &Range<usize>, label: Option<&str>) -> Value {
        let [start, end] = [place.start, place.end].map(|offset| self.source.position(offset));
        let lines = (start.line..=end.line).map(|number| {
            let text = &self.source.text[self.source.line(number)];
            json!({
                "text": text,
                "highlight_start": if number == start.line { start.column } else { 1 },
                "highlight_end": if number == end.line { end.column } else { text.chars().count() + 1 },
            })
        });
        json!({
            "file_name": self.name,
            "byte_start": self.source.saved_offset(place.start),
            "byte_end": self.source.saved_offset(place.end),
            "line_start": start.line,
            "line_end": end.line,
            "column_start": start.column,
            "column_end": end.column,
            "is_primary": label.is_none(),
            "text": lines.collect::<Value>(),
            "label": label,
            "suggested_replacement": null,
            "suggestion_applicability": null,
            "expansion": null,
        })
    }

    fn replacement(&self, Edit { range, text }: &Edit, applicability: &str) -> Value {
        let mut span = self.span(range, None);
        span["suggested_replacement"] = json!(text.replace('\n', self.source.usual_line_end()));
        span["suggestion_applicability"] = json!(applicability);
        span
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use cargo_metadata::diagnostic::{self, Applicability, DiagnosticLevel};
    use lr_core::diagnostic::{Diagnostic, Site};
    use lr_core::id::Id;

    #[test]
    fn a_suggestion_applies_to_the_file_as_it_is_saved() {
        let mut saved = "\u{feff}é {\r\n  a,\r\n  b,\r\n}\r\n".to_owned();
        let source = Source::new("g.rs".as_ref(), saved.clone().into());
        let [a, b] = ['a', 'b'].map(|name| source.text.find(name).unwrap());
        let error =
            Diagnostic::error(Site::new(0), "wrong").detail("one").detail("two").help("do\nthis");
        let mut placed = Placed::new(error, |_| a..b + 1);
        let edit = |range, text: &str| Edit { range, text: text.to_owned() };
        let edits = vec![edit(a..a, "left {\n  "), edit(b + 1..b + 3, "\n  }\n")];
        placed.suggestion = Some(Suggestion::new("add a level".to_owned(), edits));

        let json = diagnostic(&source, "g.rs", &placed, Look::default());
        let read: diagnostic::Diagnostic = serde_json::from_value(json).unwrap();
        let children =
            Vec::from_iter(read.children.iter().map(|child| (child.level, &*child.message)));
        let note = DiagnosticLevel::Note;
        let help = DiagnosticLevel::Help;
        assert_eq!(children, [(note, "one\ntwo"), (help, "do\nthis"), (help, "add a level")]);
        let lines = read.spans[0]
            .text
            .iter()
            .map(|line| (&*line.text, line.highlight_start, line.highlight_end));
        assert_eq!(Vec::from_iter(lines), [("  a,", 3, 5), ("  b,", 1, 4)]);
        for span in read.children[2].spans.iter().rev() {
            assert_eq!(span.suggestion_applicability, Some(Applicability::MachineApplicable));
            let range = span.byte_start as usize..span.byte_end as usize;
            saved.replace_range(range, span.suggested_replacement.as_ref().unwrap());
        }
        assert_eq!(saved, "\u{feff}é {\r\n  left {\r\n  a,\r\n  b\r\n  }\r\n}\r\n");
    }
}
