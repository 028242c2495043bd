//! Any small lexer, from its text to tables to tokens, against the `regex` crate; and layout against
//! a naive tokenizer.

#![no_main]

use lr_test_support::languages::Language;
use lr_test_support::lines::Lines;
use lr_tests::{Analysed, NaiveLexer, TableLexer};

/// The oracle tries every prefix at every token.
const MAX_LENGTH: usize = 100;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut bytes = bytes.iter();
    let mut choose = |bound| bytes.next().map_or(0, |&byte| usize::from(byte) % bound);
    if choose(4) == 1 {
        return check_layout(&mut choose);
    }
    let mut language = Language::chosen(&mut choose);
    for entry in &mut language.entries[..language.spec.terminals.len()] {
        entry.is_contextual = choose(8) == 1;
    }
    // A run of skipped blanks stops at a contextual terminal, which the oracle does not know.
    if language.entries.iter().any(|entry| entry.is_contextual) {
        let skips = &mut language.entries[language.spec.terminals.len()..];
        skips.iter_mut().for_each(|skip| skip.text = format!("(?:{})c?", skip.text));
    }
    let mut texts = language.texts(choose(256) as u64, 2);
    let rest = bytes.as_slice();
    texts.push(if language.is_bytes {
        rest.into()
    } else {
        String::from_utf8_lossy(rest).into_owned().into()
    });

    let block = language.block("User", "");
    let analysed = Analysed::new(&block);
    // Two literals can tie if one ignores case.
    let is_fair = |message: &str| message.contains("more than") || message.contains("both match");
    assert!(analysed.errors.iter().all(|it| is_fair(&it.message)), "{block}{:?}", analysed.errors);
    let Some(lexer) = TableLexer::new(analysed) else { return };
    let naive = NaiveLexer::new(&language);
    for text in texts.iter().filter(|text| text.len() <= MAX_LENGTH) {
        let (cut, errors) = (naive.cut(text), lexer.errors(text).unwrap());
        assert_eq!(lexer.cut(text), cut, "{block}{}", text.escape_ascii());
        let first = errors.first().map(|error| error.span().start);
        assert_eq!(first, cut.err(), "{block}{}", text.escape_ascii());
    }
});

fn check_layout(choose: &mut dyn FnMut(usize) -> usize) {
    let lines = Lines::chosen(choose);
    let block = lines.block("");
    let lexer = TableLexer::new(Analysed::new(&block)).unwrap();
    let text = String::from_iter((0..=choose(4)).map(|_| Lines::text(choose)));
    let wanted = lines.tokens(&text);
    assert_eq!(lexer.cut(text.as_bytes()).ok(), wanted, "{block}{text:?}");
    let errors = lexer.errors(text.as_bytes()).unwrap();
    assert_eq!(errors.is_empty(), wanted.is_some(), "{block}{text:?}");
    errors.iter().for_each(|error| _ = error.diagnostic(&text));
}
