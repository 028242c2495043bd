#![deny(warnings)]

struct Sums;

lr_rt::grammar! {
    impl Sums {
        tokens char { N = 'n', "+" = '+', ";" = ';' }
        pub rule line {
            sum ";",
            #[mistake("the same symbols")] sum ";",
            #[mistake("`sum` has taken the sign")] operand "+" "+" ";",
        }
        rule sum { operand, sum "+" operand }
        rule operand { N }
    }
}

fn main() {}
