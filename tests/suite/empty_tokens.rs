//! Empty tokens, such as indents and dedents, in a syntax tree.

use lr_rt::syntax::Element;
use lr_test_support::Rng;
use std::ops::Range;

struct Blocks;

lr_rt::grammar! {
    #[lr(syntax = view)]
    impl Blocks {
        tokens char { WORD = 'a'..='z', INDENT = '>', DEDENT = '<' }
        pub rule file { items:item* }
        rule item { WORD block:block? }
        rule block { INDENT items:item* DEDENT }
    }
}

/// The text without the signs, and its tokens, among which those are empty.
fn lex(marked: &str) -> (String, Vec<(char, Range<usize>)>) {
    let (mut text, mut tokens) = (String::new(), Vec::new());
    for character in marked.chars() {
        let start = text.len();
        text.extend(Some(character).filter(|own| !"<>".contains(*own)));
        tokens.extend((!" #".contains(character)).then_some((character, start..text.len())));
    }
    (text, tokens)
}

#[test]
fn an_empty_token_at_an_edge_does_not_stretch_its_node() {
    let (text, tokens) = lex("a> # b >c # < <d > # < #");
    let syntax = Blocks.syntax_file(&text, tokens);
    let texts = syntax.node().descendants().map(|node| node.text());
    assert_eq!(Vec::from_iter(texts), ["a # b c #  d", "a # b c", "b c", "b c", "c", "c", "d", ""]);
}

#[test]
fn wherever_empty_tokens_lie_the_tree_is_whole_and_no_node_has_trivia_at_its_edge() {
    for seed in 0..500 {
        let mut rng = Rng::with_seed(seed);
        let long = " ".repeat(300);
        let pieces = ["a", "a>", "a >", "<", "<", ">", " ", "#", &long];
        let marked =
            String::from_iter((0..rng.usize(..14)).map(|_| pieces[rng.usize(..pieces.len())]));
        let (text, tokens) = lex(&marked);
        let syntax = Blocks.syntax_file(&text, tokens.clone());
        assert_eq!(String::from_iter(syntax.tokens().map(|token| token.text())), text);
        let real = syntax.tokens().filter(|token| !token.is_trivia() && !token.is_missing());
        assert_eq!(real.count(), tokens.len(), "{marked:?}");
        for token in syntax.tokens() {
            assert!(!token.is_trivia() || !token.text().is_empty(), "{marked:?}");
            assert!(token.span().all(|offset| syntax.token_at(offset) == Some(token)));
        }
        for node in syntax.node().descendants() {
            assert_eq!(node.text(), node.text().trim_matches([' ', '#']), "{marked:?}");
            let own = String::from_iter(node.children().map(Element::text));
            assert!(node.parent().is_none() || own == node.text(), "{marked:?}");
        }
    }
}
