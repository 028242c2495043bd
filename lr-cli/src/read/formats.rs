//! The kinds of file that hold grammars.

use super::source::Source;
use std::path::Path;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Rust,
    Yacc,
    Lalrpop,
}

impl Format {
    /// With no known extension, a file is yacc if it has a `%%` line, and otherwise Rust.
    pub fn of(source: &Source) -> Self {
        let has_divider = || source.text.lines().any(|line| line.trim_start().starts_with("%%"));
        Self::by_extension(&source.path)
            .unwrap_or_else(|| if has_divider() { Self::Yacc } else { Self::Rust })
    }

    pub fn by_extension(path: &Path) -> Option<Self> {
        match path.extension()?.to_ascii_lowercase().to_str()? {
            "rs" => Some(Self::Rust),
            "y" | "yy" | "ypp" | "yxx" | "y++" => Some(Self::Yacc),
            "lalrpop" => Some(Self::Lalrpop),
            _ => None,
        }
    }
}

/// Whether a search should look into the file.
pub fn has_known_extension(path: &Path) -> bool {
    Format::by_extension(path).is_some()
}

/// A quick look, which spares most files from being lexed.
pub fn may_have_grammar(source: &Source) -> bool {
    let text = &source.text;
    match Format::of(source) {
        Format::Lalrpop => text.contains("grammar"),
        Format::Yacc => text.contains("%%"),
        Format::Rust => {
            text.split("grammar").skip(1).any(|rest| rest.trim_start().starts_with('!'))
        }
    }
}
