//! Headers, bounds and types that a plain `impl` takes.

#![allow(unexpected_cfgs)]

use std::fmt::Display;

#[test]
fn a_bound_can_determine_a_parameter() {
    struct Counter<F>(F);
    lr_rt::grammar! {
        impl<'a, Item, F> Counter<F> where F: FnMut(&str) -> Item, Item: Display {
            tokens &'a str { WORD(word: &'a str) = word }
            pub rule word -> String { word:WORD => self.convert::<Item>(word).to_string() + &self.blank() }

            fn convert(&mut self, word: &'a str) -> Item {
                (self.0)(word)
            }

            fn blank(&mut self) -> String {
                (self.0)("").to_string()
            }
        }
    }
    assert_eq!(Counter(str::len).parse_word(["four"]).unwrap(), "40");
    assert_eq!(Counter(str::len).parse_word::<usize, _>(["a"]).unwrap(), "10");
}

#[test]
fn a_constant_too_and_an_associated_type_is_no_parameter() {
    struct Rows<I>(I);
    lr_rt::grammar! {
        impl<Item, const N: usize, I: Iterator<Item = [u8; N]>> Rows<I> {
            tokens Item { ANY(item: Item) = item }
            pub rule row -> (Item, Option<I::Item>) { item:ANY => (item, self.0.next()) }
        }
    }
    assert_eq!(Rows([[1, 2]].into_iter()).parse_row::<_, 2, _>(['a']), Ok(('a', Some([1, 2]))));
}

#[test]
fn no_outlives_bound_is_made_up_and_none_is_missed() {
    struct Tagged<'a, T>(&'a str, T);
    struct Lent<'a, T>(&'a T);
    struct Maker<T>(T);
    lr_rt::grammar! {
        impl<'a, T: Clone> Maker<T> {
            tokens &'a str { WORD(word: &'a str) = word }
            pub rule tagged -> Tagged<'a, T> { word:WORD => Tagged(word, self.0.clone()) }
        }
    }
    lr_rt::grammar! {
        impl<'a, T> Maker<T> {
            tokens &'a T { ANY(value: &'a T) = value }
            pub rule lent -> Lent<'a, T> { value:ANY => Lent(value) }
        }
    }
    fn tag<T: Clone>(value: T, text: &str) -> Tagged<'_, T> {
        Maker(value).parse_tagged([text]).unwrap()
    }
    let Tagged(text, value) = tag(1, "a");
    assert_eq!((text, value, Maker(0).parse_lent([&2]).unwrap().0), ("a", 1, &2));
}

#[test]
fn elided_lifetimes_and_types_with_no_size() {
    struct Call<F>(F);
    lr_rt::grammar! {
        #[allow(clippy::type_complexity)]
        impl Call<Box<dyn Fn(&str) -> &str + '_>> {
            tokens char { "a" = 'a' }
            pub rule length -> usize { "a" => (self.0)(" a ").len() }
        }
    }
    trait Count {
        fn bump(&mut self) -> u8;
    }
    impl Count for u8 {
        fn bump(&mut self) -> u8 {
            *self += 1;
            *self
        }
    }
    lr_rt::grammar! {
        impl dyn Count {
            tokens char { "a" = 'a' }
            pub rule count -> u8 { "a" => self.bump() }
        }
    }
    let trim: Box<dyn Fn(&str) -> &str> = Box::new(str::trim);
    assert_eq!(Call(trim).parse_length(['a']), Ok(1));
    assert_eq!(<dyn Count>::parse_count(&mut 4, ['a']), Ok(5));
}

#[test]
fn any_expression_can_stand_in_a_type() {
    const WIDTH: usize = 3;
    #[derive(Debug, PartialEq)]
    struct Fixed<const N: usize>;
    struct Sizes;
    lr_rt::grammar! {
        impl Sizes {
            //! An inner comment.
            #![allow(unused_variables)]
            #![lr(backend = tables)]

            tokens [u8; WIDTH - 2] { BYTE(bytes: [u8; WIDTH >> 1]) = bytes }
            pub rule all -> ([u8; size_of::<u16>()], Fixed<{ WIDTH * 2 }>, [(); match WIDTH { 3 => 1, _ => 0 }]) {
                unused:BYTE => ([0; 2], Fixed, [()]),
            }
        }
    }
    assert_eq!(Sizes.parse_all([[1]]), Ok(([0; 2], Fixed::<6>, [()])));
}

#[test]
fn any_number_of_distinct_cfgs() {
    macro_rules! parser {
        ($($name:literal)*) => { parser!(@ [$($name)*] "a" "b" "c" "d" "e" "f" "g" "h" "i" "j"); };
        (@ $names:tt $($suffix:literal)*) => { parser!(@@ $($suffix $names)*); };
        (@@ $($suffix:literal [$($name:literal)*])*) => {
            lr_rt::grammar! {
                impl Flags {
                    tokens char { "a" = 'a', "b" = 'b' }
                    pub rule one { $($(#[cfg(all(not(test), any(target_os = $name, target_env = $suffix)))] "b",)*)* #[cfg(test)] "a" "b" }
                }
            }
        };
    }
    struct Flags;
    parser!("k" "l" "m" "n" "o" "p" "q" "r" "s" "t" "u" "v" "w" "x" "y" "z");
    assert!(Flags.parse_one(['a', 'b']).is_ok() && Flags.parse_one(['b']).is_err());
}
