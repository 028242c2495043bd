//! The `impl` that the user sees: their own items, and the methods of each entry point.

use super::{Emitter, as_own, number};
use crate::lower::TypeId;
use crate::syntax::Definition;
use crate::tokens::{find_run, is_punct, unlinted};
use lr_core::grammar::EntryId;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

/// A grammar with errors has its methods too, so that their callers raise no more.
#[derive(Clone, Copy, PartialEq)]
pub enum Bodies {
    Real { follows_forks: bool },
    StandIn,
}

/// An entry point, as its methods spell it.
pub struct EntryCode<'e> {
    pub id: EntryId,
    pub rule: &'e Definition,
    pub push_type: Ident,
    pub bodies: Bodies,
    pub value: &'e TokenStream,
    /// The visibility, as the macro's token.
    pub visibility: TokenStream,
    /// The type of the output stacks, and an expression for the start state.
    pub outputs: TokenStream,
    pub start: TokenStream,
    /// An expression that takes the result from `__outputs`.
    pub result: TokenStream,
}

impl Emitter<'_> {
    pub(super) fn methods(&self, bodies: Bodies) -> TokenStream {
        let (header, docs, lints) =
            (self.generics.user_impl(), &self.block.docs, &self.block.lints);
        let (mut items, mut impls) = (TokenStream::new(), TokenStream::new());
        for item in &self.block.items {
            match self.generics.adopt(item, &self.private) {
                (item, None) => items.extend(item),
                (item, Some(own)) => impls.extend(quote!(#lints #own { #item })),
            }
        }
        let entries: Vec<_> =
            self.semantics.entries.ids().map(|id| self.entry(id, bodies)).collect();
        let has_push = self.block.lexer.is_none();
        let methods = entries.iter().flat_map(|entry| {
            let forest = self.is_glr().then(|| self.forest_method(entry));
            let prefix = self.block.options.prefix.then(|| self.prefix_method(entry));
            [
                self.parse_method(entry),
                self.recover_method(entry),
                if has_push { self.push_method(entry) } else { TokenStream::new() },
                self.tree_method(entry),
            ]
            .into_iter()
            .chain(prefix)
            .chain(self.syntax_method(entry))
            .chain(forest)
        });
        let push_types = entries.iter().filter(|_| has_push).map(|entry| self.push_type(entry));
        quote!(#docs #lints #header { #items #(#methods)* } #impls #(#push_types)*)
    }

    fn entry(&self, id: EntryId, bodies: Bodies) -> EntryCode<'_> {
        let (private, entry) = (&self.private, &self.semantics.entries[id]);
        let (name, (_, arguments, _)) = (self.type_name("Outputs"), self.generics.all());
        let (outputs, value_type) =
            (quote!(#name #arguments), self.semantics.rule_types[entry.rule]);
        let result = match (value_type, super::names::stack(value_type)) {
            (TypeId::UNIT, _) => quote!(()),
            (_, stack) => quote!(#private::Values::pop(&mut __outputs.#stack)),
        };
        let rule = &self.block.definitions[entry.definition];
        let visibility = as_own(&rule.visibility.clone().unwrap_or_default());
        let start = number(id);
        let start = quote!(#private::StateId(#start));
        EntryCode {
            id,
            rule,
            push_type: format_ident!("{}", entry.push_type),
            bodies,
            value: &self.aliases.types[value_type],
            visibility,
            outputs,
            start,
            result,
        }
    }

    pub(super) fn entry_method_name(
        &self,
        prefix: &str,
        EntryCode { rule, .. }: &EntryCode<'_>,
    ) -> Ident {
        format_ident!(
            "{prefix}_{}",
            rule.name.text,
            span = unlinted(self.sites.first(rule.name.site))
        )
    }

    /// The value of an entry point, from a `Result` of its output stacks.
    fn outcome(
        &self,
        EntryCode { outputs, result, .. }: &EntryCode<'_>,
        call: &TokenStream,
    ) -> TokenStream {
        let private = &self.private;
        quote!(#private::taken::<#outputs, _, _>(#call, |__outputs| #result))
    }

    fn lexer_error(&self) -> TokenStream {
        let (runtime, token, location) =
            (self.runtime, &self.aliases.token, self.location_argument());
        match self.block.lexer {
            Some(_) => quote!(#runtime::LexError),
            None => quote!(<__Tokens::Item as #runtime::IntoToken<#token #location>>::Error),
        }
    }

    /// A method that reads tokens or text, which its body has as `__input`.
    fn method(
        &self,
        entry: &EntryCode<'_>,
        prefix: &str,
        docs: &str,
        result: &TokenStream,
        body: Option<TokenStream>,
    ) -> TokenStream {
        let Self { runtime, private, .. } = self;
        let (Definition { docs: own_docs, name: rule, .. }, visibility) =
            (entry.rule, &entry.visibility);
        let input = if self.block.lexer.is_some() { "text" } else { "tokens" };
        let docs = docs.replace("INPUT", input).replace("RULE", &rule.text);
        let name = self.entry_method_name(prefix, entry);
        let (token, (parameters, bounds)) = (&self.aliases.token, self.generics.moved(private));
        let (result, allowed, location) =
            (self.implying(result), &self.block.allowed, self.location_argument());
        let (generic, argument, needs, input) = match self.block.lexer {
            Some(_) => {
                (quote!(), quote!(__text: #token), quote!(), self.text_source(&entry.outputs))
            }
            None => (
                quote!(__Tokens),
                quote!(__tokens: __Tokens),
                quote!(__Tokens: #private::IntoIterator, __Tokens::Item: #runtime::IntoToken<#token #location>,),
                {
                    // A tree keeps its tokens, so no value may be taken from them.
                    let new = if ["tree", "forest", "syntax"].contains(&prefix) {
                        quote!(whole)
                    } else {
                        quote!(new)
                    };
                    quote!(#private::Tokens::#new(#private::IntoIterator::into_iter(__tokens)))
                },
            ),
        };
        // The tree of the user's tokens borrows a text too.
        let (lifetime, text) = (prefix == "syntax" && self.block.lexer.is_none())
            .then(|| (quote!('__text,), quote!(__text: &'__text #private::Str,)))
            .unzip();
        let input =
            if (entry.bodies == Bodies::StandIn || body.is_none()) && self.block.lexer.is_some() {
                quote!(__text)
            } else {
                input
            };
        let refusal = body.is_none().then(|| match self.block.lexer {
            Some(_) => quote!(for<'__any> &'__any (): #private::NotWithGlr,),
            None => quote!(__Tokens: #private::NotWithGlr,),
        });
        let body = body
            .filter(|_| entry.bodies != Bodies::StandIn)
            .unwrap_or_else(|| quote!(let _ = __input; #private::unreachable()));
        quote! {
            #own_docs
            ///
            #[doc = #docs]
            #allowed
            #visibility fn #name<#lifetime #parameters #generic>(&mut self, #text #argument) -> #result
            where
                #bounds
                #refusal
                #needs
            {
                let __input = #input;
                #body
            }
        }
    }

    fn parse_method(
        &self,
        entry @ EntryCode { value, outputs, start, .. }: &EntryCode<'_>,
    ) -> TokenStream {
        let Self { runtime, private, .. } = self;
        let (lexer, error) = (self.lexer_error(), self.error_arguments(true));
        let docs = " Parses all the INPUT as one `RULE`.\n\n # Errors\n\n Stops at the first syntax error, or the first error of the lexer or of an action.";
        let is_general = entry.bodies == Bodies::Real { follows_forks: true };
        let call = match is_general {
            true => {
                quote!(#private::glr_parse(#start, self, __input, #private::Default::default()))
            }
            false => quote!(#private::parse::<#outputs, _>(#start, self, __input, <#outputs>::run)),
        };
        let body = self.outcome(entry, &call);
        self.method(
            entry,
            "parse",
            docs,
            &quote!(#private::Result<#value, #runtime::Error<#lexer #error>>),
            Some(body),
        )
    }

    fn recover_method(
        &self,
        entry @ EntryCode { value, outputs, start, result, .. }: &EntryCode<'_>,
    ) -> TokenStream {
        let Self { runtime, private, .. } = self;
        let (lexer, error) = (self.lexer_error(), self.error_arguments(true));
        let docs = " Parses all the INPUT as one `RULE`, and goes on after errors.";
        let recover =
            if self.block.lexer.is_some() { quote!(recover_text) } else { quote!(recover) };
        let body = (!self.is_glr()).then(
            || quote! {
                let mut __outputs = <#outputs as #private::Default>::default();
                #runtime::Recovered::map(#private::#recover(#start, self, __input, &mut __outputs), |()| #result)
            },
        );
        self.method(
            entry,
            "recover",
            docs,
            &quote!(#runtime::Recovered<#value, #lexer #error>),
            body,
        )
    }

    fn prefix_method(
        &self,
        entry @ EntryCode { value, outputs, start, result, .. }: &EntryCode<'_>,
    ) -> TokenStream {
        let Self { runtime, private, .. } = self;
        let (lexer, token, error) =
            (self.lexer_error(), &self.aliases.token, self.error_arguments(true));
        let docs = " Parses one `RULE` from the start of the INPUT, up to the first token that cannot come.";
        let body =
            quote!(#private::prefix::<#outputs, _, _>(#start, self, __input, |__outputs| #result));
        self.method(
            entry,
            "prefix",
            docs,
            &quote!(#runtime::Prefix<#value, #token, #lexer #error>),
            Some(body),
        )
    }

    fn syntax_method(
        &self,
        entry @ EntryCode { outputs, start, .. }: &EntryCode<'_>,
    ) -> Option<TokenStream> {
        let Self { runtime, private, .. } = self;
        let (views, module) = (self.semantics.views.as_ref()?, self.views_module_name()?);
        let (lexer, error) = (self.lexer_error(), self.error_arguments(true));
        let docs = " Gives the lossless syntax tree of the INPUT as one `RULE`, whatever errors it has, and runs no action.";
        let own = find_run(&self.token_type(), |run| match run {
            [sign, name, ..] if is_punct(sign, '\'') => Some(quote!(#sign #name)),
            _ => None,
        });
        let tree = quote!(#private::Entry { start: #start, shapes: &#module::__SHAPES, shape: <#outputs>::shape });
        let (lifetime, call) = match self.block.lexer {
            Some(_) => (
                own.unwrap_or(quote!('static)),
                quote!(syntax_of_text::<#outputs, _>(#tree, self, __input, <#outputs>::run_tree)),
            ),
            None => (
                quote!('__text),
                quote!(syntax_of_tokens::<#outputs, _, _>(#tree, self, __text, __input)),
            ),
        };
        let root = views.roots[entry.id].map_or_else(
            || self.types[TypeId::UNKNOWN].clone(),
            |id| {
                let name = self.view_name(&views.types[id]);
                quote!(#module::#name<'static>)
            },
        );
        let result = quote!(#runtime::Syntax<#lifetime, #root, #runtime::Error<#lexer #error>>);
        Some(self.method(entry, "syntax", docs, &result, Some(quote!(#private::#call))))
    }

    fn tree_method(&self, entry @ EntryCode { outputs, start, .. }: &EntryCode<'_>) -> TokenStream {
        let Self { runtime, private, .. } = self;
        let (lexer, token) = (self.lexer_error(), &self.aliases.token);
        let (location, places) = (self.location_argument(), self.error_arguments(false));
        let docs = " Gives the derivation tree of the INPUT as one `RULE`, and runs no action.\n\n # Errors\n\n Stops at the first syntax error, or the first error of the lexer.";
        let tree = if self.is_glr() { quote!(glr_tree) } else { quote!(tree) };
        let body = quote!(#private::#tree::<#outputs, _>(#start, self, __input));
        self.method(
            entry,
            "tree",
            docs,
            &quote!(#private::Result<#runtime::Tree<#token #location>, #runtime::Error<#lexer #places>>),
            Some(body),
        )
    }

    fn forest_method(
        &self,
        entry @ EntryCode { value, outputs, start, .. }: &EntryCode<'_>,
    ) -> TokenStream {
        let Self { runtime, private, .. } = self;
        let (lexer, token) = (self.lexer_error(), &self.aliases.token);
        let (error, places) = (self.error_arguments(true), self.error_arguments(false));
        let docs = " Gives all the derivations of the INPUT as one `RULE`, and runs no action.\n\n # Errors\n\n Stops at the first syntax error, or the first error of the lexer.";
        let evaluate = self.outcome(entry, &quote!(#private::evaluate(__all, __user, __choices)));
        let body = quote!(#private::forest::<#outputs, _, _, _>(#start, self, __input, |__all, __user, __choices| #evaluate));
        let forest = quote!(#runtime::Forest<Self, #token, #value #error>);
        self.method(
            entry,
            "forest",
            docs,
            &quote!(#private::Result<#forest, #runtime::Error<#lexer #places>>),
            Some(body),
        )
    }
}
