//! `#[when]`, and the arguments that are there for it alone.

use super::Lowering;
use super::names::Names;
use super::resolve::Scope;
use crate::syntax::{Block, Condition, Definition, DefinitionId, Flow, Production, Slot};
use lr_core::diagnostic::{Diagnostic, Diagnostics};
use lr_core::ordered::{OrderedMap, OrderedSet};

/// What the templates do with their parameters.
pub struct Parameters {
    /// Those that stand as a symbol, or are passed on to one that does.
    symbols: OrderedSet<Slot>,
}

impl Parameters {
    /// Also reports the conditions that name no parameter, or a text that it is never given.
    pub fn new(block: &Block, names: &Names<'_>, diagnostics: &mut Diagnostics) -> Self {
        let is_plain = |definition: &Definition| {
            definition.parameters.is_empty()
                && definition.productions.iter().all(|production| production.conditions.is_empty())
        };
        if block.definitions.values().all(is_plain) {
            return Self { symbols: OrderedSet::new() };
        }
        let flow = Flow::new(block);
        let mut given = OrderedMap::<Slot, OrderedSet<&str>>::new();
        for (id, definition) in block.definitions.iter() {
            let own = || definition.parameters.iter().map(|parameter| parameter.text.as_str());
            for Condition { parameter, text, .. } in
                definition.productions.iter().flat_map(|production| &production.conditions)
            {
                let Some(index) = own().position(|own| own == parameter.text) else {
                    let (name, rule) = (&parameter.text, &definition.name.text);
                    let message = format!("`{name}` is not a parameter of `{rule}`");
                    let error = Diagnostic::error(parameter.site, message);
                    diagnostics.push_damage(match own().len() {
                        0 if definition.visibility.is_some() => {
                            error.help("an entry point has none: move the production to a template")
                        }
                        0 => error.help(format!("make it a template: `rule {rule}<{name}>`")),
                        _ => names.suggest(error, name, own()),
                    });
                    continue;
                };
                let given = given.entry((id, index)).or_insert_with(|| {
                    flow.arguments((id, index)).into_iter().map(|name| name.text.as_str()).collect()
                });
                if !given.is_empty() && !given.contains(text.text.as_str()) {
                    let message = format!("`{}` is never given `{}`", parameter.text, text.text);
                    let warning = Diagnostic::warning(text.site, message);
                    diagnostics.push_suspect(names.suggest(warning, &text.text, given.clone()));
                }
            }
        }
        Self { symbols: flow.symbols() }
    }

    /// Whether the argument at `index` of `template` is no symbol.
    pub fn is_flag(&self, block: &Block, template: DefinitionId, index: usize) -> bool {
        index < block.definitions[template].parameters.len()
            && !self.symbols.contains(&(template, index))
    }
}

impl Lowering<'_> {
    /// Whether `production` is in the instance that has this `scope`.
    pub(super) fn is_kept(&self, production: &Production, scope: Scope<'_>) -> bool {
        production.conditions.iter().all(|Condition { parameter, is_equal, text }| {
            let index = scope.parameters.iter().position(|own| own.text == parameter.text);
            index.is_none_or(|index| (self.spell(scope.arguments[index]) == text.text) == *is_equal)
        })
    }
}
