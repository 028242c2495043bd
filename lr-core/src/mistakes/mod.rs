//! Adding the known mistakes to a parser that has been built without them.
//!
//! The *sound* parser is built first, and alone decides what is a conflict. A mistake then only gets the cells
//! of ACTION in which that parser is bound to fail. So on every sentence of the sound grammar the steps are
//! the same as before, whatever the algorithm, and however its conflicts were settled.
//!
//! | module | job |
//! |---|---|
//! | `pairs` | runs the sound automaton side by side with the LR(0) automaton of the whole grammar |
//! | `steps` | has [`add`], which fills the free cells, and marks each step that only serves a mistake |
//! | `checks` | errors for misused mistakes, and warnings for those that have got no cell |

mod checks;
mod pairs;
mod steps;

pub(crate) use checks::{check_use, warn_unreached};
pub(crate) use steps::add;
