//! A text of gigabytes. It is not in `suite`, whose counting allocator would write to every page of it.

#[test]
#[cfg(target_pointer_width = "64")]
fn a_text_that_is_too_long_gives_an_error() {
    struct Zeros;
    lr_rt::grammar! {
        #[lr(syntax = zeros)]
        impl<'s> Zeros {
            lexer &'s [u8] {}
            pub rule all { "\0"* }
        }
    }
    // These pages are never touched.
    let text = vec![0; lr_rt::syntax::MAX_LENGTH + 1];
    let syntax = Zeros.syntax_all(&text);
    assert!(syntax.errors()[0].to_string().starts_with("the input is too large for a syntax tree"));
    assert_eq!(syntax.tokens().count(), 0);
}
