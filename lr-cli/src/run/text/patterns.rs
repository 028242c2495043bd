//! A lexer's patterns and figures, in words.

use super::shown;
use lr_core::diagnostic::counted;
use lr_core::grammar::{Form, Lexicon, Pattern, PatternId, Role};
use lr_core::lexer::Lexer;

pub const COLUMNS: [&str; 4] = ["terminal", "kind", "shortest text", "pattern"];

/// One under each of [`COLUMNS`]. Only the last can have several lines.
pub fn row(lexicon: &Lexicon, lexer: Option<&Lexer>, id: PatternId) -> [String; 4] {
    let pattern = &lexicon.patterns[id];
    let (Form::Expression(written) | Form::Literal { text: written, .. }) = &pattern.form;
    let escaped = |text: &str| shown::escaped(text.as_bytes());
    let written = match pattern.form {
        Form::Literal { .. } => escaped(written),
        Form::Expression(_) => Vec::from_iter(written.split('\n').map(escaped)).join("\n"),
    };
    let example = lexer.and_then(|lexer| lexer.examples[id].as_deref()).map(shown::quoted);
    [escaped(name(pattern)), kind(pattern), example.unwrap_or_default(), written]
}

/// As the block spells it.
fn name(pattern: &Pattern) -> &str {
    let name = pattern.name.strip_prefix('`').and_then(|rest| rest.strip_suffix('`'));
    // A skip with no name is called by its expression, which has a column of its own.
    name.filter(|name| !name.starts_with("skip ")).unwrap_or("skip")
}

fn kind(pattern: &Pattern) -> String {
    let rank = format!("rank {}", pattern.rank);
    let traits = [
        (matches!(pattern.form, Form::Literal { .. }), "literal"),
        (matches!(pattern.form, Form::Expression(_)), "expression"),
        (matches!(pattern.form, Form::Literal { ignores_case: true, .. }), "any case"),
        (matches!(pattern.role, Role::Skip(_)), "skipped"),
        (pattern.is_contextual, "contextual"),
        (pattern.rank > 0, &rank),
        (pattern.has_function, "then a function"),
    ];
    Vec::from_iter(traits.iter().filter(|own| own.0).map(|own| own.1)).join(", ")
}

pub fn figures(lexicon: &Lexicon, Lexer { packed, .. }: &Lexer) -> String {
    let classes = packed.class_count();
    format!(
        "{}, {}, {classes} {} of bytes, {} bytes of tables",
        counted(lexicon.patterns.len(), "pattern"),
        counted(packed.states, "state"),
        if classes == 1 { "class" } else { "classes" },
        packed.size()
    )
}
