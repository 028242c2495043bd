//! An open file, and the answers about it. All of them work on a file with errors.

use crate::grammar::{Tally, view};
use crate::lines::Lines;
use lr_rt::syntax::Token;
use lr_rt::{Diagnostic, LabelKind, Syntax};
use serde_json::{Value, json};
use std::collections::BTreeSet;

// The protocol's numbers.
const ERROR: u8 = 1;
const WARNING: u8 = 2;
const VARIABLE_SYMBOL: u8 = 13;
const VARIABLE_ITEM: u8 = 6;
const KEYWORD_ITEM: u8 = 14;
const OPERATOR_ITEM: u8 = 24;

pub struct Document {
    uri: String,
    syntax: Syntax<'static, view::Program<'static>>,
    problems: Vec<Diagnostic>,
}

impl Document {
    /// Parsing is quick enough to begin afresh at each change.
    pub fn new(uri: &str, text: &str) -> Self {
        let syntax = Tally.syntax_program(text).into_owned();
        let problems = syntax.errors().iter().map(|error| error.diagnostic(text)).collect();
        Self { uri: uri.to_owned(), syntax, problems }
    }

    fn lines(&self) -> Lines<'_> {
        Lines::new(self.syntax.text())
    }

    fn assignments(&self) -> impl Iterator<Item = (view::Assign<'_>, Token<'_>)> {
        self.syntax.root().stmts().filter_map(|stmt| match stmt {
            view::Stmt::Assign(assign) => Some((assign, assign.name()?)),
            view::Stmt::Print(_) => None,
        })
    }

    /// The uses of variables that have no value yet.
    fn unassigned(&self) -> Vec<Token<'_>> {
        let (mut known, mut unknown) = (BTreeSet::new(), Vec::new());
        for stmt in self.syntax.root().stmts() {
            let names = stmt.node().descendants().filter_map(|it| view::Variable::cast(it)?.name());
            unknown.extend(names.filter(|name| !known.contains(name.text())));
            if let view::Stmt::Assign(assign) = stmt {
                known.extend(assign.name().map(Token::text));
            }
        }
        unknown
    }

    fn diagnostic(&self, lines: &Lines<'_>, problem: &Diagnostic) -> Value {
        let related = problem.labels[1..].iter().map(|label| {
            let location = json!({ "uri": self.uri, "range": lines.range(label.span.clone()) });
            json!({ "location": location, "message": label.text })
        });
        json!({
            "range": lines.range(problem.labels[0].span.clone()),
            "severity": ERROR,
            "message": problem.message,
            "relatedInformation": Vec::from_iter(related),
        })
    }

    pub fn diagnostics(&self) -> Value {
        let lines = self.lines();
        let warnings = self.unassigned().into_iter().map(|name| {
            let message = format!("`{}` has no value yet", name.text());
            json!({ "range": lines.range(name.span()), "severity": WARNING, "message": message })
        });
        self.problems.iter().map(|it| self.diagnostic(&lines, it)).chain(warnings).collect()
    }

    /// The repair of each error that has a label in `range`.
    pub fn quick_fixes(&self, range: &Value) -> Option<Value> {
        let lines = self.lines();
        let (start, end) = (lines.offset(&range["start"])?, lines.offset(&range["end"])?);
        let is_near = |it: &&Diagnostic| {
            it.labels.iter().any(|it| it.span.start <= end && start <= it.span.end)
        };
        let fix = |problem: &Diagnostic| {
            let helps = problem.labels.iter().filter(|label| label.kind == LabelKind::Help);
            let title =
                helps.map(|label| label.text.clone()).reduce(|all, next| all + ", " + &next);
            let edits = problem.edits.iter();
            let edits = edits
                .map(|it| json!({ "range": lines.range(it.span.clone()), "newText": it.text }));
            json!({
                "title": title.unwrap_or_else(|| "repair this".to_owned()),
                "kind": "quickfix",
                "diagnostics": [self.diagnostic(&lines, problem)],
                "edit": { "changes": { &self.uri: Vec::from_iter(edits) } },
            })
        };
        Some(
            self.problems
                .iter()
                .filter(is_near)
                .filter(|it| !it.edits.is_empty())
                .map(fix)
                .collect(),
        )
    }

    pub fn symbols(&self) -> Value {
        let lines = self.lines();
        let symbol = |(assign, name): (view::Assign<'_>, Token<'_>)| {
            let [range, selection] = [assign.span(), name.span()].map(|span| lines.range(span));
            json!({ "name": name.text(), "kind": VARIABLE_SYMBOL, "range": range, "selectionRange": selection })
        };
        self.assignments().map(symbol).collect()
    }

    /// What can stand at `position`, or in place of the word that is being typed there.
    pub fn completions(&self, position: &Value) -> Option<Value> {
        let offset = self.lines().offset(position)?;
        let start = match offset.checked_sub(1).and_then(|last| self.syntax.token_at(last)) {
            Some(token) if token.kind() == "COMMENT" => return Some(json!([])),
            Some(token) if token.text().starts_with(char::is_alphabetic) => token.span().start,
            _ => offset,
        };
        // No token begins with this character, so its error says what could have come.
        let cut = self.syntax.text()[..start].to_owned() + " \0";
        let syntax = Tally.syntax_program(&cut);
        let error = syntax.errors().iter().find(|error| error.span().start > start);
        let earlier = self.assignments().take_while(|it| it.0.span().end <= start);
        let (variables, mut items) =
            (BTreeSet::from_iter(earlier.map(|it| it.1.text())), Vec::new());
        for terminal in error.into_iter().flat_map(|it| it.expected()).filter(|it| !it.is_end()) {
            let item = |label, kind| json!({ "label": label, "kind": kind });
            match terminal.name() {
                "NAME" => items.extend(variables.iter().map(|&name| item(name, VARIABLE_ITEM))),
                "NUMBER" => {}
                word if word.starts_with(char::is_alphabetic) => {
                    items.push(item(word, KEYWORD_ITEM))
                }
                sign => items.push(item(sign, OPERATOR_ITEM)),
            }
        }
        Some(items.into())
    }
}
