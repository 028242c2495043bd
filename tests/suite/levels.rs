//! Levels in a rule, and `#[when]`.

use lr_tests::Analysed;

on_each_backend! {
    struct Terms;

    grammar! {
        impl Terms {
            tokens char {
                NAME(c: char) = c @ 'a'..='z', "fun" = 'F', "->" = '>', "if" = 'I', "then" = 'T', "else" = 'E',
                "==" = '=', "+" = '+', "-" = '-', "." = '.', "(" = '(', ")" = ')',
            }
            pub rule expr -> String {
                right {
                    "fun" x:NAME "->" body:expr => format!("(F{x}>{body})"),
                    "if" c:expr "then" t:expr e:("else" expr)? => format!("(I{c}T{t}E{})", e.unwrap_or_default())
                }
                nonassoc { l:expr "==" r:expr => format!("({l}={r})") },
                left { l:expr op:add_op r:expr => format!("({l}{op}{r})") }
                level { "-" e:expr => format!("(-{e})") }
                #[cfg(false)]
                left { expr "fun" }
                left { f:expr argument:atom => format!("({f} {argument})"), e:expr "." field:NAME => format!("({e}.{field})") }
                atom,
            }
            rule add_op -> char { "+" => '+', "-" => '-' }
            rule atom -> String { name:NAME => name.into(), "(" expr ")" }
        }
    }

    #[test]
    fn every_kind_of_operator() {
        let parse = |text: &str| Terms.parse_expr(text.chars()).unwrap();
        assert_eq!(parse("a-b+-fxy.z=c"), "(((a-b)+(-(((f x) y).z)))=c)");
        assert_eq!(parse("a+Fx>x+b"), "(a+(Fx>(x+b)))");
        assert_eq!(parse("IaTIbTcEd=e"), "(IaT(IbTcE(d=e))E)");
        let error = Terms.parse_expr("a=b=c".chars()).unwrap_err();
        assert_eq!(error.span(), 3..4);
        assert!(!crate::expected(&error).contains(&"==".to_owned()));
        assert_eq!(Terms.recover_expr("a+(b-".chars()).errors.len(), 1);
    }

    #[test]
    fn a_condition_leaves_a_production_out() {
        struct Blocks;
        grammar! {
            impl Blocks {
                tokens char { N = 'n', "if" = 'i', "{" = '{', "}" = '}', "(" = '(', ")" = ')', "+" = '+', "*" = '*' }
                pub rule start -> String { expr<"any"> }
                rule expr<AT> -> String {
                    left { l:expr<AT> "+" r:expr<AT> => format!("({l}+{r})") }
                    #[when(AT == "any")]
                    left { l:expr<AT> "*" r:expr<AT> => format!("({l}*{r})") }
                    atom<AT>,
                }
                rule atom<AT> -> String {
                    N => "n".into(),
                    #[when(AT != "no_struct")] N "{" "}" => "struct".into(),
                    "(" start ")",
                    "if" c:expr<"no_struct"> "{" "}" => format!("if {c}"),
                }
            }
        }
        let parse = |text: &str| Blocks.parse_start(text.chars()).ok();
        assert_eq!(parse("n{}+n*in+n{}").unwrap(), "(struct+(n*if (n+n)))");
        assert_eq!(parse("i(n{}*n){}").unwrap(), "if (struct*n)");
        assert_eq!((parse("in{}{}"), parse("in*n{}")), (None, None));
    }

    #[test]
    fn a_parameter_can_be_a_symbol_and_be_compared() {
        struct Signs;
        grammar! {
            impl Signs {
                tokens char { "+" = '+', "-" = '-' }
                pub rule start -> u8 { run<"+">, run<"-"> }
                rule run<S> -> u8 { S => 1, #[when(S == "-")] S S => 2 }
            }
        }
        assert_eq!(["+", "--", "++"].map(|it| Signs.parse_start(it.chars()).ok()), [Some(1), Some(2), None]);
    }

    #[test]
    fn levels_settle_before_precedence_which_gets_their_ties() {
        struct Both;
        grammar! {
            impl Both {
                tokens char { N = 'n', "+" = '+', "*" = '*', "<" = '<' }
                #[allow(unused)]
                precedence { left "+"; left "*"; left "<"; }
                pub rule e -> String {
                    right { l:e "<" r:e => format!("({l}<{r})") }
                    level { l:e ("+" | "*") r:e => format!("({l} {r})") }
                    N => "n".into(),
                }
            }
        }
        assert_eq!(Both.parse_e("n<n<n+n*n".chars()).unwrap(), "(n<(n<(n (n n))))");
    }

    #[test]
    fn lists_empty_endings_and_factored_productions() {
        struct Mixed;
        grammar! {
            impl Mixed {
                tokens char {
                    N = 'n', "+" = '+', "*" = '*', "!" = '!', "L" = 'L',
                    A = 'a', B = 'b', C = 'c', D = 'd', E = 'e', F = 'f', G = 'g',
                }
                pub rule e -> String {
                    left { l:e "+" r:e unit => format!("({l}+{r})") }
                    right { "L" A? B? C? D? E? F? G? e:e => format!("(L{e})") }
                    left { l:e "*" A? B? C? D? E? F? G? r:e => format!("({l}*{r})") }
                    left { f:e all:N+ => format!("({f} {})", all.len()) }
                    N => "n".into(),
                }
                rule unit { (), "!" }
            }
        }
        let parse = |text: &str| Mixed.parse_e(text.chars()).unwrap();
        assert_eq!(parse("n+n*acn*nnn+n!+n"), "(((n+((n*n)*(n 2)))+n)+n)");
        assert_eq!(parse("Lbgn*n+n"), "((L(n*n))+n)");
    }

    #[test]
    fn the_words_of_levels_are_still_names() {
        struct Words;
        #[allow(non_camel_case_types)]
        struct right { value: u8 }
        grammar! {
            impl Words {
                tokens u8 { level(value: u8) = value }
                pub rule nonassoc -> u8 { right { value }:left => value }
                rule left -> right { value:level => right { value } }
            }
        }
        assert_eq!(Words.parse_nonassoc([7]), Ok(7));
    }
}

/// How many conflicts `rules` have.
fn conflicts(rules: &str) -> usize {
    let tokens = r#"N = 0, "+" = 1, "*" = 2, "." = 3, "(" = 4, ")" = 5, "<" = 6, ">" = 7"#;
    let block =
        format!("#[lr(resolve = yacc)] impl User {{ tokens u8 {{ {tokens} }} pub {rules} }}");
    Analysed::new(&block).figures()[1..].iter().sum()
}

#[test]
fn what_levels_leave_alone() {
    for rules in [
        r#"rule e { level { e "+" e } N }"#,
        r#"rule e { left { e "+" e } e "*" e, N }"#,
        r#"rule e { left { e "+" e } product, N } rule product { left { e "*" e } }"#,
        // After `N < N`, one `<` does not tell which level goes on.
        r#"rule e { left { e "<" e } left { e "<" "<" e } N }"#,
        // Each of these would lose a sentence.
        r#"rule e { left { e "<" e } left { N, N "<" N ">" } }"#,
        r#"rule s { e, "*" e "." } rule e { left { e "+" e } level { "*" e } N }"#,
    ] {
        assert!(conflicts(rules) > 0, "{rules}");
    }
}

#[test]
fn a_hundred_levels() {
    let each = |text: &dyn Fn(usize) -> String| String::from_iter((1..=100).map(text));
    let (tokens, levels) =
        (each(&|n| format!("O{n} = {n},")), each(&|n| format!("left {{ e O{n} e }}")));
    let block =
        format!("impl User {{ tokens u8 {{ {tokens} N = 0 }} pub rule e {{ {levels} N }} }}");
    assert_eq!(Analysed::new(&block).figures(), [203, 0, 0]);
}

#[test]
fn levels_reach_operands_of_another_rule_and_longer_forms() {
    for rules in [
        r#"rule e { binary, N } rule binary { left { e "+" e } left { e "*" e } }"#,
        r#"rule e { left { e "." N, e "." N "(" e ")", e "(" e ")" } N }"#,
        r#"rule e { nonassoc { e "." e? } left { e "+" e } level { "+" e } N }"#,
    ] {
        assert_eq!(conflicts(rules), 0, "{rules}");
    }
}
