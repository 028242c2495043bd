//! Generated code is read too. Each block in `expansions/` has its formatted expansion beside it;
//! `SNAPSHOTS=overwrite cargo test -p lr-tests expansions` writes those anew.

use lr_codegen::{PlainHost, expand};
use std::path::Path;

#[test]
fn each_block_expands_as_its_snapshot_shows() {
    for name in ["direct", "threaded", "tables", "generic"] {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("expansions").join(name);
        let block = std::fs::read_to_string(path.with_extension("in")).unwrap();
        let expansion = expand(
            format!("[lr_rt] [] {{ {block} }}").parse().unwrap(),
            &PlainHost(lr_explain::report),
        );
        let text = prettyplease::unparse(&syn::parse2(expansion).unwrap());
        lr_tests::assert_snapshot(&path.with_extension("out"), &text);
    }
}

/// An incremental build would count an error that is there twice as two.
#[test]
fn each_error_is_in_the_expansion_once() {
    let block = "impl User { tokens u8 { A = 0 } pub rule all { A first second } }";
    let expansion = expand(
        format!("[lr_rt] [] {{ {block} }}").parse().unwrap(),
        &PlainHost(lr_explain::report),
    );
    for name in ["first", "second"] {
        assert_eq!(expansion.to_string().matches(&format!("unknown symbol `{name}`")).count(), 1);
    }
}
