//! yacc's own syntax is LR(2): a rule needs no terminator, so only the `:` after a name tells that
//! the next has begun. `cargo run --example rule_list -- "list: item | list item  item: WORD"`.

use logos::Logos;

#[derive(Logos)]
#[logos(skip r"\s+")]
enum Token<'s> {
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Name(&'s str),
    #[token(":")]
    Colon,
    #[token("|")]
    Bar,
}

struct Yacc;

lr_rt::grammar! {
    #[lr(lookahead = 2)]
    impl<'s> Yacc {
        tokens Token<'s> {
            NAME(name: &'s str) = Token::Name(name),
            ":" = Token::Colon,
            "|" = Token::Bar,
        }

        pub rule rules -> Vec<(&'s str, Vec<Vec<&'s str>>)> { (NAME ":" sep1<NAME*, "|">)+ }
    }
}

fn describe(text: &str) -> Result<String, lr_rt::Error<()>> {
    let rules = Yacc.parse_rules(Token::lexer(text).spanned())?;
    Ok(rules
        .iter()
        .map(|(name, productions)| format!("{name} → {productions:?}"))
        .collect::<Vec<_>>()
        .join("\n"))
}

fn main() -> std::process::ExitCode {
    lr_examples::answer("list: item | list item  item: WORD |", |text| {
        describe(text).map_err(|error| error.diagnostic(text))
    })
}

#[test]
fn a_colon_ends_the_rule_before() {
    assert_eq!(describe("a: b c | d: e").unwrap(), "a → [[\"b\", \"c\"], []]\nd → [[\"e\"]]");
}
