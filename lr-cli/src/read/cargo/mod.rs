//! What Cargo and rustc say about a build. Nothing here compiles, writes a file or needs a network.

pub mod features;
pub mod platform;
pub mod workspace;
