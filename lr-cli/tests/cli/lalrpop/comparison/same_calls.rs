//! The same call sites, on LALRPOP's modules and on those of `import --drop-in`.

use crate::inputs::inputs;
use crate::record::Record;

mod on_lalrpop {
    use crate::theirs::*;
    include!("calls.rs");
}

mod on_lr {
    use crate::drop_in::*;
    include!("calls.rs");
}

/// Gives how many lists of expected terminals there are, and how many of those are the same.
fn compare(grammar: &str, text: &str) -> [usize; 2] {
    let theirs = on_lalrpop::call(grammar, text);
    let ours = on_lr::call(grammar, text);
    assert_eq!(ours.shown, theirs.shown, "{text:?}");
    let mut same = 0;
    for (theirs, ours) in theirs.expected.iter().zip(&ours.expected) {
        // LALRPOP may reduce on the wrong token first, and then it leaves some terminals out.
        let shared = Vec::from_iter(ours.iter().filter(|own| theirs.contains(own)).cloned());
        assert_eq!(&shared, theirs, "{text:?}");
        same += usize::from(ours == theirs);
    }
    [theirs.expected.len(), same]
}

macro_rules! tests {
    ($($name:ident $least_share:literal,)*) => {$(
        #[test]
        fn $name() {
            let grammar = stringify!($name);
            let counts = Vec::from_iter(inputs(grammar, &["@", "%"]).iter().map(|text| compare(grammar, text)));
            let [lists, same] = [0, 1].map(|at| counts.iter().map(|count| count[at]).sum::<usize>());
            assert!(lists > 200 && same * 100 >= lists * $least_share, "{same} of {lists}");
        }
    )*};
}

// Each with the percentage of its lists that must be LALRPOP's to the letter.
tests! {
    ascent 100, bare 80, blanks 100, fallible 100, features 100, generics 100, levels 85, macros 100,
    names 100, parameters 100, positions 100, precedence 85, recovery 100, selection 100, spelling 100,
    text_recovery 100, tiers 100, tokens 100,
}

#[test]
fn there_is_no_limit_on_the_errors() {
    let [lists, _] = compare("text_recovery", &"1 + ; ".repeat(25_000));
    assert_eq!(lists, 25_000);
}

#[test]
fn a_plain_import_has_the_same_error_recoveries() {
    for text in inputs("spelling", &["@"]) {
        let mut errors = Vec::new();
        _ = crate::ours::spelling::Parser { errors: &mut errors }.recover_top(&text);
        let mut plain = Record::default();
        plain.recoveries(errors);
        let drop_in = on_lr::call("spelling", &text);
        assert_eq!(plain.shown, drop_in.shown[1..], "{text:?}");
        assert!(drop_in.expected.ends_with(&plain.expected), "{text:?}");
    }
}
