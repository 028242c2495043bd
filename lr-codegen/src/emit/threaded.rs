//! Threaded code: the tables that steer it. Its functions are the runs.

use super::tables::cells_code;
use super::{Emitter, number};
use crate::direct::sure;
use lr_core::Parser;
use lr_core::tables::{PackedPages, Threaded};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

impl Emitter<'_> {
    /// The body of `run`.
    pub(super) fn threaded_code(&self, parser: &Parser, code: &Threaded) -> TokenStream {
        let [moves, gotos] =
            [&code.moves, &code.gotos].map(|PackedPages { stride, pages, cells }| {
                let (stride, [pages, cells]) = (number(*stride), [pages, cells].map(cells_code));
                quote!(__lr::Pages { stride: #stride, pages: #pages, cells: #cells })
            });
        let [default_moves, forced_moves, states] =
            [&code.default_moves, &code.forced_moves, &code.states].map(cells_code);
        let sure = Literal::byte_string(&sure::bits(self.grammar, parser));
        quote! {
            const __CODE: &__lr::Threaded = &__lr::Threaded {
                moves: #moves,
                default_moves: #default_moves,
                forced_moves: #forced_moves,
                states: #states,
                gotos: #gotos,
            };
            const __FORM: &__lr::DirectCode = &__lr::DirectCode { copies: &[], resumes: &[], sure: #sure };
            __engine.thread((__CODE, __FORM), __start)
        }
    }
}
