pub enum Expr<'s> {
    Name(&'s str),
    Number(i64),
    Add(Box<Expr<'s>>, Box<Expr<'s>>),
}

struct P;

lr_rt::grammar! {
    impl<'s> P {
        tokens &'s str { "+" = "+", N(n: &'s str) = n }
        type Error = String;
        pub rule number -> usize { n:N "+" => if n.is_empty() { return 0 } else { n.len() } }
        pub rule e -> Expr<'s> {
            n:N => {
                if n.is_empty() {
                    return Expr::Number(0);
                }
                Expr::Name(n)
            }
        }
    }
}

fn main() {}
