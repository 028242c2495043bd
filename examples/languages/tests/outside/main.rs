//! The three languages against their own parsers, on files that packages bring. `.ci/install` gets those.

mod files;
mod go;
mod javascript;
mod mutants;
mod python;
mod tools;
