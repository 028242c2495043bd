//! The answers about a syntax tree of any grammar. All of them work on a text with errors.

use crate::lines::Lines;
use lr_rt::syntax::{Element, Token, View};
use lr_rt::{Error, LabelKind, LexError, Syntax};
use lsp_types::{
    CodeAction, CodeActionKind, CompletionItem, CompletionItemKind, Diagnostic,
    DiagnosticRelatedInformation, DiagnosticSeverity, FoldingRange, FoldingRangeKind, Location,
    Position, Range, SelectionRange, SemanticToken, SemanticTokens, TextEdit, Uri, WorkspaceEdit,
};
use serde_json::{Value, json};
use std::collections::BTreeMap;

/// The six classes that any grammar has, and those that these grammars add.
pub const CLASSES: [&str; 14] = [
    "keyword",
    "operator",
    "number",
    "string",
    "comment",
    "variable",
    "class",
    "decorator",
    "function",
    "namespace",
    "parameter",
    "property",
    "regexp",
    "type",
];

/// The protocol nests selections, and the JSON reader of an editor may recurse.
const MAX_SELECTIONS: usize = 100;

pub enum Question {
    Diagnostics,
    QuickFixes(Range),
    Completions(Position),
    SemanticTokens,
    Folds,
    Selections(Vec<Position>),
}

pub fn answer<V: View<'static, Text = str>, A>(
    uri: &Uri,
    syntax: &Syntax<'_, V, Error<LexError, A>>,
    question: Question,
) -> Value {
    let file = File { uri, syntax, lines: Lines::new(syntax.text()) };
    match question {
        Question::Diagnostics => {
            file.problems().map(|problem| json!(file.diagnostic(&problem))).collect()
        }
        Question::QuickFixes(range) => file
            .problems()
            .filter_map(|problem| Some(json!(file.quick_fix(&problem, range)?)))
            .collect(),
        Question::Completions(position) => json!(file.completions(position)),
        Question::SemanticTokens => json!(file.semantic_tokens()),
        Question::Folds => json!(file.folds()),
        Question::Selections(positions) => {
            positions.into_iter().map(|position| json!(file.selection(position))).collect()
        }
    }
}

struct File<'f, V: View<'static>, A> {
    uri: &'f Uri,
    syntax: &'f Syntax<'f, V, Error<LexError, A>>,
    lines: Lines<'f>,
}

impl<V: View<'static, Text = str>, A> File<'_, V, A> {
    fn problems(&self) -> impl Iterator<Item = lr_rt::Diagnostic> {
        self.syntax.errors().iter().map(|error| error.diagnostic(self.syntax.text()))
    }

    fn diagnostic(&self, problem: &lr_rt::Diagnostic) -> Diagnostic {
        let related = problem.labels[1..].iter().map(|label| DiagnosticRelatedInformation {
            location: Location::new(self.uri.clone(), self.lines.range(&label.span)),
            message: label.text.clone(),
        });
        Diagnostic {
            severity: Some(DiagnosticSeverity::ERROR),
            related_information: Some(related.collect()),
            ..Diagnostic::new_simple(
                self.lines.range(&problem.labels[0].span),
                problem.message.clone(),
            )
        }
    }

    /// The repair of `problem`, if it has one, and a label in `range`.
    fn quick_fix(&self, problem: &lr_rt::Diagnostic, range: Range) -> Option<CodeAction> {
        let mut places = problem.labels.iter().map(|label| self.lines.range(&label.span));
        if problem.edits.is_empty()
            || !places.any(|place| place.start <= range.end && range.start <= place.end)
        {
            return None;
        }
        let helps = problem.labels.iter().filter(|label| label.kind == LabelKind::Help);
        let title = helps.map(|label| label.text.clone()).reduce(|all, next| all + ", " + &next);
        let edits = problem
            .edits
            .iter()
            .map(|edit| TextEdit::new(self.lines.range(&edit.span), edit.text.clone()));
        Some(CodeAction {
            title: title.unwrap_or_else(|| "repair this".to_owned()),
            kind: Some(CodeActionKind::QUICKFIX),
            diagnostics: Some(vec![self.diagnostic(problem)]),
            edit: Some(WorkspaceEdit::new([(self.uri.clone(), edits.collect())].into())),
            ..Default::default()
        })
    }

    /// The keywords that can come, and the file's own names. Those that have had the same role come first.
    fn completions(&self, position: Position) -> Vec<CompletionItem> {
        let found = self.syntax.completions(self.lines.offset(position));
        let is_word = |text: &str| {
            text.chars().all(|own| own.is_alphanumeric() || own == '_')
                && text.starts_with(|own: char| !own.is_numeric())
        };
        let mut ranked = BTreeMap::new();
        for item in &found.items {
            if let Some(text) = item.text {
                ranked.extend(is_word(text).then_some((text, (1, CompletionItemKind::KEYWORD))));
                continue;
            }
            let is_other_name = |token: &Token<'_>| {
                token.kind() == item.terminal.name()
                    && is_word(token.text())
                    && token.span() != found.span
            };
            for name in self.syntax.tokens().filter(is_other_name) {
                let (rank, _) =
                    ranked.entry(name.text()).or_insert((2, CompletionItemKind::VARIABLE));
                if Element::from(name).role().is_some_and(|role| item.roles.contains(&role)) {
                    *rank = 0;
                }
            }
        }
        let item = |(label, (rank, kind)): (&str, (u8, _))| CompletionItem {
            label: label.to_owned(),
            kind: Some(kind),
            sort_text: Some(format!("{rank}{label}")),
            text_edit: Some(TextEdit::new(self.lines.range(&found.span), label.to_owned()).into()),
            ..Default::default()
        };
        ranked.into_iter().map(item).collect()
    }

    /// Each is placed relative to the one before, and stays on one line.
    fn semantic_tokens(&self) -> SemanticTokens {
        let mut data = Vec::new();
        let mut last = Position::default();
        for (span, class) in self.syntax.highlights() {
            let Some(token_type) = CLASSES.iter().position(|own| *own == class) else { continue };
            for Range { start, end } in self.lines.parts(&span) {
                data.push(SemanticToken {
                    delta_line: start.line - last.line,
                    delta_start: start.character
                        - if start.line == last.line { last.character } else { 0 },
                    length: end.character - start.character,
                    token_type: token_type as u32,
                    token_modifiers_bitset: 0,
                });
                last = start;
            }
        }
        SemanticTokens { result_id: None, data }
    }

    /// One for each line on which a node or a comment begins that goes on below. A node with no token of its
    /// own, such as an indented block, is folded with its parent.
    fn folds(&self) -> Vec<FoldingRange> {
        let nodes = self.syntax.node().descendants().skip(1).filter(|node| {
            let mut own = node.children().filter_map(Element::token);
            own.any(|token| !token.is_trivia() && !token.text().is_empty())
        });
        let comments = self.syntax.tokens().filter(|token| token.is_comment());
        let parts = nodes
            .map(|node| (node.span(), None))
            .chain(comments.map(|comment| (comment.span(), Some(FoldingRangeKind::Comment))));
        let mut folds = BTreeMap::new();
        for (span, kind) in parts {
            let Range { start, end } = self.lines.range(&span);
            if start.line < end.line {
                folds.entry(start.line).or_insert(FoldingRange {
                    start_line: start.line,
                    end_line: end.line,
                    kind,
                    ..Default::default()
                });
            }
        }
        folds.into_values().collect()
    }

    /// The token at `position`, and then each larger node around it.
    fn selection(&self, position: Position) -> SelectionRange {
        let token = self.syntax.token_at(self.lines.offset(position));
        let mut spans = Vec::from_iter(token.map(Token::span));
        spans.extend(
            token.iter().flat_map(|token| token.parent().ancestors()).map(|node| node.span()),
        );
        spans.dedup();
        let whole = 0..self.syntax.text().len();
        let mut selection = SelectionRange { range: self.lines.range(&whole), parent: None };
        let is_around = |range: &Range| range.start <= position && position <= range.end;
        for range in spans
            .iter()
            .take(MAX_SELECTIONS)
            .rev()
            .map(|span| self.lines.range(span))
            .filter(is_around)
        {
            if range != selection.range {
                selection = SelectionRange { range, parent: Some(Box::new(selection)) };
            }
        }
        selection
    }
}
