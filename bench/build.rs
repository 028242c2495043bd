//! Generates the peers' parsers: LALRPOP's in both its forms, and Bison's at `-O2`.

use std::path::{Path, PathBuf};
use std::process::Command;

fn read(name: &str) -> String {
    std::fs::read_to_string(format!("peers/{name}.lalrpop")).unwrap()
}

fn generate(out: &Path, name: &str, text: &str) {
    let path = out.join(format!("{name}.lalrpop"));
    std::fs::write(&path, text).unwrap();
    lalrpop::Configuration::new().set_out_dir(out).process_file(path).unwrap();
}

fn generate_both_forms(out: &Path, name: &str) {
    let text = read(name);
    let ascent = text.replacen("\ngrammar", "\n#[recursive_ascent]\ngrammar", 1);
    generate(out, &format!("{name}_default"), &text);
    generate(out, &format!("{name}_ascent"), &ascent);
}

/// The rules of the grammar for tokens, behind LALRPOP's own lexer, which names the text's lifetime.
fn lua_from_text() -> String {
    let tokens = read("lua");
    let rules = &tokens[tokens.find("pub Block").unwrap()..];
    read("lua_lexer") + &rules.replace("<'s>", "<'input>")
}

fn main() {
    println!("cargo::rerun-if-changed=peers");
    let out = PathBuf::from(std::env::var_os("OUT_DIR").unwrap());
    for name in ["arithmetic", "json", "json_text", "layers", "lua"] {
        generate_both_forms(&out, name);
    }
    // On Lua the two forms are as fast as each other, so one will do.
    generate(&out, "lua_text", &lua_from_text());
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
