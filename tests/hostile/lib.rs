//! A crate that makes life hard for a macro. `suite/hygiene.rs` builds it on each edition, with
//! `lr-rt` under another name.

#![no_std]
#![no_implicit_prelude]
#![allow(dead_code, non_camel_case_types, non_upper_case_globals, non_snake_case, unused_macros)]
#![deny(warnings)]

mod alloc {}
mod core {}
mod lr_rt {}
mod std {}

macro_rules! shadow_types {
    ($($name:ident)*) => { $(struct $name;)* };
}
shadow_types! {
    Box Clone Debug Default Err Error Fn From Infallible Into IntoIterator Iterator None Ok Option
    PhantomData Range Result Sized Some Span Stack String Vec bool str u32 usize
    // As unit structs, these would turn bindings of the same names into patterns.
    error f grammar outputs result span start state terminal token tokens user value
}

macro_rules! shadow_macros {
    ($($name:ident)*) => { $(macro_rules! $name { () => {} })* };
}
shadow_macros!(assert compile_error concat format matches panic stringify todo unreachable vec);

/// Has a method for all that a careless macro would call through a trait.
trait Everything {
    fn clone(&self) {}
    fn default() {}
    fn into_iter(&self) {}
    fn map(&self) {}
}
impl<T> Everything for T {}

/// These take `self`, and so come before any method that takes a reference.
trait Greedy: ::core::marker::Sized {
    fn discard(self) {}
    fn finish_non_exhaustive(self) {}
    fn pop(self) {}
    fn pull(self) {}
    fn push(self) {}
    fn put(self) {}
    fn reduce(self) {}
    fn shift(self) {}
    fn take(self) {}
}
impl<T> Greedy for T {}

macro_rules! parser {
    ($user:ident, $($option:tt)*) => {
        struct $user(u8);

        ::renamed::grammar! {
            #[lr($($option)*)]
            impl $user {
                type Error = i8;

                tokens u8 {
                    left = 100,
                    rule = 101,
                    #[fallback(größe = 7)]
                    precedence = 102,
                    r#fn = 103,
                    "→" = 104,
                    #[placeholder(0)]
                    größe(__token: u8) = __token @ 0..=9 if __token != self.0,
                }

                precedence { left "→"; }

                pub rule r#type -> u8 {
                    __user:sep<tokens, rule> left? => __user.len() as u8 + __user[0],
                }

                rule tokens -> u8 {
                    __value:tokens "→" __held:tokens => __value.checked_add(__held).ok_or(-1)?,
                    __span:größe => __span + span!().end as u8,
                    r#fn (__outputs, __tokens):(größe größe) => __outputs * __tokens,
                    left left r#match:größe __symbol_0:sep => r#match + __symbol_0,
                }

                rule sep -> u8 { precedence => 1, r#fn error => 0 }
            }
        }
    };
}

parser!(Direct, backend = direct, lookahead = 2);
parser!(Threaded, backend = threaded, lookahead = 2);
parser!(Tables, backend = tables, lookahead = 2);
parser!(Général, glr);

macro_rules! reader {
    ($user:ident, $($option:tt)*) => {
        struct $user;

        ::renamed::grammar! {
            #[lr($($option)*)]
            impl<'s> $user {
                lexer &'s [u8] {
                    skip " +",
                    skip "#" then |__rest, __opener| __opener.first().and(::core::option::Option::Some(1)),
                    #[fallback(text)] "skip",
                    text = "[a-z]+",
                    #[contextual] lexer = "<[^>]*>",
                }

                pub rule r#type -> u8 {
                    "let" __text:text __at:lexer => (__text.len() * 10 + __at.len() - 2) as u8,
                    "skip" => 0,
                }
            }
        }
    };
}

reader!(DirectText, backend = direct);
reader!(TablesText, backend = tables);
reader!(GlrText, glr);

/// With nothing contextual, the scanner is of another shape.
struct Plain;

::renamed::grammar! {
    impl<'s> Plain {
        lexer &'s [u8] { skip " +", text = "[a-z]+", sign = "[^ a-z]" }
        pub rule r#type -> u8 { "let" __start:text sign* => __start.len() as u8 + 37 }
    }
}

/// Each is 41.
pub fn results() -> [::core::option::Option<u8>; 12] {
    const TEXT: &[u8] = b"let skip #! <?>          ";
    const INPUT: [u8; 13] = [102, 104, 103, 5, 5, 104, 100, 100, 5, 102, 101, 1, 100];
    let mut push = Direct(9).push_type();
    for index in 0..INPUT.len() {
        _ = push.feed(INPUT[index]);
    }
    [
        Direct(9).parse_type(INPUT).ok(),
        Threaded(9).parse_type(INPUT).ok(),
        Tables(9).parse_type(INPUT).ok(),
        Général(9).parse_type(INPUT).ok(),
        Direct(9).recover_type(INPUT).value,
        Tables(9).recover_type(INPUT).value,
        push.finish().ok(),
        DirectText.parse_type(TEXT).ok(),
        TablesText.parse_type(TEXT).ok(),
        GlrText.parse_type(TEXT).ok(),
        DirectText.recover_type(TEXT).value,
        Plain.parse_type(TEXT).ok(),
    ]
}
