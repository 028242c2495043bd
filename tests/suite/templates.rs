//! Templates and `#[inline]` rules.

on_each_backend! {
    #[test]
    fn templates_nest_recurse_and_take_any_term() {
        struct Nest;
        grammar! {
            impl Nest {
                tokens char { D(c: char) = c @ '0'..='9', "(" = '(', ")" = ')', "," = ',', "!" = '!' }
                rule parens<X> -> X { "(" X ")" }
                rule pair<A, B> -> (A, B) { a:A "," b:B => (a, b) }
                rule backwards<X> -> Vec<X> { () => Vec::new(), x:X mut rest:backwards<X> => { rest.push(x); rest } }
                pub rule start -> (Vec<char>, Option<char>) { parens<pair<parens<backwards<D>>, ("!" D)?>> }
                pub rule bang { parens<"!"> }
            }
        }
        assert_eq!(Nest.parse_start("((123),!4)".chars()), Ok((vec!['3', '2', '1'], Some('4'))));
        assert_eq!(Nest.parse_start("((),)".chars()), Ok((vec![], None)));
        assert_eq!(Nest.parse_bang("(!)".chars()), Ok(()));
    }

    #[test]
    fn a_template_has_the_precedence_of_its_argument() {
        struct Operators;
        grammar! {
            impl Operators {
                tokens char { "n" = 'n', "-" = '-', "*" = '*' }
                precedence { left "*"; right "-"; }
                pub rule e -> String { un<"-">, bin<"*">, "n" => "n".to_owned() }
                rule un<O> -> String { O e:e => format!("(-{e})") }
                rule bin<O> -> String { l:e O r:e => format!("({l}*{r})") }
            }
        }
        assert_eq!(Operators.parse_e("-n*n*-n".chars()).unwrap(), "(((-n)*n)*(-n))");
    }

    #[test]
    fn inlining_puts_a_decision_off_and_keeps_the_order_of_actions() {
        struct Late(Vec<&'static str>);
        grammar! {
            impl Late {
                tokens char { "a" = 'a', "x" = 'x', "y" = 'y', "z" = 'z' }
                pub rule start { first "x" "y" second => self.0.push("xy"), second "x" "z" => self.0.push("xz") }
                #[inline] rule first { "a" => self.0.push("first") }
                #[inline] rule second { "a" => self.0.push("second") }
            }
        }
        let mut late = Late(Vec::new());
        late.parse_start("axya".chars()).unwrap();
        late.parse_start("axz".chars()).unwrap();
        assert_eq!(late.0, ["first", "second", "xy", "second", "xz"]);
    }

    #[test]
    fn an_inlined_operator_brings_its_precedence() {
        struct Calc;
        grammar! {
            impl Calc {
                tokens u8 { D(d: u8) = d @ b'0'..=b'9', "+" = b'+', "*" = b'*' }
                precedence { left "+"; left "*"; }
                pub rule e -> u8 { l:e f:operator r:e => f(l, r), d:D => d - b'0' }
                #[inline] rule operator -> fn(u8, u8) -> u8 { "+" => |a, b| a + b, "*" => |a, b| a * b }
            }
        }
        assert_eq!(Calc.parse_e("1+2*3+4".bytes()), Ok(11));
    }
}
