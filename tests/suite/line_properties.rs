//! Line ends, indents and dedents under every policy, against a naive tokenizer.

use lr_test_support::Rng;
use lr_test_support::lines::Lines;
use lr_tests::{Analysed, TableLexer};

#[test]
fn the_tokens_are_those_of_a_naive_tokenizer() {
    let mut seen = [0; 4];
    for seed in 0..120 {
        let mut rng = Rng::with_seed(seed);
        let choose = &mut |bound| rng.usize(..bound);
        let lines = Lines::chosen(choose);
        let block = lines.block(if seed % 4 == 0 { "glr" } else { "" });
        let lexer = TableLexer::new(Analysed::new(&block)).expect(&block);
        for _ in 0..150 {
            let text = Lines::text(choose);
            let wanted = lines.tokens(&text);
            assert_eq!(lexer.cut(text.as_bytes()).ok(), wanted, "{block}{text:?}");
            if let Some(errors) = lexer.errors(text.as_bytes()) {
                assert_eq!(errors.is_empty(), wanted.is_some(), "{block}{text:?}");
            }
            for (count, name) in seen.iter_mut().zip(["END", "INDENT", "DEDENT"]) {
                *count += wanted.iter().flatten().filter(|token| token.0 == name).count();
            }
            seen[3] += usize::from(wanted.is_none());
        }
    }
    assert!(seen.iter().all(|&count| count > 200), "{seen:?}");
}
