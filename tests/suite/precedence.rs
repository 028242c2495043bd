//! Settling conflicts: `precedence`, `#[prec]`, `#[prefer]` and `resolve = yacc`.

on_each_backend! {
    struct Operators;

    grammar! {
        impl Operators {
            tokens char { N(c: char) = c @ 'a'..='z', "<" = '<', "-" = '-', "*" = '*', "^" = '^' }
            precedence { nonassoc "<"; left "-"; left "*"; level NEG; right "^"; }
            pub rule e -> String {
                l:e "<" r:e => format!("({l}<{r})"),
                l:e "-" r:e => format!("({l}-{r})"),
                l:e "*" r:e => format!("({l}*{r})"),
                l:e "^" r:e => format!("({l}^{r})"),
                #[prec(NEG)] "-" e:e => format!("(-{e})"),
                c:N => c.to_string(),
            }
        }
    }

    #[test]
    fn levels_and_associativity() {
        let parse = |text: &str| Operators.parse_e(text.chars()).unwrap();
        assert_eq!(parse("a-b-c*d<e"), "(((a-b)-(c*d))<e)");
        assert_eq!(parse("-a^b^c*d"), "((-(a^(b^c)))*d)");
    }

    #[test]
    fn nonassoc_is_a_syntax_error() {
        let error = Operators.parse_e("a<b<c".chars()).unwrap_err();
        assert_eq!(error.span(), 3..4);
        assert_eq!(crate::expected(&error), ["-", "*", "^", "end of input"]);
    }

    macro_rules! conditional {
        ($name:ident, [$($option:tt)*], [$($attribute:tt)*]) => {
            struct $name;
            grammar! {
                #[lr($($option)*)]
                impl $name {
                    tokens char { "i" = 'i', "e" = 'e', "x" = 'x' }
                    pub rule s -> String {
                        $($attribute)* "i" a:s => format!("i({a})"),
                        #[allow(unused)] "i" a:s "e" b:s => format!("i({a})e({b})"),
                        "x" => "x".to_owned(),
                    }
                }
            }
        };
    }

    #[test]
    fn the_dangling_else() {
        conditional!(Shift, [], [#[prefer(shift)]]);
        conditional!(Reduce, [], [#[prefer(reduce)]]);
        conditional!(Yacc, [resolve = yacc, expect = 1], []);
        assert_eq!(Shift.parse_s("iixex".chars()).unwrap(), "i(i(x)e(x))");
        assert_eq!(Reduce.parse_s("iixex".chars()).unwrap(), "i(i(x))e(x)");
        assert_eq!(Yacc.parse_s("iixex".chars()).unwrap(), "i(i(x)e(x))");
    }

    #[test]
    fn yacc_reduces_by_the_earlier_production() {
        struct Earlier;
        grammar! {
            #[lr(resolve = yacc)]
            #[allow(unused)]
            impl Earlier {
                tokens char { "x" = 'x' }
                pub rule s -> u8 { second, first }
                rule first -> u8 { "x" => 1 }
                rule second -> u8 { "x" => 2 }
            }
        }
        assert_eq!(Earlier.parse_s(['x']), Ok(1));
    }
}
