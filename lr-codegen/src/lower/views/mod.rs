//! With `#[lr(syntax = …)]`: the nodes that productions make, and the types that they are seen as.
//!
//! | module | job |
//! |---|---|
//! | `marking` | says which node each production makes, and which binding each part belongs to |
//! | `fields` | collects and numbers the bindings of each node |
//! | `typing` | makes a view for each kind of node and each rule |
//! | `naming` | names the views |
//! | `content` | finds out what each binding holds |

mod content;
mod fields;
mod marking;
mod naming;
mod typing;

pub use marking::{Markings, group_parts};

use super::resolve::Resolved;
use super::tree::Views;
use crate::words::is_identifier;
use lr_core::diagnostic::{Diagnostic, Diagnostics};

/// Terminals, skips and nodes are numbered in 16 bits.
const MAX_KINDS: usize = 65_000;

/// There is nothing if the grammar has no syntax tree. The views' steps are left to be filled in.
pub fn build(resolved: &Resolved<'_>, diagnostics: &mut Diagnostics) -> Option<(Views, Markings)> {
    let block = resolved.block;
    let Some(module) = &block.options.syntax else {
        let (site, message) = block.definitions.values().find_map(|rule| {
            if let Some(view) = &rule.view {
                return Some((
                    view.site,
                    "`#[view]` names a type of the syntax tree, and there is none",
                ));
            }
            let node = rule.productions.iter().find_map(|own| own.node.as_ref())?;
            Some((node.site, "`#[node]` names a node of the syntax tree, and there is none"))
        })?;
        let help = "put `#[lr(syntax = view)]` on the `impl`";
        diagnostics.push(Diagnostic::error(site, message).help(help));
        return None;
    };
    if !is_identifier(&module.text) {
        let message = format!("`{}` cannot be the name of a module", module.text);
        diagnostics.push(Diagnostic::error(module.site, message));
        return None;
    }
    let (nodes, markings) = marking::mark(resolved, diagnostics);
    let skips = block.skip_names().count();
    if block.terminals.len() + skips + nodes.keys.len() > MAX_KINDS {
        let message = format!("a syntax tree can have at most {MAX_KINDS} kinds of token and node");
        diagnostics.push_limit(Diagnostic::error(module.site, message));
    }
    let typing::Typing { mut views, keys, of_rule } =
        typing::type_nodes(resolved, &nodes, diagnostics);
    naming::name_views(&mut views, &keys, diagnostics);
    typing::refuse_cycles(&mut views, diagnostics);
    content::type_fields(resolved, &nodes, &of_rule, &mut views, diagnostics);
    for entry in &resolved.entries {
        let view = of_rule[resolved.rules[entry.definition]];
        views.roots.push(view.filter(|&view| !views.kinds(view).is_empty()));
    }
    Some((views, markings))
}
