//! The generated code: only what needs the user's types.
//!
//! | item | holds |
//! |---|---|
//! | `impl Calc` | the user's own items, and the methods of each entry point |
//! | `struct CalcExprPush` | a push parser |
//! | `impl Calc` | a private method for each action, and the one that classifies a token |
//! | `mod view` | with `syntax`, the views, and the table that builds their tree |
//! | `type __Expr_…` | an alias of each type that may lack a lifetime |
//! | `enum __Value_…` | the value of any terminal |
//! | `struct __Outputs_…` | the sink: output stacks, reductions, and any direct code |
//! | `struct __Automaton_…` | the tables, and any lexer |
//!
//! Generated names begin with two underscores, so that no constant of the user's can turn one of
//! their bindings into a pattern. No trait of the user's can capture a call, because each is by
//! path, or of such a name, or of an inherent method on exactly its receiver's type. No lint of
//! rustc's is allowed, which a `#[forbid]` would refuse: see [`crate::tokens::unlinted`].

mod actions;
mod aliases;
mod alike;
mod checks;
mod direct;
mod distinct;
mod generics;
mod lexer;
mod matched;
mod methods;
mod moves;
mod names;
mod navigation;
mod nesting;
mod ops;
mod outputs;
mod places;
mod push;
mod quick;
mod recipes;
mod reduce;
mod runs;
mod scanner;
mod shapes;
mod shaping;
mod slots;
mod tables;
mod terminals;
mod threaded;
mod types;
mod views;

use crate::direct::traffic::{Solid, Traffic};
use crate::direct::{Plan, Scanner};
use crate::lower::{Semantics, TypeId};
use crate::syntax::{Block, Sites, Terminal};
use crate::tokens::{find_run, unlinted};
use aliases::Aliases;
use generics::Generics;
use lr_core::Parser;
use lr_core::grammar::Grammar;
use lr_core::id::{Id, IdVec};
use lr_core::options::{Backend, Options, Resolve, Resync};
use lr_core::tables::{Effects, Threaded};
use methods::Bodies;
use proc_macro2::{Ident, Literal, Span, TokenStream, TokenTree};
use quote::quote;

/// What tells a parse that goes well its next step.
enum Steering<'e> {
    Direct(Box<Plan>, Traffic<'e>),
    Threaded(Threaded),
    Tables,
}

impl Steering<'_> {
    fn plan(&self) -> Option<&Plan> {
        if let Self::Direct(plan, _) = self { Some(plan) } else { None }
    }
}

pub struct Emitter<'a> {
    block: &'a Block,
    grammar: &'a Grammar,
    semantics: &'a Semantics,
    sites: &'a Sites,
    /// The path of `lr-rt`, and that of its hidden module.
    runtime: &'a TokenStream,
    private: TokenStream,
    generics: Generics,
    /// What tells this grammar's items from those of another in the same module.
    stem: String,
    types: IdVec<TypeId, TokenStream>,
    aliases: Aliases,
    uses_spans: bool,
    /// There if spans are used.
    solid: Option<Solid>,
    /// Whether a token stays whole until it is shifted.
    defers: bool,
    /// The types that may need one parameter to outlive another.
    implying: Vec<TokenStream>,
}

impl<'a> Emitter<'a> {
    pub fn new(
        runtime: &'a TokenStream,
        block: &'a Block,
        grammar: &'a Grammar,
        semantics: &'a Semantics,
        sites: &'a Sites,
    ) -> Self {
        let mut emitter = Self {
            block,
            grammar,
            semantics,
            sites,
            runtime,
            private: quote!(#runtime::__private),
            generics: Generics::new(block),
            stem: stem(block),
            types: IdVec::default(),
            aliases: Aliases::default(),
            uses_spans: semantics.uses_spans(),
            solid: semantics.uses_spans().then(|| Solid::new(grammar)),
            defers: defers(block),
            implying: Vec::new(),
        };
        emitter.spell_types();
        emitter
    }

    /// All the code of a sound grammar.
    pub fn parser(&self, parser: &Parser) -> TokenStream {
        let (grammar, semantics) = (self.grammar, self.semantics);
        let options = &self.block.options;
        let (follows_forks, backend) = (parser.follows_forks(options), parser.backend(options));
        let recipes = self.recipes(backend);
        let effects = Effects {
            inert: recipes.inert(),
            terminal_stacks: semantics.terminal_types.map(|id| id.index()),
            rule_stacks: semantics.rule_types.map(|id| id.index()),
            openings: None,
        };
        let lexer = grammar.lexicon.as_ref().zip(parser.lexer.as_ref());
        let scanner = lexer.map(|(lexicon, lexer)| Scanner::new(lexicon, lexer));
        let packed = parser.packed(grammar, &effects);
        let effects =
            Effects { openings: lexer.is_none().then(|| packed.hints.openings.clone()), ..effects };
        let steering = match backend {
            Backend::Direct => {
                let traffic = self.traffic(&recipes);
                let plan = Plan::with_traffic(
                    (grammar, parser),
                    &effects,
                    scanner.as_ref(),
                    Some(&traffic),
                );
                Steering::Direct(Box::new(plan), traffic)
            }
            Backend::Threaded => {
                Threaded::new((grammar, &parser.automaton, &parser.rows), &effects, &packed.hints)
                    .map_or(Steering::Tables, Steering::Threaded)
            }
            Backend::Tables => Steering::Tables,
        };
        let tables = self.tables(parser, &packed);
        let pulls = steering.plan().map_or(1, Plan::pulls);
        let (methods, user_code) =
            (self.methods(Bodies::Real { follows_forks }), self.user_code(pulls));
        let shaped = scanner.as_ref().and_then(|scanner| self.shaped(parser, scanner));
        let lexer = lexer.zip(scanner).and_then(|(it, scanner)| self.lexer(it.1, &scanner));
        let (outputs, sink) = (self.outputs(), self.sink(parser, &recipes, &steering));
        let (private, automaton) = (&self.private, self.type_name("Automaton"));
        let allowed = &self.block.allowed;
        quote! {
            #methods
            #user_code
            #allowed
            #outputs
            #[derive(#private::Clone, #private::Copy)]
            struct #automaton;
            #allowed
            const _: () = {
                use #private as __lr;
                #sink
                #tables
                #lexer
                #shaped
            };
        }
    }

    /// Whether recovery goes on after an action's error.
    fn resumes(&self) -> bool {
        self.block.options.resync == Some(Resync::All)
            && self.grammar.uses_error()
            && self.semantics.actions.values().any(|action| action.fallible)
    }

    /// Whether `recover_` may begin with a run that is not careful. Such a run makes just the
    /// reductions that `resync = lalrpop` begins with, and the wrong token must survive it.
    fn may_be_hasty(&self) -> bool {
        let Options { resync, repair, .. } = self.block.options;
        resync == Some(Resync::Lalrpop) && !repair && self.grammar.uses_error() && self.defers
    }

    fn is_glr(&self) -> bool {
        self.block.options.resolve == Resolve::Glr
    }

    /// Shows `error`, and makes the type of what is not known out of it. rustc says nothing more about
    /// a type that is in error.
    pub fn unknown_type(&self, error: &TokenStream) -> TokenStream {
        let (private, unknown, fault) =
            (&self.private, &self.types[TypeId::UNKNOWN], self.type_name("Fault"));
        quote! {
            const #fault: #private::Usize = { #error };
            type #unknown = <[(); #fault] as #private::Erroneous>::Type;
        }
    }

    /// For a grammar with errors: the methods, so that their callers raise no more, and the
    /// actions, so that the editor still helps in them.
    pub fn stand_in(&self) -> TokenStream {
        [self.methods(Bodies::StandIn), self.user_code(0)].into_iter().collect()
    }

    fn user_code(&self, pulls: usize) -> TokenStream {
        let (header, lints) = (self.generics.user_impl(), &self.block.lints);
        let (terminals, actions) = (self.terminal_methods(pulls), self.action_methods());
        let (values, bounds) = (self.value_enum(), self.bounds_struct());
        let (aliases, views) = (&self.aliases.items, self.views_module());
        quote!(#lints #header { #terminals #actions } #views #aliases #values #bounds)
    }
}

/// That is the cheap way to keep a wrong token. It matches each twice, and holds only one.
fn defers(block: &Block) -> bool {
    let Options { keep_token, lookahead, resolve, .. } = block.options;
    let is_plain = |terminal: &Terminal| terminal.guard.is_none() && terminal.fallback.is_none();
    keep_token
        && lookahead == 1
        && resolve != Resolve::Glr
        && block.lexer.is_none()
        && block.terminals.iter().all(is_plain)
}

/// Two grammars cannot have the same type and the same first entry point.
fn stem(block: &Block) -> String {
    let mut words = Vec::new();
    find_run(&block.self_type, |run| {
        if let TokenTree::Ident(_) | TokenTree::Literal(_) = run[0] {
            words.push(
                run[0]
                    .to_string()
                    .replace("r#", "")
                    .replace(|c: char| !c.is_alphanumeric() && c != '_', ""),
            );
        }
        None::<()>
    });
    let entries = block.definitions.values().filter(|rule| rule.visibility.is_some());
    words.extend(
        entries.chain(block.definitions.values()).next().map(|rule| rule.name.text.clone()),
    );
    words.join("_")
}

/// The user's `tokens`, as the macro's own.
fn as_own(tokens: &TokenStream) -> TokenStream {
    let mut tokens = Vec::from_iter(tokens.clone());
    tokens.iter_mut().for_each(|token| token.set_span(unlinted(token.span())));
    tokens.into_iter().collect()
}

fn number(id: impl Id) -> Literal {
    Literal::usize_unsuffixed(id.index())
}

/// The `self` that the user's `code` can see: the hygiene of its own first `self`, or else, for
/// one that hides in a format string, of its first literal.
fn receiver(code: &TokenStream) -> Ident {
    let own = find_run(code, |run| match run {
        [TokenTree::Ident(word), ..] if word == "self" => Some(word.span()),
        _ => None,
    });
    let near =
        || find_run(code, |run| matches!(run[0], TokenTree::Literal(_)).then(|| run[0].span()));
    // The place is the macro's, so that the editor does not take the parameter for the user's token.
    let span =
        own.or_else(near).map_or_else(Span::call_site, |span| span.located_at(Span::call_site()));
    Ident::new("self", span)
}
