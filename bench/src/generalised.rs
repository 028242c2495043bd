//! `glr`: with no conflict, and with as many as there can be.

struct Sums;

lr_rt::grammar! {
    #[lr(glr)]
    impl Sums {
        tokens char { "id" = 'a', "+" = '+', "*" = '*', "(" = '(', ")" = ')' }
        pub rule e { e "+" e, e "*" e, "(" e ")", "id" }
    }
}

pub fn run() {
    crate::parsing::arithmetic::generalised();
    let (text, start) = (["a"; 200].join("+"), std::time::Instant::now());
    let digits = Sums.forest_e(text.chars()).unwrap().count().to_string().len();
    println!("\na sum of 200 operands: a count of {digits} digits in {:.0?}", start.elapsed());
}
