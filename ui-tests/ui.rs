//! Each file in `cases/` must fail to compile with the text of its `.stderr` file.
//! `TRYBUILD=overwrite cargo test -p lr-ui-tests` writes those files anew.

#[test]
fn diagnostics() {
    trybuild::TestCases::new().compile_fail("cases/*/*.rs");
}

#[test]
fn the_manual_shows_real_conflicts() {
    let real = include_str!("cases/conflicts/manual.stderr");
    let pages = [
        include_str!("../README.md"),
        include_str!("../docs/tutorial.md"),
        include_str!("../docs/conflicts.md"),
    ];
    for page in pages {
        let conflicts: Vec<_> =
            page.split("```").filter(|block| block.contains("reduce ")).collect();
        let conflicts: Vec<_> =
            conflicts.iter().filter_map(|block| block.strip_prefix("text\n")).collect();
        assert!(!conflicts.is_empty());
        for conflict in conflicts {
            // The file and the line that follow the message differ.
            let message = conflict.split(" --> ").next().unwrap();
            assert!(real.contains(message), "the compiler does not say:\n{message}");
        }
    }
}
