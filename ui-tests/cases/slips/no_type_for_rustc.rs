pub enum Expr<'s> {
    Name(&'s str),
    Number(i64),
    Add(Box<Expr<'s>>, Box<Expr<'s>>),
}

struct P;

lr_rt::grammar! {
    impl<'s> P {
        tokens &'s str { "+" = "+", N(n: &'s str) = n }
        pub rule e { n:N => Expr::Name(n), "+" => Expr::Number(0) }
        pub rule letters { n:N => n.chars().count() }
        pub rule dropped { unbound }
        rule unbound { n:N => n.chars().count() }
    }
}

fn main() {}
