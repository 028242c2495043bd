//! Adding the known mistakes to a parser that has been built without them.
//!
//! The *sound* parser is built first, and alone decides what is a conflict. A mistake then only gets the cells
//! of ACTION in which that parser is bound to fail. So on every sentence of the sound grammar the steps are
//! the same as before, whatever the algorithm, and however its conflicts were settled.
//!
//! | module | job |
//! |---|---|
//! | `pairs` | runs the sound automaton side by side with the LR(0) automaton of the whole grammar |
//! | `steps` | fills the free cells, and marks each step that only serves a mistake |
//! | `checks` | errors for misused mistakes, and warnings for those that have got no cell |

mod checks;
mod pairs;
mod steps;

pub(crate) use checks::{check_use, warn_unreached};

use crate::analysis::Sound;
use crate::automaton::TooLarge;
use crate::grammar::Grammar;
use crate::options::Options;
use crate::parser::Parser;

/// The parser of `grammar`, from the `parser` of its `sound` part. The states of that keep their numbers.
pub(crate) fn add(
    grammar: &Grammar,
    sound: &Sound,
    parser: Parser,
    options: &Options,
) -> Result<Parser, TooLarge> {
    let paired = pairs::build(grammar, sound, &parser, options)?;
    steps::fill(grammar, sound, parser, paired, options)
}
