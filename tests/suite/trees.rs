//! `tree_`.

use lr_rt::Child;
use lr_test_support::Spec;
use lr_tests::Interpreter;
use std::iter::repeat_n;

struct Calls;

lr_rt::grammar! {
    impl Calls {
        tokens char { ID = 'a'..='z', "(" = '(', ")" = ')', "," = ',', "!" = '!' }
        pub rule call { ID bang parens<sep<call, ",">>? => panic!("no action runs") }
        rule parens<X> { "(" X ")" }
        #[inline]
        rule bang { "!", () }
    }
}

#[test]
fn nodes_have_the_user_s_names_and_helpers_stay_hidden() {
    let tree = Calls.tree_call(crate::spaced("f !(a, b)")).unwrap();
    let outline = "call 0..9\n  ID 0..1\n  ! 2..3\n  parens<sep<call, \",\">> 3..9\n    ( 3..4\n    call 4..5\n      ID 4..5\n    , 5..6\n    call 7..8\n      ID 7..8\n    ) 8..9\n";
    assert_eq!(tree.to_string(), outline);
    assert_eq!(tree.reductions().map(|node| node.production()).collect::<Vec<_>>(), [1, 1, 2, 1]);
    assert!(
        matches!(tree.root().children().next(), Some(Child::Leaf(leaf)) if *leaf.token() == 'f')
    );
    assert_eq!(Calls.tree_call(tree.clone().unparse()), Ok(tree));
}

#[test]
fn depth_is_no_danger() {
    let work = || {
        let tokens = repeat_n(['f', '('], 50_000).flatten().chain(repeat_n(')', 50_000));
        let tree = Calls.tree_call(tokens).unwrap();
        assert_eq!(
            (tree.reductions().count(), tree.to_string().lines().count()),
            (100_000, 250_000)
        );
    };
    crate::with_stack(64, work);
}

#[test]
fn a_tree_has_the_parser_s_reductions_and_unparses_to_its_input() {
    let mut trees = 0;
    for seed in 0..300 {
        let spec = Spec::random(seed);
        let Some(parser) = Interpreter::new(
            &spec,
            ["resolve = yacc", "resolve = yacc, lookahead = 2", "glr"][seed as usize % 3],
        ) else {
            continue;
        };
        for input in spec.inputs(seed, 6, 8) {
            let tree = parser.tree(&input);
            let reductions =
                tree.clone().map(|tree| tree.reductions().map(|node| node.production()).collect());
            assert_eq!(reductions, parser.parse(&input), "seed {seed}, {input:?}");
            let Ok(tree) = tree else { continue };
            let tokens: Vec<_> = tree
                .clone()
                .unparse()
                .into_iter()
                .map(|(terminal, _)| terminal.0 as u16 - 2)
                .collect();
            assert_eq!(parser.tree(&tokens), Ok(tree));
            trees += 1;
        }
    }
    assert!(trees > 400, "{trees}");
}
