//! The generated code: only what needs the user's types.
//!
//! | item | holds |
//! |---|---|
//! | `impl Calc` | the user's own items, and the methods of each entry point |
//! | `struct CalcExprPush` | a push parser |
//! | `impl Calc` | a private method for each action, and the one that classifies a token |
//! | `mod view` | with `syntax`, the views, and the table that builds their tree |
//! | `type __Expr_…` | an alias of each type that may lack a lifetime |
//! | `enum __Value_…` | the value of a terminal whose guard has a say in it |
//! | `struct __Outputs_…` | the sink: output stacks, reductions, and any direct code |
//! | `static __TABLES` | the tables, and any lexer |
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
mod growth;
mod kinds;
mod lexer;
mod matched;
mod methods;
mod names;
mod navigation;
mod nesting;
mod outputs;
mod places;
mod push;
mod recipes;
mod reduce;
mod runs;
mod scanner;
mod shapes;
mod sink;
mod tables;
mod terminals;
mod types;
mod views;

use crate::backend::direct::{MAX_PULLS, Plan};
use crate::backend::scanner::Scanner;
use crate::backend::{Choice, table};
use crate::lower::{Semantics, TypeId};
use crate::syntax::{Block, Sites};
use crate::tokens::{find_run, unlinted};
use aliases::Aliases;
use generics::Generics;
use lr_core::grammar::Grammar;
use lr_core::id::{Id, IdVec};
use lr_core::options::{Backend, Resolve};
use lr_core::tables::Effects;
use lr_core::{MAX_CODE_STATES, Parser};
use methods::Bodies;
use proc_macro2::{Ident, Literal, Span, TokenStream, TokenTree};
use quote::quote;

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
            implying: Vec::new(),
        };
        emitter.spell_types();
        emitter
    }

    /// All the code of a sound grammar.
    pub fn parser(&self, parser: &Parser) -> TokenStream {
        let Self { grammar, semantics, private, .. } = self;
        let options = &self.block.options;
        let guards_ask = self.declarations().any(|declared| self.is_early(declared));
        let Choice { backend, has_direct_tree } = Choice::new(grammar, parser, options, guards_ask);
        // A function for each reduction takes long to check if there are very many.
        let is_threaded =
            backend == Backend::Threaded && parser.automaton.states.len() <= MAX_CODE_STATES;
        let recipes = self.recipes(backend != Backend::Direct && !is_threaded);
        let shapers = semantics.views.as_ref().map(|views| self.shapers(views));

        let lexer = grammar.lexicon.as_ref().zip(parser.lexer.as_ref());
        let scanner = lexer.map(|(lexicon, lexer)| Scanner::new(lexicon, lexer));
        let mut effects = Effects {
            inert: recipes.inert(),
            terminal_stacks: semantics.terminal_types.map(|id| id.index()),
            rule_stacks: semantics.rule_types.map(|id| id.index()),
        };
        let plan = (backend == Backend::Direct)
            .then(|| Plan::new(grammar, parser, &effects, scanner.as_ref()));
        let tree = shapers.as_ref().map(|shapers| {
            effects.inert.intersect(&shapers.inert());
            let own = Effects { inert: shapers.inert(), ..Effects::untyped(grammar) };
            let plan = scanner
                .as_ref()
                .filter(|_| has_direct_tree)
                .map(|scanner| Plan::new(grammar, parser, &own, Some(scanner)));
            self.tree_code(shapers, plan.as_ref())
        });
        let tables = self.tables(parser, &table::pack(grammar, parser, options, backend, &effects));

        let methods = self.methods(Bodies::Real { follows_forks: parser.follows_forks(options) });
        let user_code = self.user_code(plan.as_ref().is_none_or(|plan| plan.pulls() <= MAX_PULLS));
        let scan = scanner.as_ref().and_then(|scanner| self.scan_method(scanner));
        let lexer = parser
            .lexer
            .as_ref()
            .zip(scanner)
            .map(|(lexer, scanner)| self.lexer_statics(lexer, &scanner));
        let foresees = parser.rows.values().any(|row| row.foresees);
        let impls = [
            self.default_impl(),
            self.grammar_impl(scan.as_ref()),
            self.sink_impls(&recipes, &sink::Layout { plan: plan.as_ref(), is_threaded, foresees }),
        ];
        let outputs = self.outputs();
        let allowed = &self.block.allowed;
        quote! {
            #methods
            #user_code
            #allowed
            #outputs
            #allowed
            const _: () = {
                use #private as __lr;
                #(#impls)*
                #tree
                #tables
                #lexer
            };
        }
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
        [self.methods(Bodies::StandIn), self.user_code(true)].into_iter().collect()
    }

    fn user_code(&self, inlines_match: bool) -> TokenStream {
        let (header, lints) = (self.generics.user_impl(), &self.block.lints);
        let (terminals, actions) =
            ([self.terminal_methods(), self.matched_methods(inlines_match)], self.action_methods());
        let (values, bounds) = (self.value_enum(), self.bounds_struct());
        let (aliases, views) = (&self.aliases.items, self.views_module());
        quote!(#lints #header { #(#terminals)* #actions } #views #aliases #values #bounds)
    }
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
