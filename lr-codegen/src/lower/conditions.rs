//! `#[when]`, and the arguments that are there for it alone.

use super::Lowering;
use super::names::{Meaning, Names};
use super::resolve::Scope;
use crate::syntax::{Block, Condition, Definition, DefinitionId, Production, Term, TermKind};
use lr_core::diagnostic::{Diagnostic, Diagnostics};
use std::collections::{BTreeMap, BTreeSet};

/// A template, and the place of one of its parameters.
type Parameter = (DefinitionId, usize);

/// What the templates do with their parameters.
pub struct Parameters {
    /// Those that stand as a symbol, or are passed on to one that does.
    symbols: BTreeSet<Parameter>,
}

/// Where arguments go.
#[derive(Default)]
struct Flow<'b> {
    symbols: Vec<Parameter>,
    /// From a parameter to those that are passed to it.
    sources: BTreeMap<Parameter, Vec<Parameter>>,
    /// The names that are passed to each, other than parameters.
    texts: BTreeMap<Parameter, BTreeSet<&'b str>>,
}

impl<'b> Flow<'b> {
    fn new(block: &'b Block, names: &Names<'_>) -> Self {
        let mut flow = Self::default();
        for (id, definition) in block.definitions.iter() {
            let elements = definition.productions.iter().flat_map(|it| &it.elements);
            let mut work: Vec<(&Term, _)> = elements.map(|it| (&it.term, None)).collect();
            while let Some((term, target)) = work.pop() {
                let TermKind::Named(name, arguments) = &term.kind else {
                    work.extend(term.parts().into_iter().map(|part| (part, None)));
                    continue;
                };
                let own = definition.parameters.iter().position(|own| own.text == name.text);
                match (own, target) {
                    (Some(own), Some(to)) => flow.sources.entry(to).or_default().push((id, own)),
                    (Some(own), None) => flow.symbols.push((id, own)),
                    (None, Some(to)) => _ = flow.texts.entry(to).or_default().insert(&name.text),
                    (None, None) => {}
                }
                for (index, argument) in arguments.iter().enumerate() {
                    let template = match names.meaning(&name.text) {
                        Some(Meaning::Definition(id))
                            if block.definitions[id].parameters.len() == arguments.len() =>
                        {
                            Some((id, index))
                        }
                        _ => None,
                    };
                    work.push((argument, template));
                }
            }
        }
        flow
    }

    /// These parameters, and all that are passed on to them.
    fn upstream(&self, mut work: Vec<Parameter>) -> BTreeSet<Parameter> {
        let mut found = BTreeSet::new();
        while let Some(parameter) = work.pop() {
            if found.insert(parameter) {
                work.extend(self.sources.get(&parameter).into_iter().flatten());
            }
        }
        found
    }
}

impl Parameters {
    /// Also reports the conditions that name no parameter, or a text that it is never given.
    pub fn new(block: &Block, names: &Names<'_>, diagnostics: &mut Diagnostics) -> Self {
        let is_plain = |definition: &Definition| {
            definition.parameters.is_empty()
                && definition.productions.iter().all(|production| production.conditions.is_empty())
        };
        if block.definitions.values().all(is_plain) {
            return Self { symbols: BTreeSet::new() };
        }
        let flow = Flow::new(block, names);
        let mut given = BTreeMap::<Parameter, BTreeSet<&str>>::new();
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
                    let sources = flow.upstream(vec![(id, index)]);
                    sources.iter().filter_map(|it| flow.texts.get(it)).flatten().copied().collect()
                });
                if !given.is_empty() && !given.contains(text.text.as_str()) {
                    let message = format!("`{}` is never given `{}`", parameter.text, text.text);
                    let warning = Diagnostic::warning(text.site, message);
                    diagnostics.push_suspect(names.suggest(warning, &text.text, given.clone()));
                }
            }
        }
        Self { symbols: flow.upstream(flow.symbols.clone()) }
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
