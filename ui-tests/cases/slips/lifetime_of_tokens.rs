pub enum Token<'s> {
    Plus,
    Name(&'s str),
}

struct P;

lr_rt::grammar! {
    #[lr(backend = tables)]
    impl P {
        tokens Token { "+" = Token::Plus }
        pub rule e { "+" }
    }
}

fn main() {}
