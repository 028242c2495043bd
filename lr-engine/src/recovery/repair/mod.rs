//! Choosing a repair: which terminals to insert and delete, and where. All of it runs on a probe.
//!
//! 1. [`History`] reads the tokens before the error again. It keeps the stack before each, and follows the
//!    indentation in `layout`.
//! 2. From that, `sites` says where the mistake may be.
//! 3. The *candidates* are the cheapest repairs at the error, from `search`; and each way to change one
//!    token at a site, from `single`.
//! 4. `ranking` parses on after all of them side by side. The one that gets furthest is the best, and
//!    `likelihood` breaks a tie.
//! 5. The [`Editor`] writes the best as edits of the text. If those would not lex as they are meant to,
//!    the others are ranked again.
//!
//! At the end of input, `completion` closes what is open if no candidate does.

pub mod changes;
mod choice;
mod completion;
mod editor;
mod history;
pub mod layout;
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
pub use search::{Edit, Search, cost};
