//! The module of views, which are thin typed wrappers of an untyped node.

use super::aliases::SyntaxAliases;
use super::kinds::Kinds;
use crate::emit::number;
use crate::emit::scope::{Names, Scope};
use crate::lower::{Field, Form, Item, View, ViewId, Views};
use crate::syntax::{Block, Sites};
use crate::tokens::{unlinted, unlinted_tokens};
use lr_core::grammar::EntryId;
use lr_core::ordered::{Order, OrderedSet};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

pub fn views_module(
    scope: &Scope,
    block: &Block,
    sites: &Sites,
    views: &Views,
    kinds: &Kinds<'_>,
) -> Option<TokenStream> {
    let Names { runtime, private, .. } = &scope.names;
    let name = block.options.syntax.as_ref()?;
    let name = Ident::new(&name.text, unlinted(sites.first(name.site)));
    let is_bytes = block.lexer.as_ref().is_some_and(|lexer| lexer.is_bytes);
    let text = if is_bytes { quote!([#private::Byte]) } else { quote!(#private::Str) };
    let untyped = quote!(#runtime::syntax);
    let node = quote!(#untyped::Node<'t, #text>);
    let writer = ViewWriter { views, kinds, sites, private, untyped, text, node };
    let types = views.types.values().map(|view| writer.view(view));
    let table = kinds.table(private, views);
    let roots = Vec::from_iter(
        views.roots.values().flatten().map(|&root| view_name(&views.types[root], sites)),
    );
    let SyntaxAliases { inside, outside } =
        SyntaxAliases::new(scope, &name, block.lexer.is_some(), views, &roots);
    // The module is as visible as the most visible entry point: `pub` is shorter than any `pub(…)`.
    let visibilities = block.definitions.values().filter_map(|rule| rule.visibility.as_ref());
    let visibility =
        visibilities.min_by_key(|tokens| tokens.to_string().len()).map(unlinted_tokens);
    Some(quote! {
        /// The typed views of the nodes of a syntax tree.
        #visibility mod #name {
            #(#types)*
            #inside
            #table
        }
        #outside
    })
}

/// The view of an entry point's root, unless an error has left it none.
pub fn root_type(
    module: &Ident,
    views: &Views,
    entry: EntryId,
    sites: &Sites,
) -> Option<TokenStream> {
    let name = view_name(&views.types[views.roots[entry]?], sites);
    Some(quote!(#module::#name<'static>))
}

fn view_name(view: &View, sites: &Sites) -> Ident {
    Ident::new(&view.name, unlinted(sites.first(view.site)))
}

struct ViewWriter<'w> {
    views: &'w Views,
    kinds: &'w Kinds<'w>,
    sites: &'w Sites,
    private: &'w TokenStream,
    /// The path of the runtime's module of untyped nodes.
    untyped: TokenStream,
    /// `str` or `[u8]`.
    text: TokenStream,
    /// The type of an untyped node.
    node: TokenStream,
}

/// The parts in which the code for a struct and for an enum differ.
struct Wrapper {
    item: TokenStream,
    /// The arms of a `match` on the kind of `__node`, each of which wraps it.
    wrap: TokenStream,
    /// An expression for the node of `self`.
    unwrap: TokenStream,
}

impl ViewWriter<'_> {
    fn name(&self, id: ViewId) -> Ident {
        view_name(&self.views.types[id], self.sites)
    }

    fn view(&self, view: &View) -> TokenStream {
        let Self { private, untyped, text, node, .. } = self;
        let name = view_name(view, self.sites);
        let own_docs = &view.docs;
        let productions = format!("\n ```text\n {}\n ```", view.productions.join("\n "));
        let docs = quote!(#own_docs #[doc = #productions]);
        let mut fields: &[Field] = &[];
        let Wrapper { item, wrap, unwrap } = match &view.form {
            Form::Alias(other) => {
                let other = self.name(*other);
                return quote!(#docs pub type #name<'t> = #other<'t>;);
            }
            Form::Struct(kind, own_fields) => {
                fields = own_fields;
                let kind = self.kinds.of_node(*kind);
                Wrapper {
                    item: quote!(pub struct #name<'t>(#node);),
                    wrap: quote!(#kind => #private::Some(Self(__node)),),
                    unwrap: quote!(self.0),
                }
            }
            Form::Enum(variants) => self.enum_wrapper(&name, variants),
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
                    match #untyped::kind_in(__node, &__SHAPES)? { #wrap _ => #private::None }
                }

                #[inline]
                fn node(self) -> #node { #unwrap }
            }

            impl #private::fmt::Debug for #name<'_> {
                #[inline]
                fn fmt(&self, __out: &mut #private::fmt::Formatter<'_>) -> #private::fmt::Result {
                    #private::fmt::Debug::fmt(&#untyped::View::node(*self), __out)
                }
            }
        }
    }

    fn enum_wrapper(&self, name: &Ident, variants: &[(String, ViewId)]) -> Wrapper {
        let Self { private, untyped, .. } = self;
        let mut declared = TokenStream::new();
        let mut unwrap = TokenStream::new();
        let mut order = Vec::new();
        for (variant, id) in variants {
            let inner = self.name(*id);
            let variant = Ident::new(variant, inner.span());
            let docs = format!(" See [`{inner}`].");
            declared.extend(quote!(#[doc = #docs] #variant(#inner<'t>),));
            unwrap.extend(quote!(Self::#variant(__inner) => #untyped::View::node(__inner),));
            order.push((*id, variant));
        }
        // Only a grammar with errors has an enum with no variants.
        if variants.is_empty() {
            declared = quote!(__None(&'t ()));
            unwrap = quote!(_ => #private::unreachable());
        }
        // If two variants can hold a kind of node, the rule's own production gets it, or else the first.
        order.order_by_key(|(id, _)| !matches!(self.views.types[*id].form, Form::Struct(..)));
        let mut taken = OrderedSet::new();
        let mut wrap = TokenStream::new();
        for (id, variant) in order {
            let mut kinds = self.views.kinds(id);
            kinds.retain(|&kind| taken.insert(kind));
            if !kinds.is_empty() {
                let kinds = kinds.iter().map(|&kind| self.kinds.of_node(kind));
                wrap.extend(quote!(#(#kinds)|* => #private::Some(Self::#variant(#untyped::View::cast(__node)?)),));
            }
        }
        Wrapper {
            item: quote!(pub enum #name<'t> { #declared }),
            wrap,
            unwrap: quote!(match self { #unwrap }),
        }
    }

    fn accessor(&self, Field { id, name, item, is_many }: &Field) -> TokenStream {
        let Self { private, untyped, text, node, .. } = self;
        let (of_type, find) = match *item {
            Item::Token => (quote!(#untyped::Token<'t, #text>), quote!(bound_tokens)),
            Item::Error => (node.clone(), quote!(bound_errors)),
            Item::Element => (quote!(#untyped::Element<'t, #text>), quote!(bound_elements)),
            Item::View(view) => {
                let view = self.name(view);
                (quote!(#view<'t>), quote!(bound_views::<#view<'t>>))
            }
        };
        let mut name = name.clone();
        name.set_span(unlinted(name.span()));
        let what = name.to_string().replace("r#", "");
        let id = number(usize::from(id.0));
        let all = quote!(#untyped::#find(self.0, #id));
        if *is_many {
            let docs = format!(" Each of `{what}` that is not missing.");
            let result =
                quote!(impl #private::Iterator<Item = #of_type> + #private::Clone + use<'t>);
            return quote!(#[doc = #docs] #[inline] pub fn #name(self) -> #result { #all });
        }
        let docs = format!(" The `{what}`, unless it is absent or missing.");
        quote! {
            #[doc = #docs]
            #[inline]
            pub fn #name(self) -> #private::Option<#of_type> { #private::Iterator::next(&mut #all) }
        }
    }

    /// The methods that every view has, except where an accessor has taken the name.
    fn common_methods(&self, fields: &[Field]) -> TokenStream {
        let Self { private, untyped, text, node, .. } = self;
        let own = quote!(#untyped::View::node(self));
        let mut methods = TokenStream::new();
        let mut add = |name: &str, docs: &str, code: TokenStream| {
            if fields.iter().all(|field| field.name.to_string().trim_start_matches("r#") != name) {
                methods.extend([quote!(#[doc = #docs] #[inline] pub fn #code)]);
            }
        };
        add(
            "span",
            " In bytes, without the trivia at its edges.",
            quote!(span(self) -> #private::Range<#private::Usize> { #own.span() }),
        );
        add("text", " The text of its span.", quote!(text(self) -> &'t #text { #own.text() }));
        add("node", " The untyped node under it.", quote!(node(self) -> #node { #own }));
        add(
            "cast",
            " The view of `node`, if that is of a kind that it has.",
            quote!(cast(node: #node) -> #private::Option<Self> { #untyped::View::cast(node) }),
        );
        methods
    }
}
