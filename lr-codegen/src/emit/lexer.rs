//! What a grammar with a `lexer` has in place of the patterns of `tokens`.

use super::scanner::{AtSkip, scanner_code};
use super::tables::{cells_code, matrix_code};
use super::{Emitter, number};
use crate::backend::scanner::{Ending, Scanner};
use lr_core::id::Id;
use lr_core::lexer::{Keywords, Lexer, PackedLexer};
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

impl Emitter<'_> {
    /// The method `Grammar::scan`, unless the tables would have to read every token.
    pub(super) fn scan_method(&self, scanner: &Scanner) -> Option<TokenStream> {
        let is_contextual = self.grammar.lexicon.as_ref()?.is_contextual();
        let at_skip = match (is_contextual, &self.semantics.views) {
            (true, _) => AtSkip::Stop,
            (false, Some(_)) => AtSkip::StopIfAsked,
            (false, None) => AtSkip::GoOn,
        };
        let code = (scanner.blocks.len() > 1)
            .then(|| scanner_code(scanner, at_skip, self.first_skip()))?;
        Some(quote! {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn scan(__text: &[__lr::Byte], mut __at: __lr::Usize, __likely: __lr::Likely) -> __lr::Piece { #code }
        })
    }

    /// The tables of `lexer`.
    pub(super) fn lexer_statics(&self, lexer: &Lexer, scanner: &Scanner) -> TokenStream {
        let packed = &lexer.packed;
        let has_words = scanner.blocks.values().any(|it| matches!(it.ending, Ending::Word(_)));
        let keywords = lexer
            .keywords
            .as_ref()
            .filter(|_| has_words && scanner.blocks.len() > 1)
            .map(keywords_code);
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
        let PackedLexer { skips, skips_mark, .. } = packed;
        quote! {
            #keywords

            static __LEXICON: __lr::Lexicon = __lr::Lexicon {
                classes: #classes,
                steps: #steps,
                #(#fields: #lists,)*
                skips_mark: #skips_mark,
                skips: &[#(#skips),*],
                spellings: &[#(#spellings),*],
            };
        }
    }

    /// The source that a method makes of its `__text`. `outputs` is the type of its grammar.
    pub(super) fn text_source(&self, outputs: &TokenStream) -> TokenStream {
        let private = &self.private;
        let finish = self.finish_name();
        quote!(#private::Text::new(<#outputs as #private::Grammar>::tables(self), __text, Self::#finish))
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
