//! Telling a run of errors that have one cause.
//!
//! A mistake can lead the parser into a construct that nothing closes, such as the list after a
//! `return` that must end the input. Each further statement then needs a repair. The sign is that
//! the tokens would have fitted lower on the stack, and the parser does not get down there.

use crate::private::TerminalId;
use crate::private::probe::Probe;

/// After so many such signs in one construct, the errors that follow in it belong to the last.
const PATIENCE: usize = 2;
/// How many tokens must fit, and how far down the stack they are tried.
const FITTING: usize = 3;
const REACH: usize = 64;

#[derive(Default)]
pub struct Cascade {
    signs: usize,
    /// The height that the stack must get down to.
    home: usize,
}

impl Cascade {
    /// Whether a new error is part of one, given the `lowest` the stack has been since the last.
    pub fn goes_on(&mut self, lowest: usize) -> bool {
        // The first item of a list fits under the list, and all later ones on it.
        if lowest <= self.home + 1 {
            self.signs = 0;
        }
        self.signs >= PATIENCE
    }

    /// Looks for the sign at an error. `ahead` gives the terminal so many tokens on.
    pub fn examine(&mut self, probe: &mut Probe<'_>, mut ahead: impl FnMut(usize) -> TerminalId) {
        for head in probe.beneath().take(REACH) {
            let mut heads = alloc::vec![head];
            let fits = (0..FITTING).all(|index| {
                heads = probe.read(&heads, ahead(index));
                !heads.is_empty()
            });
            if fits {
                let height = probe.height(head);
                self.home = if self.signs == 0 { height } else { self.home.min(height) };
                self.signs += 1;
                return;
            }
        }
    }
}
