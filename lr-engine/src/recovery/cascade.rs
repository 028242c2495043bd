//! Merging a run of errors that have one cause.
//!
//! A mistake can lead the parser into a construct that nothing closes, such as the list after a
//! `return` that must end the input. Each further statement then needs a repair. The *sign* is that
//! the tokens at an error would have fitted lower on the stack. After some signs in a row, a
//! *shadow* reads on from down there. What it takes in its stride are no errors of their own,
//! unless the parser then takes the token that stops it: that shows the construct was real.

use super::choice::SOON;
use super::search::{Edit, Search, cost};
use crate::error::{Error, ErrorKind};
use crate::source::Mark;
use crate::tables::TerminalId;
use alloc::vec::Vec;

const SIGNS_NEEDED: usize = 2;
/// How many tokens must fit, and how far down the stack they are tried.
const FITTING: usize = 3;
const REACH: usize = 64;
/// A shadow that takes so many tokens is taken to be right.
const HORIZON: usize = 20_000;
/// The edits that mend one wrong token.
const SLIP: usize = 2;

#[derive(Default)]
pub struct Cascade {
    signs: usize,
    shadow: Option<Shadow>,
}

struct Shadow {
    /// The error that it began at.
    cause: usize,
    /// How many more tokens it takes, and whether the one after them stops it.
    left: usize,
    is_stopped: bool,
}

impl Cascade {
    /// Looks for the sign at the last of `errors`, which is `distance` tokens after the one before.
    pub fn examine<L, A, P, T>(
        &mut self,
        search: &mut Search<'_, '_>,
        distance: usize,
        repair: Option<&[Edit]>,
        errors: &mut Vec<Error<L, A, P, T>>,
    ) {
        if self.shadow.is_some() {
            return;
        }
        let wanted = if self.signs + 1 < SIGNS_NEEDED { FITTING } else { HORIZON };
        let (mut heads, mut left, mut is_over) = (search.probe.beneath(REACH), 0, false);
        let mut mark = Mark::NEXT;
        while left < wanted && !is_over && !heads.is_empty() {
            let matched;
            (matched, mark) = search.peek(&heads, mark);
            search.probe.read(&core::mem::take(&mut heads), matched, &mut heads);
            is_over = matched == TerminalId::END;
            left += usize::from(!heads.is_empty() && !is_over);
        }
        let is_stopped = heads.is_empty();
        self.signs = if left >= FITTING || !is_stopped { self.signs + 1 } else { 0 };
        // A second mistake in a construct that is not meant stops each shadow early.
        let is_slip = repair.is_some_and(|edits| cost(edits) <= SLIP);
        if self.signs > SIGNS_NEEDED && distance < SOON && !is_slip {
            merge(errors, errors.len() - 2);
        }
        let cause = errors.len() - 1;
        self.shadow = (self.signs >= SIGNS_NEEDED).then_some(Shadow { cause, left, is_stopped });
    }

    /// The next token is wrong.
    pub fn meet_error<L, A, P, T>(&mut self, errors: &mut Vec<Error<L, A, P, T>>) {
        if let Some(shadow) = self.shadow.take_if(|shadow| shadow.left == 0) {
            merge(errors, shadow.cause);
        }
    }

    /// A token has been shifted or left out.
    pub fn pass<L, A, P, T>(&mut self, is_shifted: bool, errors: &mut Vec<Error<L, A, P, T>>) {
        self.shadow.take_if(|shadow| shadow.left == 0 && shadow.is_stopped && is_shifted);
        self.meet_error(errors);
        self.shadow.iter_mut().for_each(|shadow| shadow.left -= 1);
    }
}

/// Makes the syntax errors after `cause` repairs of it, or of a lexer's error before them.
fn merge<L, A, P, T>(errors: &mut Vec<Error<L, A, P, T>>, cause: usize) {
    for mut error in errors.split_off(cause + 1) {
        match errors.last_mut().filter(|_| matches!(error.kind(), ErrorKind::Syntax(_))) {
            Some(last) => {
                last.0.merged += 1 + error.0.merged;
                last.repairs_mut().append(error.repairs_mut());
            }
            None => errors.push(error),
        }
    }
}
