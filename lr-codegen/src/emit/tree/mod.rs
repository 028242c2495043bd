//! With `syntax`: the kinds of node, the code that builds the nodes, and their typed views.

mod aliases;
mod kinds;
mod meanings;
mod nodes;
mod views;

pub use kinds::Kinds;
pub use meanings::Places;
pub use nodes::NodeBuilders;
pub use views::{root_type, views_module};
