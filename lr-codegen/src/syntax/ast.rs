//! A grammar as it is written, less what `#[cfg]` turns off.

use crate::tokens::opened;
use lr_core::diagnostic::Site;
use lr_core::grammar::{
    Associativity, Context, Dialect, Empty, Expression, Form, Fragment, Policy, Prefer,
};
use lr_core::id::{IdVec, define_id};
use lr_core::options::Options;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use std::sync::Arc;

pub use lr_core::grammar::{Annotations, Condition, DefinitionId, Name, Setting, Term, TermKind};

/// The built-in templates. `sep1` has at least one item, and `_trailing` allows a last separator.
pub const LISTS: [&str; 4] = ["sep", "sep1", "sep_trailing", "sep1_trailing"];

define_id! {
    /// A level, by its place in its rule.
    LevelIndex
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
    /// The `<` before the parameters, or else the word `impl`.
    pub opening: Span,
    /// The user's type.
    pub self_type: TokenStream,
    /// The type after `tokens` or `lexer`.
    pub token_type: TypeSlot,
    /// The `lexer`, whose terminals are among the others.
    pub lexer: Option<Lexer>,
    /// `#[allow(…)]` and its kin, on `tokens`.
    pub token_lints: TokenStream,
    /// Every distinct `#[allow]` in it, for the generated items that repeat its types.
    pub allowed: TokenStream,
    /// The terminals, in matching order.
    pub terminals: Vec<Terminal>,
    /// The lines of `precedence`, loosest first.
    pub levels: Vec<Level>,
    /// From each `flag NAME;`.
    pub flags: Vec<Name>,
    /// The rules and templates.
    pub definitions: IdVec<DefinitionId, Definition>,
    /// The classes that some `#[highlight]` names.
    pub classes: IdVec<ClassId, Arc<str>>,
    /// From `type Error = …;`.
    pub error_type: TypeSlot,
    /// From `type Location = …;`.
    pub location_type: TypeSlot,
    /// From a `#[default(…)]` on that.
    pub origin: Option<TokenStream>,
    /// The ordinary `fn` and `const` items.
    pub items: Vec<TokenStream>,
    /// The user's type, where messages about the whole grammar stand.
    pub site: Site,
}

define_id! {
    /// The class of a `#[highlight]`.
    ClassId
}

impl Block {
    /// The number of a class that some `#[highlight]` names.
    pub fn class(&self, name: &str) -> ClassId {
        self.classes
            .ids()
            .find(|&id| *self.classes[id] == *name)
            .expect("the reader notes each class")
    }

    /// The name of each `skip`, if it has one.
    pub fn skip_names(&self) -> impl Iterator<Item = Option<&Name>> {
        let of_lexer =
            self.lexer.iter().flat_map(|lexer| &lexer.skips).map(|skip| skip.name.as_ref());
        let of_tokens = self.terminals.iter().filter(|terminal| terminal.is_skipped);
        of_lexer.chain(
            of_tokens
                .map(|terminal| Some(&terminal.name).filter(|name| name.text != Terminal::UNNAMED)),
        )
    }

    /// Whether some production has a `#[mistake]`.
    pub fn has_mistakes(&self) -> bool {
        self.definitions
            .values()
            .flat_map(|rule| &rule.productions)
            .any(|own| own.mistake.is_some())
    }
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

/// `NAME(binding: Type) = PATTERN if GUARD`.
pub struct Terminal {
    /// `#[allow(…)]` and its kin.
    pub lints: TokenStream,
    /// The name.
    pub name: Name,
    /// The pattern's variables that hold the value. Several make a tuple.
    pub bindings: Vec<Ident>,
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
    /// In a `lexer`, what it has in place of a pattern; none after an error.
    pub matcher: Option<Matcher>,
    /// In a `lexer`, what it has in place of a matcher if it is `@line_end`, `@indent` or `@dedent`.
    pub layout: Option<LayoutEntry>,
    /// Whether it is a string that only the productions have, and `lexer` does not list.
    pub is_implicit: bool,
    /// Whether it is a `skip` of `tokens`.
    pub is_skipped: bool,
    /// From `#[highlight(…)]`.
    pub highlight: Option<Arc<str>>,
}

/// `@line_end` with its attributes, `@indent` or `@dedent`.
pub struct LayoutEntry {
    /// Which of them it is.
    pub role: Empty,
    /// From `#[contextual]` or `#[last_resort]`.
    pub policy: Policy,
    /// From `#[outside(…)]`: each opener with its closer.
    pub brackets: Vec<[Name; 2]>,
    /// From `#[after(…)]`.
    pub after: Option<Vec<Name>>,
    /// From `or_before(…)`.
    pub or_before: Vec<Name>,
    /// The `@` and the word.
    pub site: Site,
}

impl LayoutEntry {
    /// The terminals that its attributes name.
    pub fn names(&self) -> impl Iterator<Item = &Name> {
        self.brackets.iter().flatten().chain(self.after.iter().flatten()).chain(&self.or_before)
    }
}

impl Terminal {
    /// The name of a `skip` that is given none.
    pub const UNNAMED: &str = "TRIVIA";

    /// A terminal of which only the name is known so far.
    pub fn named(name: Name) -> Self {
        Self {
            lints: TokenStream::new(),
            name,
            bindings: Vec::new(),
            value_type: TypeSlot::Absent,
            pattern: TokenStream::new(),
            guard: None,
            label: None,
            placeholder: None,
            fallback: None,
            matcher: None,
            layout: None,
            is_implicit: false,
            is_skipped: false,
            highlight: None,
        }
    }

    /// The terminal of a string that only the productions have.
    pub fn implicit(name: Name, matcher: Matcher) -> Self {
        Self { matcher: Some(matcher), is_implicit: true, ..Self::named(name) }
    }

    /// Whether it carries a value.
    pub fn has_value(&self) -> bool {
        !matches!(self.value_type, TypeSlot::Absent)
    }
}

/// `lexer &'s str { … }`.
pub struct Lexer {
    /// Whether the type is `&[u8]`.
    pub is_bytes: bool,
    /// Whether it is `#[ignore_case]`.
    pub ignores_case: bool,
    /// What it skips.
    pub skips: Vec<Skip>,
    /// Each `let`.
    pub fragments: Vec<Fragment>,
    /// From `#[line_ends(…)]`.
    pub line_ends: Option<Expression>,
    /// The word.
    pub site: Site,
}

/// `skip NAME = r"…"`.
pub struct Skip {
    /// The name.
    pub name: Option<Name>,
    /// From `#[label(…)]`.
    pub label: Option<String>,
    /// What it matches.
    pub matcher: Matcher,
}

/// A literal or `r"…" then FUNCTION` in a `lexer`, and the attributes that say where it wins.
pub struct Matcher {
    /// What it matches.
    pub form: Form,
    /// From `#[rank(…)]`, or 0.
    pub rank: usize,
    /// From `#[contextual]` and its kin.
    pub context: Context,
    /// What follows `then`.
    pub function: Option<TokenStream>,
    /// The string.
    pub site: Site,
}

impl Matcher {
    /// The matcher of a bare expression.
    pub fn of(Expression { text, site }: Expression) -> Self {
        Self::plain(Form::Expression(text), site)
    }

    /// One with no attribute and no function.
    pub fn plain(form: Form, site: Site) -> Self {
        Self { form, rank: 0, context: Context::default(), function: None, site }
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
    /// From `#[view(…)]`.
    pub view: Option<Name>,
    /// The visibility, which makes it an entry point.
    pub visibility: Option<TokenStream>,
    /// The name.
    pub name: Name,
    /// A template's parameters.
    pub parameters: Vec<Name>,
    /// The type of its value.
    pub value_type: TypeSlot,
    /// Its levels, loosest first.
    pub levels: IdVec<LevelIndex, RuleLevel>,
    /// The productions that could be read.
    pub productions: Vec<Production>,
    /// Whether there was more, which could not be read.
    pub incomplete: bool,
}

impl Definition {
    /// Whether `name` is one of its parameters.
    pub fn has_parameter(&self, name: &Name) -> bool {
        self.parameters.iter().any(|parameter| parameter.text == name.text)
    }
}

/// `left { … }` in a rule.
pub struct RuleLevel {
    /// The word.
    pub associativity: Associativity,
    /// The word's place.
    pub site: Site,
    /// From its attributes to its closing brace.
    pub extent: Site,
}

/// `x:a b => action`.
pub struct Production {
    /// `#[allow(…)]` and its kin.
    pub lints: TokenStream,
    /// The doc comments.
    pub docs: TokenStream,
    /// From `#[node(…)]`.
    pub node: Option<NodeName>,
    /// The level that it stands in.
    pub level: Option<LevelIndex>,
    /// From each `#[when(…)]`, its level's too.
    pub conditions: Vec<Condition>,
    /// From `#[prec(…)]`.
    pub prec: Option<Name>,
    /// From `#[prefer(…)]`.
    pub prefer: Option<(Prefer, Site)>,
    /// From `#[rank(…)]`.
    pub rank: Option<(usize, Site)>,
    /// From `#[mistake(…)]`.
    pub mistake: Option<(String, Site)>,
    /// The symbols.
    pub elements: Vec<Element>,
    /// The expression after `=>`.
    pub action: Option<TokenStream>,
    /// The symbols, without the action.
    pub site: Site,
    /// From its attributes to the end of its action.
    pub extent: Site,
}

impl Production {
    /// Each `+flag` and `-flag` in it.
    pub fn settings(&self) -> impl Iterator<Item = &Setting> {
        self.elements.iter().flat_map(|element| element.term.walk()).flat_map(|term| &term.settings)
    }

    /// Each flag that its conditions test.
    pub fn tested_flags(&self) -> impl Iterator<Item = &Name> {
        self.conditions.iter().flat_map(Condition::atoms).filter_map(|atom| match atom {
            Condition::Flag(flag) => Some(flag),
            _ => None,
        })
    }

    /// Its elements, less the restrictions.
    pub fn symbols(&self) -> impl Iterator<Item = &Element> {
        self.elements.iter().filter(|element| !element.term.is_restriction())
    }
}

/// What stands in `#[node(…)]`.
pub struct NodeName {
    /// There is none if it has an error, which has been reported.
    pub text: Option<String>,
    /// The name, or else the attribute.
    pub site: Site,
}

/// A place among the symbols whose position is asked for. As a term, it is a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Marker {
    /// Where the next token starts.
    Start,
    /// Where the one before ends.
    End,
}

impl Marker {
    /// As it is written.
    pub fn name(self) -> &'static str {
        match self {
            Self::Start => "@start",
            Self::End => "@end",
        }
    }

    /// The reverse of [`Self::name`].
    pub fn named(name: &str) -> Option<Self> {
        [Self::Start, Self::End].into_iter().find(|marker| marker.name() == name)
    }
}

/// A term of a production, perhaps bound.
pub struct Element {
    /// The pattern before the colon.
    pub binding: Option<TokenStream>,
    /// The bindings inside the term, in written order.
    pub inner_bindings: Vec<InnerBinding>,
    /// What follows it.
    pub term: Term,
}

/// A binding in a group or a list.
pub struct InnerBinding {
    /// `name` or `mut name`.
    pub pattern: TokenStream,
    /// The identifier in the pattern.
    pub ident: Ident,
    /// The identifier without any `r#`, and its site.
    pub name: Name,
}

impl Element {
    /// The name that it is bound to, if its pattern is just `name` or `mut name`.
    pub fn accessor(&self) -> Option<Ident> {
        plain_name(self.binding.as_ref()?)
    }

    /// That name, and those of the bindings inside it.
    pub fn accessors(&self) -> impl Iterator<Item = Ident> {
        self.accessor().into_iter().chain(self.inner_bindings.iter().map(|own| own.ident.clone()))
    }
}

/// The name in `pattern`, if that is just `name` or `mut name`.
pub(super) fn plain_name(pattern: &TokenStream) -> Option<Ident> {
    match opened(pattern).as_slice() {
        [TokenTree::Ident(name)] | [TokenTree::Ident(_), TokenTree::Ident(name)] if name != "_" => {
            Some(name.clone())
        }
        _ => None,
    }
}
