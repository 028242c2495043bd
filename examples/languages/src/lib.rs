//! Python, JavaScript and Go, each in one `grammar!` block that follows its specification.

pub mod go;
pub mod javascript;
pub mod python;
