//! The entry points, and the names of their push parsers.

use super::names::{Meaning, Names};
use crate::lower::casing::camel_case;
use crate::syntax::{Block, DefinitionId};
use crate::tokens::is_punct;
use lr_core::diagnostic::{Diagnostic, Diagnostics};
use lr_core::id::Id;
use lr_core::options::Resolve;
use lr_core::ordered::OrderedMap;
use proc_macro2::{TokenStream, TokenTree};

pub struct EntryPoint {
    pub definition: DefinitionId,
    /// `CalcExprPush`, for the rule `expr` of `Calc`.
    pub push_type: String,
}

pub fn entry_points(
    block: &Block,
    names: &Names<'_>,
    diagnostics: &mut Diagnostics,
) -> Vec<EntryPoint> {
    let owner = last_name(&block.self_type).unwrap_or_default();
    let has_push = block.options.resolve != Resolve::Glr && block.lexer.is_none();
    let mut taken = OrderedMap::new();
    let mut entries = Vec::new();
    for (definition, rule) in block.definitions.iter() {
        let own = rule.name.text.as_str();
        if rule.visibility.is_none() || names.meaning(own) != Some(Meaning::Definition(definition))
        {
            continue;
        }
        let mut push_type = format!("{}{}Push", owner.trim_start_matches("r#"), camel_case(own));
        let first = *taken.entry(push_type.clone()).or_insert(own);
        if first != own && has_push {
            let message = format!(
                "the push parsers of `{first}` and `{own}` would both be called `{push_type}`"
            );
            let error = Diagnostic::error(rule.name.site, message);
            diagnostics.push(error.help("rename one of the rules, or take away its `pub`"));
            // The type is still generated, and rustc must not report the clash again.
            push_type = format!("__{push_type}{}", rule.name.site.index());
        }
        entries.push(EntryPoint { definition, push_type });
    }
    if entries.is_empty() && !diagnostics.is_damaged() {
        let error = Diagnostic::error(block.site, "the grammar has no entry point");
        diagnostics.push_damage(error.help("make the rule to start from a `pub rule`"));
    }
    entries
}

/// The last name in a type's path.
fn last_name(tokens: &TokenStream) -> Option<String> {
    let mut last = None;
    for token in tokens.clone() {
        match token {
            TokenTree::Ident(name) => last = Some(name.to_string()),
            TokenTree::Group(fragment) => last = last_name(&fragment.stream()).or(last),
            _ if is_punct(&token, '<') => break,
            _ => {}
        }
    }
    last
}
