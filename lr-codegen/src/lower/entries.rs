//! The names that entry points give to items beside the block.

use super::Lowering;
use super::casing::camel_case;
use crate::syntax::{Block, Definition};
use crate::tokens::is_punct;
use lr_core::diagnostic::Diagnostic;
use lr_core::id::Id;
use lr_core::options::Resolve;
use proc_macro2::{TokenStream, TokenTree};
use rustc_hash::FxHashMap;

/// `CalcExprPush`.
fn push_type_name(block: &Block, rule: &Definition) -> String {
    let owner = last_name(&block.self_type).unwrap_or_default();
    let rule = camel_case(&rule.name.text);
    format!("{}{rule}Push", owner.trim_start_matches("r#"))
}

/// The last name in a type's path.
fn last_name(tokens: &TokenStream) -> Option<String> {
    let path = tokens.clone().into_iter().take_while(|token| !is_punct(token, '<'));
    let names = path.filter_map(|token| match token {
        TokenTree::Ident(name) => Some(name.to_string()),
        TokenTree::Group(fragment) => last_name(&fragment.stream()),
        _ => None,
    });
    names.last()
}

impl Lowering<'_> {
    /// A name that is taken is an error, and the stand-in then gets another.
    pub(super) fn name_push_types(&mut self) {
        let mut taken = FxHashMap::default();
        for entry in self.semantics.entries.values_mut() {
            let rule = &self.block.definitions[entry.definition];
            entry.push_type = push_type_name(self.block, rule);
            let first = *taken.entry(entry.push_type.clone()).or_insert(&rule.name.text);
            let has_push = self.block.options.resolve != Resolve::Glr && self.block.lexer.is_none();
            if *first != rule.name.text && has_push {
                let (own, name) = (&rule.name.text, &entry.push_type);
                let message = format!(
                    "the push parsers of `{first}` and `{own}` would both be called `{name}`"
                );
                let error = Diagnostic::error(rule.name.site, message);
                self.diagnostics
                    .push(error.help("rename one of the rules, or take away its `pub`"));
                entry.push_type = format!("__{name}{}", rule.name.site.index());
            }
        }
    }
}
