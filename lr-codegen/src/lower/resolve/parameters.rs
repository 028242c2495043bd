//! Which parameters of templates are symbols, and which are only compared by `#[when]`.

use super::names::Names;
use crate::syntax::{ArgumentFlow, Block, Condition, DefinitionId, ParameterId};
use lr_core::diagnostic::{Diagnostic, Diagnostics};
use lr_core::ordered::{OrderedMap, OrderedSet};

pub struct Parameters {
    /// The parameters that never stand as a symbol, and are never passed on to one that does.
    texts: OrderedSet<ParameterId>,
}

impl Parameters {
    /// Also reports the conditions that name no parameter, or a text that it is never given.
    pub fn new(block: &Block, names: &Names<'_>, diagnostics: &mut Diagnostics) -> Self {
        let flow = ArgumentFlow::new(block);
        let symbols = flow.symbols();
        let mut texts = OrderedSet::new();
        let mut given = OrderedMap::<ParameterId, OrderedSet<&str>>::new();
        for (template, definition) in block.definitions.iter() {
            let own = Vec::from_iter(definition.parameters.iter().map(|name| name.text.as_str()));
            let ids = (0..own.len()).map(|index| ParameterId { template, index });
            texts.extend(ids.filter(|id| !symbols.contains(id)));
            let conditions = definition.productions.iter().flat_map(|own| &own.conditions);
            for atom in conditions.flat_map(Condition::atoms) {
                let Condition::Comparison { parameter, text, .. } = atom else { continue };
                let name = &parameter.text;
                let Some(index) = own.iter().position(|own| own == name) else {
                    let rule = &definition.name.text;
                    let message = format!("`{name}` is not a parameter of `{rule}`");
                    let error = Diagnostic::error(parameter.site, message);
                    diagnostics.push_damage(match own.len() {
                        _ if block.flags.iter().any(|flag| flag.text == *name) => {
                            error.help(format!("a flag is tested as `{name}` or `!{name}`"))
                        }
                        0 if definition.visibility.is_some() => {
                            error.help("an entry point has none: move the production to a template")
                        }
                        0 => error.help(format!("make it a template: `rule {rule}<{name}>`")),
                        _ => names.suggest(error, name, own.clone()),
                    });
                    continue;
                };
                let id = ParameterId { template, index };
                let given = given.entry(id).or_insert_with(|| {
                    flow.arguments(id).into_iter().map(|name| name.text.as_str()).collect()
                });
                if !given.is_empty() && !given.contains(text.text.as_str()) {
                    let message = format!("`{name}` is never given `{}`", text.text);
                    let warning = Diagnostic::warning(text.site, message);
                    diagnostics.push_suspect(names.suggest(warning, &text.text, given.to_vec()));
                }
            }
        }
        Self { texts }
    }

    /// Whether the argument at `index` of `template` is only compared.
    pub fn is_text(&self, template: DefinitionId, index: usize) -> bool {
        self.texts.contains(&ParameterId { template, index })
    }
}
