//! The struct of output stacks, and the traits by which the engine knows it.

use super::names::{aside_stack, stack, variant};
use super::recipes::Recipes;
use super::runs::{Run, Runs};
use super::{Emitter, Steering, number};
use crate::lower::TypeId;
use lr_core::Parser;
use lr_core::grammar::{RuleKind, TerminalId};
use lr_core::ordered::OrderedSet;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

impl Emitter<'_> {
    pub(super) fn outputs(&self) -> TokenStream {
        let (name, (declared, _, bounded)) = (self.type_name("Outputs"), self.generics.all());
        let fields = self.fields().into_iter().map(|(name, of_type, _)| quote!(#name: #of_type));
        quote!(struct #name #declared #bounded { #(#fields,)* })
    }

    pub(super) fn sink(
        &self,
        parser: &Parser,
        recipes: &Recipes,
        steering: &Steering,
    ) -> TokenStream {
        let (name, (declared, arguments, bounded)) =
            (self.type_name("Outputs"), self.generics.all());
        let outputs = quote!(#name #arguments #bounded);
        let fields = self.fields().into_iter().map(|(name, _, empty)| quote!(#name: #empty));
        let mut runs = Runs::new(self, recipes, steering);
        let shift = self.shift(&mut runs);
        let (reduce, finders) = match steering {
            Steering::Threaded(_) => self.reduce_by_table(&runs),
            _ => self.reduce_by_match(&mut runs),
        };
        let code = match steering {
            Steering::Direct(plan, _) => Some(self.direct_code(plan, &mut runs)),
            Steering::Threaded(code) => Some((quote!(), self.threaded_code(parser, code))),
            Steering::Tables => None,
        };
        let direct = code.map(|(description, body)| {
            quote! {
                #description

                #[inline(always)]
                fn run<__A: __lr::Automaton, __I: __lr::Source<Self>, const __CAREFUL: __lr::Bool>(
                    __engine: &mut __lr::Engine<'_, __A, __I, Self, __CAREFUL>,
                    __start: __lr::StateId,
                ) -> __lr::Going<(), __I, Self> { #body }
            }
        });
        let (terminals, recovery, error) =
            (self.terminals_items(), self.recovery(), &self.aliases.error);
        let runs = runs.methods();
        let span = self.uses_spans.then(|| quote!(__lr::Spans::push(&mut self.spans, __span);));
        let inline = match steering {
            Steering::Threaded(_) => quote!(#[cfg_attr(not(debug_assertions), inline(always))]),
            _ => quote!(#[inline]),
        };
        let foresees = parser.rows.values().any(|row| row.foresees).then(|| {
            quote!(
                const FORESEES: __lr::Bool = true;
            )
        });
        let resumes = self.resumes().then(|| {
            quote!(
                const RESUMES: __lr::Bool = true;
            )
        });
        quote! {
            impl #declared __lr::Default for #outputs {
                #[inline]
                fn default() -> Self {
                    Self { #(#fields,)* }
                }
            }

            impl #declared __lr::Terminals for #outputs { #terminals }

            impl #declared __lr::Describe for #outputs {
                type Error = #error;

                fn describe(__error: &Self::Error, __out: &mut __lr::fmt::Formatter<'_>) -> __lr::fmt::Result {
                    use __lr::{ViaDebug as _, ViaDisplay as _, ViaNothing as _};
                    (&&&__lr::Describer(__error)).__describe(__out)
                }
            }

            impl #declared __lr::Sink for #outputs {
                type Terminals = Self;
                const SKIPS: __lr::Bool = true;
                #foresees
                #resumes

                #inline
                fn shift(&mut self, _: __lr::TerminalId, __value: __lr::Option<__lr::Value<Self>>, __span: __lr::Span<__lr::Location<Self>>) {
                    #span
                    __lr::Sink::stack(self, __value);
                }

                #inline
                fn stack(&mut self, mut __value: __lr::Option<__lr::Value<Self>>) {
                    #shift
                }

                #[inline]
                fn reduce(&mut self, __user: &mut __lr::User<Self>, __production: __lr::ProductionId) -> __lr::Acted<Self> {
                    #reduce
                }

                #recovery
            }

            impl #declared __lr::Backend for #outputs { #direct }

            impl #declared #outputs { #finders #runs }
        }
    }

    fn shift(&self, runs: &mut Runs<'_>) -> TokenStream {
        let (values, own, value) = (self.type_name("Value"), quote!(self), quote!(__value));
        let arms = self.value_types().into_iter().map(|id| {
            let call = runs.call(
                Run { shift: Some((id, None)), ..Run::default() },
                [&own, &own, &value, &own],
            );
            let variant = variant(id);
            quote!(__lr::Some(#values::#variant(_)) => { #call })
        });
        quote!(match __value { #(#arms)* _ => {} })
    }

    /// The types that have an output stack.
    pub(super) fn stacked(&self) -> OrderedSet<TypeId> {
        let mut stacked = self.value_types();
        stacked
            .extend(self.semantics.rule_types.values().copied().filter(|&id| id != TypeId::UNIT));
        stacked
    }

    /// The methods that only recovery calls, as far as the grammar gives them something to do.
    fn recovery(&self) -> TokenStream {
        let semantics = self.semantics;
        let (mut methods, value) = (TokenStream::new(), quote!(__lr::Option<__lr::Value<Self>>));
        let placeholders = self.placeholder_arms();
        methods.extend((!placeholders.is_empty()).then(|| {
            quote! {
                fn placeholder(__user: &mut __lr::User<Self>, __terminal: __lr::TerminalId) -> #value {
                    let __make: fn(&mut __lr::User<Self>) -> #value = match __terminal.0 { #(#placeholders)* _ => |_| __lr::None };
                    __make(__user)
                }
            }
        }));
        methods.extend(self.uses_spans.then(|| {
            quote! {
                fn spans(&mut self) -> __lr::Option<&mut __lr::Spans<__lr::Location<Self>>> {
                    __lr::Some(&mut self.spans)
                }
            }
        }));
        let (values, error) =
            (self.type_name("Value"), variant(semantics.terminal_types[TerminalId::ERROR]));
        let (ids, stacks): (Vec<_>, Vec<_>) =
            self.stacked().into_iter().map(|id| (number(id), stack(id))).unzip();
        methods.extend(self.grammar.uses_error().then(|| {
            quote! {
                fn caught(__error: &__lr::Caught<Self>) -> #value {
                    __lr::Some(#values::#error(__lr::Clone::clone(__error)))
                }

                fn discard(&mut self, __stack: __lr::StackId) {
                    match __stack.0 { #(#ids => __lr::Values::discard(&mut self.#stacks),)* _ => {} }
                }
            }
        }));
        methods
    }

    /// Each with its type and its first value.
    fn fields(&self) -> Vec<(Ident, TokenStream, TokenStream)> {
        let Self { private, grammar, semantics, .. } = self;
        let tails = grammar
            .productions
            .values()
            .filter(|production| grammar.rules[production.rule].kind == RuleKind::Tail);
        let set_aside: OrderedSet<_> =
            tails.flat_map(|tail| &tail.symbols).map(|&symbol| semantics.type_of(symbol)).collect();
        let (marker, default) =
            (self.generics.marker(&self.implying), quote!(__lr::Default::default()));
        let mut fields = vec![(
            format_ident!("parameters"),
            quote!(#private::PhantomData<#marker>),
            quote!(__lr::PhantomData),
        )];
        if self.uses_spans {
            let (location, spans) = (
                &self.aliases.location,
                quote!(__lr::Spans::new(<Self as __lr::Terminals>::origin())),
            );
            fields.push((format_ident!("spans"), quote!(#private::Spans<#location>), spans));
        }
        if !set_aside.is_empty() {
            fields.push((format_ident!("aside"), quote!(#private::Aside), default));
        }
        for (types, name) in [(self.stacked(), stack as fn(_) -> _), (set_aside, aside_stack)] {
            for id in types.into_iter().filter(|&id| id != TypeId::UNIT) {
                let value_type = &self.aliases.types[id];
                fields.push((
                    name(id),
                    quote!(#private::Values<#value_type>),
                    quote!(__lr::Values::EMPTY),
                ));
            }
        }
        fields
    }
}
