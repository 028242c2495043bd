struct Misnamed;

// A view that an error leaves without a name is in no further error.
lr_rt::grammar! {
    #[lr(syntax = misnamed)]
    impl<'s> Misnamed {
        lexer &'s str { NAME = "[a-z]+" }
        pub rule stmt {
            #[node(Let)] "1" value:NAME,
            #[node(Let)] "2" value:Atom,
            #[node(Lists)] "3" list<NAME> list<atom>,
        }
        rule atom { "4" }
        rule Atom { "5" }
        rule list<X> { #[node("Round")] "(" X ")", #[node("Square")] "[" X "]" }
    }
}

fn main() {}
