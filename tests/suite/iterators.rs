//! The forms of token iterator, and when a token is pulled.

use logos::Logos;
use lr_rt::ErrorKind;
use std::cell::Cell;
use std::ops::Range;

#[derive(Logos, Clone, Copy, Debug)]
#[logos(skip " ")]
enum Token {
    #[token("a")]
    A,
    #[token(";")]
    End,
}

on_each_backend! {
    struct Line;

    grammar! {
        impl Line {
            tokens Token { "a" = Token::A, ";" = Token::End }
            pub rule line -> Range<usize> { "a"+ ";" => span!() }
        }
    }

    #[test]
    fn every_form_gives_its_spans() {
        use Token::*;
        assert_eq!(Line.parse_line([A, End]), Ok(0..2));
        assert_eq!(Line.parse_line([(A, 3..4), (End, 7..9)]), Ok(3..9));
        assert_eq!(Line.parse_line([Ok::<_, u8>(A), Ok(End)]), Ok(0..2));
        assert_eq!(Line.parse_line([Ok::<_, u8>((3, A, 4)), Ok((7, End, 9))]), Ok(3..9));
        assert_eq!(Line.parse_line([Ok::<_, u8>((A, 3..4)), Ok((End, 7..9))]), Ok(3..9));
        assert_eq!(Line.parse_line(Token::lexer(" a a ;").spanned()), Ok(1..6));
        assert_eq!(Line.parse_line(Token::lexer(" a a ;")), Ok(0..3));
    }

    #[test]
    fn a_lexer_s_error_comes_back() {
        let error = Line.parse_line([(Ok(Token::A), 0..1), (Err("bad"), 2..5)]).unwrap_err();
        assert_eq!((error.span(), crate::expected(&error)), (2..5, vec!["a".to_owned(), ";".to_owned()]));
        assert_eq!(error.into_kind(), ErrorKind::Lexer("bad"));
    }

    #[test]
    fn an_error_outlives_its_input() {
        fn parse(text: String) -> Result<Range<usize>, Box<dyn std::error::Error + Send + Sync>> {
            Ok(Line.parse_line(Token::lexer(&text).spanned())?)
        }
        assert_eq!(parse("a?".to_owned()).unwrap_err().to_string(), "invalid token");
    }

    #[test]
    fn a_token_is_pulled_only_when_it_is_needed() {
        struct Prompt<'c>(&'c Cell<usize>, Vec<usize>);
        grammar! {
            impl<'c> Prompt<'c> {
                tokens char { "a" = 'a', ";" = ';' }
                pub rule lines { line* }
                rule line { word ";" => self.1.push(self.0.get()) }
                rule word { "a"+ => self.1.push(self.0.get()) }
            }
        }
        let pulled = Cell::new(0);
        let mut prompt = Prompt(&pulled, Vec::new());
        prompt.parse_lines("aa;a;".chars().inspect(|_| pulled.set(pulled.get() + 1))).unwrap();
        assert_eq!(prompt.1, [3, 3, 5, 5]);
    }
}
