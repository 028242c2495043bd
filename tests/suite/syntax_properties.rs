//! What holds of the syntax tree of any text.

use crate::syntax::bracketed;
use lr_rt::syntax::{Element, Event, Node, Syntax, View};
use lr_rt::{Child, Tree};
use lr_test_support::Rng;

/// One set of rules with most features in it, under some options and with some source of tokens.
macro_rules! language {
    ($name:ident [$($option:tt)*] [$($parameter:tt)*] $($source:tt)*) => {
        struct $name;

        lr_rt::grammar! {
            #[lr(lookahead = 2, $($option)*)]
            impl<$($parameter)*> $name {
                $($source)*

                pub rule file { stmts:stmt* }
                rule stmt {
                    #[node(Stmt1)] marks:marks "l" name:NAME "=" value:expr ";",
                    #[node(Stmt2)] first:one "=" "(" ")" ";",
                    #[node(Stmt3)] first:two "=" "=" ";",
                    #[node(Stmt4)] "{" stmts:stmt* "}",
                    #[node(Stmt5)] junk:error ";",
                }
                rule marks { all:"!"* }
                rule one { NAME }
                rule two { NAME }
                rule expr {
                    left { #[node(Expr1)] left:expr op:op right:expr }
                    level { #[node(Expr2)] callee:expr arguments:list<expr> }
                    #[node(Expr3)] NAME,
                }
                #[inline] rule op { "+", "," "+" }
                rule list<X> { "(" items:sep_trailing<X, ";"> ")" }
            }
        }
    };
}

macro_rules! of_text {
    ($name:ident $($option:tt)*) => {
        language! {
            $name [$($option)*] ['s]
            lexer &'s str {
                skip r"\s+", skip COMMENT = "#[^\n]*", skip "<" then until_closed,
                NAME = "[a-ké]|\"[a-z ]*\"", #[fallback(NAME)] "l",
            }
        }
    };
}

macro_rules! of_tokens {
    ($name:ident $($option:tt)*) => {
        language! {
            $name [$($option)*] []
            tokens char {
                NAME(c: char) = c @ ('a'..='k' | 'é'), #[fallback(NAME = 'l')] "l" = 'l', "=" = '=', ";" = ';', "(" = '(',
                ")" = ')', "{" = '{', "}" = '}', "!" = '!', "+" = '+', "," = ',',
            }
        }
    };
}

fn until_closed(_: &str, rest: &str) -> Option<usize> {
    rest.find('>').map(|at| at + 1)
}

of_text!(Text syntax = text);
of_text!(TextByYacc syntax = text_by_yacc, repair = false);
of_text!(TextResynced syntax = text_resynced, resync);
of_tokens!(Tokens syntax = tokens);
of_tokens!(TokensResynced syntax = tokens_resynced, resync = lalrpop);

fn sentence(rng: &mut Rng) -> String {
    fn expr(rng: &mut Rng, depth: usize) -> String {
        match rng.usize(..if depth == 0 { 2 } else { 6 }) {
            0 => "a".to_owned(),
            1 => ["é", "l"][rng.usize(..2)].to_owned(),
            2 => expr(rng, depth - 1) + ["+", " , + "][rng.usize(..2)] + &expr(rng, depth - 1),
            3 => expr(rng, depth - 1) + "( )",
            _ => format!(
                "{}({}; {})",
                expr(rng, depth - 1),
                expr(rng, depth - 1),
                expr(rng, depth - 1)
            ),
        }
    }
    fn stmts(rng: &mut Rng, depth: usize) -> String {
        let count = rng.usize(..4);
        let stmt = |_| match rng.usize(..if depth == 0 { 4 } else { 5 }) {
            0 => "b = ();".to_owned(),
            1 => " c==;".to_owned(),
            4 => format!("{{ {}}}", stmts(rng, depth - 1)),
            _ => format!("{} l d = {} ; ", "!".repeat(rng.usize(..3)), expr(rng, 2)),
        };
        (0..count).map(stmt).collect()
    }
    stmts(rng, 2)
}

/// A sentence with some mistakes, or cut off, or with nothing left of it.
fn broken(rng: &mut Rng) -> String {
    let signs = Vec::from_iter("al=;(){}!+,  \n#<>\"?é\u{feff}\0".chars());
    let mut text = Vec::from_iter(sentence(rng).chars());
    for _ in 0..[0, 1, 1, 2, 5, 40][rng.usize(..6)] {
        let at = rng.usize(..=text.len());
        let new = rng.bool().then(|| signs[rng.usize(..signs.len())]);
        text.splice(at..text.len().min(at + rng.usize(..2)), new);
    }
    text.truncate(if rng.usize(..4) == 0 { rng.usize(..=text.len()) } else { usize::MAX });
    String::from_iter(text)
}

fn check<V: View<'static, Text = str>, E>(syntax: &Syntax<'_, V, E>, text: &str) {
    let tokens = Vec::from_iter(syntax.tokens());
    let mut end = 0;
    for (index, &token) in tokens.iter().enumerate() {
        assert_eq!((token.span().start, token.text()), (end, &text[token.span()]));
        assert_eq!(token.text().is_empty(), token.is_missing());
        assert_eq!(token.next_token(), tokens.get(index + 1).copied());
        assert_eq!(token.previous_token(), index.checked_sub(1).map(|it| tokens[it]));
        assert!(token.span().all(|offset| syntax.token_at(offset) == Some(token)));
        assert!(token.kind() != "UNKNOWN" || token.parent().is_error());
        end = token.span().end;
    }
    assert_eq!((end, syntax.token_at(end)), (text.len(), tokens.last().copied()));
    let entered = syntax
        .node()
        .walk()
        .filter_map(|it| if let Event::Enter(node) = it { Some(node) } else { None });
    assert!(entered.eq(syntax.node().descendants()));
    syntax.node().descendants().for_each(check_node);
    assert_eq!(syntax.root().node(), syntax.node());
}

fn check_node(node: Node<'_>) {
    let children = Vec::from_iter(node.children());
    assert_eq!(node.last_child(), children.last().copied());
    for (index, &child) in children.iter().enumerate() {
        assert_eq!(child.parent(), Some(node));
        assert_eq!(child.next_sibling(), children.get(index + 1).copied());
        assert_eq!(child.previous_sibling(), index.checked_sub(1).map(|it| children[it]));
    }
    assert!(children.windows(2).all(|pair| pair[0].span().end == pair[1].span().start));
    let is_trivia = |child: &&Element<'_>| child.token().is_some_and(|it| it.is_trivia());
    let own = Vec::from_iter(children.iter().filter(|it| !is_trivia(it)));
    if let (Some(first), Some(last)) = (own.first(), own.last()) {
        assert_eq!(node.span(), first.span().start..last.span().end);
    }
    let real = Vec::from_iter(
        node.tokens().filter(|it| !it.is_missing() && (!it.is_trivia() || node.parent().is_some())),
    );
    match (real.first(), real.last()) {
        (Some(first), Some(last)) => {
            assert!(!first.is_trivia() && !last.is_trivia());
            assert_eq!(node.span(), first.span().start..last.span().end);
        }
        _ => assert!(node.span().is_empty()),
    }
}

fn each_text(mut test: impl FnMut(&str)) {
    let mut rng = Rng::with_seed(1);
    for _ in 0..400 {
        let text = broken(&mut rng);
        println!("{text:?}");
        test(&text);
    }
}

#[test]
fn any_text_gives_a_sound_tree_and_the_errors_of_recover() {
    macro_rules! check {
        ($($parser:ident)*) => {$(
            each_text(|text| {
                let syntax = $parser.syntax_file(text);
                check(&syntax, text);
                assert_eq!(syntax.errors(), $parser.recover_file(text).errors);
                assert!(syntax.errors().is_empty() || syntax.node().descendants().any(Node::is_error) || syntax.tokens().any(|it| it.is_missing()));
            });
        )*};
    }
    check!(Text TextByYacc TextResynced);
}

#[test]
fn so_do_any_tokens() {
    macro_rules! check {
        ($($parser:ident)*) => {$(
            each_text(|text| {
                let items = || crate::spaced(text).map(|(c, span)| (if c == '?' { Err(()) } else { Ok(c) }, span));
                let syntax = $parser.syntax_file(text, items());
                check(&syntax, text);
                assert_eq!(syntax.errors(), $parser.recover_file(items()).errors);
                let seen = syntax.tokens().filter(|it| !it.is_trivia() && !it.is_missing());
                assert!(seen.map(|it| it.span()).eq(items().map(|it| it.1)));
            });
        )*};
    }
    check!(Tokens TokensResynced);
}

#[test]
fn a_sentence_has_the_shape_of_its_derivation() {
    fn derived(child: Child<'_, &str>) -> String {
        match child {
            Child::Node(node) => {
                let name = node.rule().split('<').next().unwrap();
                format!("{name}[{}]", Vec::from_iter(node.children().map(derived)).join(" "))
            }
            Child::Leaf(leaf) => (*leaf.token()).to_owned(),
            _ => unreachable!(),
        }
    }
    let mut rng = Rng::with_seed(2);
    for _ in 0..300 {
        let text = sentence(&mut rng);
        let tree: Tree<&str> = Text.tree_file(&text).unwrap();
        let own =
            bracketed(Text.syntax_file(&text).node()).to_lowercase().replace(char::is_numeric, "");
        assert_eq!(own, derived(Child::Node(tree.root())));
    }
}

#[test]
fn a_million_brackets_need_no_stack() {
    let test = || {
        let open = "{ ".repeat(1_000_000);
        for text in [
            open.clone() + &"}".repeat(1_000_000),
            format!("l a = a{};", "+a".repeat(500_000)),
            open[..200_000].to_owned(),
        ] {
            let syntax = Text.syntax_file(&text);
            let (mut depth, mut deepest, mut length) = (0, 0, 0);
            for event in syntax.node().walk() {
                match event {
                    Event::Enter(node) => {
                        (depth, deepest) =
                            (depth + 1, deepest.max(depth + node.span().len().min(1)))
                    }
                    Event::Token(token) => length += token.text().len(),
                    Event::Leave(_) => depth -= 1,
                }
            }
            assert!(deepest > text.len() / 4 && length == text.len());
            let backwards =
                std::iter::successors(syntax.tokens().last(), |token| token.previous_token());
            assert_eq!(backwards.count(), syntax.tokens().count());
        }
    };
    crate::with_stack(256, test);
}
