//! A `lexer`: its tables, and the scanner that reads the common tokens without them.

use super::scanner::scanner_code;
use super::tables::{fields_code, matrix_code};
use crate::backend::scanner::{Ending, Scanner};
use crate::emit::inline;
use crate::emit::terminals::Terminals;
use lr_core::lexer::{Keywords, Lexer, PackedLexer};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

pub struct LexerCode {
    /// The method `Grammar::scan`, unless it would leave every token to the tables.
    pub scan: Option<TokenStream>,
    pub tables: TokenStream,
}

impl LexerCode {
    pub fn new(
        lexer: &Lexer,
        scanner: &Scanner,
        terminals: &Terminals<'_>,
        has_tree: bool,
    ) -> Self {
        let lexicon_table = lexicon_table(&lexer.packed);
        if scanner.blocks.len() <= 1 {
            return Self { scan: None, tables: lexicon_table };
        }
        let code = scanner_code(scanner, has_tree, terminals.first_skip());
        let inline = inline(true);
        let scan = quote! {
            #inline
            fn scan(__text: &[__lr::Byte], mut __at: __lr::Usize, __likely: __lr::Likely, mut __is_contested: impl __lr::FnMut(__lr::Usize) -> __lr::Bool) -> __lr::Piece { #code }
        };
        let has_words =
            scanner.blocks.values().any(|block| matches!(block.ending, Ending::Word(_)));
        let keywords = lexer.keywords.as_ref().filter(|_| has_words).map(keywords_static);
        Self { scan: Some(scan), tables: quote!(#keywords #lexicon_table) }
    }
}

fn lexicon_table(packed: &PackedLexer) -> TokenStream {
    let classes = Literal::byte_string(&packed.classes);
    let steps = matrix_code(&packed.steps);
    let lists = fields_code(&packed.lists());
    let spellings = packed.spellings.iter().map(|texts| {
        let texts = texts.iter().map(|text| Literal::byte_string(text));
        quote!(&[#(#texts),*])
    });
    let PackedLexer { skips, skips_mark, line_end_bytes, .. } = packed;
    quote! {
        const __LEXICON: &__lr::Lexicon = &__lr::Lexicon {
            classes: #classes,
            steps: #steps,
            #lists
            line_end_bytes: #line_end_bytes,
            skips_mark: #skips_mark,
            skips: &[#(#skips),*],
            spellings: &[#(#spellings),*],
        };
    }
}

fn keywords_static(keywords: &Keywords) -> TokenStream {
    let Keywords { seed, ignores_case, has_long, .. } = keywords;
    let displacements = Literal::byte_string(&keywords.displacements);
    let slots = Literal::byte_string(&keywords.slots);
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
