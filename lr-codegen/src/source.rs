//! What the text of the user's files shows of their own macros.
//!
//! These are guesses, since the text is not even lexed. A wrong yes only costs a few unused items,
//! or spans that nothing reads.

use crate::body::STD_CRATES;
use rustc_hash::FxHashSet;

/// The names that a package may give to macros of its own, and so take from those of `std`.
#[derive(Default)]
pub struct OwnMacros {
    names: FxHashSet<String>,
    /// Whether there are some whose names its text does not show.
    has_unseen: bool,
}

impl OwnMacros {
    /// For a package that could not be read.
    pub fn unknown() -> Self {
        Self { has_unseen: true, ..Self::default() }
    }

    /// Takes in what a file's `text` defines or imports. A glob cannot hide a macro of `std`.
    pub fn read(&mut self, text: &str) {
        for rest in after_word(text, "macro_rules") {
            let Some(name) = rest.trim_start().strip_prefix('!') else { continue };
            self.has_unseen |= name.trim_start().starts_with(['$', '#']);
            self.names.extend(words(name).next().map(str::to_owned));
        }
        for rest in after_word(text, "use") {
            let is_in_path = |c: char| is_in_word(c) || c.is_whitespace() || ":{},*#$".contains(c);
            let import = &rest[..rest.find(';').unwrap_or(0)];
            let is_std = words(import).next().is_some_and(|first| STD_CRATES.contains(&first));
            if !is_std && (import.chars().all(is_in_path) || import.contains("//")) {
                // In `vec::Vec` the word names a module.
                let leaves = import.split([',', '}']).filter_map(|path| words(path).last());
                self.names.extend(leaves.map(str::to_owned));
            }
        }
        for rest in after_word(text, "macro_use") {
            let item = &rest[..rest.find([';', '{']).unwrap_or(0)];
            let name = words(item).skip_while(|&word| word != "extern").nth(2);
            self.has_unseen |=
                name.is_some_and(|name| name != "lr_rt" && !STD_CRATES.contains(&name));
        }
    }

    /// Whether one of them may be called `name`.
    pub fn may_have(&self, name: &str) -> bool {
        self.has_unseen || self.names.contains(name)
    }
}

fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c| !is_in_word(c)).filter(|word| !word.is_empty())
}

/// The rest of `text` after each time that it has the whole `word`.
fn after_word<'t>(text: &'t str, word: &'t str) -> impl Iterator<Item = &'t str> {
    let parts = text.match_indices(word).map(|(at, _)| (&text[..at], &text[at + word.len()..]));
    parts
        .filter(|(before, rest)| !before.ends_with(is_in_word) && !rest.starts_with(is_in_word))
        .map(|(_, rest)| rest)
}

/// Whether a `macro_rules!` in `text` calls `span!`. The answer is no if those items could do
/// harm: by hiding a module of that name, or by clashing with what a macro imports.
pub fn macros_call_span(text: &str) -> bool {
    let has = |text: &str, wanted| {
        let is_joined = |c: char| c.is_alphanumeric() || c == '_' || c == ':';
        text.match_indices(wanted).any(|(at, _)| !text[..at].ends_with(is_joined))
    };
    let macros = || text.split("macro_rules!").skip(1).map(first_group);
    macros().any(|body| has(body, "span!"))
        && !macros().any(|body| has(body, "use "))
        && !has(text, "span::")
}

/// `text` as far as the bracket that closes its first.
fn first_group(text: &str) -> &str {
    let mut depth = 0;
    let end = text.find(|c| {
        depth += i64::from("([{".contains(c)) - i64::from(")]}".contains(c));
        depth <= 0 && ")]}".contains(c)
    });
    &text[..end.unwrap_or(text.len())]
}

#[cfg(test)]
mod tests {
    use super::{OwnMacros, macros_call_span};

    #[test]
    fn a_name_is_redefined_by_a_definition_or_an_import() {
        let has_vec = |text| {
            let mut own = OwnMacros::default();
            own.read(text);
            own.may_have("vec")
        };
        assert!(has_vec("macro_rules! vec { () => {} }"));
        assert!(has_vec("macro_rules! define { ($name:ident) => { macro_rules! $name {} } }"));
        assert!(has_vec("use other::{a::b, vec};"));
        assert!(has_vec("pub(crate) use checked as vec;"));
        assert!(has_vec("#[macro_use]\nextern crate other;"));
        assert!(!has_vec("macro_rules! vector { () => { vec![] } }"));
        assert!(!has_vec("use alloc::vec; use bumpalo::collections::vec::Vec;"));
        assert!(!has_vec("#[macro_use] extern crate alloc; #[macro_use] mod macros;"));
    }

    #[test]
    fn only_a_bare_call_inside_a_macro_counts() {
        assert!(macros_call_span("macro_rules! at { ($e:expr) => { ($e, span!()) } }"));
        assert!(!macros_call_span("macro_rules! at { () => { 1 } } fn f() { span!() }"));
        assert!(!macros_call_span("macro_rules! at { () => { tracing::span!(A); my_span!() } }"));
        assert!(!macros_call_span("macro_rules! at { () => { span::At(span!()) } }"));
    }
}
