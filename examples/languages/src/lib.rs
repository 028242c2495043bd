//! Python, JavaScript and Go, each in one `grammar!` block that follows its specification.

pub mod javascript;
pub mod python;
