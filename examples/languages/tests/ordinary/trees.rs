//! Syntax trees in short.

use lr_rt::syntax::Node;

/// A node as `Kind(children)`, or as its text if it has no node under it.
pub fn shape(node: Node<'_>) -> String {
    let children = Vec::from_iter(node.children().filter_map(|child| child.node()).map(shape));
    if children.is_empty() {
        return node.text().to_owned();
    }
    format!("{}({})", node.kind().name(), children.join(", "))
}
