fn for_bytes(_: &[u8], _: &[u8]) -> Option<usize> {
    None
}

struct P;

lr_rt::grammar! {
    impl<'s> P {
        lexer &'s str {
            A = "a" then missing,
            B = "b" then |rest: &str| rest.find('b'),
            C = "c" then |_, rest| rest.len(),
            D = "d" then for_bytes,
        }
        pub rule e { A B C D }
    }
}

fn main() {}
