//! A parser of text that needs no generated code.

use super::sink::{Acted, Sink};
use crate::input::{Grammar, Lexeme};
use crate::tables::{ProductionId, Tables, TerminalId};
use core::convert::Infallible;
use core::marker::PhantomData;

/// A grammar that is known only by its tables, and a sink that builds nothing.
#[derive(Default)]
pub struct Recogniser<'s>(PhantomData<&'s [u8]>);

impl<'s> Grammar for Recogniser<'s> {
    type User = &'static Tables;
    type Token = &'s [u8];
    type Value = Infallible;
    type Location = usize;
    type Kept = Infallible;

    fn tables(tables: &&'static Tables) -> &'static Tables {
        tables
    }

    fn origin() -> usize {
        0
    }
}

impl Sink for Recogniser<'_> {
    type Grammar = Self;
    type Error = Infallible;

    fn shift(&mut self, _: &&'static Tables, _: TerminalId, _: &mut Lexeme<Self>) -> bool {
        true
    }

    fn reduce(&mut self, _: &mut &'static Tables, _: ProductionId) -> Acted<Self> {
        Ok(())
    }
}
