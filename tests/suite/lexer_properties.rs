//! Many random lexers, built at run time, against the `regex` crate.

use lr_core::id::Id;
use lr_test_support::languages::{Entry, Language, Letters};
use lr_test_support::{Rng, Spec, Token};
use lr_tests::{Analysed, NO_CONFLICTS, NaiveLexer, TableLexer};
use std::collections::{BTreeMap, BTreeSet};

fn analysed(language: &Language, options: &str) -> Analysed {
    Analysed::new(&language.block("User", options))
}

/// Holds each form that has no conflict against the oracle. Counts the texts refused, and accepted.
fn compare(language: &Language, seed: u64, forms: &[&str], counts: &mut [usize; 2]) {
    let strict = |it: &str| {
        if it.contains("glr") { it.into() } else { format!("{NO_CONFLICTS}, {it}") }
    };
    let built = |&options| Some((options, TableLexer::new(analysed(language, &strict(options)))?));
    let (lexers, naive) =
        (Vec::from_iter(forms.iter().filter_map(built)), NaiveLexer::new(language));
    for text in language.texts(seed, if lexers.is_empty() { 0 } else { 4 }) {
        let cut = naive.cut(&text);
        for (index, (options, lexer)) in lexers.iter().enumerate() {
            let case = || format!("{}{}", language.block("User", options), text.escape_ascii());
            assert_eq!(lexer.cut(&text), cut, "{}", case());
            if index == seed as usize % lexers.len()
                && let Some(errors) = lexer.errors(&text)
            {
                let first = errors.first().map(|error| error.span().start);
                assert_eq!(first, cut.as_ref().err().copied(), "{}", case());
            }
        }
        counts[usize::from(cut.is_ok())] += 1;
    }
}

#[test]
fn the_longest_match_wins_and_then_a_literal_and_then_the_rank() {
    let mut counts = [0; 2];
    for seed in 0..300 {
        compare(&Language::random(seed), seed, &[""], &mut counts);
    }
    assert!(counts[0] > 50 && counts[1] > 1000, "{counts:?}");
}

#[test]
fn a_contextual_terminal_is_matched_where_it_is_expected_under_every_algorithm() {
    let forms = [
        "algorithm = lr0",
        "algorithm = slr",
        "algorithm = lalr",
        "algorithm = ielr",
        "algorithm = canonical",
        "algorithm = lalr, lookahead = 2",
        "lookahead = 3",
        "algorithm = lr0, glr",
        "glr",
    ];
    let mut counts = [0; 2];
    for seed in 0..250 {
        compare(&Language::contextual(seed), seed, &forms, &mut counts);
    }
    assert!(counts[0] > 200 && counts[1] > 200, "{counts:?}");
}

#[test]
fn no_skip_hides_an_expected_contextual_terminal_outside_its_comments() {
    let mut counts = [0; 2];
    for seed in 0..300 {
        compare(&Language::with_skips(seed), seed, &["lookahead = 2", "glr"], &mut counts);
    }
    assert!(counts[0] > 200 && counts[1] > 200, "{counts:?}");
}

/// Runs that fail far ahead leave notes, which later runs take on trust.
#[test]
fn long_runs_that_are_given_up_change_no_token() {
    let mut rng = Rng::with_seed(0);
    let expressions = ["[abc]", "a[ab]*c", "b(?:[ab][ab])*cc", "aa(?:[ab]{3})*cb", "[ab]{33}b"];
    let ranked = |(rank, text)| Entry { rank, ..Entry::expression(text, &[]) };
    let mut language =
        Language::list(false, expressions.into_iter().enumerate().map(ranked).collect(), vec![]);
    for contextual in [None, Some(2), Some(3)] {
        contextual.into_iter().for_each(|index| language.entries[index].is_contextual = true);
        let (lexer, naive) =
            (TableLexer::new(analysed(&language, "")).unwrap(), NaiveLexer::new(&language));
        for _ in 0..10 {
            let run = |_| {
                let mut run = Vec::from_iter((0..rng.usize(..90)).map(|_| rng.u8(b'a'..=b'b')));
                run.extend(["c", "cc", "cb", ""][rng.usize(..4)].bytes());
                run
            };
            let text = Vec::from_iter((0..2).flat_map(run));
            assert_eq!(lexer.cut(&text), naive.cut(&text), "{}", text.escape_ascii());
        }
    }
}

/// All the words up to `length`, the shortest first.
fn words<T: Copy>(letters: &[T], length: usize) -> Vec<Vec<T>> {
    let longer = |words: &Vec<Vec<T>>| {
        Some(
            words
                .iter()
                .flat_map(|it| letters.iter().map(|&last| [it, &[last][..]].concat()))
                .collect(),
        )
    };
    std::iter::successors(Some(vec![vec![]]), longer).take(length + 1).flatten().collect()
}

#[test]
fn an_overlap_is_reported_just_where_there_is_one_and_with_a_shortest_text() {
    let (words, mut counts) = (words(b"abc", 6), [0; 2]);
    for seed in 0..200 {
        let mut rng = Rng::with_seed(seed);
        let mut entry = || Entry::chosen(&mut |bound| rng.usize(..bound), Letters::Few, 3);
        let language = Language::list(false, vec![entry(), entry()], vec![]);
        let [first, second] = &*language.entries else { continue };
        let naive = NaiveLexer::new(&language);
        let is_tie =
            |text: &[u8]| first.is_literal == second.is_literal && naive.matches(text).len() == 2;
        let shortest = words.iter().find(|word| is_tie(word));
        match &*analysed(&language, "").errors {
            [] => assert_eq!(shortest, None, "{language:?}"),
            [error] => {
                let text = error.message.rsplit('"').nth(1).unwrap().as_bytes();
                assert!(is_tie(text) && error.related.len() == 1, "{error:?} {language:?}");
                assert_eq!(shortest.map(Vec::len), Some(text.len()).filter(|&it| it <= 6));
            }
            errors => panic!("{errors:?}"),
        }
        counts[usize::from(shortest.is_some())] += 1;
    }
    assert!(counts.iter().all(|&count| count > 20), "{counts:?}");
}

/// Whether both of the first two terminals can come after some `length` tokens, or fewer.
fn are_expected_together(spec: &Spec, before: &[Token], length: usize) -> bool {
    let expected = spec.read(before, |_| None).places.pop().unwrap().expected;
    let goes_on =
        |&next: &Token| are_expected_together(spec, &[before, &[next]].concat(), length - 1);
    expected.contains(&0) && expected.contains(&1) || length > 0 && expected.iter().any(goes_on)
}

#[test]
fn contextual_terminals_overlap_just_where_both_are_expected() {
    let mut counts = [0; 2];
    for seed in 0..250 {
        let mut language = Language::contextual(seed);
        if !analysed(&language, "glr").errors.is_empty() {
            continue;
        }
        language.entries[..2].fill(Entry { is_contextual: true, ..Entry::expression("x", &[]) });
        let is_overlap = are_expected_together(&language.spec, &[], 7);
        for algorithm in ["lr0", "lalr", "canonical"] {
            let options = format!("glr, algorithm = {algorithm}");
            let Analysed { built, errors, .. } = analysed(&language, &options);
            let is_reported = errors.iter().any(|error| error.message.contains("both match"));
            // Where the parser forks, it is better to report one too many.
            let is_right = is_reported == is_overlap || is_reported && built.unwrap().1.forks();
            assert!(is_right, "{errors:?} {}", language.block("User", &options));
        }
        counts[usize::from(is_overlap)] += 1;
    }
    assert!(counts.iter().all(|&count| count > 30), "{counts:?}");
}

#[test]
fn no_two_states_are_alike_and_each_leads_to_a_match() {
    for seed in 0..100 {
        let (_, parser) = analysed(&Language::random(seed), "").built.unwrap();
        let states = Vec::from_iter(parser.lexer.unwrap().dfa.states.into_values());
        // Moore's refinement, with one more state for a run that has ended.
        let winners = states.iter().map(|state| state.winner.map_or(0, |it| it.index() + 1));
        let mut blocks = Vec::from_iter(winners.chain([0]));
        loop {
            let (count, mut known) = (BTreeSet::from_iter(&blocks).len(), BTreeMap::new());
            let refined = |(index, &own): (usize, &usize)| {
                let (mut row, next) = (vec![blocks[states.len()]; 256], known.len());
                for edge in states.get(index).iter().flat_map(|state| &state.edges) {
                    row[edge.bytes()].fill(blocks[edge.to.index()]);
                }
                *known.entry((own, row)).or_insert(next)
            };
            blocks = blocks.iter().enumerate().map(refined).collect();
            if known.len() == count {
                break assert_eq!(count, states.len() + 1, "seed {seed}");
            }
        }
    }
}

#[test]
fn the_text_that_a_repair_would_insert_lexes_as_its_terminal() {
    for seed in 0..100 {
        let language = Language::random(seed);
        let (naive, (_, parser)) =
            (NaiveLexer::new(&language), analysed(&language, "").built.unwrap());
        let examples = parser.lexer.unwrap().examples.into_values();
        for (index, example) in examples.enumerate().take(language.spec.terminals.len()) {
            let wins =
                |text: &Vec<u8>| naive.cut(text) == Ok(vec![(language.name(index), 0..text.len())]);
            assert!(example.iter().all(wins), "seed {seed}: {example:?}");
            let is_shorter =
                |text: &&Vec<u8>| example.as_ref().is_none_or(|it| text.len() < it.len());
            assert!(
                !language.entries[index].samples.iter().filter(is_shorter).any(wins),
                "seed {seed}"
            );
        }
    }
}
