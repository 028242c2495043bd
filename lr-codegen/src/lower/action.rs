//! An action's inputs: its bindings, and the spans that it asks for.

use super::term::TermId;
use super::views::accessor;
use super::{Action, ActionId, Binding, Lowering};
use crate::body::{SPAN_CALL_LENGTH, Signs, span_call};
use crate::syntax::{Definition, Production, TypeSlot};
use crate::tokens::{mentions, rewrite};
use lr_core::diagnostic::Diagnostic;
use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::quote_spanned;

impl Lowering<'_> {
    pub(super) fn action(
        &mut self,
        definition: &Definition,
        production: &Production,
        body: &TokenStream,
        terms: &[TermId],
        rule: TermId,
    ) -> ActionId {
        let mut bindings = Vec::new();
        for (part, element) in production.elements.iter().enumerate() {
            if let Some(pattern) = element.binding.clone() {
                let value_type = self.infos[terms[part]].value.of_type;
                bindings.push(Binding { pattern, value_type, part });
            }
        }
        let (mut spans, mut spanned) = (Vec::new(), TokenStream::new());
        if self.block.options.syntax.is_some() {
            spanned.extend(production.elements.iter().filter_map(accessor).map(TokenTree::Ident));
        }
        let mut signs = Signs::default();
        let body = rewrite(body, &mut |before, rest| {
            let Some((name, arguments)) = span_call(before, rest) else {
                signs.note(rest);
                return None;
            };
            let part = self.span_argument(arguments, &bindings);
            spanned.extend(part.map(|_| arguments.stream()));
            let variable = part.map_or("__span".to_owned(), |part| format!("__span_{part}"));
            if spans.iter().all(|(_, known)| *known != part) {
                spans.push((Ident::new(&variable, Span::mixed_site()), part));
            }
            let at = Span::mixed_site().located_at(name.span());
            let variable = Ident::new(&variable, at);
            // A `usize` is `Copy`, so a closure can take the span with it.
            Some((
                SPAN_CALL_LENGTH,
                match self.block.location_type {
                    TypeSlot::Absent => quote_spanned!(at=> (#variable.start..#variable.end)),
                    _ => quote_spanned!(at=> #variable.__range()),
                },
            ))
        });
        let fallible = !matches!(self.block.error_type, TypeSlot::Absent) && signs.may_fail();
        let lints = [definition.lints.clone(), production.lints.clone()].into_iter().collect();
        let value_type = self.infos[rule].value.of_type;
        let check = self.check_for_no_value(definition, production, rule);
        self.semantics.actions.push(Action {
            lints,
            bindings,
            spans,
            spanned,
            body,
            value_type,
            fallible,
            signs,
            check,
        })
    }

    /// The part that `span!(x)` names, or none for the whole production.
    fn span_argument(&mut self, arguments: &Group, bindings: &[Binding]) -> Option<usize> {
        let name = Some(arguments.stream().to_string()).filter(|name| !name.is_empty())?;
        let binding = bindings.iter().find(|binding| mentions(&binding.pattern, &name));
        if binding.is_none() {
            let message = format!("`{name}` is not bound in this production");
            let help = "`span!()` is the production's span, and `span!(x)` that of `x:symbol`";
            let site = self.sites.over(&arguments.stream().into_iter().collect::<Vec<_>>());
            self.diagnostics.push(Diagnostic::error(site, message).help(help));
        }
        binding.map(|binding| binding.part)
    }
}
