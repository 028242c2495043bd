//! A lexer's patterns and figures, in words.

use crate::shown;
use lr_core::diagnostic::counted;
use lr_core::grammar::{
    Empty, Form, Grammar, Lexicon, Pattern, PatternId, Policy, Role, TerminalId,
};
use lr_core::lexer::Lexer;

pub const COLUMNS: [&str; 4] = ["terminal", "kind", "shortest text", "pattern"];

/// A row for each pattern and each terminal of layout, with a cell under each of [`COLUMNS`]. Only
/// the last cell can have several lines.
pub fn rows(grammar: &Grammar, lexicon: &Lexicon, lexer: Option<&Lexer>) -> Vec<[String; 4]> {
    lexicon.patterns.ids().map(|id| row(lexicon, lexer, id)).chain(layout_rows(grammar)).collect()
}

fn row(lexicon: &Lexicon, lexer: Option<&Lexer>, id: PatternId) -> [String; 4] {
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

/// The rows of `@line_end`, `@indent` and `@dedent`.
fn layout_rows(grammar: &Grammar) -> Vec<[String; 4]> {
    let Some(layout) = grammar.layout() else { return Vec::new() };
    let listed = |words: &str, all: &[TerminalId]| {
        (!all.is_empty())
            .then(|| format!("{words} {}", shown::escaped(grammar.spell(all).as_bytes())))
    };
    let policy = match layout.policy {
        Policy::Always => None,
        Policy::Contextual => Some("contextual".to_owned()),
        Policy::LastResort => Some("last resort".to_owned()),
    };
    let lists = [
        listed("or before", &layout.or_before),
        listed("outside", &layout.openers),
        listed("after", layout.after.as_deref().unwrap_or_default()),
    ];
    let conditions =
        Vec::from_iter(policy.into_iter().chain(lists.into_iter().flatten())).join(", ");
    let row = |empty: Empty| {
        let name = grammar.terminals[layout.terminal(empty)?].name.clone();
        let conditions = if empty == Empty::LineEnd { conditions.as_str() } else { "" };
        let written = format!("{} {conditions}", empty.name()).trim_end().to_owned();
        Some([name, "layout".to_owned(), String::new(), written])
    };
    Empty::ALL.into_iter().filter_map(row).collect()
}

/// As the block spells it.
fn name(pattern: &Pattern) -> &str {
    let name = pattern.name.strip_prefix('`').and_then(|rest| rest.strip_suffix('`'));
    // A skip with no name is called by its expression, which has a column of its own.
    name.filter(|name| !name.starts_with("skip ")).unwrap_or("skip")
}

fn kind(pattern: &Pattern) -> String {
    let context = &pattern.context;
    let class = context.not_before.as_ref().map_or("", |class| &class.text);
    let not_before = format!("not before {}", shown::escaped(class.as_bytes()));
    let rank = format!("rank {}", pattern.rank);
    let traits = [
        (matches!(pattern.form, Form::Literal { .. }), "literal"),
        (matches!(pattern.form, Form::Expression(_)), "expression"),
        (matches!(pattern.form, Form::Literal { ignores_case: true, .. }), "any case"),
        (matches!(pattern.role, Role::Skip(_)), "skipped"),
        (pattern.is_contextual() && !context.is_verbatim, "contextual"),
        (context.is_verbatim, "verbatim"),
        (context.is_line_start, "at a line's start"),
        (context.joins_lines, "joins lines"),
        (context.not_before.is_some(), &not_before),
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
