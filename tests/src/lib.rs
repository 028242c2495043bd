//! Grammars built at run time, by the passes and the driver that the macro uses. That allows
//! thousands of them in a test; `build.rs` sends a sample through the macro itself.

mod analysed;
mod examples;
mod following;
mod interpreter;
mod naive_lexer;
mod table_lexer;

pub use analysed::Analysed;
pub use interpreter::Interpreter;
pub use naive_lexer::{Cut, NaiveLexer};
pub use table_lexer::TableLexer;

/// What a parse did: what its actions recorded, or its error.
pub type Outcome = Result<Vec<usize>, lr_rt::Error>;

/// The weakest first.
pub const ALGORITHMS: [&str; 5] = ["lr0", "slr", "lalr", "ielr", "canonical"];

/// Options that refuse conflicts without the cost of explaining them.
pub const NO_CONFLICTS: &str = "resolve = yacc, expect = 0";

/// Makes the Rust in each page a doctest.
macro_rules! pages {
    ($($name:ident: $path:literal,)*) => {$(
        #[cfg(doctest)]
        #[doc = include_str!(concat!("../../", $path))]
        mod $name {}
    )*};
}

pages! {
    readme: "README.md",
    algorithms: "docs/algorithms.md",
    conflicts: "docs/conflicts.md",
    how_to: "docs/how-to.md",
    lexer: "docs/lexer.md",
    lines: "docs/lines.md",
    moving: "docs/moving.md",
    recovery: "docs/recovery.md",
    syntax: "docs/syntax.md",
    tools: "docs/tools.md",
    tokens: "docs/tokens.md",
    tutorial: "docs/tutorial.md",
}

/// With `SNAPSHOTS=overwrite`, it writes the file first.
pub fn assert_snapshot(path: &std::path::Path, text: &str) {
    if std::env::var_os("SNAPSHOTS").is_some_and(|mode| mode == "overwrite") {
        std::fs::write(path, text).unwrap();
    }
    let wanted = std::fs::read_to_string(path).unwrap();
    assert!(text.lines().eq(wanted.lines()), "{path:?} is now:\n{text}");
}
