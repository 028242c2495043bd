//! Generates the peers' parsers: LALRPOP's in both its forms, and Bison's at `-O2`.

use std::path::PathBuf;
use std::process::Command;

fn main() {
    println!("cargo::rerun-if-changed=peers");
    let out = PathBuf::from(std::env::var_os("OUT_DIR").unwrap());
    for name in ["arithmetic", "json", "layers", "lua"] {
        let text = std::fs::read_to_string(format!("peers/{name}.lalrpop")).unwrap();
        let ascent = text.replacen("\ngrammar", "\n#[recursive_ascent]\ngrammar", 1);
        for (form, text) in [("default", text), ("ascent", ascent)] {
            let path = out.join(format!("{name}_{form}.lalrpop"));
            std::fs::write(&path, text).unwrap();
            lalrpop::Configuration::new().set_out_dir(&out).process_file(path).unwrap();
        }
    }
    let mut c = cc::Build::new();
    for name in ["arithmetic", "json", "layers"] {
        let source = out.join(format!("{name}.c"));
        let bison =
            Command::new("bison").arg(format!("peers/{name}.y")).arg("-o").arg(&source).status();
        assert!(bison.expect("the benchmark needs Bison").success());
        c.file(source);
    }
    c.include("peers").opt_level(2).compile("peers");
}
