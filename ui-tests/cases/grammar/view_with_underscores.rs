struct Odd;

// A name that begins with `__` is the user's like any other, and hides no clash.
lr_rt::grammar! {
    #[lr(syntax = odd)]
    impl<'s> Odd {
        lexer &'s str { NAME = "[a-z]+" }
        pub rule stmt {
            #[node(Let)] "1" value:NAME,
            #[node(Let)] "2" value:atom,
        }
        #[inline]
        rule atom { #[node(__Atom)] "3" }
    }
}

fn main() {}
