//! No edit of a grammar makes the passes panic, or fail without saying why.

use lr_test_support::Rng;
use lr_tests::Analysed;
use proc_macro2::{Group, TokenStream, TokenTree};

const BLOCK: &str = r#"
    #[lr(algorithm = lalr, max_depth = 9)]
    impl<'a, T: Clone> Calc<T> where T: 'a {
        type Error = String;
        tokens Token<'a> { N(n: &'a str) = Token::N(n) if n.len() > 1, "+" = Token::Plus, #[cfg(test)] "," = 1..=2 }
        precedence { left "+"; right NEG; }
        /// Docs.
        pub rule e -> Vec<T> {
            l:e "+" mut r:e => f::<A, B>(l, r, span!(l))?,
            #[prec(NEG)] #[prefer(shift)] "+" e,
            (a, b):(N N) list<sep<N, ",">?> error => { 1 }
        }
        #[inline] rule list<X> -> X { "," X ("," | N "+")* "," => x }
        fn helper(&self) -> T { todo!() }
    }
"#;

const LEXER: &str = r#"
    impl<'s> Script {
        #[ignore_case]
        lexer &'s str {
            skip " +", #[label("a note")] skip NOTE = "/[*]" then |a, b| f::<A, B>(a, b),
            #[rank(1)] #[placeholder("")] N = "[a-z]+", #[contextual] T = "[^ ]+",
            #[fallback(N)] "as", #[contextual] ">>" then Self::f,
        }
        precedence { left "+"; }
        pub rule e { e "+" e, N "as" ">>", "'" t<"x", T> }
        rule t<M, X> { #[when(M == "x")] X error }
    }
"#;

/// Deletes, repeats or replaces the token that `countdown` reaches zero at.
fn edited(
    tokens: TokenStream,
    countdown: &mut isize,
    rng: &mut Rng,
    pool: &[TokenTree],
) -> TokenStream {
    let edit = |token: TokenTree| {
        *countdown -= 1;
        let other = pool[rng.usize(..pool.len())].clone();
        match (token, rng.u8(..3)) {
            (_, 0) if *countdown == 0 => vec![],
            (_, 1) if *countdown == 0 => vec![other],
            (token, _) if *countdown == 0 => vec![token, other],
            (TokenTree::Group(group), _) => {
                vec![
                    Group::new(group.delimiter(), edited(group.stream(), countdown, rng, pool))
                        .into(),
                ]
            }
            (token, _) => vec![token],
        }
    };
    tokens.into_iter().flat_map(edit).collect()
}

#[test]
fn a_damaged_grammar_gets_a_parser_or_an_error() {
    damage(BLOCK);
}

#[test]
fn a_damaged_lexer_gets_a_parser_or_an_error() {
    damage(LEXER);
}

fn damage(block: &str) {
    let (block, mut pool): (TokenStream, _) = (block.parse().unwrap(), Vec::new());
    lr_codegen::tokens::any_run(&block, |run| {
        pool.push(run[0].clone());
        false
    });
    let mut rng = Rng::with_seed(1);
    for _ in 0..2000 {
        let mut tokens = block.clone();
        for _ in 0..rng.usize(1..4) {
            tokens = edited(tokens, &mut (rng.usize(1..=pool.len()) as isize), &mut rng, &pool);
        }
        let text = tokens.to_string();
        if text.parse::<TokenStream>().is_ok() {
            let analysed = Analysed::new(&text);
            assert!(analysed.built.is_some() || !analysed.errors.is_empty(), "{text}");
        }
    }
}
