pub enum Expr<'s> {
    Name(&'s str),
    Number(i64),
    Add(Box<Expr<'s>>, Box<Expr<'s>>),
}

struct P;

lr_rt::grammar! {
    impl<'s> P {
        tokens &'s str { "+" = "+", N(n: &'s str) = n }
        pub rule e -> Expr<'s> {
            n:N => Expr::Number(n.parse()?),
            "+" n:N => Expr::Number(n.parse::<i64>()?.abs()),
        }
    }
}

fn main() {}
