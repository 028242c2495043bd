//! The `lua` example on real files, against `luac -p`.

use lr_test_support::scratch::{Scratch, run, workspace};
use lr_test_support::{Rng, corpus};
use regex::bytes::Regex;
use std::process::Command;

/// What `luac` rejects for its names or its limits, and not for syntax.
const NOT_SYNTAX: [&str; 4] =
    ["no visible label", "jumps into the scope", "already defined", "const variable"];

/// Near enough to a token or a comment. Whatever is cut out, the two must agree on the rest.
const TOKEN: &str = r#"(?-u)--\[=*\[|--.*|"([^"\\\n]|\\.)*"|'([^'\\\n]|\\.)*'|\w+|[=~<>]=|\.+|\S"#;

#[test]
#[ignore = "needs LR_LUA_FILES and luac5.4"]
fn the_example_accepts_what_luac_does() {
    let scratch = Scratch::new("lua");
    run(scratch.cargo("build --release --example lua").current_dir(workspace()), "");
    let example = || Command::new(Scratch::target().join("release/examples/lua"));
    let files = corpus::lua_files();
    run(example().args(&files), "");

    let (mut rng, copy) = (Rng::with_seed(1), scratch.root.join("copy.lua"));
    let (mut accepted, mut rejected, token) = (0, 0, Regex::new(TOKEN).unwrap());
    for file in &files {
        let source = std::fs::read(file).unwrap();
        let spans: Vec<_> = token.find_iter(&source).map(|found| found.range()).collect();
        for span in (0..4).filter_map(|_| rng.choice(&spans)) {
            std::fs::write(&copy, [&source[..span.start], &source[span.end..]].concat()).unwrap();
            let luac = Command::new("luac5.4").arg("-p").arg(&copy).output().unwrap();
            let complaint = String::from_utf8_lossy(&luac.stderr);
            if !NOT_SYNTAX.iter().any(|reason| complaint.contains(reason)) {
                let status = example().arg(&copy).output().unwrap().status;
                assert_eq!(
                    status.code(),
                    luac.status.code(),
                    "{file:?} without {span:?}: {complaint}"
                );
                *if status.success() { &mut accepted } else { &mut rejected } += 1;
            }
        }
    }
    println!(
        "{} files; of the copies, both accept {accepted} and both reject {rejected}",
        files.len()
    );
    assert!(accepted > 0 && rejected > 0);
}
