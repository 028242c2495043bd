struct Clashes;

lr_rt::grammar! {
    #[lr(syntax = clashes)]
    impl<'s> Clashes {
        lexer &'s str { NAME = "[a-z]+" }
        pub rule file { stmts:stmt* }
        rule stmt {
            #[node(Either)] "0" either,
            #[node(Let)] "1" value:NAME,
            #[node(Let)] "2" value:atom,
            #[node(Set)] "6" value:NAME,
            #[node(Set)] "7" value:_3,
            "3",
            #[node(Self)] "4",
            #[node("Five")] "5",
        }
        rule _3 { "x" }
        rule atom { "y" }
        rule either { atom, #[node(Other)] "z" }
    }
}

struct Unasked;

lr_rt::grammar! {
    impl<'s> Unasked {
        lexer &'s str {}
        pub rule all { #[node(All)] "a" }
    }
}

struct General;

lr_rt::grammar! {
    #[lr(glr, syntax = general)]
    impl<'s> General {
        lexer &'s str {}
        pub rule all { "a" }
    }
}

struct Instances;

lr_rt::grammar! {
    #[lr(syntax = instances)]
    impl<'s> Instances {
        lexer &'s str { NAME = "[a-z]+" }
        pub rule all { first:boxed<token> second:boxed<NAME> }
        rule boxed<X> { "[" inner:X "]" }
        rule token { "0" }
    }
}

fn main() {
    // The views that are sound are still there.
    for stmt in Clashes.syntax_file("").root().stmts() {
        if let clashes::Stmt::Let(binding) = stmt {
            println!("{:?}", binding.span());
        }
    }
}
