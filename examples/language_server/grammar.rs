//! The tutorial's language, with comments.

pub struct Tally;

lr_rt::grammar! {
    #[lr(syntax = view)]
    impl<'s> Tally {
        lexer &'s str {
            skip r"\s+",
            skip COMMENT = r"#[^\r\n]*",
            NUMBER = "[0-9]+",
            NAME = "[a-z]+",
        }

        pub rule program { stmts:stmt* }

        rule stmt {
            #[node(Assign)] name:NAME "=" value:expr ";",
            #[node(Print)] "print" values:sep1<expr, ","> ";",
        }

        rule expr {
            left { #[node(Binary)] left:expr op:"+" right:expr }
            left { #[node(Binary)] left:expr op:"*" right:expr }
            #[node(Group)] "(" inner:expr ")",
            #[node(Number)] digits:NUMBER,
            #[node(Variable)] name:NAME,
        }
    }
}
