//! A program with all that `expand` must take care of.
#![deny(warnings, unused, missing_docs, unreachable_pub, rust_2018_idioms)]
#![forbid(unsafe_code)]

use lr_rt::{Error, LexError, grammar};

// A comment beside the block.
struct Sums;

// As a constant, it would turn a generated variable into a pattern.
#[allow(non_upper_case_globals)]
const __input: usize = 100;

grammar! {
    #[lr(syntax = view)]
    #[deny(unused)]
    impl<'s> Sums {
        lexer &'s str { skip " +", NUMBER = "[0-9]+" }

        pub rule sum -> usize {
            // A comment in the block.
            left { l:sum "+" r:sum => l + r }
            #[cfg(feature = "minus")]
            left { l:sum "-" r:sum => l - r }
            __span:NUMBER => __span.len() * __input + span!().start,
            #[cfg(not(feature = "minus"))]
            "(" (x:NUMBER y:NUMBER) __bound_x:NUMBER __group_1:NUMBER ")" =>
                [x, y, __bound_x, __group_1].concat().len(),
        }
    }
}

#[cfg(any())]
lr_rt::grammar!(impl Absent { tokens u8 { X = 0 } pub rule s { X } });

fn main() {
    struct Inner;

    ::lr_rt::grammar! {
        impl Inner {
            tokens char { LETTER(__token: char) = __token @ 'a'..='z' }

            pub rule text -> String { letter:LETTER => format!("{letter}
    {}", lr_rt::syntax::MAX_LENGTH > 0 && stringify!(#[deny(x)]).contains("deny")) }
        }
    }

    assert_eq!(Inner.parse_text(['a']).unwrap(), "a\n    true");
    assert_eq!(Sums.parse_sum("1 + 22"), Ok(304));
    assert!(Sums.syntax_sum("1 + 2").errors().is_empty());
    let difference: Result<usize, Error<LexError>> = Sums.parse_sum("11 - 1");
    assert_eq!(Sums.parse_sum("(1 22 333 4444)").ok(), difference.is_err().then_some(10));
    println!("{}", if difference == Ok(95) { "minus" } else { "no minus" });
}
