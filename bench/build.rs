//! Generates LALRPOP's parsers.

use std::path::{Path, PathBuf};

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
    generate_both_forms(&out, "json_text");
    // On Lua the two forms are as fast as each other, so one will do.
    generate(&out, "lua", &read("lua"));
    generate(&out, "lua_text", &lua_from_text());
}
