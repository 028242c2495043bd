//! The generated code. The runtime has all that it can; this is what needs the user's types or tables.
//!
//! For `impl Calc { … }` the expansion consists of:
//!
//! | item | holds | written by |
//! |---|---|---|
//! | `const _` | the names of the symbols, for an editor | [`navigation`] |
//! | `impl Calc`, `struct CalcExprPush` | `parse_expr` and the other public methods | [`api`] |
//! | `impl Calc` | a private method for each action, token pattern and placeholder | [`user`] |
//! | `mod view` | with `syntax`, the typed views of the tree | [`tree`] |
//! | `type __Expr_…`, `struct __Bounds_…` | types that only guide rustc | [`scope`] |
//! | `struct __Outputs_…` | the output stacks, one for each type of value | [`stacks`] |
//! | `impl Grammar`, `impl Sink`, `const __TABLES` | the tables, the scanner, and any direct code | [`parser`] |
//! | `impl __Outputs_…` | with `syntax`, the node that each reduction makes | [`tree`] |
//!
//! The passes share three read-only descriptions of the block: [`Scope`] spells its types and names,
//! [`Terminals`] says how each token gets its value, and [`Stacks`] lists the output stacks. One pass gives no
//! item: [`reductions`] writes the statements of each reduction, which [`parser`] then puts in functions.
//!
//! The generated code shares a module with the user's, so it keeps three rules:
//! - Its names begin with two underscores, so that no constant of the user's turns a binding into a pattern.
//! - It calls by path, or by such a name, or an inherent method on exactly the receiver's type, so that no
//!   trait of the user's captures a call.
//! - It has no `#[allow]` for a lint of rustc's, which a `#[forbid]` would refuse. See
//!   [`crate::tokens::unlinted`].

mod api;
mod distinct;
mod navigation;
mod parser;
mod reductions;
mod scope;
mod stacks;
mod terminals;
mod tree;
mod user;

use crate::backend::Choice;
use crate::backend::direct::Plan;
use crate::backend::scanner::Scanner;
use crate::lower::Semantics;
use crate::syntax::{Block, Sites};
use lr_core::Parser;
use lr_core::grammar::Grammar;
use lr_core::id::Id;
use lr_core::options::Backend;
use lr_core::tables::{Chains, Effects};
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use reductions::Reductions;
use scope::{Names, Scope};
use stacks::Stacks;
use terminals::Terminals;
use tree::{Kinds, NodeBuilders, Places};

/// A block, and what lowering has made of it. Only this file sees all of it.
#[derive(Clone, Copy)]
#[allow(missing_docs)]
pub struct Input<'a> {
    /// The path of `lr-rt` or of `lr-engine`.
    pub runtime: &'a TokenStream,
    pub block: &'a Block,
    pub grammar: &'a Grammar,
    pub semantics: &'a Semantics,
    pub sites: &'a Sites,
}

/// All the items of a block. A grammar with errors has no `parser`. It still gets its public methods, so
/// that their callers raise no more errors, and its actions, so that an editor still helps in them.
pub fn items(input: Input<'_>, parser: Option<&Parser>) -> TokenStream {
    let Input { runtime, block, grammar, semantics, sites } = input;
    let terminals = Terminals::new(block, grammar, semantics);
    let stacks = Stacks::new(grammar, semantics);
    let scope = Scope::new(Names::new(runtime, block), block, &semantics.types, &stacks.values);
    let kinds = Kinds::new(block, &terminals);

    let bodies = parser.map_or(api::Bodies::Stubs, |parser| api::Bodies::Real {
        follows_forks: parser.follows_forks(&block.options),
    });
    let mut items = api::items(&scope, block, semantics, sites, bodies);
    let code = parser.map(|parser| parser_code(input, parser, &scope, &terminals, &stacks, &kinds));
    let inlines_classifier = code.as_ref().is_none_or(|code| code.inlines_classifier);
    items.extend(user::items(&scope, block, &terminals, &semantics.actions, inlines_classifier));
    if let Some(views) = &semantics.views {
        items.extend(tree::views_module(&scope, block, sites, views, &kinds));
    }
    items.extend(scope.items());
    items.extend(code.map(|code| code.items));
    items
}

/// The items that only an editor has a use for.
pub fn editor_items(Input { block, semantics, sites, .. }: Input<'_>) -> TokenStream {
    navigation::items(&semantics.declarations, &block.definitions, sites)
}

/// Shows `error`, and defines the type of unknown values in terms of it. rustc reports nothing more about
/// a type that is in error, so one mistake gives one message.
pub fn unknown_type(input: Input<'_>, error: &TokenStream) -> TokenStream {
    let names = Names::new(input.runtime, input.block);
    let private = &names.private;
    let unknown = names.unknown_type();
    let fault = names.item("Fault");
    quote! {
        const #fault: #private::Usize = { #error };
        type #unknown = <[(); #fault] as #private::Implying<()>>::Type;
    }
}

/// The items that only a grammar without errors has.
struct ParserCode {
    items: TokenStream,
    /// Whether so few places read a token that each can have a copy of the `match` on it.
    inlines_classifier: bool,
}

fn parser_code(
    Input { block, grammar, semantics, sites, .. }: Input<'_>,
    parser: &Parser,
    scope: &Scope,
    terminals: &Terminals<'_>,
    stacks: &Stacks,
    kinds: &Kinds<'_>,
) -> ParserCode {
    let options = &block.options;
    let choice = Choice::new(grammar, parser, options, terminals.has_early());
    let lexer = grammar.lexicon.as_ref().zip(parser.lexer.as_ref());
    let scanner = lexer.map(|(lexicon, lexer)| Scanner::new(lexicon, lexer));

    // The back ends leave out the reductions that have nothing to do, so those are found first.
    let context = reductions::Context::new(scope, semantics, sites, options, stacks);
    let reductions = Reductions::new(&context, grammar, choice.backend != Backend::Direct);
    let mut effects = Effects {
        inert: reductions.inert(),
        terminal_stacks: semantics.terminal_types.map(|id| id.index()),
        rule_stacks: semantics.rule_types.map(|id| id.index()),
    };
    let plan = (choice.backend == Backend::Direct)
        .then(|| Plan::new(grammar, parser, &effects, scanner.as_ref()));

    let tree = semantics.views.as_ref().map(|views| {
        let builders = NodeBuilders::new(grammar, &semantics.recipes, views, kinds);
        // Values and trees share the tables, which may skip only what is inert for both.
        effects.inert.intersect(&builders.inert());
        let tree_effects = Effects { inert: builders.inert(), ..Effects::untyped(grammar) };
        let plan = (choice.has_direct_tree && scanner.is_some())
            .then(|| Plan::new(grammar, parser, &tree_effects, scanner.as_ref()));
        let places = Places::new(grammar, &semantics.recipes, views);
        let meanings = places.meanings(block, parser, terminals, views, kinds);
        builders.items(scope, &meanings, scanner.is_some(), plan.as_ref())
    });
    let chains = choice
        .folds_chains
        .then(|| Chains::new(grammar, &parser.automaton, &parser.rows, &effects));
    let packed = parser.packed_with(grammar, &effects, &chains.unwrap_or_default());
    let tables = parser::tables(&packed, grammar, parser, options);
    let lexer = lexer.zip(scanner.as_ref()).map(|((_, lexer), scanner)| {
        parser::LexerCode::new(lexer, scanner, terminals, tree.is_some())
    });
    let (scan, lexer) = lexer.map(|code| (code.scan, code.tables)).unzip();

    let grammar_impl = parser::grammar_impl(scope, block, terminals, scan.flatten());
    let driver = parser::Driver {
        backend: choice.backend,
        plan: plan.as_ref(),
        foresees: parser.rows.values().any(|row| row.foresees),
    };
    let sink = parser::sink_impls(scope, terminals, stacks, &reductions, &driver);
    let (outputs, default_impl) = stacks.items(scope);
    let allowed = &scope.allowed;
    let private = &scope.names.private;
    let items = quote! {
        #allowed
        #outputs
        #allowed
        const _: () = {
            use #private as __lr;
            #default_impl
            #grammar_impl
            #sink
            #tree
            #tables
            #lexer
        };
    };
    ParserCode { items, inlines_classifier: plan.is_none_or(|plan| plan.has_few_pulls()) }
}

fn number(id: impl Id) -> Literal {
    Literal::usize_unsuffixed(id.index())
}

/// An attribute that forces inlining, or else only allows it. A debug build is never forced, since each
/// inlined copy would add to its caller's frame.
fn inline(is_forced: bool) -> TokenStream {
    match is_forced {
        true => quote!(#[cfg_attr(not(debug_assertions), inline(always))]),
        false => quote!(#[inline]),
    }
}
