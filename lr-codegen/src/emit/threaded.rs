//! Threaded code: the tables that steer it. Its functions are the runs.

use super::tables::cells_code;
use super::{Emitter, number};
use crate::direct::sure;
use lr_core::Parser;
use lr_core::tables::{PackedCells, Threaded};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

impl Emitter<'_> {
    /// The body of `run`.
    pub(super) fn threaded_code(&self, parser: &Parser, code: &Threaded) -> TokenStream {
        let keys = PackedCells::of(code.gotos.keys.values().copied());
        let [contexts, moves, keys, gotos] =
            [&code.contexts, &code.moves, &keys, &code.gotos.cells].map(cells_code);
        let [stride, constants] = [code.stride, code.gotos.constants].map(number);
        let sure = Literal::byte_string(&sure::bits(self.grammar, parser));
        quote! {
            const __CODE: &__lr::Threaded = &__lr::Threaded {
                stride: #stride,
                contexts: #contexts,
                moves: #moves,
                keys: #keys,
                constants: #constants,
                gotos: #gotos,
            };
            const __FORM: &__lr::DirectCode = &__lr::DirectCode { copies: &[], resumes: &[], sure: #sure };
            __engine.thread((__CODE, __FORM), __start)
        }
    }
}
