//! Random grammars with the three restrictions, against Earley's recogniser.

use lr_test_support::Rng;
use lr_test_support::restricted::{GAPS, LETTERS, Restricted, Token, text};
use lr_tests::{ALGORITHMS, Analysed, NO_CONFLICTS, TableLexer};

fn parser(grammar: &Restricted, options: &str) -> Option<TableLexer> {
    TableLexer::new(Analysed::new(&grammar.block(options)))
}

fn random_token(rng: &mut Rng) -> Token {
    Token { gap: rng.choice(GAPS).unwrap(), letter: rng.choice(LETTERS).unwrap() }
}

/// What is expected in place of a stray sign after `gap`.
fn expected(parser: TableLexer, before: &[Token], gap: &str) -> Vec<String> {
    let errors = parser.errors(format!("{}{gap}?", text(before)).as_bytes()).unwrap();
    errors[0].expected().map(|terminal| terminal.name().to_owned()).collect()
}

/// Walks from token to token through what is expected. That must be just what can be taken, lead to no dead
/// end, and be complete just where the recogniser says.
fn check_walk(grammar: &Restricted, parser: TableLexer, rng: &mut Rng, block: &str) {
    let mut input = Vec::new();
    while input.len() < 7 {
        let is_sentence = grammar.accepts(&input);
        assert_eq!(
            parser.cut(text(&input).as_bytes()).is_ok(),
            is_sentence,
            "{block}{:?}",
            text(&input)
        );
        let mut ways = Vec::new();
        for gap in GAPS {
            let expected = expected(parser, &input, gap);
            for letter in LETTERS {
                let longer = [&input[..], &[Token { gap, letter }]].concat();
                let whole = text(&longer);
                let is_taken = parser.cut(whole.as_bytes()) != Err(whole.len() - 1);
                assert_eq!(expected.contains(&letter.to_string()), is_taken, "{block}{whole:?}");
                ways.extend(is_taken.then_some(longer));
            }
        }
        assert!(is_sentence || !ways.is_empty(), "{block}{:?} is a dead end", text(&input));
        let Some(longer) = rng.choice(ways) else { return };
        input = longer;
    }
}

/// The number of sentences among some random inputs.
fn check_inputs(grammar: &Restricted, parser: TableLexer, rng: &mut Rng, block: &str) -> usize {
    let mut check = |_: &usize| {
        let input = Vec::from_iter((0..rng.usize(..5)).map(|_| random_token(rng)));
        let is_sentence = grammar.accepts(&input);
        assert_eq!(
            parser.cut(text(&input).as_bytes()).is_ok(),
            is_sentence,
            "{block}{:?}",
            text(&input)
        );
        is_sentence
    };
    (0..40).filter(&mut check).count()
}

#[test]
fn every_algorithm_has_the_language_of_the_grammar() {
    let mut sentences = 0;
    let mut told_apart = 0;
    for seed in 0..1_500 {
        let rng = &mut Rng::with_seed(seed);
        let grammar = Restricted::random(rng);

        let algorithm = ALGORITHMS[seed as usize % 5];
        let lookahead = if algorithm != "lr0" && seed % 4 == 0 { 2 } else { 1 };
        let options = format!("algorithm = {algorithm}, lookahead = {lookahead}, {NO_CONFLICTS}");
        let Some(own) = parser(&grammar, &options) else { continue };
        let block = grammar.block(&options);
        sentences += check_inputs(&grammar, own, rng, &block);
        (0..2).for_each(|_| check_walk(&grammar, own, rng, &block));
        told_apart += usize::from(parser(&grammar.without_restrictions(), &options).is_none());
    }
    assert!(sentences > 1_000 && told_apart > 10, "{sentences} {told_apart}");
}

#[test]
fn glr_has_it_whatever_the_conflicts() {
    let mut sentences = 0;
    for seed in 2_000..2_600 {
        let rng = &mut Rng::with_seed(seed);
        let grammar = Restricted::random(rng);
        let Some(own) = parser(&grammar, "glr") else { continue };
        sentences += check_inputs(&grammar, own, rng, &grammar.block("glr"));
    }
    assert!(sentences > 1_000, "{sentences}");
}

#[test]
fn a_restriction_adds_no_conflict_and_those_that_are_left_are_explained() {
    let mut explained = 0;
    for seed in 3_000..3_800 {
        let grammar = Restricted::random(&mut Rng::with_seed(seed));
        let analysed = Analysed::new(&grammar.block(""));
        if analysed.built.as_ref().is_some_and(|(_, parser)| parser.conflicts().distinct > 0) {
            assert!(
                parser(&grammar.without_restrictions(), NO_CONFLICTS).is_none(),
                "{}",
                grammar.block("")
            );
            assert!(!analysed.explanations.is_empty(), "{}", grammar.block(""));
            explained += 1;
        }
    }
    assert!(explained > 50, "{explained}");
}
