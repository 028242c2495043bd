struct P;

lr_rt::grammar! {
    impl P {
        tokens char { "+" = '+', N = '0' }
        pub rule e { N @same_line N, "+" @adjacent N, @not(e) "+", without<("+" N)>, @not(M) N "+" }
        rule without<T> { @not(T) N N N }
    }
}

fn main() {}
