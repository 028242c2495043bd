//! A text has the same syntax tree, with the same bindings, on each back end and from tokens.

use lr_rt::syntax::Node;
use lr_test_support::Rng;

/// `$name::described` gives the outline of a text, and what each accessor of each node holds.
macro_rules! language {
    ($name:ident [$($option:tt)*] [$($parameter:tt)*] |$text:ident| ($($argument:expr),*) $($source:tt)*) => {
        mod $name {
            use super::*;

            struct Parser;

            lr_rt::grammar! {
                #[lr(syntax = view, $($option)*)]
                impl<$($parameter)*> Parser {
                    $($source)*

                    pub rule file { stmts:stmt* }
                    rule stmt {
                        #[node(Call)] marks:marks target:target "(" values:sep<expr, ","> ")" last:marks ";",
                        #[node(Chain)] "+" first:pair rest:stmt,
                        #[node(Wide)] ")" a:("!" N)? b:("." N)? c:("," N)? d:("+" N)? e:(";" N)? f:("(" N)? g:pair? "]",
                    }
                    rule marks { all:"!"* }
                    #[inline] rule target { #[node(Member)] owner:pair "." member:N?, atom }
                    #[inline] rule pair { "[" x:N y:atom? "]" }
                    rule expr { left { #[node(Sum)] left:expr op:("+" | "." "+") right:expr } atom }
                    rule atom { digit:N }
                }
            }

            fn bindings(node: Node<'_>) -> String {
                macro_rules! of {
                    ($view:ident $a:ident $b:ident $c:ident) => {
                        if let Some(typed) = view::$view::cast(node) {
                            return [spans!(typed.$a()), spans!(typed.$b()), spans!(typed.$c())].concat();
                        }
                    };
                }
                of!(Call target values last);
                of!(Chain first rest rest);
                of!(Wide a f g);
                of!(Marks all all all);
                of!(Member owner member member);
                of!(Pair x y y);
                of!(Sum left op right);
                String::new()
            }

            pub fn described($text: &str) -> (String, Vec<String>) {
                let syntax = Parser.syntax_file($($argument),*);
                assert!(syntax.errors().is_empty(), "{:?} in {}", syntax.errors(), $text);
                (format!("{syntax:?}"), syntax.node().descendants().map(bindings).collect())
            }
        }
    };
}

macro_rules! spans {
    ($held:expr) => {
        format!("{:?}", Vec::from_iter($held.into_iter().map(|element| element.span())))
    };
}

language!(direct [backend = direct] ['s] |text| (text) lexer &'s str { skip " +", N = "[0-9]" });
language!(threaded [backend = threaded] ['s] |text| (text) lexer &'s str { skip " +", N = "[0-9]" });
language!(tables [backend = tables] ['s] |text| (text) lexer &'s str { skip " +", N = "[0-9]" });
language! {
    tokens [] [] |text| (text, spaced(text))
    tokens char {
        N(c: char) = c @ '0'..='9', "(" = '(', ")" = ')', "[" = '[', "]" = ']', "," = ',', ";" = ';', "+" = '+',
        "." = '.', "!" = '!',
    }
}

fn spaced(text: &str) -> impl Iterator<Item = (char, std::ops::Range<usize>)> {
    text.char_indices().filter(|&(_, c)| c != ' ').map(|(at, c)| (c, at..at + 1))
}

fn pick(rng: &mut Rng, choices: &[&str]) -> String {
    choices[rng.usize(..choices.len())].to_owned()
}

fn statement(rng: &mut Rng) -> String {
    let marks = ["", "!", "!!"];
    let pairs = ["[1]", "[12]"];
    match rng.usize(..12) {
        0 => format!("){}{}]", pick(rng, &["", "!1", "!1;2"]), pick(rng, &["(3", "(3[45]"])),
        1..4 => format!("+{}{}", pick(rng, &pairs), statement(rng)),
        _ => {
            let target = pick(rng, &["1", "[1].", "[12].3"]);
            let values = pick(rng, &["", "1", "1+2,3", "1.+2+3"]);
            format!("!{}{target}({values}){};", pick(rng, &marks), pick(rng, &marks))
        }
    }
}

fn assert_same(text: &str) {
    let expected = tokens::described(text);
    assert_eq!(direct::described(text), expected, "{text}");
    assert_eq!(threaded::described(text), expected, "{text}");
    assert_eq!(tables::described(text), expected, "{text}");
}

#[test]
fn sentences_have_one_tree_on_each_back_end_and_from_tokens() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..500 {
        let tight = String::from_iter((0..rng.usize(..4)).map(|_| statement(&mut rng))) + "1();";
        assert_same(&String::from_iter(
            tight.chars().map(|c| format!("{}{c}", pick(&mut rng, &["", " ", "  "]))),
        ));
    }
    ["", " "].into_iter().for_each(assert_same);
}

#[test]
fn so_does_a_long_chain_whose_inlined_nodes_come_late() {
    assert_same(&("+[1 2] ".repeat(300) + "1();"));
}
