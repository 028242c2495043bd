//! The tables as a `static`. Direct code needs them too, for its errors.

use super::{Emitter, number};
use lr_core::Parser;
use lr_core::tables::{Packed, PackedCells, PackedMatrix};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

impl Emitter<'_> {
    pub(super) fn tables(&self, parser: &Parser) -> TokenStream {
        let (private, name) = (&self.private, self.tables_name());
        let cells = |cells: &PackedCells| {
            let (width, bytes) = (number(cells.width), Literal::byte_string(&cells.bytes));
            quote!(#private::Cells { width: #width, bytes: #bytes })
        };
        let matrix = |matrix: &PackedMatrix| {
            let [rows, pages, cells] = [&matrix.rows, &matrix.pages, &matrix.cells].map(cells);
            quote!(#private::Matrix { rows: #rows, pages: #pages, cells: #cells })
        };
        let packed = Packed::new(self.grammar, &parser.automaton, &parser.rows);
        let [steps, gotos] = [&packed.steps, &packed.gotos].map(matrix);
        let [default_steps, default_gotos, rules, lengths] =
            [&packed.default_steps, &packed.default_gotos, &packed.rules, &packed.lengths]
                .map(cells);
        let names = packed.names.iter().map(|(name, mention)| quote!((#name, #mention)));
        let max_depth = number(self.block.options.max_depth);
        quote! {
            #[allow(dead_code, non_upper_case_globals)]
            static #name: #private::Tables = #private::Tables {
                steps: #steps,
                default_steps: #default_steps,
                gotos: #gotos,
                default_gotos: #default_gotos,
                rules: #rules,
                lengths: #lengths,
                names: &[#(#names),*],
                max_depth: #max_depth,
            };
        }
    }
}
