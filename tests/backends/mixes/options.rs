//! Each mix with `syntax`, `prefix`, `keep_token` and `resync`, from tokens and from text.

use super::fault::Fault;
use super::for_each_input;
use super::forms::{Branch, Log, Optional};
use super::oracle::Oracle;
use lr_test_support::mixes::{Feature, Input};
use lr_test_support::{Symbol, Token};

#[test]
fn with_tokens() {
    let mut caught = 0;
    for_each_input(|oracle, forms, input| {
        for form in forms.tokens {
            caught += check(oracle, form, input, Input::Tokens);
        }
    });
    assert!(caught > 30, "{caught}");
}

#[test]
fn with_a_lexer() {
    let mut caught = 0;
    for_each_input(|oracle, forms, input| {
        for form in forms.text {
            caught += check(oracle, form, input, Input::Text);
        }
    });
    assert!(caught > 30, "{caught}");
}

/// It gives the number of times that recovery has used an `error` production.
fn check(oracle: &Oracle, form: &Optional, input: &[Token], source: Input) -> usize {
    let parsed = (form.parse)(&oracle.spec, input);
    let error = parsed.0.as_ref().err();
    oracle.check_outcome(input, error, &parsed.1);
    let wrong_token = error.and_then(|error| input.get(error.span.start)).copied();
    assert_eq!(error.and_then(|error| error.kept), wrong_token);

    let (prefix, log) = (form.prefix)(&oracle.spec, input);
    let reading = oracle.check_verdict(input, prefix.error.as_ref(), &log);
    let length = reading.taken.len();
    assert_eq!(prefix.token, input.get(length).copied());
    assert_eq!(prefix.has_value, reading.places[length].is_complete);
    if prefix.has_value {
        let accepted = oracle.reading(&oracle.answered(input, &log)[..length]);
        oracle.check_actions(&log, &accepted.taken, &Vec::from_iter(0..length));
    }

    let ((has_value, errors), log) = (form.recover)(&oracle.spec, input);
    assert!(has_value, "{errors:?}");
    assert_eq!(errors.first().map(|first| &first.span), error.map(|error| &error.span));
    assert!(errors.is_sorted_by_key(|error| error.span.start));
    assert!(error.is_some() || log == parsed.1);
    oracle.check_repairs(input, &errors, &log);

    let (tree, answers) = (form.syntax)(&oracle.spec, input);
    // With no action run, a guard gives other answers.
    if !oracle.mix.has(Feature::Guards) {
        // Over tokens, `syntax_` can take back a token that `recover_` has given to an action, so the two
        // may part after the first error.
        let compared = if source == Input::Text { usize::MAX } else { 1 };
        let spans = |errors: &[Fault]| {
            Vec::from_iter(errors.iter().take(compared).map(|error| error.span.clone()))
        };
        assert_eq!(spans(&tree.errors), spans(&errors));
    }
    assert!(tree.errors.is_sorted_by_key(|error| error.span.start));
    tree.branches.iter().for_each(|branch| check_branch(oracle, branch));
    let reading = oracle.read(input, &answers);
    assert_eq!(tree.errors.is_empty(), reading.is_sentence);
    if reading.is_sentence {
        let productions = Vec::from_iter(tree.branches.iter().map(|branch| branch.production));
        oracle.spec.check_derivation(&productions, &reading.taken);
    }
    catches(oracle, &log)
}

/// Whatever recovery has done, a node has the children that its production gives it.
fn check_branch(oracle: &Oracle, Branch { production, children }: &Branch) {
    let symbols = &oracle.spec.productions[*production].symbols;
    assert!(symbols.iter().filter(|&&symbol| symbol != Symbol::Error).eq(children), "{children:?}");
}

fn catches(oracle: &Oracle, log: &Log) -> usize {
    let symbols = log.reductions.iter().map(|own| &oracle.spec.productions[own.production].symbols);
    symbols.filter(|symbols| symbols.contains(&Symbol::Error)).count()
}
