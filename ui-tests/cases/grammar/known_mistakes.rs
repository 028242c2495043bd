struct Placed;

lr_rt::grammar! {
    impl Placed {
        tokens char { A = 'a', B = 'b' }
        #[mistake("on a rule")]
        pub rule all { A, #[mistake] B, #[mistake("")] B B, #[mistake("one")] #[mistake("two")] A A }
    }
}

struct Caught;

lr_rt::grammar! {
    impl Caught {
        tokens char { A = 'a', B = 'b' }
        pub rule all { A, #[mistake("with recovery")] B error }
        pub rule only { #[mistake("nothing else")] B }
    }
}

struct General;

lr_rt::grammar! {
    #[lr(glr)]
    impl General {
        tokens char { A = 'a', B = 'b' }
        pub rule all { A, #[mistake("write `a`")] B }
    }
}

struct Skipped;

lr_rt::grammar! {
    impl<'s> Skipped {
        lexer &'s str { skip " +", NAME = "[a-z]+" }
        pub rule all { "elif" NAME, #[mistake("write `elif`")] "else if" NAME }
    }
}

fn main() {}
