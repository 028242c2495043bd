//! What an editor needs of a syntax tree. All of it is generic, so only a crate that uses it compiles it.
//!
//! | file | job |
//! |---|---|
//! | `highlights` | the class of each token |
//! | `comments` | the node that each comment belongs to |
//! | `completion` | what can come at a cursor; `typed` finds the word there, `retrace` the parser's stack, and `roles` the bindings |
//! | `edit` | changes to the text; `removal` says what goes with a list's item, and `outline` finds a regrouping |

mod comments;
mod completion;
mod edit;
mod edit_error;
mod highlights;
mod outline;
mod removal;
mod retrace;
mod roles;
mod splices;
mod typed;

pub use completion::{Completion, Completions};
pub use edit::Edit;
pub use edit_error::EditError;
pub use roles::Role;
