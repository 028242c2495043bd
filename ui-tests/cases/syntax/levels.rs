struct P;

lr_rt::grammar! {
    impl P {
        tokens char { "+" = '+', N = '0' }
        pub rule nested { left { nested "+" nested, right { "+" nested } } N }
        pub rule comma { N left { comma "+" comma } }
        #[inline]
        rule inlined { left { N "+" N } }
        pub rule attribute { #[prec(N)] left { attribute "+" attribute } inlined }
        pub rule misspelt { lef { misspelt "+" misspelt } N }
    }
}

fn main() {}
