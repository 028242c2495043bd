//! `glr`: with no conflict, with some that the input does not meet, and with as many as there can be.

use crate::race::Race;
use std::convert::identity;

macro_rules! sums {
    ($parser:ident, [$($option:tt)*], $($more:tt)*) => {
        struct $parser;

        lr_rt::grammar! {
            #[lr($($option)*)]
            impl $parser {
                tokens char { "id" = 'a', "+" = '+', "*" = '*', "(" = '(', ")" = ')' }
                pub rule sum -> usize { l:sum "+" r:product => l + r, product }
                rule product -> usize { l:product "*" r:atom => l + r, atom }
                rule atom -> usize { "id" => 1, "(" sum ")" }
                $($more)*
            }
        }
    };
}

sums!(Tables, [backend = tables],);
sums!(Generalised, [glr],);
sums!(Ambiguous, [glr], pub rule pairs { pairs pairs, "id" });

struct Sums;

lr_rt::grammar! {
    #[lr(glr)]
    impl Sums {
        tokens char { "id" = 'a', "+" = '+' }
        pub rule e { e "+" e, "id" }
    }
}

pub fn run() {
    let mut rng = lr_test_support::Rng::with_seed(1);
    let parts = ["a+", "a*", "(a+a)*", "(a*(a+a))+"];
    let text = String::from_iter((0..200_000).map(|_| parts[rng.usize(..parts.len())])) + "a";
    let mut race = Race::new();
    race.enter("tables", || Tables.parse_sum(text.chars()).unwrap(), identity);
    race.enter("glr", || Generalised.parse_sum(text.chars()).unwrap(), identity);
    race.enter("glr, conflicts elsewhere", || Ambiguous.parse_sum(text.chars()).unwrap(), identity);
    race.run("arithmetic", text.len(), "token");

    let text = ["a"; 200].join("+");
    let start = std::time::Instant::now();
    let digits = Sums.forest_e(text.chars()).unwrap().count().to_string().len();
    println!("\na sum of 200 operands: a count of {digits} digits in {:.0?}", start.elapsed());
}
