//! Merging a run of errors that have one cause.
//!
//! This is for input with no text, where no indentation shows a lost closer.
//!
//! A mistake can lead the parser into a construct that nothing closes, such as the list after a
//! `return` that must end the input. Each further statement then needs a repair. The *sign* of this is
//! that the tokens at an error would have fitted lower on the stack. After some signs in a row, a
//! speculative parse reads on from down there. Errors among the tokens that it takes are merged into the
//! first. But if the real parser takes the token that stops the speculative one, the construct was meant.

use super::repair::{Edit, Passed, SOON, Search, cost};
use crate::error::{Error, ErrorKind};
use crate::tables::TerminalId;
use alloc::vec::Vec;

const SIGNS_NEEDED: usize = 2;
/// How many tokens must fit, and how far down the stack they are tried.
const FITTING: usize = 3;
const REACH: usize = 64;
/// A speculative parse that takes so many tokens is taken to be right.
const HORIZON: usize = 20_000;
/// The edits that mend one wrong token.
const SLIP: usize = 2;

#[derive(Default)]
pub struct Cascade {
    signs: usize,
    speculation: Option<Speculation>,
}

struct Speculation {
    /// The error that it began at.
    cause: usize,
    /// How many more tokens it takes, and whether the one after them stops it.
    left: usize,
    is_stopped: bool,
}

/// How the tokens from an error on fare lower on the stack.
#[derive(Clone, Copy)]
pub struct Sign {
    /// How many are taken, and whether the one after them is wrong there.
    taken: usize,
    is_stopped: bool,
}

impl Cascade {
    /// Tries the tokens from the `wrong` one on, unless a speculative parse is under way.
    pub fn look(&self, search: &mut Search<'_, '_>, wrong: Passed) -> Option<Sign> {
        if self.speculation.is_some() {
            return None;
        }
        let wanted = if self.signs + 1 < SIGNS_NEEDED { FITTING } else { HORIZON };
        let mut heads = Vec::from_iter(search.probe.downwards(wrong.head).skip(1).take(REACH));
        let mut mark = wrong.mark;
        let mut taken = 0;
        while taken < wanted && !heads.is_empty() {
            let matched;
            (matched, mark) = search.peek(&heads, mark);
            search.probe.read(&core::mem::take(&mut heads), matched, &mut heads);
            if matched == TerminalId::END {
                break;
            }
            taken += usize::from(!heads.is_empty());
        }
        Some(Sign { taken, is_stopped: heads.is_empty() })
    }

    /// Weighs the `sign` at the last of `errors`, which is `distance` tokens after the one before.
    pub fn examine<L, A, P, T>(
        &mut self,
        Sign { taken: left, is_stopped }: Sign,
        distance: usize,
        repair: Option<&[Edit]>,
        errors: &mut Vec<Error<L, A, P, T>>,
    ) {
        self.signs = if left >= FITTING || !is_stopped { self.signs + 1 } else { 0 };
        // A second mistake in a construct that is not meant stops each speculative parse early.
        let is_slip = repair.is_some_and(|edits| cost(edits) <= SLIP);
        if self.signs > SIGNS_NEEDED && distance < SOON && !is_slip {
            merge(errors, errors.len() - 2);
        }
        let cause = errors.len() - 1;
        self.speculation =
            (self.signs >= SIGNS_NEEDED).then_some(Speculation { cause, left, is_stopped });
    }

    /// The next token is wrong.
    pub fn meet_error<L, A, P, T>(&mut self, errors: &mut Vec<Error<L, A, P, T>>) {
        if let Some(speculation) = self.speculation.take_if(|speculation| speculation.left == 0) {
            merge(errors, speculation.cause);
        }
    }

    pub fn pass_shifted<L, A, P, T>(&mut self, count: usize, errors: &mut Vec<Error<L, A, P, T>>) {
        let Some(speculation) = &mut self.speculation else { return };
        if let Some(left) = speculation.left.checked_sub(count) {
            speculation.left = left;
        } else if let Some(speculation) =
            self.speculation.take().filter(|speculation| !speculation.is_stopped)
        {
            merge(errors, speculation.cause);
        }
    }

    pub fn pass_skipped<L, A, P, T>(&mut self, errors: &mut Vec<Error<L, A, P, T>>) {
        self.meet_error(errors);
        self.speculation.iter_mut().for_each(|speculation| speculation.left -= 1);
    }
}

/// Makes the syntax errors after `cause` repairs of it, or of a lexer's error before them. Known
/// mistakes stay as they are.
fn merge<L, A, P, T>(errors: &mut Vec<Error<L, A, P, T>>, cause: usize) {
    for mut error in errors.split_off(cause + 1) {
        let is_merged = matches!(error.kind(), ErrorKind::Syntax(_)) && !error.is_mistake();
        match errors.iter_mut().rfind(|earlier| !earlier.is_mistake()).filter(|_| is_merged) {
            Some(last) => {
                last.0.merged += 1 + error.0.merged;
                last.repairs_mut().append(error.repairs_mut());
            }
            None => errors.push(error),
        }
    }
}
