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
            left {
                l:e "+" r:e => Expr::Add(Box::new(l), Box::new(r))
                "+" "+" x:e => x,
            }
            n:N => Expr::Name(n),
        }
        pub rule before_a_group -> usize {
            "+" => 0
            ("+" | "+" "+") n:N => n.len(),
        }
        pub rule before_a_value -> &'s str {
            "+" => "plus"
            N,
        }
    }
}

fn main() {}
