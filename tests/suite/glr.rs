//! `glr`.

use lr_rt::ErrorKind;
use lr_test_support::Spec;
use lr_tests::{ALGORITHMS, Interpreter};
use std::collections::BTreeSet;

/// Cannot be cloned.
#[derive(Debug, PartialEq)]
struct Text(String);

#[derive(Default)]
struct Sums {
    actions: usize,
}

lr_rt::grammar! {
    #[lr(glr)]
    impl Sums {
        tokens char { ID(c: char) = c @ 'a'..='z', "+" = '+', "*" = '*', "(" = '(', ")" = ')' }
        pub rule e -> Text {
            #[rank(1)]
            l:e "+" r:e => { self.actions += 1; Text(format!("[{}+{}]", l.0, r.0)) }
            l:e "*" r:e => { self.actions += 1; Text(format!("[{}*{}]", l.0, r.0)) }
            "(" e ")",
            c:ID => Text(c.to_string()),
        }
    }
}

fn sum(operands: usize) -> Vec<char> {
    vec!["a"; operands].join("+").chars().collect()
}

#[test]
fn counts_are_catalan_numbers() {
    let count = |operands| Sums::default().forest_e(sum(operands)).unwrap().count().to_string();
    assert_eq!([1, 2, 3, 4, 5, 6].map(count), ["1", "1", "2", "5", "14", "42"]);
    assert_eq!(count(51), "1978261657756160653623774456");
}

#[test]
fn an_ambiguity_is_an_error_on_its_part_and_no_action_runs() {
    let mut sums = Sums::default();
    let error = sums.parse_e("x*(a+b+c)".chars()).unwrap_err();
    let ErrorKind::Ambiguous(ambiguity) = error.kind() else { panic!("{error}") };
    assert_eq!((error.span(), sums.actions), (3..8, 0));
    assert_eq!(
        BTreeSet::from(ambiguity.readings()),
        ["e[e[ID] + e[e[ID] + e[ID]]]", "e[e[e[ID] + e[ID]] + e[ID]]"].into()
    );
}

#[test]
fn the_highest_rank_wins() {
    let mut sums = Sums::default();
    assert_eq!(sums.parse_e("a*b+c*d".chars()).unwrap().0, "[[a*b]+[c*d]]");
    assert_eq!(sums.actions, 3);
}

#[test]
fn any_derivation_can_be_picked_and_evaluated() {
    let mut sums = Sums::default();
    let forest = sums.forest_e("a+b*c".chars()).unwrap();
    let product = forest
        .derivations()
        .find(|derivation| forest.tree(derivation).root().production() == 2)
        .unwrap();
    assert_eq!(forest.evaluate(&mut sums, &product).unwrap().0, "[[a+b]*c]");
    assert_eq!(sums.actions, 2);
    assert_eq!(sums.forest_e(sum(60)).unwrap().derivations().take(5).count(), 5);
}

#[test]
fn palindromes_have_one_parse() {
    let spec = Spec::textbook("S → a S a | b S b | ε");
    let parser = Interpreter::new(&spec, "glr").unwrap();
    assert_eq!(parser.parse(&spec.tokens("a b a a b a")), Ok(vec![3, 1, 2, 1]));
    assert_eq!(parser.parse(&spec.tokens("a b a")).unwrap_err().span(), 3..3);
}

#[test]
fn a_forest_has_a_limit() {
    let spec = Spec::textbook("E → E E | a");
    let error =
        Interpreter::new(&spec, "glr, max_depth = 1000").unwrap().parse(&[0; 100]).unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::TooAmbiguous { limit: 3000, .. }));
}

#[test]
fn forks_that_die_do_not_count_toward_the_limit() {
    struct Records;
    lr_rt::grammar! {
        #[lr(glr, max_depth = 100)]
        impl Records {
            tokens char { #[fallback(ID)] END = 'e', ID = 'x', "=" = '=', ":" = ':', "," = ',' }
            pub rule all -> usize { fields:field* => fields.len(), END END => 0 }
            rule field { key "," "=", label "," ":" }
            rule key { ID }
            rule label { ID }
        }
    }
    assert_eq!(Records.parse_all("x,=e,:".repeat(5000).chars()), Ok(10_000));

    // Here a second stack lives to the very end.
    let spec = Spec::textbook("S → A L x | B L y; A → a; B → a; L → ε | L b");
    let input = spec.tokens(&format!("a {}y", "b ".repeat(5000)));
    assert!(Interpreter::new(&spec, "glr, max_depth = 100").unwrap().parse(&input).is_ok());
}

#[test]
fn counts_on_random_grammars_are_the_naive_parser_s() {
    let mut ambiguous = 0;
    for seed in 0..500 {
        let (spec, algorithm) = (Spec::random(seed), ALGORITHMS[seed as usize % 5]);
        let Some(parser) = Interpreter::new(
            &spec,
            &format!(
                "glr, algorithm = {algorithm}, lookahead = {}",
                1 + usize::from(seed % 10 == 3)
            ),
        ) else {
            continue;
        };
        for input in spec.inputs(seed, 8, 7).into_iter().filter(|input| input.len() <= 8) {
            let (wanted, context) = (spec.derivations(&input), format!("seed {seed}, {input:?}"));
            let forest = match parser.forest(&input) {
                Ok(forest) => forest,
                Err(error) => {
                    assert_eq!(wanted, 0, "{context}");
                    let prefix = &input[..error.span().start];
                    let is_taken = |&token: &u16| {
                        parser
                            .forest(&[prefix, &[token]].concat())
                            .err()
                            .is_none_or(|error| error.span().start > prefix.len())
                    };
                    let taken = spec.alphabet().filter(is_taken).count()
                        + usize::from(spec.derivations(prefix) > 0);
                    assert_eq!(error.expected().len(), taken, "{context}");
                    continue;
                }
            };
            assert_eq!(forest.count().to_string(), wanted.to_string(), "{context}");
            assert_eq!(parser.parse(&input).is_ok(), wanted == 1, "{context}");
            let order = |derivation| {
                forest
                    .tree(&derivation)
                    .reductions()
                    .map(|node| (node.production(), node.span().start, node.span().end))
                    .collect::<Vec<_>>()
            };
            let distinct: BTreeSet<_> = forest.derivations().take(40).map(order).collect();
            assert_eq!(distinct.len() as u128, wanted.min(40), "{context}");
            ambiguous += usize::from(wanted > 1);
        }
    }
    assert!(ambiguous > 200, "{ambiguous}");
}

#[test]
fn hidden_left_recursion() {
    let spec = Spec::textbook("S → A S b | x; A → ε | a");
    let parser = Interpreter::new(&spec, "glr, algorithm = lr0").unwrap();
    assert_eq!(parser.forest(&spec.tokens("a a x b b b b")).unwrap().count(), 6);
}
