//! The parser's tables. A parser with direct code has them too, for errors and recovery.
//!
//! They are a `const`, so that the optimiser knows their widths and options even where a generic parser is
//! compiled in another crate. Each user of a `const` gets a copy, so the large parts are `static`.

use crate::emit::number;
use lr_core::Parser;
use lr_core::grammar::Grammar;
use lr_core::options::{Options, Resync};
use lr_core::tables::{Packed, PackedCells, PackedHints, PackedLayout, PackedMatrix, PackedPhrase};
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

/// A longer list is a `static`.
const MAX_COPIED_BYTES: usize = 1024;

pub fn tables(
    packed: &Packed,
    grammar: &Grammar,
    parser: &Parser,
    options: &Options,
) -> TokenStream {
    let steps = matrix_code(&packed.steps);
    let lists = fields_code(&packed.lists());
    let names = packed.names.iter().map(|(name, mention)| quote!((#name, #mention)));
    let name_count = packed.names.len();
    let rule_names = &packed.rule_names;
    let rule_count = rule_names.len();
    let labels = phrases_code(&packed.labels);
    let messages = phrases_code(&packed.messages);
    let PackedHints { traits, offsets, records, closers, nouns, .. } = &packed.hints;
    let hints = fields_code(&[
        ("traits", traits),
        ("offsets", offsets),
        ("records", records),
        ("closers", closers),
    ]);
    let PackedLayout { terminals, variants, bases, has_brackets, has_after } = &packed.layout;
    let layout = fields_code(&[("terminals", terminals), ("variants", variants), ("bases", bases)]);
    let is_glr = parser.follows_forks(options);
    let lexicon =
        if parser.lexer.is_some() { quote!(__lr::Some(__LEXICON)) } else { quote!(__lr::None) };
    let Options { lookahead, max_depth, max_errors, repair, resync, .. } = *options;
    let resync = match resync {
        None => quote!(__lr::None),
        Some(Resync::All) => quote!(__lr::Some(__lr::Resync::All)),
        Some(Resync::Lalrpop) => quote!(__lr::Some(__lr::Resync::Lalrpop)),
    };
    let mistakes = packed.mistakes.as_ref().map_or(quote!(__lr::None), |mistakes| {
        let lists = fields_code(&mistakes.lists());
        let messages = &mistakes.messages;
        quote!(__lr::Some(&__lr::Mistakes { #lists messages: &[#(#messages),*] }))
    });
    let catches = grammar.uses_error();
    quote! {
        static __NAMES: [(&__lr::Str, &__lr::Str); #name_count] = [#(#names),*];
        static __RULE_NAMES: [&__lr::Str; #rule_count] = [#(#rule_names),*];
        const __TABLES: &__lr::Tables = &__lr::Tables {
            steps: #steps,
            #lists
            names: &__NAMES,
            rule_names: &__RULE_NAMES,
            labels: #labels,
            messages: #messages,
            hints: __lr::Hints { #hints nouns: &[#(#nouns),*] },
            is_glr: #is_glr,
            lexicon: #lexicon,
            layout: __lr::Layout { #layout has_brackets: #has_brackets, has_after: #has_after },
            mistakes: #mistakes,
            lookahead: #lookahead,
            max_depth: #max_depth,
            max_errors: #max_errors,
            repair: #repair,
            resync: #resync,
            catches: #catches,
        };
    }
}

/// A list of numbers is one byte string, which costs rustc one token however long it is.
pub fn width_and_bytes(cells: &PackedCells) -> (Literal, Literal) {
    (number(cells.width), Literal::byte_string(&cells.bytes))
}

fn cells_code(cells: &PackedCells) -> TokenStream {
    let (width, bytes) = width_and_bytes(cells);
    let length = cells.bytes.len();
    let bytes = match length > MAX_COPIED_BYTES {
        true => quote!({ static __BYTES: [__lr::Byte; #length] = *#bytes; &__BYTES }),
        false => quote!(#bytes),
    };
    quote!(__lr::Cells { width: #width, bytes: #bytes })
}

/// `name: cells,` for each of `fields`.
pub fn fields_code(fields: &[(&str, &PackedCells)]) -> TokenStream {
    let mut code = TokenStream::new();
    for (name, cells) in fields {
        let name = format_ident!("{name}");
        let cells = cells_code(cells);
        code.extend([quote!(#name: #cells,)]);
    }
    code
}

pub fn matrix_code(PackedMatrix { stride, rows, pages, cells }: &PackedMatrix) -> TokenStream {
    let stride = number(*stride);
    let lists = fields_code(&[("rows", rows), ("pages", pages), ("cells", cells)]);
    quote!(__lr::Matrix { stride: #stride, #lists })
}

fn phrases_code(phrases: &[PackedPhrase]) -> TokenStream {
    let phrases = phrases.iter().map(|PackedPhrase { text, states, terminals }| {
        let lists = fields_code(&[("states", states), ("terminals", terminals)]);
        quote!(__lr::Phrase { text: #text, #lists })
    });
    quote!(&[#(#phrases),*])
}
