//! Reports on real grammars, which have no annotation.

use lr_test_support::corpus;
use lr_tests::Interpreter;

#[test]
#[ignore = "needs LR_GRAMMARS"]
fn a_first_line_is_short_and_names_at_most_five_things() {
    let mut longest = String::new();
    for row in corpus::rows() {
        let spec = corpus::grammar(&row.name);
        let parser = Interpreter::new(&spec, "resolve = yacc").unwrap();
        let errors = Vec::from_iter(
            spec.inputs(1, 60, 60).iter().filter_map(|input| parser.parse(input).err()),
        );
        assert!(!errors.is_empty(), "{}", row.name);
        for (index, error) in errors.iter().enumerate() {
            let line = format!("error: {}", error.diagnostic("").message);
            let listed = line.rsplit_once(", found ").unwrap().0;
            assert!(
                line.chars().count() <= 100 && listed.split(", ").count() <= 4,
                "{}: {line}",
                row.name
            );
            if index < 3 {
                println!("{}: {line}", row.name);
            }
            longest = std::cmp::max_by_key(longest, line, String::len);
        }
    }
    println!("the longest: {longest}");
}
