//! The automata of real grammars, against Bison's figures.

use lr_test_support::corpus;
use lr_tests::Analysed;

#[test]
#[ignore = "needs LR_GRAMMARS"]
fn states_and_conflicts_are_bison_s() {
    for row in corpus::rows() {
        let (name, spec) = (&row.name, corpus::grammar(&row.name));
        let figures = |algorithm| {
            Analysed::of(&spec, &format!("resolve = yacc, algorithm = {algorithm}")).figures()
        };
        assert_eq!(figures("lalr"), row.lalr, "{name}");
        if let Some(canonical) = row.canonical {
            assert_eq!(figures("canonical"), canonical, "{name}");
        }
        let ielr = figures("ielr");
        println!("{name}: IELR {ielr:?}, Bison's {:?}", row.ielr);
        assert_eq!(ielr[1..], row.ielr[1..], "{name}");
        assert!(ielr[0] * 100 <= row.ielr[0] * 102, "{name}");
    }
}

#[test]
#[ignore = "needs LR_GRAMMARS"]
fn conflicts_come_with_true_examples() {
    for row in corpus::rows() {
        let reasons = Analysed::of(&corpus::grammar(&row.name), "").check_examples();
        println!("{}: {reasons:?}", row.name);
        assert_eq!(reasons.is_empty(), row.ielr[1..] == [0, 0], "{}", row.name);
    }
}
