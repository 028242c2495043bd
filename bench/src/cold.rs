//! A first debug build of a crate that parses JSON, with all its dependencies.

use crate::usage::measure;
use lr_test_support::scratch::{self, Scratch};

const TYPES: &str = "
#[derive(Clone, Debug)]
pub enum Token {
    Null, Bool(bool), Num(i64), String(u32),
    OpenArray, CloseArray, OpenObject, CloseObject, Colon, Comma,
}
pub enum Value {
    Null, Bool(bool), Num(i64), String(u32), Array(Vec<Value>), Object(Vec<(u32, Value)>),
}";

const LR: &str = r#"
struct Json;
lr_rt::grammar! {
    impl Json {
        tokens Token {
            "null" = Token::Null, BOOL(b: bool) = Token::Bool(b), NUM(n: i64) = Token::Num(n),
            STRING(s: u32) = Token::String(s), "[" = Token::OpenArray, "]" = Token::CloseArray,
            "{" = Token::OpenObject, "}" = Token::CloseObject, ":" = Token::Colon, "," = Token::Comma,
        }
        pub rule value -> Value {
            "null" => Value::Null, b:BOOL => Value::Bool(b), n:NUM => Value::Num(n),
            s:STRING => Value::String(s),
            "[" items:sep<value, ","> "]" => Value::Array(items),
            "{" members:sep<(STRING ":" value), ","> "}" => Value::Object(members),
        }
    }
}
fn main() { assert!(Json.parse_value([Token::Null]).is_ok()) }"#;

const LALRPOP: &str = "
lalrpop_util::lalrpop_mod!(json);
fn main() { assert!(json::JsonParser::new().parse([Ok((0, Token::Null, 1))]).is_ok()) }";

/// Without the lexer generator, which this grammar does not use.
const MANIFEST: &str = r#"
[workspace]
[package]
name = "cold-lalrpop"
edition = "2024"
[dependencies]
lalrpop-util = "0.23"
[build-dependencies]
lalrpop = { version = "0.23", default-features = false }
"#;

pub fn run() {
    let (lr, lalrpop) = (Scratch::new("cold-lr"), Scratch::new("cold-lalrpop"));
    lr.write("src/main.rs", &[TYPES, LR].concat());
    lalrpop.write("src/main.rs", &[TYPES, LALRPOP].concat());
    lalrpop.write("Cargo.toml", MANIFEST);
    lalrpop.write("build.rs", "fn main() { lalrpop::process_src().unwrap() }");
    lalrpop.write("src/json.lalrpop", include_str!("../peers/json.lalrpop"));
    let [ours, theirs] = [lr, lalrpop].map(|scratch| {
        scratch::run(&mut scratch.cargo("fetch"), "");
        measure(&scratch, "cargo run --target-dir fresh").0
    });
    println!(
        "a cold build of JSON: lr {ours:.1} s, LALRPOP {theirs:.1} s, ratio {:.2}",
        ours / theirs
    );
}
