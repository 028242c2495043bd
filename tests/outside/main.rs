//! Checks against other programs and real data. They are ignored by default, and `.ci/run`
//! installs what they need and runs them.

mod bison;
mod editor;
mod figures;
mod language_server;
mod lints;
mod lua;
mod reports;
