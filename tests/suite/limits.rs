//! A grammar of any size gets a parser, or one error that names a limit.

use lr_test_support::extremes;
use lr_tests::Analysed;

#[test]
fn an_extreme_grammar_gets_a_parser_or_one_error() {
    for (title, block, limit) in extremes::all() {
        let Analysed { built, errors, .. } = Analysed::new(&block);
        match (limit, errors.as_slice()) {
            (None, []) => assert!(built.is_some(), "{title}"),
            (Some(limit), [error]) => {
                assert!(
                    error.message.contains(limit) && !error.help.is_empty(),
                    "{title}: {error:?}"
                )
            }
            _ => panic!("{title}: {:?}", &errors[..errors.len().min(3)]),
        }
    }
}

#[test]
fn very_many_conflicts_are_explained_or_meet_a_limit() {
    for (title, block) in extremes::conflicted() {
        let Analysed { built, errors, explanations, .. } = Analysed::new(&block);
        match built {
            Some(_) => assert!(!explanations.is_empty(), "{title}"),
            None => assert!(
                errors.len() == 1 && errors[0].message.contains("more than"),
                "{title}: {errors:?}"
            ),
        }
    }
}

#[test]
fn a_production_too_long_for_threaded_code_is_run_from_tables() {
    macro_rules! row {
        ($($symbol:tt)*) => {
            lr_rt::grammar! {
                #[lr(backend = threaded)]
                impl Long {
                    tokens char { "a" = 'a', END(c: char) = c @ '.' }
                    pub rule all -> char { $($symbol $symbol $symbol $symbol $symbol $symbol $symbol $symbol)* END }
                }
            }
        };
    }
    struct Long;
    row!("a" "a" "a" "a" "a" "a" "a" "a" "a" "a" "a" "a" "a" "a" "a" "a");
    assert_eq!(Long.parse_all(("a".repeat(128) + ".").chars()), Ok('.'));
    assert_eq!(Long.parse_all(("a".repeat(127) + ".").chars()).unwrap_err().span(), 127..128);
}
