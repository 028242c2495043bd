//! With `syntax`: the kinds of node, the code that builds the nodes, and their typed views.

mod kinds;
mod nodes;
mod views;

pub use kinds::Kinds;
pub use nodes::NodeBuilders;
pub use views::{root_type, views_module};
