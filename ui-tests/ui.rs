//! Each file in `cases/` must fail to compile with the text of its `.stderr` file.
//! `TRYBUILD=overwrite cargo test -p lr-ui-tests` writes those files anew.

#[test]
fn diagnostics() {
    trybuild::TestCases::new().compile_fail("cases/*/*.rs");
}
