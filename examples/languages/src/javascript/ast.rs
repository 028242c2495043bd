//! The abstract syntax tree.
//!
//! Nodes and lists lie in an arena and refer to each other, so the parser moves only pointers, and a tree of
//! any depth is dropped at once. Names and literals are slices of the text, with their escapes as written.

use std::ops::Range;

/// Offsets in bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// A name, or another token whose text matters.
#[derive(Clone, Copy, Debug)]
pub struct Word<'a> {
    pub span: Span,
    pub text: &'a str,
}

// Scripts and modules

#[derive(Clone, Copy, Debug)]
pub struct Script<'a> {
    pub hashbang: Option<&'a str>,
    pub body: &'a [&'a Stmt<'a>],
}

#[derive(Clone, Copy, Debug)]
pub struct Module<'a> {
    pub hashbang: Option<&'a str>,
    pub body: &'a [ModuleItem<'a>],
}

#[derive(Clone, Copy, Debug)]
pub enum ModuleItem<'a> {
    Import(&'a Import<'a>),
    Export(&'a Export<'a>),
    Stmt(&'a Stmt<'a>),
}

#[derive(Clone, Copy, Debug)]
pub struct Import<'a> {
    pub span: Span,
    pub default: Option<Word<'a>>,
    pub names: Option<Imports<'a>>,
    pub source: &'a Source<'a>,
}

#[derive(Clone, Copy, Debug)]
pub enum Imports<'a> {
    /// `* as name`
    Namespace(Word<'a>),
    Named(&'a [Specifier<'a>]),
}

/// `"path" with { key: "value" }`
#[derive(Clone, Copy, Debug)]
pub struct Source<'a> {
    pub path: Word<'a>,
    pub attributes: &'a [Attribute<'a>],
}

#[derive(Clone, Copy, Debug)]
pub struct Attribute<'a> {
    pub key: Word<'a>,
    pub value: Word<'a>,
}

/// `name as alias`. What another module sees can be a string, with its quotes.
#[derive(Clone, Copy, Debug)]
pub struct Specifier<'a> {
    pub span: Span,
    pub name: Word<'a>,
    pub alias: Option<Word<'a>>,
}

#[derive(Clone, Copy, Debug)]
pub struct Export<'a> {
    pub span: Span,
    pub kind: ExportKind<'a>,
}

#[derive(Clone, Copy, Debug)]
pub enum ExportKind<'a> {
    All { alias: Option<Word<'a>>, source: &'a Source<'a> },
    Named { specifiers: &'a [Specifier<'a>], source: Option<&'a Source<'a>> },
    Declaration(&'a Stmt<'a>),
    DefaultFunction(&'a Function<'a>),
    DefaultClass(&'a Class<'a>),
    DefaultValue(&'a Expr<'a>),
}

// Statements

#[derive(Clone, Copy, Debug)]
pub struct Stmt<'a> {
    pub span: Span,
    pub kind: StmtKind<'a>,
}

/// A directive such as `"use strict"` is an `Expression` of a string.
#[derive(Clone, Copy, Debug)]
pub enum StmtKind<'a> {
    Block(&'a [&'a Stmt<'a>]),
    Variables(&'a Variables<'a>),
    Function(&'a Function<'a>),
    Class(&'a Class<'a>),
    Empty,
    Expression(&'a Expr<'a>),
    If { test: &'a Expr<'a>, then: &'a Stmt<'a>, otherwise: Option<&'a Stmt<'a>> },
    DoWhile { body: &'a Stmt<'a>, test: &'a Expr<'a> },
    While { test: &'a Expr<'a>, body: &'a Stmt<'a> },
    For { head: &'a ForHead<'a>, body: &'a Stmt<'a> },
    Switch { value: &'a Expr<'a>, cases: &'a [Case<'a>] },
    Continue(Option<Word<'a>>),
    Break(Option<Word<'a>>),
    Return(Option<&'a Expr<'a>>),
    With { object: &'a Expr<'a>, body: &'a Stmt<'a> },
    Labelled { label: &'a Word<'a>, body: &'a Stmt<'a> },
    Throw(&'a Expr<'a>),
    Try { body: &'a Block<'a>, catch: Option<&'a Catch<'a>>, finally: Option<&'a Block<'a>> },
    Debugger,
}

#[derive(Clone, Copy, Debug)]
pub struct Block<'a> {
    pub span: Span,
    pub body: &'a [&'a Stmt<'a>],
}

#[derive(Clone, Copy, Debug)]
pub struct Variables<'a> {
    pub span: Span,
    pub kind: VariableKind,
    pub declarators: &'a [Declarator<'a>],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum VariableKind {
    Var,
    Let,
    Const,
}

#[derive(Clone, Copy, Debug)]
pub struct Declarator<'a> {
    pub span: Span,
    pub target: &'a Pattern<'a>,
    pub value: Option<&'a Expr<'a>>,
}

#[derive(Clone, Copy, Debug)]
pub enum ForHead<'a> {
    Steps { init: Option<ForInit<'a>>, test: Option<&'a Expr<'a>>, update: Option<&'a Expr<'a>> },
    In { target: ForTarget<'a>, object: &'a Expr<'a> },
    Of { target: ForTarget<'a>, iterable: &'a Expr<'a> },
    AwaitOf { target: ForTarget<'a>, iterable: &'a Expr<'a> },
}

#[derive(Clone, Copy, Debug)]
pub enum ForInit<'a> {
    Variables(&'a Variables<'a>),
    Expression(&'a Expr<'a>),
}

#[derive(Clone, Copy, Debug)]
pub enum ForTarget<'a> {
    Variable(&'a Variables<'a>),
    Pattern(&'a Pattern<'a>),
}

/// `default` has no test.
#[derive(Clone, Copy, Debug)]
pub struct Case<'a> {
    pub span: Span,
    pub test: Option<&'a Expr<'a>>,
    pub body: &'a [&'a Stmt<'a>],
}

#[derive(Clone, Copy, Debug)]
pub struct Catch<'a> {
    pub span: Span,
    pub parameter: Option<&'a Pattern<'a>>,
    pub body: &'a Block<'a>,
}

// Functions and classes

/// That of a method has no name, and the span of the whole method.
#[derive(Clone, Copy, Debug)]
pub struct Function<'a> {
    pub span: Span,
    pub kind: FunctionKind,
    pub name: Option<Word<'a>>,
    pub parameters: &'a Parameters<'a>,
    pub body: &'a Block<'a>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FunctionKind {
    Plain,
    Generator,
    Async,
    AsyncGenerator,
    Getter,
    Setter,
}

#[derive(Clone, Copy, Debug)]
pub struct Parameters<'a> {
    pub span: Span,
    pub items: &'a [&'a Pattern<'a>],
    pub rest: Option<&'a Rest<'a>>,
}

#[derive(Clone, Copy, Debug)]
pub enum ArrowBody<'a> {
    Expression(&'a Expr<'a>),
    Block(&'a Block<'a>),
}

#[derive(Clone, Copy, Debug)]
pub struct Method<'a> {
    pub key: &'a Key<'a>,
    pub function: &'a Function<'a>,
}

#[derive(Clone, Copy, Debug)]
pub struct Class<'a> {
    pub span: Span,
    pub name: Option<Word<'a>>,
    pub heritage: Option<&'a Expr<'a>>,
    pub elements: &'a [ClassElement<'a>],
}

#[derive(Clone, Copy, Debug)]
pub struct ClassElement<'a> {
    pub span: Span,
    pub kind: ClassElementKind<'a>,
}

#[derive(Clone, Copy, Debug)]
pub enum ClassElementKind<'a> {
    Method { is_static: bool, method: Method<'a> },
    Field { is_static: bool, key: &'a Key<'a>, value: Option<&'a Expr<'a>> },
    StaticBlock(&'a Block<'a>),
    Empty,
}

// Expressions

#[derive(Clone, Copy, Debug)]
pub struct Expr<'a> {
    pub span: Span,
    pub kind: ExprKind<'a>,
}

#[derive(Clone, Copy, Debug)]
pub enum ExprKind<'a> {
    This,
    /// Only as the `object` of a member, or as a `callee`.
    Super,
    Identifier(&'a str),
    Null,
    Boolean(bool),
    Number(&'a str),
    BigInt(&'a str),
    String(&'a str),
    Regex(&'a str),
    Template(&'a Template<'a>),
    /// A hole is `None`.
    Array {
        elements: &'a [Option<Argument<'a>>],
        has_trailing_comma: bool,
    },
    Object {
        properties: &'a [Property<'a>],
        has_trailing_comma: bool,
    },
    Function(&'a Function<'a>),
    Arrow {
        is_async: bool,
        parameters: &'a Parameters<'a>,
        body: ArrowBody<'a>,
    },
    Class(&'a Class<'a>),
    Parenthesized(&'a Expr<'a>),
    /// A private name has its `#`.
    Member {
        object: &'a Expr<'a>,
        is_optional: bool,
        name: &'a Word<'a>,
    },
    Index {
        object: &'a Expr<'a>,
        is_optional: bool,
        index: &'a Expr<'a>,
    },
    Call {
        callee: &'a Expr<'a>,
        is_optional: bool,
        arguments: &'a [Argument<'a>],
    },
    /// All that a `?.` inside it can skip.
    OptionalChain(&'a Expr<'a>),
    Tagged {
        tag: &'a Expr<'a>,
        template: &'a Template<'a>,
    },
    New {
        callee: &'a Expr<'a>,
        arguments: Option<&'a [Argument<'a>]>,
    },
    NewTarget,
    ImportMeta,
    ImportCall(&'a Expr<'a>),
    Prefix {
        operator: UpdateOperator,
        target: &'a Expr<'a>,
    },
    Postfix {
        target: &'a Expr<'a>,
        operator: UpdateOperator,
    },
    Unary {
        operator: UnaryOperator,
        operand: &'a Expr<'a>,
    },
    Await(&'a Expr<'a>),
    Binary {
        left: &'a Expr<'a>,
        operator: BinaryOperator,
        right: &'a Expr<'a>,
    },
    /// `#name in object`
    PrivateIn {
        name: &'a Word<'a>,
        object: &'a Expr<'a>,
    },
    Conditional {
        test: &'a Expr<'a>,
        then: &'a Expr<'a>,
        otherwise: &'a Expr<'a>,
    },
    Yield(Option<&'a Expr<'a>>),
    YieldAll(&'a Expr<'a>),
    Assign {
        target: &'a Pattern<'a>,
        value: &'a Expr<'a>,
    },
    /// `target += value` has the operator `Add`.
    CompoundAssign {
        target: &'a Expr<'a>,
        operator: BinaryOperator,
        value: &'a Expr<'a>,
    },
    Comma {
        left: &'a Expr<'a>,
        right: &'a Expr<'a>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UpdateOperator {
    Increment,
    Decrement,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnaryOperator {
    Delete,
    Void,
    Typeof,
    Plus,
    Minus,
    BitNot,
    Not,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BinaryOperator {
    Coalesce,
    Or,
    And,
    BitOr,
    BitXor,
    BitAnd,
    Equal,
    NotEqual,
    StrictEqual,
    StrictNotEqual,
    Less,
    Greater,
    LessOrEqual,
    GreaterOrEqual,
    Instanceof,
    In,
    ShiftLeft,
    ShiftRight,
    UnsignedShiftRight,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Power,
}

/// There is one more text than there are values. A text is without the `` ` ``, `${` and `}` around it.
#[derive(Clone, Copy, Debug)]
pub struct Template<'a> {
    pub span: Span,
    pub texts: &'a [Word<'a>],
    pub values: &'a [&'a Expr<'a>],
}

/// An argument of a call, or an element of an array.
#[derive(Clone, Copy, Debug)]
pub enum Argument<'a> {
    Value(&'a Expr<'a>),
    Spread(&'a Spread<'a>),
}

/// `...value`
#[derive(Clone, Copy, Debug)]
pub struct Spread<'a> {
    pub span: Span,
    pub value: &'a Expr<'a>,
}

#[derive(Clone, Copy, Debug)]
pub struct Property<'a> {
    pub span: Span,
    pub kind: PropertyKind<'a>,
}

#[derive(Clone, Copy, Debug)]
pub enum PropertyKind<'a> {
    Shorthand(&'a str),
    /// `name = value`. It is in no finished tree, since the object around it must become a pattern.
    Initialized {
        name: &'a Word<'a>,
        value: &'a Expr<'a>,
    },
    Pair {
        key: &'a Key<'a>,
        value: &'a Expr<'a>,
    },
    Method(Method<'a>),
    Spread(&'a Expr<'a>),
}

#[derive(Clone, Copy, Debug)]
pub struct Key<'a> {
    pub span: Span,
    pub kind: KeyKind<'a>,
}

#[derive(Clone, Copy, Debug)]
pub enum KeyKind<'a> {
    Name(&'a str),
    Private(&'a str),
    String(&'a str),
    Number(&'a str),
    BigInt(&'a str),
    Computed(&'a Expr<'a>),
}

// Patterns

/// What is bound or assigned to.
#[derive(Clone, Copy, Debug)]
pub struct Pattern<'a> {
    pub span: Span,
    pub kind: PatternKind<'a>,
}

#[derive(Clone, Copy, Debug)]
pub enum PatternKind<'a> {
    Identifier(&'a str),
    /// A member, or a name in parentheses. It can be assigned to, but not bound.
    Expression(&'a Expr<'a>),
    /// A hole is `None`.
    Array {
        elements: &'a [Option<&'a Pattern<'a>>],
        rest: Option<&'a Rest<'a>>,
    },
    Object {
        properties: &'a [PatternProperty<'a>],
        rest: Option<&'a Rest<'a>>,
    },
    /// `target = value`, as a parameter or inside another pattern.
    Default {
        target: &'a Pattern<'a>,
        value: &'a Expr<'a>,
    },
}

/// A shorthand, such as `a` or `a = 1`, has no key.
#[derive(Clone, Copy, Debug)]
pub struct PatternProperty<'a> {
    pub span: Span,
    pub key: Option<&'a Key<'a>>,
    pub target: &'a Pattern<'a>,
}

/// `...target`
#[derive(Clone, Copy, Debug)]
pub struct Rest<'a> {
    pub span: Span,
    pub target: &'a Pattern<'a>,
}
