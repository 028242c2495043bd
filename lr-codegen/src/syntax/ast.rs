//! A grammar as it is written, less what `#[cfg]` turns off.

use lr_core::diagnostic::Site;
use lr_core::grammar::{Associativity, Dialect, Prefer};
use lr_core::id::{IdVec, define_id};
use lr_core::options::Options;
use proc_macro2::{Ident, TokenStream};

define_id! {
    /// A `rule` item.
    DefinitionId
}

/// The `impl` inside `grammar!`.
pub struct Block {
    /// What it was written in.
    pub dialect: Dialect,
    /// From `#[lr(…)]`.
    pub options: Options,
    /// The doc comments.
    pub docs: TokenStream,
    /// `#[allow(…)]` and its kin.
    pub lints: TokenStream,
    /// The parameters and the `where` clause.
    pub header: Header,
    /// The user's type.
    pub self_type: TokenStream,
    /// The type after `tokens`.
    pub token_type: TypeSlot,
    /// `#[allow(…)]` and its kin, on `tokens`.
    pub token_lints: TokenStream,
    /// Every distinct `#[allow]` in it, for the generated items that repeat its types.
    pub allowed: TokenStream,
    /// The terminals, in matching order.
    pub terminals: Vec<Terminal>,
    /// The lines of `precedence`, loosest first.
    pub levels: Vec<Level>,
    /// The rules and templates.
    pub definitions: IdVec<DefinitionId, Definition>,
    /// From `type Error = …;`.
    pub error_type: TypeSlot,
    /// The ordinary `fn` and `const` items.
    pub items: Vec<TokenStream>,
    /// The user's type, where messages about the whole grammar stand.
    pub site: Site,
}

/// The generic parameters of an `impl`.
#[derive(Default)]
pub struct Header {
    /// In written order.
    pub parameters: Vec<Parameter>,
    /// Those beside the parameters, and then those after `where`.
    pub bounds: Vec<Bound>,
}

/// A generic parameter, less its bounds.
#[derive(Clone)]
pub struct Parameter {
    /// For a lifetime, without the apostrophe.
    pub name: Ident,
    /// What it stands for.
    pub kind: ParameterKind,
}

/// The kinds of [`Parameter`].
#[derive(Clone)]
pub enum ParameterKind {
    /// `'a`.
    Lifetime,
    /// `T`.
    Type,
    /// `const N: TYPE`.
    Const(TokenStream),
}

/// `SUBJECT: BOUND`, with no `+`.
#[derive(Clone, Default)]
pub struct Bound {
    /// With any `for<…>`.
    pub subject: TokenStream,
    /// A trait or a lifetime.
    pub bound: TokenStream,
    /// The subject and the trait's arguments.
    pub inputs: TokenStream,
    /// The associated types that those determine.
    pub outputs: TokenStream,
}

/// A place for a type.
#[derive(Clone, Debug)]
pub enum TypeSlot {
    /// There is none.
    Absent,
    /// It has an error, which has been reported.
    Invalid,
    /// The user's tokens.
    Type(TokenStream),
}

/// The name of a symbol, a parameter or a precedence marker.
#[derive(Clone, Debug)]
pub struct Name {
    /// An identifier without `r#`, or a string literal in its plainest spelling, with quotes.
    pub text: String,
    /// Its token.
    pub site: Site,
}

impl Name {
    /// The text of the name that is written as a string literal of `value`.
    pub fn quoted(value: &str) -> String {
        let escape = |c: char| match c {
            '"' | '\\' => format!("\\{c}"),
            _ if c.is_control() => c.escape_debug().to_string(),
            _ => c.to_string(),
        };
        format!("\"{}\"", value.chars().map(escape).collect::<String>())
    }
}

/// `NAME(binding: Type) = PATTERN if GUARD`.
pub struct Terminal {
    /// `#[allow(…)]` and its kin.
    pub lints: TokenStream,
    /// The name.
    pub name: Name,
    /// The pattern's variable that holds the value.
    pub binding: Option<Ident>,
    /// The type of the value.
    pub value_type: TypeSlot,
    /// The pattern; empty after an error.
    pub pattern: TokenStream,
    /// The expression after `if`.
    pub guard: Option<TokenStream>,
    /// From `#[label(…)]`.
    pub label: Option<String>,
    /// From `#[placeholder(…)]`.
    pub placeholder: Option<TokenStream>,
    /// From `#[fallback(NAME = VALUE)]`.
    pub fallback: Option<(Name, Option<TokenStream>)>,
}

impl Terminal {
    /// A terminal of which only the name is known so far.
    pub fn named(name: Name) -> Self {
        Self {
            lints: TokenStream::new(),
            name,
            binding: None,
            value_type: TypeSlot::Absent,
            pattern: TokenStream::new(),
            guard: None,
            label: None,
            placeholder: None,
            fallback: None,
        }
    }
}

/// `left "+" "-";`.
pub struct Level {
    /// The first word.
    pub associativity: Associativity,
    /// The terminals and markers.
    pub names: Vec<Name>,
    /// The line.
    pub site: Site,
}

/// `pub rule name<X> -> Type { … }`.
pub struct Definition {
    /// The doc comments.
    pub docs: TokenStream,
    /// `#[allow(…)]` and its kin.
    pub lints: TokenStream,
    /// Whether it is `#[inline]`.
    pub inline: bool,
    /// From `#[label(…)]`.
    pub label: Option<String>,
    /// The visibility, which makes it an entry point.
    pub visibility: Option<TokenStream>,
    /// The name.
    pub name: Name,
    /// A template's parameters.
    pub parameters: Vec<Name>,
    /// The type of its value.
    pub value_type: TypeSlot,
    /// The productions that could be read.
    pub productions: Vec<Production>,
    /// Whether there was more, which could not be read.
    pub incomplete: bool,
}

/// `x:a b => action`.
pub struct Production {
    /// `#[allow(…)]` and its kin.
    pub lints: TokenStream,
    /// From `#[prec(…)]`.
    pub prec: Option<Name>,
    /// From `#[prefer(…)]`.
    pub prefer: Option<(Prefer, Site)>,
    /// From `#[rank(…)]`.
    pub rank: Option<(usize, Site)>,
    /// The symbols.
    pub elements: Vec<Element>,
    /// The expression after `=>`.
    pub action: Option<TokenStream>,
    /// The symbols, without the action.
    pub site: Site,
}

/// A term of a production, perhaps bound.
pub struct Element {
    /// The pattern before the colon.
    pub binding: Option<TokenStream>,
    /// From a `#[message(…)]` before it.
    pub message: Option<(String, Site)>,
    /// What follows it.
    pub term: Term,
}

/// A symbol, with any sugar.
pub struct Term {
    /// Its form.
    pub kind: TermKind,
    /// Its tokens.
    pub site: Site,
}

/// The forms of a [`Term`].
pub enum TermKind {
    /// `name`, `"name"` or `name<a, b>`.
    Named(Name, Vec<Term>),
    /// `(a b | c)`; `()` is one empty alternative.
    Group(Vec<Vec<Term>>),
    /// `x?`.
    Optional(Box<Term>),
    /// `x*`.
    ZeroOrMore(Box<Term>),
    /// `x+`.
    OneOrMore(Box<Term>),
}
