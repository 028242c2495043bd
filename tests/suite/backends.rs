//! Random grammars through the macro: direct code, tables and canonical LR(1) all agree.

use lr_test_support::{Spec, Token};
use lr_tests::Outcome;

type Form = fn(&[Token]) -> Outcome;

macro_rules! form {
    ($user:ident) => {
        |tokens| {
            let mut user = $user(Vec::new());
            let value = user.parse_start(tokens.iter().copied())?;
            user.0.push(value as usize);
            Ok(user.0)
        }
    };
}

#[allow(clippy::all)]
mod generated {
    use super::Form;

    include!(concat!(env!("OUT_DIR"), "/random_grammars.rs"));

    pub const ALL: &[(u64, [Form; 3])] = GRAMMARS;
}

#[test]
fn every_form_gives_the_same_values_spans_and_errors() {
    let (mut accepted, mut rejected) = (0, 0);
    for (seed, [direct, tables, canonical]) in generated::ALL {
        for input in Spec::random_with_precedence(*seed).inputs(*seed, 150, 20) {
            let outcome = canonical(&input);
            assert_eq!(direct(&input), outcome, "direct code, seed {seed}, {input:?}");
            assert_eq!(tables(&input), outcome, "tables, seed {seed}, {input:?}");
            *if outcome.is_ok() { &mut accepted } else { &mut rejected } += 1;
        }
    }
    assert!(accepted > 1000 && rejected > 1000, "{accepted} accepted, {rejected} rejected");
}
