//! Which symbols on the stack have made-up text in them. An action's error on such a symbol is about
//! text that nobody wrote, and so is not reported.

use alloc::vec::Vec;

pub struct MadeUp {
    /// Their indices on the stack, in ascending order.
    symbols: Vec<usize>,
}

impl MadeUp {
    pub const NONE: Self = Self { symbols: Vec::new() };

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.symbols.is_empty()
    }

    /// A made-up token is shifted over `height` symbols.
    pub fn shift(&mut self, height: usize) {
        self.symbols.push(height);
    }

    /// The symbols above `height` become one. It says whether that has made-up text.
    pub fn merge(&mut self, height: usize) -> bool {
        let is_made_up = self.pop(height);
        self.symbols.extend(is_made_up.then_some(height));
        is_made_up
    }

    /// The symbols above `height` are popped. It says whether any had made-up text.
    pub fn pop(&mut self, height: usize) -> bool {
        let count = self.symbols.len();
        while self.symbols.pop_if(|index| *index >= height).is_some() {}
        self.symbols.len() < count
    }
}
