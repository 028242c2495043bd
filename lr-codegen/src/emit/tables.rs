//! The tables as a `static`. Direct code needs them too, for everything but a parse that goes well.

use super::{Emitter, number};
use lr_core::Parser;
use lr_core::options::{Options, Resync};
use lr_core::tables::{Packed, PackedCells, PackedHints, PackedMatrix, PackedPhrase};
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

/// The width and the bytes.
pub fn cells(cells: &PackedCells) -> (Literal, Literal) {
    (number(cells.width), Literal::byte_string(&cells.bytes))
}

pub fn cells_code(list: &PackedCells) -> TokenStream {
    let (width, bytes) = cells(list);
    quote!(__lr::Cells { width: #width, bytes: #bytes })
}

pub fn matrix_code(PackedMatrix { stride, rows, pages, cells }: &PackedMatrix) -> TokenStream {
    let (stride, [rows, pages, cells]) = (number(*stride), [rows, pages, cells].map(cells_code));
    quote!(__lr::Matrix { stride: #stride, rows: #rows, pages: #pages, cells: #cells })
}

impl Emitter<'_> {
    pub(super) fn tables(&self, parser: &Parser, packed: &Packed) -> TokenStream {
        let phrase = |PackedPhrase { text, states, terminals }: &PackedPhrase| {
            let [states, terminals] = [states, terminals].map(cells_code);
            quote!(__lr::Phrase { text: #text, states: #states, terminals: #terminals })
        };
        let steps = matrix_code(&packed.steps);
        let (fields, lists): (Vec<_>, Vec<_>) = packed
            .lists()
            .into_iter()
            .map(|(field, list)| (format_ident!("{field}"), cells_code(list)))
            .unzip();
        let [labels, messages] =
            [&packed.labels, &packed.messages].map(|all| all.iter().map(phrase));
        let (names, rule_names) = (
            packed.names.iter().map(|(name, mention)| quote!((#name, #mention))),
            &packed.rule_names,
        );
        let Options { lookahead, max_depth, max_errors, repair, resync, .. } = self.block.options;
        let PackedHints { traits, offsets, records, closers, nouns, .. } = &packed.hints;
        let ([traits, offsets, records, closers], is_glr) = (
            [traits, offsets, records, closers].map(cells_code),
            parser.follows_forks(&self.block.options),
        );
        let resync = match resync {
            None => quote!(__lr::None),
            Some(Resync::All) => quote!(__lr::Some(__lr::Resync::All)),
            Some(Resync::Lalrpop) => quote!(__lr::Some(__lr::Resync::Lalrpop)),
        };
        let lexicon =
            parser.lexer.as_ref().map_or(quote!(__lr::None), |_| quote!(__lr::Some(&__LEXICON)));
        let catches = self.grammar.uses_error();
        quote! {
            static __TABLES: __lr::Tables = __lr::Tables {
                steps: #steps,
                #(#fields: #lists,)*
                names: &[#(#names),*],
                rule_names: &[#(#rule_names),*],
                labels: &[#(#labels),*],
                messages: &[#(#messages),*],
                hints: __lr::Hints { traits: #traits, offsets: #offsets, records: #records, closers: #closers, nouns: &[#(#nouns),*] },
                is_glr: #is_glr,
                lexicon: #lexicon,
                lookahead: #lookahead,
                max_depth: #max_depth,
                max_errors: #max_errors,
                repair: #repair,
                resync: #resync,
                catches: #catches,
            };
        }
    }
}
