//! The grammars beside this file, built by LALRPOP, by `import` and by `import --drop-in`, and
//! compared in `comparison`.

use super::{folder, grammars};
use crate::{command, finish, output};
use lr_test_support::scratch::{self, Scratch};
use std::fs;

const MANIFEST: &str = r#"
fastrand = "2"
lalrpop-util = { version = "0.23", features = ["lexer", "unicode"] }
[build-dependencies]
lalrpop = { version = "0.23", default-features = false, features = ["lexer", "unicode"] }
[features]
default = ["on"]
on = []
off = []
"#;

#[test]
#[ignore = "builds LALRPOP"]
fn imported_grammars_agree_with_lalrpop() {
    let scratch = Scratch::new("lalrpop-comparison");
    let manifest = fs::read_to_string(scratch.root.join("Cargo.toml")).unwrap();
    scratch.write("Cargo.toml", &(manifest + MANIFEST));
    // It has the versions of LALRPOP and its dependencies.
    fs::copy(scratch::workspace().join("bench/Cargo.lock"), scratch.root.join("Cargo.lock"))
        .unwrap();
    for entry in fs::read_dir(folder().join("comparison")).unwrap().map(Result::unwrap) {
        let name = entry.file_name().into_string().unwrap();
        let path = if name == "build.rs" { name } else { format!("src/{name}") };
        scratch.write(&path, &fs::read_to_string(entry.path()).unwrap());
    }
    for path in grammars() {
        let name = path.file_stem().unwrap().to_str().unwrap();
        scratch.write(&format!("grammars/{name}.lalrpop"), &fs::read_to_string(&path).unwrap());
        scratch.write(&format!("src/ours/{name}.rs"), &output("import", &path));
        scratch.write(&format!("src/drop_in/{name}.rs"), &output("import --drop-in", &path));
        let mut sample =
            command("sample --cfg feature=\"on\" --seed 1 --count 300 --size 15 --force -o", &path);
        sample.arg(scratch.root.join("samples").join(name));
        let (status, _, errors) = finish(sample);
        assert_eq!(status, 0, "{errors}");
    }
    assert!(scratch.cargo("test --lib --quiet").status().unwrap().success());
}
