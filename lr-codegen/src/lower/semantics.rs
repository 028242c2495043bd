//! What a grammar computes: the types of its symbols, and how each reduction makes its value.

use super::tree::{Marking, Views};
use crate::body::Features;
use crate::syntax::{ClassId, DefinitionId, Marker, Name};
use lr_core::diagnostic::Site;
use lr_core::grammar::{
    EntryId, Priority, ProductionId, RestrictionKind, RuleId, Symbol, TerminalId,
};
use lr_core::id::{IdVec, Interner, define_id};
use proc_macro2::{Ident, Span, TokenStream};
use std::rc::Rc;
use std::sync::Arc;
use syn::ext::IdentExt;

define_id! {
    /// A type. Each has an output stack of its own, and one type spelt in two ways has two.
    TypeId
}
define_id! {
    /// A user's action; in a template, with one choice of arguments.
    ActionId
}

impl TypeId {
    /// `()`: the type of what has no value, and needs no stack.
    pub const UNIT: Self = Self(0);
    /// The type of what has an error.
    pub const UNKNOWN: Self = Self(1);
}

/// A type's tokens, compared by their text.
#[derive(Clone, Debug)]
pub struct Spelling {
    /// The user's tokens.
    pub tokens: TokenStream,
    text: String,
}

impl Spelling {
    pub(super) fn new(tokens: &TokenStream) -> Self {
        Self { tokens: tokens.clone(), text: tokens.to_string() }
    }

    pub(super) fn text(&self) -> &str {
        &self.text
    }
}

impl PartialEq for Spelling {
    fn eq(&self, other: &Self) -> bool {
        self.text == other.text
    }
}

impl Eq for Spelling {}

impl std::hash::Hash for Spelling {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.text.hash(state);
    }
}

/// The type of a value.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    /// A tuple, or `()`.
    Tuple(Vec<TypeId>),
    /// It is not known, because of an error that has been reported.
    Unknown,
    /// What the user wrote, with the types that stand for a template's parameters in it.
    Spelt(Spelling, Vec<(String, TypeId)>),
    /// `Option<T>`.
    Option(TypeId),
    /// `Vec<T>`.
    Vec(TypeId),
    /// What `error` binds.
    SyntaxError,
    /// A position.
    Location,
}

impl Type {
    /// The types that have a fixed id.
    pub(super) fn built_in() -> Interner<TypeId, Self> {
        let mut types = Interner::default();
        assert_eq!(TypeId::UNIT, types.intern(Self::Tuple(Vec::new())));
        assert_eq!(TypeId::UNKNOWN, types.intern(Self::Unknown));
        types
    }

    /// The types that it is made of.
    pub fn parts(&self) -> Vec<TypeId> {
        match self {
            Self::Tuple(parts) => parts.clone(),
            Self::Spelt(_, arguments) => arguments.iter().map(|argument| argument.1).collect(),
            Self::Option(inner) | Self::Vec(inner) => vec![*inner],
            Self::Unknown | Self::SyntaxError | Self::Location => Vec::new(),
        }
    }
}

/// A production before its choices are made, as a tree that also says how to compute its value.
#[derive(Clone, Debug)]
pub struct Shape {
    /// The node.
    pub kind: ShapeKind,
    /// The `#[message]` before it.
    pub(super) message: Option<Arc<str>>,
    /// The class of the `#[highlight]` before it.
    pub(super) highlight: Option<ClassId>,
    /// The `#[mistake]` of the production that it is.
    pub(super) mistake: Option<(Arc<str>, Site)>,
    /// The number of nodes, were nothing shared.
    pub(super) size: usize,
    /// The number of ways to make all the choices; it saturates.
    pub(super) combinations: usize,
    /// The most symbols and choices in one of those ways; it saturates.
    pub(super) length: usize,
}

impl Shape {
    /// Whether some sequence in it, at any depth, has a [`Build`] that passes `test`.
    pub fn has_build(&self, test: &dyn Fn(&Build) -> bool) -> bool {
        match &self.kind {
            ShapeKind::Symbol(_) => false,
            ShapeKind::Sequence { build, .. } if test(build) => true,
            ShapeKind::Sequence { parts, .. } | ShapeKind::Choice(parts) => {
                parts.iter().any(|part| part.has_build(test))
            }
        }
    }
}

/// The nodes of a [`Shape`].
#[derive(Clone, Debug)]
pub enum ShapeKind {
    /// The symbol's own value.
    Symbol(Symbol),
    /// The value of one of these.
    Choice(Vec<Rc<Shape>>),
    /// A value built from those of the parts, which are computed left to right.
    Sequence {
        /// The parts.
        parts: Vec<Rc<Shape>>,
        /// How to combine them.
        build: Build,
        /// The attributes of the production that this is, if it is one.
        attributes: Priority,
        /// The node of the syntax tree that it makes, and where its parts go.
        marking: Marking,
    },
}

/// How a sequence's value is made from its parts. The parts that it does not name are dropped.
#[derive(Clone, Debug)]
pub enum Build {
    /// One part as it is.
    Part(usize),
    /// One part, under another spelling of its type. If it is not that type, the error is the
    /// user's, at this site.
    Convert(usize, TypeId, Site),
    /// A tuple of these parts, or `()`.
    Tuple(Vec<usize>),
    /// `Some` of the only part.
    Some,
    /// `None`.
    None,
    /// A tuple of `None`s, but for `Some` of the only part.
    Case {
        /// The place of the `Some`.
        index: usize,
        /// The length of the tuple.
        count: usize,
    },
    /// A list with nothing in it.
    EmptyList,
    /// A list of the only part.
    Singleton,
    /// The first part, a list, with the last added to it.
    Append,
    /// The position at which it stands. It has no parts.
    Marker(Marker),
    /// `()`, at a place where the next token must meet a condition. It has no parts.
    Restriction(RestrictionKind),
    /// The user's action.
    Action(ActionId),
}

/// What reducing by a production does to the output stacks.
///
/// A choice is the index of an alternative. A shape's choices are listed in the order in which a
/// left-to-right walk meets them.
#[derive(Clone, Debug)]
pub enum Recipe {
    /// Nothing: the value of a start production is the result.
    Accept,
    /// Pop the symbols' values, and compute the shape under these choices.
    Compute(Rc<Shape>, Vec<usize>),
    /// In a tail: set the symbols' values and these choices aside. Tails are reduced right to
    /// left, so they are taken up again left to right.
    SetAside(Vec<usize>),
    /// Compute the shape from what its tails have set aside.
    TakeUp(Rc<Shape>),
}

/// A bound symbol of an action.
#[derive(Debug)]
pub struct Binding {
    /// The user's pattern.
    pub pattern: TokenStream,
    /// The type of the value.
    pub value_type: TypeId,
    /// Which part of the sequence it is.
    pub part: usize,
}

/// The bindings inside a group or a list. The action gets the value of the whole, and takes it apart
/// before the user's code runs. So a binding seldom changes a list, and equal lists stay one rule.
#[derive(Debug)]
pub struct GroupBindings {
    /// The parameter that holds the whole.
    pub whole: Ident,
    /// Where the bindings lie in that.
    pub unpacking: Unpacking,
    /// The user's pattern for each of its variables.
    pub patterns: Vec<TokenStream>,
}

/// How a value is taken apart.
#[derive(Debug, Default)]
pub struct Unpacking {
    /// What the value is.
    pub kind: UnpackingKind,
    /// The variables that come of it.
    pub variables: Vec<Variable>,
}

/// The forms of an [`Unpacking`].
#[derive(Debug, Default)]
pub enum UnpackingKind {
    /// The value is that of the one variable, or is dropped if there is none.
    #[default]
    Whole,
    /// A tuple.
    Tuple(Vec<Unpacking>),
    /// An `Option`, which gives an `Option` for each variable.
    Option(Box<Unpacking>),
    /// A `Vec`, which gives a `Vec` for each variable.
    Vec(Box<Unpacking>),
    /// A tuple of `Option`s, just one of which is `Some`. A variable that some case lacks is an `Option`.
    Cases(Vec<Unpacking>),
}

/// A binding in a group, at some stage of unpacking.
#[derive(Clone, Debug)]
pub struct Variable {
    /// The user's name for it.
    pub name: Ident,
    /// Its type at this stage.
    pub value_type: TypeId,
}

impl Unpacking {
    /// Its variable of the same name as `other`.
    pub fn variable(&self, other: &Variable) -> Option<&Variable> {
        self.variables.iter().find(|own| own.name.unraw() == other.name.unraw())
    }
}

/// The user's Rust for one production.
#[derive(Debug)]
pub struct Action {
    /// The lint attributes of its rule and its production.
    pub lints: TokenStream,
    /// Its inputs.
    pub bindings: Vec<Binding>,
    /// Those inputs that have bindings inside them.
    pub groups: Vec<GroupBindings>,
    /// The variables that stand for `span!` in `body`: of a part, or else of the production.
    pub spans: Vec<(Ident, Option<usize>)>,
    /// The bindings that `span!` names or that are accessors, which counts as using them.
    pub spanned: TokenStream,
    /// The expression.
    pub body: TokenStream,
    /// The type of its value.
    pub value_type: TypeId,
    /// Whether it gives a `Result`: the grammar has an error type and the action could use it.
    pub fallible: bool,
    /// Whether its body has a `?`, a `return` or a `<>`.
    pub(super) features: Features,
    /// A check that only rustc can make.
    pub check: Option<Check>,
}

impl Action {
    /// Whether it needs a span, if only for its error.
    pub fn uses_spans(&self) -> bool {
        self.fallible || !self.spans.is_empty()
    }
}

/// A mistake that an action may have, and the place for rustc's error if it does.
#[derive(Clone, Copy, Debug)]
pub enum Check {
    /// It gives a value, and its rule has no type.
    Value(Span),
    /// It uses `?`, and neither its type nor the grammar's `Error` allows that.
    Try(Span),
}

/// An entry point.
#[derive(Debug)]
pub struct Entry {
    /// The rule as it is written.
    pub definition: DefinitionId,
    /// The rule in the plain grammar.
    pub rule: RuleId,
    /// The name of its push parser.
    pub push_type: String,
}

/// A declared name, and where it is used.
pub struct Declaration {
    /// The name.
    pub name: Name,
    /// The rule that it is, if it is one.
    pub definition: Option<DefinitionId>,
    /// Its uses.
    pub uses: Vec<Site>,
}

/// Everything about a lowered grammar that involves the user's Rust.
pub struct Semantics {
    /// The types.
    pub types: Interner<TypeId, Type>,
    /// The type of each terminal's value.
    pub terminal_types: IdVec<TerminalId, TypeId>,
    /// The terminal that each declaration in `tokens` stands for.
    pub declared: Vec<TerminalId>,
    /// The type of each rule's value.
    pub rule_types: IdVec<RuleId, TypeId>,
    /// The actions.
    pub actions: IdVec<ActionId, Action>,
    /// What each production does.
    pub recipes: IdVec<ProductionId, Recipe>,
    /// The entry points.
    pub entries: IdVec<EntryId, Entry>,
    /// Whether some production has `@start` or `@end`.
    pub has_markers: bool,
    /// With `syntax`, the tree.
    pub views: Option<Views>,
    /// The names, for an editor to find.
    pub declarations: Vec<Declaration>,
}

impl Semantics {
    /// The type of `symbol`'s value.
    pub fn type_of(&self, symbol: Symbol) -> TypeId {
        match symbol {
            Symbol::Terminal(terminal) => self.terminal_types[terminal],
            Symbol::Rule(rule) => self.rule_types[rule],
        }
    }

    /// Whether anything needs a position.
    pub fn uses_spans(&self) -> bool {
        self.has_markers || self.actions.values().any(Action::uses_spans)
    }
}
