//! The struct of output stacks, and its methods.

use super::recipes::Recipes;
use super::{Emitter, number};
use crate::direct::Plan;
use crate::lower::TypeId;
use lr_core::Parser;
use lr_core::grammar::{RuleKind, TerminalId};
use lr_core::id::Id;
use lr_core::options::Backend;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use std::collections::BTreeSet;

pub fn stack(value_type: TypeId) -> Ident {
    format_ident!("stack_{}", value_type.index())
}

/// Where tails set values aside.
pub fn aside_stack(value_type: TypeId) -> Ident {
    format_ident!("aside_{}", value_type.index())
}

impl Emitter<'_> {
    /// With the code of `plan` as the way to parse, or else the tables.
    pub(super) fn outputs(
        &self,
        parser: &Parser,
        recipes: &Recipes,
        plan: Option<&Plan>,
    ) -> TokenStream {
        let Self { runtime, private, generics, .. } = self;
        let (name, tables, (declared, arguments, bounded)) =
            (self.outputs_name(), self.tables_name(), generics.all());
        let (user, turbofish) = (&generics.self_type, &generics.turbofish);
        let (token, error, classify) = (self.token_type(), self.error_type(), self.classify_name());
        let (fields, field_types): (Vec<_>, Vec<_>) = self.fields().into_iter().unzip();
        let backend = if plan.is_some() { Backend::Direct } else { Backend::Tables };
        let (shift, recovery, (reduce, reducers)) =
            (self.shift(), self.recovery(), self.reduce(recipes, backend));
        let run = plan.map_or_else(
            || quote!(__machine.drive(__user, __start)),
            |plan| self.direct_code(plan, recipes),
        );
        let copies = plan.map(|plan| self.copies(plan));
        let (has_empty, probes) =
            (self.grammar.has_empty_production(), parser.probes(self.grammar));
        // None of this is the user's code, so Clippy has nothing to tell them about it.
        let unlinted = quote!(#[allow(clippy::all, clippy::pedantic, clippy::nursery)]);
        quote! {
            #[allow(dead_code, non_camel_case_types)]
            struct #name #declared #bounded { #(#fields: #field_types,)* }

            impl #declared #private::Default for #name #arguments #bounded {
                #[inline]
                fn default() -> Self {
                    Self { #(#fields: #private::Default::default(),)* }
                }
            }

            #unlinted
            impl #declared #private::Outputs for #name #arguments #bounded {
                type User = #user;
                type Token = #token;
                type Error = #error;
                const PROBES: #private::Bool = #probes;
                const HAS_EMPTY: #private::Bool = #has_empty;
                #copies

                #[inline]
                fn terminal(__user: &Self::User, __token: &Self::Token) -> #private::TerminalId {
                    __user.#classify #turbofish(__token)
                }

                #[inline]
                fn shift(&mut self, __user: &Self::User, __terminal: #private::TerminalId, __matched: #private::TerminalId, __token: Self::Token, __span: #private::Span) {
                    #shift
                }

                #[inline]
                fn reduce(&mut self, __user: &mut Self::User, __production: #private::ProductionId) -> #private::Result<(), #private::Failure<Self::Error>> {
                    #reduce
                }

                fn describe() -> #private::Describe<Self::Error> {
                    #[allow(unused_imports)]
                    use #private::{ViaDebug as _, ViaDisplay as _, ViaNothing as _};
                    (&&&#private::Describer::<Self::Error>(#private::PhantomData)).__describe()
                }

                #recovery
            }

            #unlinted
            #[allow(dead_code, unused_assignments, unused_mut, unreachable_code)]
            impl #declared #name #arguments #bounded {
                fn parse<__Tokens>(__user: &mut #user, __start: #private::StateId, __tokens: __Tokens)
                    -> #private::Result<Self, #runtime::Error<<__Tokens::Item as #runtime::IntoToken<#token>>::Error, #error>>
                where
                    __Tokens: #private::Iterator,
                    __Tokens::Item: #runtime::IntoToken<#token>,
                {
                    let __outputs = #private::Default::default();
                    #private::parse(&#tables, __outputs, __tokens, #[inline(always)] |mut __machine: #private::Machine<'_, '_, Self, __Tokens>| { #run })
                }

                #reducers
            }
        }
    }

    /// The types that have an output stack.
    fn stacked(&self) -> BTreeSet<TypeId> {
        let Self { grammar, semantics, .. } = self;
        let declared =
            semantics.declared.iter().map(|&terminal| semantics.terminal_types[terminal]);
        let mut stacked: BTreeSet<_> =
            declared.chain(semantics.rule_types.values().copied()).collect();
        stacked.extend(grammar.uses_error().then(|| semantics.terminal_types[TerminalId::ERROR]));
        stacked.remove(&TypeId::UNIT);
        stacked
    }

    /// The methods that only recovery calls, as far as the grammar gives them something to do.
    fn recovery(&self) -> TokenStream {
        let Self { runtime, private, semantics, .. } = self;
        let mut methods = TokenStream::new();
        let placeholders: Vec<_> =
            semantics.declared.iter().filter_map(|&id| self.placeholder_arm(id)).collect();
        methods.extend((!placeholders.is_empty()).then(|| {
            quote! {
                fn conjure(&mut self, __user: &mut Self::User, __terminal: #private::TerminalId) {
                    match __terminal.0 { #(#placeholders)* _ => {} }
                }
            }
        }));
        methods.extend(self.uses_spans.then(|| {
            quote! {
                fn spans(&mut self) -> #private::Option<&mut #private::Spans> {
                    #private::Some(&mut self.spans)
                }
            }
        }));
        let errors = stack(semantics.terminal_types[TerminalId::ERROR]);
        let (ids, stacks): (Vec<_>, Vec<_>) =
            self.stacked().into_iter().map(|id| (number(id), stack(id))).unzip();
        methods.extend(self.grammar.uses_error().then(|| {
            quote! {
                fn push_error(&mut self, __error: &#runtime::SyntaxError) {
                    self.#errors.push(#private::Clone::clone(__error));
                }

                fn discard(&mut self, __stack: #private::StackId) {
                    match __stack.0 { #(#ids => self.#stacks.discard(),)* _ => {} }
                }
            }
        }));
        methods
    }

    fn fields(&self) -> Vec<(Ident, TokenStream)> {
        let Self { private, grammar, semantics, .. } = self;
        let tails = grammar
            .productions
            .values()
            .filter(|production| grammar.rules[production.rule].kind == RuleKind::Tail);
        let set_aside: BTreeSet<_> =
            tails.flat_map(|tail| &tail.symbols).map(|&symbol| semantics.type_of(symbol)).collect();
        let marker = self.generics.marker();
        let mut fields =
            vec![(format_ident!("parameters"), quote!(#private::PhantomData<#marker>))];
        if self.uses_spans {
            fields.push((format_ident!("spans"), quote!(#private::Spans)));
        }
        if !set_aside.is_empty() {
            fields.push((format_ident!("aside"), quote!(#private::Aside)));
        }
        for (types, name) in [(self.stacked(), stack as fn(_) -> _), (set_aside, aside_stack)] {
            for id in types.into_iter().filter(|&id| id != TypeId::UNIT) {
                let value_type = &self.types[id];
                fields.push((name(id), quote!(#private::Stack<#value_type>)));
            }
        }
        fields
    }

    fn shift(&self) -> TokenStream {
        let arms = self.semantics.declared.iter().filter_map(|&terminal| {
            let value = self.token_value(terminal, &quote!(__matched), &quote!(__token))?;
            let (id, stack) = (number(terminal), stack(self.semantics.terminal_types[terminal]));
            Some(quote!(#id => self.#stack.push(#value),))
        });
        let span = self.uses_spans.then(|| quote!(self.spans.push(__span);));
        quote!(#span match __terminal.0 { #(#arms)* _ => {} })
    }
}
