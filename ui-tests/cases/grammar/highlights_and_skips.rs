#![deny(warnings)]

struct Plain;

lr_rt::grammar! {
    impl Plain {
        tokens char { skip NOTE = '#', N = 'n' }
        pub rule all { #[highlight("function")] N NOTE }
    }
}

struct Misplaced;

lr_rt::grammar! {
    #[lr(syntax = view)]
    impl Misplaced {
        tokens char { #[highlight("comment")] skip NOTE = '#', N = 'n', "," = ',' }
        #[highlight("type")]
        pub rule all { sep<#[highlight("type")] N, ","> }
    }
}

struct Misspelt;

lr_rt::grammar! {
    #[lr(syntax = other)]
    impl Misspelt {
        tokens char { #[highlight("fuction")] N = 'n' }
        pub rule all { N }
    }
}

fn main() {}
