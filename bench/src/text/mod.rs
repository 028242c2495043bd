//! Speed from text to a tree, lexing included.

pub mod json;
pub mod lua;

pub fn run() {
    json::run();
    lua::run();
}
