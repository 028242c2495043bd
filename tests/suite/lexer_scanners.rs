//! Random lexers through the macro, so that generated scanners are held against the `regex` crate.

use lr_tests::{Cut, NaiveLexer};

/// What `parse_` and `tree_` make of a text.
type Form = fn(&[u8]) -> [Cut; 2];

macro_rules! form {
    ($user:ident, $text:ident) => {
        |text| {
            let (mut user, text) = ($user(Vec::new()), $text(text).unwrap());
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
#[allow(clippy::all, deprecated, non_camel_case_types, unused)]
mod generated {
    use super::Form;
    use lr_test_support::languages::Language;

    type Tokens = Vec<(String, std::ops::Range<usize>)>;

    fn utf8(text: &[u8]) -> Option<&str> {
        str::from_utf8(text).ok()
    }

    include!(concat!(env!("OUT_DIR"), "/random_lexers.rs"));
}

#[test]
fn generated_code_cuts_a_text_as_the_oracle_does() {
    let mut tokens = 0;
    for &(language, seed, form) in generated::ALL {
        let language = language(seed);
        let naive = NaiveLexer::new(&language);
        for text in language.texts(seed, 25) {
            let cut = naive.cut(&text);
            for own in form(&text) {
                assert_eq!(own, cut, "{}{}", language.block("User", ""), text.escape_ascii());
            }
            tokens += cut.iter().flatten().filter(|token| token.1.end + 8 <= text.len()).count();
        }
    }
    assert!(tokens > 5000, "only {tokens} tokens were far enough from the end for a scanner");
}
