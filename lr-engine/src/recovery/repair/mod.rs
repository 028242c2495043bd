//! Choosing a repair: which terminals to insert and delete, and where. All of it runs on a probe.
//!
//! 1. [`History`] reads the tokens before the error again. It keeps the stack before each, and follows the
//!    text's `indentation`.
//! 2. From that, `sites` says where the mistake may be.
//! 3. The *candidates* are the cheapest repairs at the error, from `search`; and each way to change one
//!    token at a site, from `single`.
//! 4. `ranking` parses on after all of them side by side. The cheapest wins, unless another gets several
//!    tokens further or to the end. `likelihood` breaks a tie. Soon after an earlier error, `choice` tries
//!    some dearer repairs too.
//! 5. The [`Editor`] writes the best as edits of the text. If those would not lex as they are meant to,
//!    the others are ranked again.
//!
//! At the end of input there are two more ways, in `plan`. Of several lost closers, the first is put where
//! the indentation shows it. And `completion` closes what is open if no candidate does.
//!
//! A repair is a list of [`Edit`]s, on terminals. It is a `Candidate`, then the `Choice`, and with its text
//! the [`Plan`]. An error records what was done as `Repair`s. Those that touch are one `Change`, which with
//! its blanks becomes a `TextEdit`.

pub mod changes;
mod choice;
mod completion;
mod editor;
mod history;
pub mod indentation;
mod intent;
mod likelihood;
mod plan;
mod ranking;
mod search;
mod single;
mod sites;

pub use choice::{SOON, STEPS_A_SEARCH};
pub use editor::Editor;
pub use history::{History, Passed, Start};
pub use plan::Plan;
pub use search::{Edit, Lookahead, Search, cost};
