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
        assert!(ielr[0] * 100 <= row.ielr[0] * 102, "{name}");
    }
}
