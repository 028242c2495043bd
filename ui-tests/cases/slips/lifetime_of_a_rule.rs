pub enum Expr<'s> {
    Name(&'s str),
    Number(i64),
    Add(Box<Expr<'s>>, Box<Expr<'s>>),
}

struct P;

lr_rt::grammar! {
    impl<'s> P {
        tokens &'s str { "+" = "+", N(n: &'s str) = n }
        pub rule e -> Expr {
            left { l:e "+" r:e => Expr::Add(Box::new(l), Box::new(r)) }
            n:N => Expr::Name(n),
        }
        pub rule all -> usize { all:after<e>? => all.iter().count() }
        rule after<X> -> X { "+" X }
    }
}

fn parse(text: &str) -> Expr<'_> {
    P.parse_e(text.split(' ')).unwrap()
}

fn main() {
    parse("a + b");
}
