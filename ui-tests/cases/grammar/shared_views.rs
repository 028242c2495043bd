struct P;

lr_rt::grammar! {
    impl<'s> P {
        lexer &'s str { N = "n" }
        #[view(Expr)] pub rule e { N }
    }
}

struct Q;

lr_rt::grammar! {
    #[lr(syntax = view)]
    impl<'s> Q {
        lexer &'s str { N = "n" }
        pub rule stmt { expr ";" }
        #[view(Expr)] rule expr { expr "+" atom, atom }
        #[view(Expr)] rule atom { N, #[view(Expr)] "(" block ")" }
        #[view(Stmt)] rule block { "{" stmt other "}" }
        #[view("Other")] rule other { N }
    }
}

fn main() {}
