struct A;
struct B;
struct C;
struct D;
struct E;
struct F;
struct G;
struct H;
struct I;
struct J;

lr_rt::grammar! {
    impl<'s> A {
        lexer { N = "n" }
        pub rule e { N }
    }
}

lr_rt::grammar! {
    impl<'s> B {
        lexer &str { N = "n" }
        pub rule e { N }
    }
}

lr_rt::grammar! {
    impl<'s> C {
        lexer String { N = "n" }
        pub rule e { N }
    }
}

lr_rt::grammar! {
    impl<'s> D {
        lexer &'s mut [u8] { N = "n" }
        pub rule e { N }
    }
}

lr_rt::grammar! {
    impl<'s> E {
        lexer &'s [char] { N = "n" }
        pub rule e { N }
    }
}

lr_rt::grammar! {
    impl<'s> F {
        lexer &'s str;
        pub rule e { "x" }
    }
}

lr_rt::grammar! {
    impl<'s> G {
        lexer &'s str { N = "n" }
        lexer &'s str { skip " " }
        pub rule e { N }
    }
}

lr_rt::grammar! {
    impl<'s> H {
        lexer &'s str { N = "n" }
        tokens char { M = 'm' }
        pub rule e { N }
    }
}

lr_rt::grammar! {
    impl<'s> I {
        tokens char { N = 'n' }
        lexer &'s str { skip " " }
        pub rule e { N "+" }
    }
}

lr_rt::grammar! {
    impl<'s> J {
        pub lexer &'s str { N = "n" }
        pub rule e { N }
    }
}

fn main() {}
