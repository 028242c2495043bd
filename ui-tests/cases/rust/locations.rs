#[derive(Clone)]
struct Line(u32);

struct NoDefault;

lr_rt::grammar! {
    impl NoDefault {
        type Location = Line;
        tokens char { "a" = 'a' }
        pub rule all { "a" }
    }
}

enum Token {
    A,
}

struct NoClone;

lr_rt::grammar! {
    #[lr(keep_token)]
    impl NoClone {
        tokens Token { "a" = Token::A }
        pub rule all { "a" }
    }
}

struct Text;

lr_rt::grammar! {
    impl<'s> Text {
        type Location = u32;
        lexer &'s str {}
        pub rule all { "a" @L }
    }
}

struct General;

lr_rt::grammar! {
    #[lr(glr, prefix, resync)]
    impl General {
        tokens char { "a" = 'a' }
        pub rule all { "a" }
    }
}

fn main() {}
