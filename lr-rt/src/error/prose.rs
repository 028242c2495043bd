//! Lists in sentences.

use core::fmt;

/// Writes `a, b or c`, and counts what is beyond `most`.
pub fn write_list(
    f: &mut fmt::Formatter<'_>,
    items: &[impl fmt::Display],
    most: usize,
    conjunction: &str,
) -> fmt::Result {
    for (index, item) in items.iter().enumerate() {
        match (index, items.len() - index) {
            (0, _) => write!(f, "{item}")?,
            (_, 1) => write!(f, " {conjunction} {item}")?,
            (_, left) if index == most => return write!(f, " {conjunction} {left} more"),
            _ => write!(f, ", {item}")?,
        }
    }
    Ok(())
}
