//! Random lexers through the macro, so that generated scanners are held against the `regex` crate.

use lr_test_support::languages::Language;
use lr_tests::{Cut, NaiveLexer};

struct Case {
    language: fn(u64) -> Language,
    seed: u64,
    /// What `parse_` and `tree_` make of a text.
    cut: fn(&[u8]) -> [Cut; 2],
}

macro_rules! form {
    ($user:ident, $text:ident) => {
        |text| {
            let mut user = $user(Vec::new());
            let text = $text(text).unwrap();
            let tree = user.tree_r0(text).map(|tree| {
                tree.leaves().map(|leaf| (leaf.terminal().to_string(), leaf.span())).collect()
            });
            let parsed = user.parse_r0(text);
            user.0.sort_by_key(|token| token.1.start);
            [parsed.map(|()| user.0), tree].map(|cut| cut.map_err(|error| error.span().start))
        }
    };
}

// Random grammars have rules that are never used, and expressions that never win.
#[allow(clippy::all, deprecated, private_interfaces, unused)]
mod generated {
    use super::{Case, Language};

    type Tokens = Vec<(String, std::ops::Range<usize>)>;

    fn utf8(text: &[u8]) -> Option<&str> {
        str::from_utf8(text).ok()
    }

    include!(concat!(env!("OUT_DIR"), "/lexers.rs"));
}

#[test]
fn generated_code_cuts_a_text_as_the_oracle_does() {
    let mut tokens = 0;
    for &Case { language, seed, cut: form } in generated::ALL {
        let language = language(seed);
        let naive = NaiveLexer::new(&language);
        for text in language.texts(seed, 80) {
            let cut = naive.cut(&text);
            for own in form(&text) {
                assert_eq!(own, cut, "{}{}", language.block("User", ""), text.escape_ascii());
            }
            tokens += cut.iter().flatten().filter(|token| token.1.end + 8 <= text.len()).count();
        }
    }
    assert!(tokens > 5000, "only {tokens} tokens were far enough from the end for a scanner");
}

#[test]
fn the_lexers_have_each_kind_of_text_and_entry() {
    let languages = Vec::from_iter(generated::ALL.iter().map(|case| (case.language)(case.seed)));
    let entries = || languages.iter().flat_map(|language| &language.entries);
    assert!(languages.iter().any(|language| language.is_bytes));
    assert!(languages.iter().any(|language| !language.is_bytes));
    assert!(entries().any(|entry| !entry.text.is_ascii()));
    assert!(entries().any(|entry| entry.is_literal && entry.text.len() > 16));
    assert!(entries().any(|entry| entry.ignores_case));
    assert!(entries().any(|entry| entry.is_contextual));
    assert!(entries().any(|entry| !entry.comments.is_empty()));
}
