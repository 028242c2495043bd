//! The languages on small texts of their own. Real files are in `outside`.

mod go;
mod javascript;
mod mistakes;
mod python;
mod trees;
