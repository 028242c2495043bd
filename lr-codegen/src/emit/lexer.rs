//! What a grammar with a `lexer` has in place of the patterns of `tokens`.

use super::names::variant;
use super::scanner::{AtSkip, scanner_code};
use super::tables::{cells_code, matrix_code};
use super::{Emitter, number};
use crate::direct::{Ending, Scanner};
use crate::lower::TypeId;
use lr_core::id::Id;
use lr_core::lexer::{Keywords, Lexer, PackedLexer};
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

impl Emitter<'_> {
    /// The tables and the code of `lexer`.
    pub(super) fn lexer(&self, lexer: &Lexer, scanner: &Scanner) -> Option<TokenStream> {
        let (lexicon, packed) = (self.grammar.lexicon.as_ref()?, &lexer.packed);
        let is_contextual = lexicon.is_contextual();
        let scan = (scanner.blocks.len() > 1).then(|| {
            let at_skip = match (is_contextual, &self.semantics.views) {
                (true, _) => AtSkip::Stop,
                (false, Some(_)) => AtSkip::StopIfAsked,
                (false, None) => AtSkip::GoOn,
            };
            let code = scanner_code(scanner, at_skip, self.first_skip());
            quote! {
                #[cfg_attr(not(debug_assertions), inline(always))]
                fn scan(__text: &[__lr::Byte], mut __at: __lr::Usize, __likely: __lr::Likely) -> __lr::Piece { #code }
            }
        });
        let has_words = scanner.blocks.values().any(|it| matches!(it.ending, Ending::Word(_)));
        let keywords =
            lexer.keywords.as_ref().filter(|_| has_words && scan.is_some()).map(keywords_code);
        let (classes, steps) = (Literal::byte_string(&packed.classes), matrix_code(&packed.steps));
        let (fields, lists): (Vec<_>, Vec<_>) = packed
            .lists()
            .into_iter()
            .map(|(field, list)| (format_ident!("{field}"), cells_code(list)))
            .unzip();
        let spellings = packed.spellings.iter().map(|texts| {
            let texts = texts.iter().map(|text| Literal::byte_string(text));
            quote!(&[#(#texts),*])
        });
        let name = self.type_name("Automaton");
        let PackedLexer { skips, skips_mark, .. } = packed;
        Some(quote! {
            impl __lr::Lexer for #name {
                const IS_CONTEXTUAL: __lr::Bool = #is_contextual;

                #[inline(always)]
                fn lexicon(self) -> &'static __lr::Lexicon {
                    &__LEXICON
                }

                #scan
            }

            #keywords

            static __LEXICON: __lr::Lexicon = __lr::Lexicon {
                classes: #classes,
                steps: #steps,
                #(#fields: #lists,)*
                skips_mark: #skips_mark,
                skips: &[#(#skips),*],
                spellings: &[#(#spellings),*],
            };
        })
    }

    /// The body of `Terminals::classify`. The lexer has told the taker what the token matches.
    pub(super) fn classify_text(&self) -> TokenStream {
        let types = &self.semantics.terminal_types;
        let valued = Vec::from_iter(
            self.semantics.declared.iter().copied().filter(|&id| types[id] != TypeId::UNIT),
        );
        let Some(&first) = valued.first() else {
            return quote!(__taker.leave(__taker.known, __token));
        };
        let (values, variant, ids) =
            (self.type_name("Value"), variant(types[first]), valued.into_iter().map(number));
        quote!(__taker.put_text(|__terminal| match __terminal.0 { #(#ids)|* => true, _ => false }, #values::#variant, __token))
    }

    /// What a method gives the runtime for its `__text`.
    pub(super) fn text_input(&self) -> TokenStream {
        let (private, automaton, finish) =
            (&self.private, self.type_name("Automaton"), self.finish_name());
        quote!(#private::Text(__text, #automaton, Self::#finish))
    }

    /// The skips are numbered after the terminals, and the token that matches none.
    pub(super) fn first_skip(&self) -> usize {
        self.grammar.terminals.len() + 1
    }

    fn finish_name(&self) -> proc_macro2::Ident {
        self.method_name(format_args!("finish"))
    }

    /// The method that calls the function after a pattern's `then`.
    pub(super) fn finish_method(&self) -> Option<TokenStream> {
        let (private, name, lexer) =
            (&self.private, self.finish_name(), self.block.lexer.as_ref()?);
        let text = if lexer.is_bytes { quote!(&[#private::Byte]) } else { quote!(&#private::Str) };
        let terminals =
            self.semantics.declared.iter().map(|id| id.index()).zip(&self.block.terminals);
        let terminals =
            terminals.filter_map(|(id, terminal)| Some((id, terminal.matcher.as_ref()?)));
        let skips = (self.first_skip()..).zip(lexer.skips.iter().map(|skip| &skip.matcher));
        let (ids, functions): (Vec<_>, Vec<_>) = terminals
            .chain(skips)
            .filter_map(|(id, it)| Some((number(id), it.function.as_ref()?)))
            .unzip();
        let (lints, length) = (&self.block.token_lints, quote!(#private::Option<#private::Usize>));
        Some(quote! {
            #lints
            fn #name(__pattern: #private::PatternId, __opener: #text, __rest: #text) -> #length {
                #(if __pattern.0 == #ids {
                    let __function: fn(#text, #text) -> #length = #functions;
                    return __function(__opener, __rest);
                })*
                #private::None
            }
        })
    }
}

fn keywords_code(keywords: &Keywords) -> TokenStream {
    let Keywords { seed, ignores_case, has_long, displacements, slots, .. } = keywords;
    let [displacements, slots] = [displacements, slots].map(|bytes| Literal::byte_string(bytes));
    quote! {
        static __KEYWORDS: __lr::Keywords = __lr::Keywords {
            seed: #seed,
            ignores_case: #ignores_case,
            has_long: #has_long,
            displacements: #displacements,
            slots: #slots,
        };
    }
}
