//! `recover_` on files with many mistakes, and on files that are cut off.

use std::ops::RangeInclusive;

on_each_backend! {
    struct Data;

    grammar! {
        impl Data {
            tokens char { "{" = '{', "}" = '}', "[" = '[', "]" = ']', "," = ',', "=" = '=', KEY = 'k', NUMBER = '0' }
            pub rule value -> usize {
                NUMBER => 1,
                "[" values:sep<value, ","> "]" => values.iter().sum(),
                "{" values:sep<(KEY "=" value), ","> "}" => values.iter().sum(),
            }
        }
    }

    #[test]
    fn separate_mistakes_are_reported_separately() {
        let slips = ["0", "0=", "0,,", "k=0,", "{k0},", "{k=},", "[0 0],", "#"];
        for gap in [6, 40, 300] {
            let good = "0,{k=[0]},".repeat(gap / 6);
            for (first, rest) in slips.iter().flat_map(|first| slips.map(|rest| (first, rest))) {
                let (mut text, mut places) = ("{k=[[".to_owned(), Vec::new());
                for slip in [first; 3].into_iter().chain([&rest; 12]) {
                    text += &good;
                    places.push(text.len()..=text.len() + slip.len());
                    text += slip;
                }
                let errors = Data.recover_value(crate::spaced(&(text + "0]]}"))).errors;
                let is_reported = |place: &RangeInclusive<usize>| errors.iter().any(|it| place.contains(&it.span().start));
                assert!(places.iter().all(is_reported), "{first} and {rest}, {gap} apart");
            }
        }
    }

    /// Between two of these the back end takes the parse up again, with its stack.
    #[test]
    fn values_below_a_mistake_are_kept_at_any_depth() {
        let good = "0,".repeat(3000);
        let text = format!("[{good}{{k=[{good}0 0,").repeat(5) + "0" + &"]}]".repeat(5);
        let recovered = Data.recover_value(crate::spaced(&text));
        assert_eq!((recovered.value, recovered.errors.len()), (Some(5 * 6002 + 1), 5));
    }

    #[test]
    fn three_tokens_after_an_error_production_the_next_mistake_is_reported() {
        struct Lines;
        grammar! {
            #[lr(repair = false)]
            impl Lines {
                tokens char { "x" = 'x', "=" = '=', ";" = ';' }
                pub rule lines { (), lines "x" "=" "x" ";", lines error ";" }
            }
        }
        for gap in 1..30 {
            let text = ("x=x;".repeat(gap) + "x=;").repeat(6);
            assert_eq!(Lines.recover_lines(text.chars()).errors.len(), 6, "{gap}");
        }
    }

    struct Items;

    grammar! {
        impl Items {
            tokens char { NAME(c: char) = c @ 'a'..='z', FN = 'F', "." = '.', ";" = ';', "(" = '(', ")" = ')', "{" = '{', "}" = '}' }
            pub rule file -> Vec<String> { item* }
            rule item -> String { FN name:NAME "{" body:(path ";")* "}" => format!("{name}:{}", body.join(" ")) }
            rule path -> String {
                name:NAME => name.into(),
                path:path "." field:NAME => format!("{path}.{field}"),
                path:path "." error => format!("{path}.?"),
                path:path "(" argument:path ")" => format!("{path}({argument})"),
            }
        }
    }

    #[test]
    fn a_file_that_is_cut_off_keeps_what_it_has() {
        let items = |text: &str| Items.recover_file(text.chars()).value.map(|items| items.join(", "));
        assert_eq!(items("Ff{a;}Fg{b(c.").unwrap(), "f:a, g:b(c.?)");
        assert_eq!(items("Ff{a;}F").unwrap(), "f:a");
        let whole = "Ff{a.b;c(d(e.f).g);}".repeat(3);
        for cut in 0..whole.len() {
            let recovered = Items.recover_file(whole[..cut].chars());
            assert_eq!(recovered.errors.len(), usize::from(cut % 20 > 0), "{cut}");
            assert!(recovered.value.is_some_and(|items| items.len() >= cut / 20), "{cut}");
        }
        assert!(items(&("Ff{".to_owned() + &"a(".repeat(20_000) + "a.")).is_some());
    }
}
