pub struct Named<'s, T>(&'s str, T);

struct P;

lr_rt::grammar! {
    impl<'s> P {
        tokens &'s str { "+" = "+", N(n: &'s str) = n }
        pub rule e -> usize { a:named<N> b:named<"+"> => a.0.len() + b.0.len() }
        rule named<X> -> Named<X> { n:N x:X => Named(n, x) }
    }
}

fn main() {}
