//! The expansion, its errors and its warnings are the same in a crate of any edition.

use lr_test_support::scratch::{Scratch, run};

const EDITIONS: [&str; 4] = ["2015", "2018", "2021", "2024"];

/// Every option, and each part of a block that makes the macro emit a path.
const SOUND: &str = r#"
#![deny(warnings)]
extern crate lr_rt;
mod core {}

macro_rules! text { ($name:ident $($options:tt)*) => {
    pub struct $name;
    lr_rt::grammar! {
        #[lr($($options)*)]
        impl<'s> $name {
            type Error = ::std::num::ParseIntError;
            lexer &'s str {
                skip " +", N = "[0-9]+", W = "[a-z]+", #[fallback(W)] "as", #[contextual] "--",
                Q = "'" then |_, rest| rest.find('\'').map(|end| end + 1),
            }
            pub rule e -> usize {
                left { l:e "-" r:e => l - r }
                n:N => n.parse()?,
                "(" all:sep<e, ","> ")" => all.len(),
                at:@start (W | Q) "as" "--" => at + span!().len(),
                #[cfg(not(test))] "[" error "]" => 0,
            }
        }
    }
} }
text!(Direct backend = direct, prefix, resync, keep_token, max_depth = 99, max_states = 99);
text!(Threaded backend = threaded, algorithm = lalr, lookahead = 2, repair = false);
text!(Tables backend = tables, positions = lalrpop, errors = lalrpop, resync = lalrpop);

macro_rules! tokens { ($name:ident $($options:tt)*) => {
    pub struct $name<T>(T);
    lr_rt::grammar! {
        #[lr($($options)*)]
        impl<T: Clone> $name<T> {
            type Location = u8;
            tokens char { #[placeholder('0')] D(c: char) = c if c.is_ascii_digit(), "-" = '-' }
            pub rule e -> Tried { l:e "-" r:e => Some(l? + r?), D => Some(span!().end) }
        }
    }
} }
pub type Tried = Option<u8>;
tokens!(General glr);
tokens!(Yacc resolve = yacc, expect = 1, keep_token);

pub struct Lossless;
lr_rt::grammar! {
    #[lr(syntax = views)]
    impl<'s> Lossless {
        lexer &'s str { skip " +", W = "[a-z]+" }
        pub rule list { "(" items:item* ")" }
        rule item { #[node(Word)] word:W, list }
    }
}

fn main() {
    let text = "9 - (1, a as --) - 3";
    let sums = (Direct.parse_e(text), Threaded.parse_e(text), Tables.parse_e(text));
    assert_eq!((sums.0.ok(), sums.1.ok(), sums.2.ok()), (Some(4), Some(4), Some(4)));
    assert_eq!(General(()).parse_e(vec![('1', 0..1)]).ok(), Some(Some(1)));
    assert_eq!(Yacc(()).parse_e(vec![('1', 0..1)]).ok(), Some(Some(1)));
    Lossless.syntax_list("(a (b))");
}
"#;

const FAULTY: &str = r#"
extern crate lr_rt;
mod core {}
macro_rules! here { () => { span!() } }
struct A;
lr_rt::grammar! { impl<'s> A { lexer &'s str {} pub rule s { a, b } rule a { "x" } rule b { "x" } } }
struct B;
lr_rt::grammar! { impl<'s> B { lexer &'s str {} pub rule s -> usize { "x" => here!().end } rule idle { "x" } } }
lr_rt::grammar! { struct }
fn main() {}
"#;

#[test]
fn a_grammar_with_any_option_works() {
    for edition in EDITIONS {
        let scratch = Scratch::with(&format!("sound{edition}"), edition, "lr_rt");
        scratch.write("src/main.rs", SOUND);
        run(&mut scratch.shared_cargo("run"), "");
    }
}

#[test]
fn errors_and_warnings_read_the_same() {
    let messages = EDITIONS.map(|edition| {
        let scratch = Scratch::with(&format!("faulty{edition}"), edition, "lr_rt");
        scratch.write("src/main.rs", FAULTY);
        let output = scratch.shared_cargo("check --message-format short").output().unwrap();
        let text = String::from_utf8(output.stderr).unwrap();
        let mut lines = Vec::from_iter(text.lines().filter(|line| line.starts_with("src")));
        lines.sort_unstable();
        lines.join("\n")
    });
    for words in ["ambiguous grammar", "conflict on", "macro `span`", "`idle`", "`impl`"] {
        assert!(messages[0].contains(words), "{words}: {}", messages[0]);
    }
    assert!(messages.iter().all(|own| *own == messages[0]), "{messages:#?}");
}
