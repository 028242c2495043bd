//! The parser's state, and the constructors that its actions call.

use super::ast::*;
use bumpalo::Bump;
use std::{collections::BTreeSet, fmt, ops::Range};

/// A mistake that the productions allow, and an action finds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct EarlyError {
    /// The part that is wrong. The error around this one has the span of the whole production.
    pub span: Span,
    pub message: &'static str,
}

impl fmt::Display for EarlyError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.message)
    }
}

impl std::error::Error for EarlyError {}

pub fn refuse<T>(span: Span, message: &'static str) -> Result<T, EarlyError> {
    Err(EarlyError { span, message })
}

/// The offsets of a text that is too long wrap around, and [`Builder::finish`] refuses it.
pub fn at(range: Range<usize>) -> Span {
    Span { start: range.start as u32, end: range.end as u32 }
}

pub struct Builder<'a> {
    pub arena: &'a Bump,
    pub text: &'a str,
    /// Each `name = value` in an object literal that has not become a pattern yet.
    pub initialized_names: BTreeSet<Span>,
}

impl<'a> Builder<'a> {
    pub fn new(arena: &'a Bump, text: &'a str) -> Self {
        Self { arena, text, initialized_names: BTreeSet::new() }
    }

    /// Checks what only the end of the text can show.
    pub fn finish(&self) -> Result<(), EarlyError> {
        if u32::try_from(self.text.len()).is_err() {
            return refuse(at(0..0), "the text must be shorter than 4 GiB");
        }
        match self.initialized_names.first() {
            Some(&span) => refuse(span, "a property takes `:`; only a pattern can have `=` here"),
            None => Ok(()),
        }
    }

    pub fn alloc<T: Copy>(&self, node: T) -> &'a T {
        self.arena.alloc(node)
    }

    pub fn list<T: Copy>(&self, items: &[T]) -> &'a [T] {
        self.arena.alloc_slice_copy(items)
    }

    /// The items between the commas of an array. Nothing after the last comma is no hole.
    pub fn elements<T: Copy>(&self, items: &[Option<T>]) -> &'a [Option<T>] {
        match items {
            [elements @ .., None] | elements => self.list(elements),
        }
    }

    pub fn word(&self, range: Range<usize>) -> Word<'a> {
        Word { text: &self.text[range.clone()], span: at(range) }
    }

    /// The text in a token of a template, which ends in `` ` `` or in `${`.
    pub fn template_text(&self, token: Range<usize>) -> Word<'a> {
        let closer = if self.text[..token.end].ends_with('`') { "`" } else { "${" };
        self.word(token.start + 1..token.end - closer.len())
    }

    pub fn expr(&self, range: Range<usize>, kind: ExprKind<'a>) -> &'a Expr<'a> {
        self.alloc(Expr { span: at(range), kind })
    }

    pub fn stmt(&self, range: Range<usize>, kind: StmtKind<'a>) -> &'a Stmt<'a> {
        self.alloc(Stmt { span: at(range), kind })
    }

    pub fn pattern(&self, range: Range<usize>, kind: PatternKind<'a>) -> &'a Pattern<'a> {
        self.alloc(Pattern { span: at(range), kind })
    }

    pub fn key(&self, range: Range<usize>, kind: KeyKind<'a>) -> &'a Key<'a> {
        self.alloc(Key { span: at(range), kind })
    }

    pub fn binding(&self, name: Word<'a>) -> &'a Pattern<'a> {
        self.alloc(Pattern { span: name.span, kind: PatternKind::Identifier(name.text) })
    }

    pub fn binary(
        &self,
        left: &'a Expr<'a>,
        operator: BinaryOperator,
        right: &'a Expr<'a>,
    ) -> &'a Expr<'a> {
        let span = Span { start: left.span.start, end: right.span.end };
        self.alloc(Expr { span, kind: ExprKind::Binary { left, operator, right } })
    }

    pub fn variables(
        &self,
        range: Range<usize>,
        kind: VariableKind,
        declarators: &[Declarator<'a>],
    ) -> &'a Variables<'a> {
        self.alloc(Variables { span: at(range), kind, declarators: self.list(declarators) })
    }

    pub fn parameters(
        &self,
        range: Range<usize>,
        items: &[&'a Pattern<'a>],
        rest: Option<&'a Rest<'a>>,
    ) -> &'a Parameters<'a> {
        self.alloc(Parameters { span: at(range), items: self.list(items), rest })
    }

    pub fn function(
        &self,
        range: Range<usize>,
        kind: FunctionKind,
        name: Option<Word<'a>>,
        parameters: &'a Parameters<'a>,
        body: &'a Block<'a>,
    ) -> &'a Function<'a> {
        self.alloc(Function { span: at(range), kind, name, parameters, body })
    }

    pub fn method(
        &self,
        range: Range<usize>,
        kind: FunctionKind,
        key: &'a Key<'a>,
        parameters: &'a Parameters<'a>,
        body: &'a Block<'a>,
    ) -> Method<'a> {
        Method { key, function: self.function(range, kind, None, parameters, body) }
    }

    pub fn export(&self, range: Range<usize>, kind: ExportKind<'a>) -> &'a Export<'a> {
        self.alloc(Export { span: at(range), kind })
    }
}
