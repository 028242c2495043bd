//! Rules that give a value and lack their `-> Type`.
//!
//! Where that is plain, the rule gets an error and an unknown type, so that its users get none.
//! Otherwise rustc is asked, by a [`Check`].

use super::evidence::{self, Evidence, Known, enum_name, plain_type};
use super::names::{Meaning, Names};
use super::term::TermId;
use super::{Check, Lowering, TypeId};
use crate::body::{SPAN_CALL_LENGTH, span_call};
use crate::syntax::{
    Block, Definition, DefinitionId, Element, Production, Term, TermKind, TypeSlot,
};
use crate::tokens::{any_run, is_punct, mentions, opened, rewrite};
use crate::words::{PRIMITIVES, is_word};
use lr_core::bitset::BitSet;
use lr_core::diagnostic::{Diagnostic, Diagnostics};
use lr_core::ordered::OrderedSet;
use proc_macro2::{TokenStream, TokenTree};
use std::cell::OnceCell;

/// Reports those rules, and gives them.
pub fn report(
    block: &Block,
    names: &Names<'_>,
    reachable: &BitSet<DefinitionId>,
    diagnostics: &mut Diagnostics,
) -> OrderedSet<DefinitionId> {
    let survey = Survey { block, names, reachable, enums: OnceCell::new(), wants: OnceCell::new() };
    let mut found = OrderedSet::new();
    for (id, rule) in block.definitions.iter() {
        let productions =
            survey.compiled(id).filter(|_| matches!(rule.value_type, TypeSlot::Absent));
        let all = Vec::from_iter(productions.map(|it| (survey.evidence(rule, it), it)));
        let is_slip = match all.iter().map(|it| it.0).max() {
            None | Some(Evidence::Against) => false,
            Some(Evidence::None) => survey.wants().needed.contains(&id),
            Some(Evidence::Likely) => {
                survey.wants().needed.contains(&id) || survey.wants().used.contains(&id)
            }
            Some(Evidence::Certain) => true,
        };
        if is_slip {
            let guess = all.iter().find_map(|it| survey.guess(rule, it.1));
            diagnostics.push(error(rule, guess.as_deref().unwrap_or("Type")));
            found.insert(id);
        }
    }
    found
}

fn error(rule: &Definition, of_type: &str) -> Diagnostic {
    let name = &rule.name.text;
    let parameters = Vec::from_iter(rule.parameters.iter().map(|it| it.text.as_str())).join(", ");
    let head = if parameters.is_empty() { name.clone() } else { format!("{name}<{parameters}>") };
    let message =
        format!("`{name}` gives a value, but has no type: write `rule {head} -> {of_type}`");
    Diagnostic::error(rule.name.site, message)
}

struct Survey<'s> {
    block: &'s Block,
    names: &'s Names<'s>,
    reachable: &'s BitSet<DefinitionId>,
    /// The types whose variants the actions name.
    enums: OnceCell<OrderedSet<String>>,
    wants: OnceCell<Wants>,
}

/// The rules whose values others want.
#[derive(Default)]
struct Wants {
    /// An action uses a binding of it.
    used: OrderedSet<DefinitionId>,
    /// It is passed up, or computed with, where `()` is an error.
    needed: OrderedSet<DefinitionId>,
}

impl<'s> Survey<'s> {
    /// The productions of a rule that are sure to become code.
    fn compiled(&self, id: DefinitionId) -> impl Iterator<Item = &'s Production> + use<'s> {
        let rule = &self.block.definitions[id];
        let is_made = rule.parameters.is_empty() || self.reachable.contains(id);
        rule.productions.iter().filter(move |it| is_made && it.conditions.is_empty())
    }

    fn evidence(&self, rule: &Definition, production: &Production) -> Evidence {
        let known = |word: &TokenTree| self.known(rule, &bound(production, word)?.term);
        let of_action = |action| evidence::of_expression(&opened(action), &known);
        production.action.as_ref().map_or(Evidence::Against, of_action)
    }

    /// What `term` names, unless it is a parameter of `rule`.
    fn meaning(&self, rule: &Definition, term: &Term) -> Option<Meaning> {
        let name = term.name().filter(|name| rule.parameters.iter().all(|it| it.text != name.text));
        self.names.meaning(&name?.text)
    }

    /// The written type of a terminal, or of a rule that is no template.
    fn slot(&self, rule: &Definition, term: &Term) -> Option<&'s TypeSlot> {
        match self.meaning(rule, term).filter(|_| term.parts().is_empty())? {
            Meaning::Definition(id) => Some(&self.block.definitions[id].value_type),
            Meaning::Terminal(id) => {
                Some(&self.block.terminals[self.names.declared.binary_search(&id).ok()?].value_type)
            }
        }
    }

    fn known(&self, rule: &Definition, term: &Term) -> Option<Known> {
        match &term.kind {
            TermKind::Group(_) => None,
            TermKind::Named(name, arguments) if !arguments.is_empty() => {
                self.names.meaning(&name.text).is_none().then_some(Known::Valued)
            }
            TermKind::Named(..) => self.known_slot(self.slot(rule, term)?),
            _ => Some(Known::Valued),
        }
    }

    fn known_slot(&self, slot: &TypeSlot) -> Option<Known> {
        match slot {
            TypeSlot::Absent => Some(Known::Unit),
            TypeSlot::Invalid => None,
            TypeSlot::Type(tokens) => plain_type(tokens).or_else(|| {
                let is_enum = || {
                    opened(tokens).first().is_some_and(|it| self.enums().contains(&it.to_string()))
                };
                (evidence::is_option_or_result(tokens) || is_enum()).then_some(Known::Valued)
            }),
        }
    }

    fn enums(&self) -> &OrderedSet<String> {
        self.enums.get_or_init(|| {
            let productions = self.block.definitions.values().flat_map(|rule| &rule.productions);
            let mut enums = OrderedSet::new();
            for action in productions.filter_map(|production| production.action.as_ref()) {
                any_run(action, |run| {
                    let is_type = !run.get(4).is_some_and(|next| is_punct(next, ':'));
                    enums.extend(enum_name(run).filter(|_| is_type).map(ToString::to_string));
                    false
                });
            }
            enums
        })
    }

    /// The type that the action of `production` seems to give.
    fn guess(&self, rule: &Definition, production: &Production) -> Option<String> {
        match opened(production.action.as_ref()?).as_slice() {
            [word] => match self.slot(rule, &bound(production, word)?.term)? {
                TypeSlot::Type(tokens) => Some(type_text(tokens)),
                _ => None,
            },
            [.., word, name] if is_word(word, &["as"]) && is_word(name, &PRIMITIVES) => {
                Some(name.to_string())
            }
            tokens => {
                // Another rule may show which arguments it takes.
                let name = enum_name(tokens).filter(|_| tokens.len() <= 5)?.to_string();
                let written =
                    self.block.definitions.values().find_map(|rule| match &rule.value_type {
                        TypeSlot::Type(it) if is_word(opened(it).first()?, &[&name]) => {
                            Some(type_text(it))
                        }
                        _ => None,
                    });
                written.or(Some(name))
            }
        }
    }

    fn wants(&self) -> &Wants {
        self.wants.get_or_init(|| {
            let mut wants = Wants::default();
            for (id, rule) in self.block.definitions.iter() {
                self.compiled(id)
                    .for_each(|production| self.add_wants(rule, production, &mut wants));
            }
            wants
        })
    }

    fn add_wants(&self, rule: &Definition, production: &Production, wants: &mut Wants) {
        let rules = |element: &Element| {
            let meanings = named(&element.term).into_iter().map(|term| self.meaning(rule, term));
            Vec::from_iter(meanings.filter_map(|meaning| match meaning {
                Some(Meaning::Definition(id)) => Some(id),
                _ => None,
            }))
        };
        // Only these are ever asked about, and searching an action is slow.
        let is_untyped =
            |&id: &DefinitionId| matches!(self.block.definitions[id].value_type, TypeSlot::Absent);
        let has_untyped = |element: &&Element| rules(element).iter().any(is_untyped);
        let is_wanted =
            |element: &&Element| element.binding.is_some() || production.action.is_none();
        if !production.elements.iter().filter(is_wanted).any(|it| has_untyped(&it)) {
            return;
        }
        let Some(action) = &production.action else {
            let is_typed = matches!(&rule.value_type, TypeSlot::Type(it) if it.to_string() != "()");
            let has_no_value = |element: &Element| {
                let is_bare = |term: &Term| match (self.slot(rule, term), self.meaning(rule, term))
                {
                    (Some(slot), _) => matches!(slot, TypeSlot::Absent),
                    (None, meaning) => meaning.is_none() && !term.parts().is_empty(),
                };
                named(&element.term).into_iter().all(is_bare)
            };
            if is_typed
                && rule.parameters.is_empty()
                && production.elements.iter().all(has_no_value)
            {
                // Of several, the type is wanted of only one.
                let all = OrderedSet::from_iter(production.elements.iter().flat_map(rules));
                if all.len() == 1 { &mut wants.needed } else { &mut wants.used }.extend(all);
            }
            return;
        };
        let is_valued =
            || matches!(self.known_slot(&rule.value_type), Some(Known::Primitive | Known::Valued));
        if let [word] = opened(action).as_slice()
            && let Some(element) = bound(production, word)
            && self.slot(rule, &element.term).is_some()
            && is_valued()
        {
            wants.needed.extend(rules(element));
        }
        let (tokens, known) =
            (opened(action), |word: &_| self.known(rule, &bound(production, word)?.term));
        if evidence::computes(&tokens, &known) {
            wants
                .needed
                .extend(tokens.iter().filter_map(|word| bound(production, word)).flat_map(rules));
        }
        let action = without_spans(action);
        let is_used = |pattern: &TokenStream| {
            any_run(pattern, |run| match &run[0] {
                TokenTree::Ident(word) if word != "mut" && word != "_" => {
                    mentions(&action, &word.to_string())
                }
                _ => false,
            })
        };
        let used = production.elements.iter().filter(|it| it.binding.as_ref().is_some_and(is_used));
        wants.used.extend(used.flat_map(rules));
    }
}

/// A type as a person would space it.
fn type_text(tokens: &TokenStream) -> String {
    let tight = [(" <", "<"), ("< ", "<"), (" >", ">"), ("& ", "&"), (" ,", ","), (" :: ", "::")];
    tight.iter().fold(tokens.to_string(), |text, (loose, tight)| text.replace(loose, tight))
}

/// The element that `production` binds to `word` as a whole.
fn bound<'p>(production: &'p Production, word: &TokenTree) -> Option<&'p Element> {
    let TokenTree::Ident(word) = word else { return None };
    production.elements.iter().find(|element| {
        match element.binding.as_ref().map(opened).as_deref() {
            Some([TokenTree::Ident(name)] | [_, TokenTree::Ident(name)]) => name == word,
            _ => false,
        }
    })
}

/// The parts of `term` that have a name, at any depth.
fn named(term: &Term) -> Vec<&Term> {
    let own = term.name().map(|_| term);
    own.into_iter().chain(term.parts().into_iter().flat_map(named)).collect()
}

fn without_spans(action: &TokenStream) -> TokenStream {
    rewrite(action, &mut |before, rest| {
        span_call(before, rest).map(|_| (SPAN_CALL_LENGTH, TokenStream::new()))
    })
}

impl Lowering<'_> {
    /// The check for the action of `production`, if its rule has no type and it may have a value.
    pub(super) fn check_for_no_value(
        &self,
        definition: &Definition,
        production: &Production,
        rule: TermId,
    ) -> Option<Check> {
        let is_untyped = matches!(definition.value_type, TypeSlot::Absent)
            && self.infos[rule].value.of_type == TypeId::UNIT;
        let action = opened(production.action.as_ref().filter(|_| is_untyped)?);
        match evidence::of_expression(&action, &|_| None) {
            Evidence::Against => None,
            // That is mostly a bracket, which an editor does not take for the check's names.
            Evidence::None => Some(Check::Value(action.last()?.span())),
            // The rule is at fault, and in one place its actions' errors are equal, and shown once.
            _ => Some(Check::Value(self.sites.first(definition.name.site))),
        }
    }
}
