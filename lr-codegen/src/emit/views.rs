//! The module of views, which are thin wrappers of an untyped node.

use super::{Emitter, number};
use crate::lower::{Field, Form, Item, View, ViewId, Views};
use crate::tokens::unlinted;
use lr_core::ordered::{Order, OrderedSet};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

struct Writer<'w> {
    emitter: &'w Emitter<'w>,
    views: &'w Views,
    /// The paths of the runtime's module, and of `str` or `[u8]`.
    untyped: TokenStream,
    text: TokenStream,
}

impl Emitter<'_> {
    pub(super) fn views_module_name(&self) -> Option<Ident> {
        let name = self.block.options.syntax.as_ref()?;
        Some(Ident::new(&name.text, unlinted(self.sites.first(name.site))))
    }

    pub(super) fn view_name(&self, view: &View) -> Ident {
        Ident::new(&view.name, unlinted(self.sites.first(view.site)))
    }

    pub(super) fn views_module(&self) -> Option<TokenStream> {
        let (views, name) = (self.semantics.views.as_ref()?, self.views_module_name()?);
        let Self { runtime, private, .. } = self;
        let is_bytes = self.block.lexer.as_ref().is_some_and(|lexer| lexer.is_bytes);
        let text = if is_bytes { quote!([#private::Byte]) } else { quote!(#private::Str) };
        let writer = Writer { emitter: self, views, untyped: quote!(#runtime::syntax), text };
        let (types, shapes) =
            (views.types.values().map(|view| writer.view(view)), self.shapes_static(views));
        let all = self.block.definitions.values().filter_map(|rule| rule.visibility.as_ref());
        let visibility = all.min_by_key(|tokens| tokens.to_string().len()).map(super::as_own);
        Some(quote! {
            /// The typed views of the nodes of a syntax tree.
            #visibility mod #name {
                #(#types)*
                #shapes
            }
        })
    }
}

impl Writer<'_> {
    fn name(&self, id: ViewId) -> Ident {
        self.emitter.view_name(&self.views.types[id])
    }

    fn view(&self, view: &View) -> TokenStream {
        let (Self { untyped, text, .. }, private) = (self, &self.emitter.private);
        let (name, own_docs, node) =
            (self.emitter.view_name(view), &view.docs, quote!(#untyped::Node<'t, #text>));
        let productions = format!("\n ```text\n {}\n ```", view.productions.join("\n "));
        let docs = quote!(#own_docs #[doc = #productions]);
        let (item, cast, under, fields) = match &view.form {
            Form::Alias(other) => {
                let other = self.name(*other);
                return quote!(#docs pub type #name<'t> = #other<'t>;);
            }
            Form::Struct(kind, fields) => {
                let kind = number(self.emitter.node_kind(*kind));
                (
                    quote!(pub struct #name<'t>(#node);),
                    quote!(#kind => #private::Some(Self(__node)),),
                    quote!(self.0),
                    &**fields,
                )
            }
            Form::Enum(variants) => {
                let [item, cast, under] = self.variants(&name, variants);
                (item, cast, under, &[][..])
            }
        };
        let accessors = fields.iter().map(|field| self.accessor(field));
        let common = self.common_methods(fields);
        quote! {
            #docs
            #[derive(#private::Clone, #private::Copy, #private::PartialEq, #private::Eq, #private::Hash)]
            #item

            impl<'t> #name<'t> { #(#accessors)* #common }

            impl<'t> #untyped::View<'t> for #name<'t> {
                type Text = #text;
                type At<'u> = #name<'u>;

                #[inline]
                fn cast(__node: #node) -> #private::Option<Self> {
                    match #untyped::kind_in(__node, &__SHAPES)? { #cast _ => #private::None }
                }

                #[inline]
                fn node(self) -> #node { #under }
            }

            impl #private::fmt::Debug for #name<'_> {
                #[inline]
                fn fmt(&self, __out: &mut #private::fmt::Formatter<'_>) -> #private::fmt::Result {
                    #private::fmt::Debug::fmt(&#untyped::View::node(*self), __out)
                }
            }
        }
    }

    /// The enum, the arms that cast to it, and the expression for its node.
    fn variants(&self, name: &Ident, variants: &[(String, ViewId)]) -> [TokenStream; 3] {
        let (untyped, private) = (&self.untyped, &self.emitter.private);
        let names = Vec::from_iter(
            variants.iter().map(|(name, id)| Ident::new(name, self.name(*id).span())),
        );
        let types = variants.iter().map(|variant| self.name(variant.1));
        let docs = variants.iter().map(|variant| format!(" See [`{}`].", self.name(variant.1)));
        // A kind that two variants have is that of the rule's own production, or else the first.
        let mut order = Vec::from_iter(variants.iter().map(|variant| variant.1).zip(&names));
        order.order_by_key(|it| !matches!(self.views.types[it.0].form, Form::Struct(..)));
        let mut taken = OrderedSet::new();
        let arms = order.into_iter().filter_map(|(id, name)| {
            let kinds = self.views.kinds(id).into_iter().filter(|&kind| taken.insert(kind));
            let kinds = Vec::from_iter(kinds.map(|kind| number(self.emitter.node_kind(kind))));
            (!kinds.is_empty()).then(|| {
                quote!(#(#kinds)|* => #private::Some(Self::#name(#untyped::View::cast(__node)?)),)
            })
        });
        // Only a grammar with errors has an enum with no variants.
        let (none, no_arm) = variants
            .is_empty()
            .then(|| (quote!(__None(&'t ())), quote!(_ => #private::unreachable())))
            .unzip();
        [
            quote!(pub enum #name<'t> { #(#[doc = #docs] #names(#types<'t>),)* #none }),
            arms.collect(),
            quote!(match self { #(Self::#names(__inner) => #untyped::View::node(__inner),)* #no_arm }),
        ]
    }

    fn accessor(&self, Field { id, name, item, is_many }: &Field) -> TokenStream {
        let (Self { untyped, text, .. }, private) = (self, &self.emitter.private);
        let (of_type, find) = match *item {
            Item::Token => (quote!(#untyped::Token<'t, #text>), quote!(bound_tokens)),
            Item::Error => (quote!(#untyped::Node<'t, #text>), quote!(bound_errors)),
            Item::Element => (quote!(#untyped::Element<'t, #text>), quote!(bound_elements)),
            Item::View(view) => {
                let view = self.name(view);
                (quote!(#view<'t>), quote!(bound_views::<#view<'t>>))
            }
        };
        let (mut name, id) = (name.clone(), number(usize::from(id.0)));
        name.set_span(unlinted(name.span()));
        let (all, what) =
            (quote!(#untyped::#find(self.0, #id)), name.to_string().replace("r#", ""));
        let (docs, result, body) = match is_many {
            true => (
                format!(" Each of `{what}` that is not missing."),
                quote!(impl #private::Iterator<Item = #of_type> + #private::Clone + use<'t>),
                all,
            ),
            false => (
                format!(" The `{what}`, unless it is absent or missing."),
                quote!(#private::Option<#of_type>),
                quote!(#private::Iterator::next(&mut #all)),
            ),
        };
        quote!(#[doc = #docs] #[inline] pub fn #name(self) -> #result { #body })
    }

    /// Those whose names no binding has.
    fn common_methods(&self, fields: &[Field]) -> TokenStream {
        let (Self { untyped, text, .. }, private) = (self, &self.emitter.private);
        let (node, under) = (quote!(#untyped::Node<'t, #text>), quote!(#untyped::View::node(self)));
        let methods = [
            (
                "span",
                " In bytes, without the trivia at its edges.",
                quote!(span(self) -> #private::Range<#private::Usize> { #under.span() }),
            ),
            ("text", " The text of its span.", quote!(text(self) -> &'t #text { #under.text() })),
            ("node", " The untyped node under it.", quote!(node(self) -> #node { #under })),
            (
                "cast",
                " The view of `node`, if that is of a kind that it has.",
                quote!(cast(node: #node) -> #private::Option<Self> { #untyped::View::cast(node) }),
            ),
        ];
        let is_free = |name: &str| {
            fields.iter().all(|field| field.name.to_string().trim_start_matches("r#") != name)
        };
        let free = methods.into_iter().filter(|method| is_free(method.0));
        free.map(|(_, docs, code)| quote!(#[doc = #docs] #[inline] pub fn #code)).collect()
    }
}
