//! Rules that give a value and lack their `-> Type`.
//!
//! rustc finds every such rule. But it then also reports each use of the rule's value, which is
//! `()`. So the commonest cases are reported here, and for the others rustc is given lr's words.

use crate::body::without_span_calls;
use crate::lower::resolve::Resolved;
use crate::lower::semantics::{Build, Check, TypeId};
use crate::lower::types::Typed;
use crate::syntax::{
    Block, Definition, DefinitionId, Element, Production, Sites, TermKind, TypeSlot,
};
use crate::tokens::{is_punct, mentions, opened};
use crate::words::is_word;
use lr_core::bitset::BitSet;
use lr_core::diagnostic::{Diagnostic, Diagnostics};
use lr_core::ordered::OrderedSet;
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};

/// Reports those rules, and gives them.
pub fn missing_types(
    block: &Block,
    reachable: &BitSet<DefinitionId>,
    diagnostics: &mut Diagnostics,
) -> OrderedSet<DefinitionId> {
    let mut found = OrderedSet::new();
    for (id, rule) in block.definitions.iter() {
        // A template that is never used does not become code.
        let is_compiled = rule.parameters.is_empty() || reachable.contains(id);
        if is_compiled && matches!(rule.value_type, TypeSlot::Absent) && gives_value(block, rule) {
            let name = &rule.name.text;
            let parameters = Vec::from_iter(rule.parameters.iter().map(|own| own.text.as_str()));
            let head = format!("{name}<{}>", parameters.join(", ")).replace("<>", "");
            let message =
                format!("`{name}` gives a value, but has no type: write `rule {head} -> Type`");
            diagnostics.push(Diagnostic::error(rule.name.site, message));
            found.insert(id);
        }
    }
    found
}

fn gives_value(block: &Block, rule: &Definition) -> bool {
    let mut seems_to = false;
    for production in rule.productions.iter().filter(|own| own.conditions.is_empty()) {
        match production.action.as_ref().map(opened).unwrap_or_default().as_slice() {
            [TokenTree::Literal(_)] => return true,
            [TokenTree::Ident(name)] => {
                let is_bound = |element: &&Element| element.accessor().as_ref() == Some(name);
                let bound = production.elements.iter().find(is_bound);
                seems_to |= bound.is_some_and(|element| has_value(block, element));
            }
            // `text.parse()…`
            [receiver, _, method, ..] if is_word(method, &["parse"]) => {
                seems_to |= !is_word(receiver, &["self"]);
            }
            tokens => seems_to |= is_variant(tokens),
        }
    }
    // A function can have any name and still give `()`, so the looks alone are not enough.
    let is_user = |user: &Definition| user.productions.iter().any(|own| uses(user, own, rule));
    seems_to && block.definitions.values().any(is_user)
}

/// Whether `tokens` look like `Expr::Number(…)`.
fn is_variant(tokens: &[TokenTree]) -> bool {
    let is_capitalised = |word: &TokenTree| word.to_string().starts_with(char::is_uppercase);
    matches!(tokens, [name, colon, _, variant, TokenTree::Group(_)]
        if is_punct(colon, ':') && is_capitalised(name) && is_capitalised(variant))
}

/// Whether `element` is a list, an option, or a terminal with a value.
fn has_value(block: &Block, element: &Element) -> bool {
    match &element.term.kind {
        TermKind::Named(name, _) => {
            block.terminals.iter().any(|own| own.name.text == name.text && own.has_value())
        }
        other => !matches!(other, TermKind::Group(_)),
    }
}

/// Whether `production`, of the rule `user`, passes up the value of `rule` or has it in its action.
fn uses(user: &Definition, production: &Production, rule: &Definition) -> bool {
    let is_rule =
        |element: &&Element| element.term.name().is_some_and(|name| name.text == rule.name.text);
    let mut elements = production.elements.iter().filter(is_rule);
    let Some(action) = &production.action else {
        let is_typed = matches!(&user.value_type, TypeSlot::Type(own) if own.to_string() != "()");
        return is_typed && production.symbols().count() == 1 && elements.next().is_some();
    };
    elements
        .filter_map(Element::accessor)
        .any(|name| mentions(&without_span_calls(action), &name.to_string()))
}

/// Adds a [`Check::Value`] to the actions of each rule that has no type, if its value is asked for.
/// A check takes rustc longer than most actions do. Where the value is dropped anyway, rustc's own
/// advice to add a `;` is as good.
pub fn add_value_checks(resolved: &Resolved<'_>, typed: &mut Typed, sites: &Sites) {
    let definitions = &resolved.block.definitions;
    let mut wanted = Vec::new();
    for rule in definitions.values() {
        wanted.extend(rule.visibility.as_ref().map(|_| &rule.name));
        for Production { elements, action, .. } in &rule.productions {
            let passes_up = action.is_none() && !matches!(rule.value_type, TypeSlot::Absent);
            for element in elements {
                if passes_up || element.binding.is_some() {
                    element.term.add_names(&mut wanted);
                } else if !element.inner_bindings.is_empty() {
                    let bound = element.term.walk().into_iter().filter(|own| own.binding.is_some());
                    bound.for_each(|term| term.add_names(&mut wanted));
                }
            }
        }
    }
    let wanted = OrderedSet::from_iter(wanted.iter().map(|name| name.text.as_str()));
    for (id, production) in resolved.productions.iter() {
        let rule = &definitions[production.definition];
        if let (Build::Action(action), TypeSlot::Absent) = (&typed.builds[id], &rule.value_type)
            && let action = &mut typed.actions[*action]
            && action.value_type == TypeId::UNIT
            && wanted.contains(rule.name.text.as_str())
        {
            action.check = value_span(&action.body, sites.first(rule.name.site)).map(Check::Value);
        }
    }
}

/// Where rustc should point if `body` gives a value. A block that ends with `;` gives none.
fn value_span(body: &TokenStream, rule_name: Span) -> Option<Span> {
    match opened(body).as_slice() {
        // Here the rule is at fault. Equal errors in one place are shown once.
        tokens if is_variant(tokens) => Some(rule_name),
        [TokenTree::Group(block)] if block.delimiter() != Delimiter::Bracket => {
            let last = block.stream().into_iter().last()?;
            (!is_punct(&last, ';')).then(|| block.span())
        }
        // The last token is mostly a bracket, which an editor does not take for the check's names.
        tokens => tokens.last().map(TokenTree::span),
    }
}
