#![deny(warnings)]

struct Lines;

lr_rt::grammar! {
    impl<'s> Lines {
        lexer &'s str {}
        pub rule line { word #[message("this one is shown")] hook ";" }
        rule word { "x" #[message("a word ends here")] hook }
        rule hook { () }
    }
}

fn main() {}
