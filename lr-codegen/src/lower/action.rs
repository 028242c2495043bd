//! An action's inputs: its bindings, and the spans that it asks for.

use super::term::TermId;
use super::views::accessor;
use super::{Action, ActionId, Binding, Lowering};
use crate::body::{SPAN_CALL_LENGTH, Signs, may_hide_exit, span_call};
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
            Some((SPAN_CALL_LENGTH, self.span_value(&variable, name, arguments)))
        });
        let fallible = !matches!(self.block.error_type, TypeSlot::Absent)
            && (signs.leaves || signs.may_call_macro && may_hide_exit(&body));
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

    /// What stands for the call `name!arguments`.
    ///
    /// rustc locates a panic at `grammar!` if its expression begins or ends with a token of the
    /// macro's. So the range is wrapped in tokens that count as the user's, as `(range,).0`. Plain
    /// parentheses would do, but for the lint that calls them unused.
    fn span_value(&self, variable: &str, name: &Ident, arguments: &Group) -> TokenStream {
        let hidden = Span::mixed_site().located_at(name.span());
        let variable = Ident::new(variable, hidden);
        let range = match self.block.location_type {
            // A `usize` is `Copy`, so a closure can take the span with it.
            TypeSlot::Absent => quote_spanned!(hidden=> #variable.start..#variable.end),
            _ => quote_spanned!(hidden=> #variable.__range()),
        };
        let tuple = quote_spanned!(name.span()=> (#range,));
        quote_spanned!(arguments.span()=> #tuple.0)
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
