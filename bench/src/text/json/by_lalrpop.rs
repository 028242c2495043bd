//! LALRPOP with its own lexer.

use super::value::{Value, number, string};
use std::sync::LazyLock;

lalrpop_util::lalrpop_mod!(
    #[allow(warnings, clippy::all)]
    default,
    "/json_text_default.rs"
);
lalrpop_util::lalrpop_mod!(
    #[allow(warnings, clippy::all)]
    ascent,
    "/json_text_ascent.rs"
);

// Making one compiles the regular expressions, which the samples get done before any timing.
static DEFAULT: LazyLock<default::JsonParser> = LazyLock::new(default::JsonParser::new);
static ASCENT: LazyLock<ascent::JsonParser> = LazyLock::new(ascent::JsonParser::new);

pub fn parse(text: &str) -> Option<Value<'_>> {
    DEFAULT.parse(text).ok()
}

pub fn parse_by_ascent(text: &str) -> Option<Value<'_>> {
    ASCENT.parse(text).ok()
}
