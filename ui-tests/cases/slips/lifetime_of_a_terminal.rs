pub struct Name<'s>(&'s str);

struct P;

lr_rt::grammar! {
    impl<'s> P {
        tokens Option<Name<'s>> { N(n: Name) = Some(n) }
        pub rule e -> &'s str { n:N => n.0 }
    }
}

fn main() {}
