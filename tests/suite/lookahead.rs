//! `lookahead = K`.

use crate::properties::by_trial;
use lr_test_support::Spec;
use lr_tests::{Analysed, Interpreter, NO_CONFLICTS};

fn figures(grammar: &str, algorithm: &str, k: usize) -> [usize; 3] {
    Analysed::of(
        &Spec::textbook(grammar),
        &format!("resolve = yacc, algorithm = {algorithm}, lookahead = {k}"),
    )
    .figures()
}

#[test]
fn the_least_k_of_known_grammars() {
    for (grammar, k, states) in [
        ("G → G R | R; R → id : B; B → B id | ε", 2, 8),
        ("S → A x x y | B x x z; A → a; B → a", 3, 11),
    ] {
        for algorithm in ["slr", "lalr", "ielr", "canonical"] {
            assert_ne!(figures(grammar, algorithm, k - 1)[1..], [0, 0], "{algorithm}");
            assert_eq!(figures(grammar, algorithm, k), [states, 0, 0], "{algorithm}");
        }
    }
    let contextual = "S → a A x d | b B x d | a B x e | b A x e; A → c; B → c";
    assert_eq!(figures(contextual, "canonical", 2), [18, 0, 0]);
    assert_eq!(figures(contextual, "ielr", 2)[1..], [0, 0]);
    for k in 1..=5 {
        assert_ne!(figures(contextual, "slr", k)[1..], [0, 0]);
        assert_ne!(figures(contextual, "lalr", k)[1..], [0, 0]);
        assert_ne!(figures("S → a S a | b S b | ε", "ielr", k)[1..], [0, 0]);
    }
    let not_slr = "S → A x d | a A x e | B x e; A → c; B → c";
    assert_ne!(figures(not_slr, "slr", 2)[1..], [0, 0]);
    assert_eq!(figures(not_slr, "lalr", 2)[1..], [0, 0]);
}

#[test]
fn random_grammars_accept_exactly_their_language_with_exact_errors() {
    let mut deeper = 0;
    for seed in 0..3500 {
        let (spec, k) = (Spec::random(seed), 2 + seed % 2);
        let build = |name| {
            Interpreter::new(&spec, &format!("{NO_CONFLICTS}, algorithm = {name}, lookahead = {k}"))
        };
        let Some(ielr) = build("ielr") else {
            assert!(seed % 8 != 0 || build("canonical").is_none(), "seed {seed}");
            continue;
        };
        if !ielr.forks {
            continue;
        }
        let weaker = ["slr", "lalr", "canonical"].map(build);
        assert!(weaker.is_sorted_by_key(Option::is_some) && weaker[2].is_some(), "seed {seed}");
        for input in spec.inputs(seed, 15, 7).into_iter().filter(|input| input.len() <= 10) {
            let outcome = ielr.parse(&input);
            assert_eq!(
                u128::from(outcome.is_ok()),
                spec.derivations(&input),
                "seed {seed}, {input:?}"
            );
            weaker.iter().flatten().for_each(|parser| {
                assert_eq!(parser.parse(&input), outcome, "seed {seed}, {input:?}")
            });
            if let Err(error) = outcome {
                assert_eq!(
                    crate::expected(&error),
                    by_trial(&spec, &ielr, &input[..error.span().start]),
                    "seed {seed}, {input:?}"
                );
            }
        }
        deeper += 1;
    }
    assert!(deeper > 60, "{deeper}");
}

on_each_backend! {
    /// Each rule's span, and the tokens pulled when it was reduced.
    struct Rules<'c>(&'c std::cell::Cell<usize>);

    grammar! {
        #[lr(lookahead = 2)]
        impl<'c> Rules<'c> {
            tokens char { #[placeholder('?')] ID(c: char) = c @ 'a'..='z', ":" = ':', ";" = ';' }
            pub rule rules -> Vec<(String, std::ops::Range<usize>, usize)> { rule+ }
            rule rule -> (String, std::ops::Range<usize>, usize) {
                name:ID ":" body:body ";"? => (format!("{name}={body}"), span!(), self.0.get()),
            }
            rule body -> String { () => String::new(), c:ID mut rest:body => { if rest.len() < 9 { rest.insert(0, c); } rest } }
        }
    }

    #[test]
    fn it_looks_further_only_where_it_must() {
        let pulled = std::cell::Cell::new(0);
        let rules = Rules(&pulled).parse_rules("a:bcd:e;f:".chars().inspect(|_| pulled.set(pulled.get() + 1)));
        assert_eq!(rules, Ok(vec![("a=bc".to_owned(), 0..4, 6), ("d=e".to_owned(), 4..8, 8), ("f=".to_owned(), 8..10, 10)]));
    }

    #[test]
    fn errors_and_recovery_see_past_a_fork() {
        let pulled = Default::default();
        let error = Rules(&pulled).parse_rules("a:b#".chars()).unwrap_err();
        assert_eq!((error.span(), crate::expected(&error).join(" ")), (3..4, "ID : ; end of input".to_owned()));
        let error = Rules(&pulled).parse_rules([Ok('a'), Ok(':'), Ok('b'), Err(())]).unwrap_err();
        assert_eq!((error.span(), error.expected().len()), (3..4, 4));
        let names = Rules(&pulled).recover_rules("a:b#:cd".chars()).value.unwrap().into_iter().map(|rule| rule.0);
        assert_eq!(names.collect::<Vec<_>>(), ["a=", "b=cd"]);
    }

    #[test]
    fn a_fork_on_a_deep_stack_stays_linear() {
        let rules = Rules(&Default::default()).parse_rules("a:".chars().chain(std::iter::repeat_n('b', 50_000)));
        assert_eq!(rules.unwrap()[0].1, 0..50_002);
    }
}
