//! Random grammars with precedence: each back end does what canonical LR(1) tables do.

use lr_codegen::backend::direct::{Op, Plan};
use lr_core::tables::Effects;
use lr_test_support::{Spec, Token};
use lr_tests::{Analysed, Outcome};

type Form = fn(&[Token]) -> Outcome;

struct Case {
    /// The grammar is [`Spec::joined`] of these.
    seeds: &'static [u64],
    canonical: Form,
    others: &'static [Form],
}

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

#[allow(clippy::all, private_interfaces)]
mod generated {
    use super::Case;

    include!(concat!(env!("OUT_DIR"), "/random.rs"));
}

#[test]
fn every_form_gives_the_same_values_spans_and_errors() {
    let mut accepted = 0;
    let mut rejected = 0;
    for Case { seeds, canonical, others } in generated::ALL {
        for input in Spec::joined(seeds).inputs(seeds[0], 150 * seeds.len(), 20) {
            let outcome = canonical(&input);
            for (form, other) in others.iter().enumerate() {
                assert_eq!(other(&input), outcome, "form {form}, seeds {seeds:?}, {input:?}");
            }
            accepted += usize::from(outcome.is_ok());
            rejected += usize::from(outcome.is_err());
        }
    }
    assert!(accepted > 1000 && rejected > 1000, "{accepted} accepted, {rejected} rejected");
}

#[derive(Debug, PartialEq)]
struct Shape {
    has_copied_states: bool,
    has_dispatcher: bool,
    is_flat: bool,
}

fn shape_of_direct_code(case: &Case) -> Shape {
    let analysed = Analysed::of(&Spec::joined(case.seeds), "resolve = yacc");
    let (grammar, parser) = analysed.built.unwrap();
    let plan = Plan::new(&grammar, &parser, &Effects::untyped(&grammar), None);
    let ops = || plan.blocks.values().flat_map(|block| &block.ops);
    Shape {
        has_copied_states: plan.copies.values().any(|copy| copy.parent.is_some()),
        has_dispatcher: ops().any(|op| matches!(op, Op::Select(_))),
        is_flat: ops().any(|op| matches!(op, Op::LookUp { .. })),
    }
}

#[test]
fn the_grammars_have_direct_code_of_every_shape() {
    let shapes = Vec::from_iter(generated::ALL.iter().map(shape_of_direct_code));
    for wanted in [
        Shape { has_copied_states: true, has_dispatcher: false, is_flat: false },
        Shape { has_copied_states: true, has_dispatcher: true, is_flat: false },
        Shape { has_copied_states: false, has_dispatcher: true, is_flat: true },
    ] {
        assert!(shapes.contains(&wanted), "no grammar has {wanted:?}");
    }
}
