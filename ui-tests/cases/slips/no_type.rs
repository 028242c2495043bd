pub enum Expr<'s> {
    Name(&'s str),
    Number(i64),
    Add(Box<Expr<'s>>, Box<Expr<'s>>),
}

struct P;

lr_rt::grammar! {
    impl<'s> P {
        tokens &'s str { "+" = "+", N(n: &'s str) = n }
        pub rule e -> Expr<'s> { l:e "+" r:passed => Expr::Add(Box::new(l), Box::new(r)), passed }
        rule passed { n:N => Expr::Name(n), "+" "+" => Expr::Number(0) }
        pub rule length -> usize { text:bound "+" => text.len() }
        rule bound { n:N => n }
        pub rule sum { left { l:sum "+" r:sum => l + r } n:N => n.parse().unwrap() }
        pub rule twice -> usize { n:count => 2 * n }
        rule count { n:N => n.chars().count() }
        pub rule first -> &'s str { all:many<N> => all[0] }
        rule many<X> { all:X+ => all }
    }
}

fn main() {}
