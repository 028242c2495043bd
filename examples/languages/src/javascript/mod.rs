//! JavaScript, after the grammar of ECMAScript 2022 with its Annex B. Three more things are allowed, as they are by
//! Node: a first line with `#!`, `with { … }` after the path of an import, and `return` outside a script's functions.
//!
//! The specification leaves many mistakes to *early errors*, which are rules beside the grammar: a name that
//! is declared twice, all of strict mode, the inside of a regular expression. Those are for a later pass.
//! `parse_script` and `parse_module` give only the [`EarlyError`]s without which there is no typed tree, such
//! as a target that cannot be assigned to. A syntax tree is built with no action, so it has none.
//!
//! Scripts and modules share one lexer, so `<!--` and `-->` begin comments in a module's syntax tree too.
//! `parse_module` refuses them.

pub mod ast;
mod builder;
mod cover;
mod grammar;
mod lookahead;

pub use builder::EarlyError;
pub use grammar::view;

use builder::Builder;
use bumpalo::Bump;
use lr_rt::LexError;

/// Why a text is no JavaScript.
pub type Error = lr_rt::Error<LexError, EarlyError>;

/// The syntax tree of a script, whatever errors it has.
pub fn script_syntax(text: &str) -> view::ScriptSyntax<'_> {
    Builder::new(&Bump::new(), text).syntax_script(text)
}

/// The syntax tree of a module, whatever errors it has.
pub fn module_syntax(text: &str) -> view::ModuleSyntax<'_> {
    Builder::new(&Bump::new(), text).syntax_module(text)
}

/// The abstract syntax tree of a script, or its first error.
pub fn parse_script<'a>(arena: &'a Bump, text: &'a str) -> Result<ast::Script<'a>, Error> {
    Builder::new(arena, text).parse_script(text)
}

/// The abstract syntax tree of a module, or its first error.
pub fn parse_module<'a>(arena: &'a Bump, text: &'a str) -> Result<ast::Module<'a>, Error> {
    Builder::new(arena, text).parse_module(text)
}
