//! C's `T * x;` declares or multiplies, by whether `T` names a type. The parser's actions tell the
//! lexer: `cargo run --example typedefs -- "typedef int T; T * x; x * y;"`.

use logos::Logos;
use std::cell::RefCell;
use std::collections::BTreeSet;

type TypeNames<'s> = RefCell<BTreeSet<&'s str>>;

#[derive(Logos)]
#[logos(skip r"\s+")]
enum Token<'s> {
    #[token("typedef")]
    Typedef,
    #[token("*")]
    Star,
    #[token(";")]
    Semicolon,
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Name(&'s str),
    TypeName(&'s str),
}

struct Unit<'t, 's>(&'t TypeNames<'s>);

lr_rt::grammar! {
    impl<'t, 's> Unit<'t, 's> {
        tokens Token<'s> {
            "typedef" = Token::Typedef,
            "*" = Token::Star,
            ";" = Token::Semicolon,
            NAME(name: &'s str) = Token::Name(name),
            TYPE_NAME(name: &'s str) = Token::TypeName(name),
        }

        pub rule items -> Vec<String> { item* }

        rule item -> String {
            // Nothing can follow the `;`, so this runs before the next token is pulled.
            "typedef" TYPE_NAME "*"* name:NAME ";" => {
                self.0.borrow_mut().insert(name);
                format!("{name} is a type")
            }
            of:TYPE_NAME stars:"*"* name:NAME ";" => format!("{name} is of type {of}{}", "*".repeat(stars.len())),
            factors:sep1<NAME, "*"> ";" => format!("the product of {}", factors.join(" and ")),
        }
    }
}

fn parse(text: &str) -> Result<Vec<String>, lr_rt::Error<()>> {
    let type_names = RefCell::new(BTreeSet::from(["int"]));
    let tokens = Token::lexer(text).spanned().map(|(token, span)| match token {
        Ok(Token::Name(name)) if type_names.borrow().contains(name) => {
            (Ok(Token::TypeName(name)), span)
        }
        other => (other, span),
    });
    Unit(&type_names).parse_items(tokens)
}

fn main() -> std::process::ExitCode {
    lr_examples::answer("typedef int T; T * x; x * y;", |text| {
        Ok(parse(text).map_err(|error| error.diagnostic(text))?.join("\n"))
    })
}

#[test]
fn a_name_changes_its_kind() {
    assert_eq!(
        parse("T * x; typedef int T; T * x;").unwrap(),
        ["the product of T and x", "T is a type", "x is of type T*"]
    );
}
