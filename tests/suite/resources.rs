//! The stack and the heap: deep input, `max_depth`, and dropping each value once.

use lr_rt::ErrorKind;
use std::iter::repeat_n;
use std::rc::Rc;

on_each_backend! {
    #[test]
    fn a_million_parentheses_need_no_thread_stack() {
        struct Deep;
        grammar! {
            impl Deep {
                tokens char { "(" = '(', ")" = ')' }
                pub rule depth -> usize { () => 0, "(" d:depth ")" => d + 1 }
            }
        }
        let parse = || {
            let open = repeat_n('(', 1_000_000);
            assert_eq!(Deep.parse_depth(open.clone().chain(repeat_n(')', 1_000_000))), Ok(1_000_000));
            assert_eq!(crate::expected(&Deep.parse_depth(open).unwrap_err()), ["(", ")"]);
        };
        crate::with_stack(64, parse);
    }

    #[test]
    fn max_depth_ends_an_endless_input() {
        struct Shallow;
        grammar! {
            #[lr(max_depth = 100)]
            impl Shallow {
                tokens char { "(" = '(', ")" = ')' }
                pub rule nest { (), "(" nest ")" }
            }
        }
        assert_eq!(Shallow.parse_nest(repeat_n('(', 90).chain(repeat_n(')', 90))), Ok(()));
        let error = Shallow.parse_nest(std::iter::repeat('(')).unwrap_err();
        assert!(matches!(error.kind(), ErrorKind::TooDeep { limit: 100, .. }));
    }

    struct Counted;

    grammar! {
        impl Counted {
            type Error = ();
            tokens (char, Rc<()>) {
                V(v: Rc<()>) = ('v', v), "(" = ('(', _), ")" = (')', _), "?" = ('?', _), "!" = ('!', _),
            }
            pub rule all -> Vec<Rc<()>> { items:item* => items.concat() }
            rule item -> Vec<Rc<()>> {
                v:V => vec![v],
                "(" all ")",
                "?" _v:V => Err(())?,
                "!" _v:V => std::panic::resume_unwind(Box::new(())),
            }
        }
    }

    #[test]
    fn every_value_is_dropped_after_an_error_or_a_panic() {
        for (text, panics) in [("v(vv(v)v))v", false), ("v(v(v?vv", false), ("v(v(v!vv", true), ("v(v#v", false)] {
            let owner = Rc::new(());
            let tokens: Vec<_> = text.chars().map(|c| (c, owner.clone())).collect();
            let parse = std::panic::AssertUnwindSafe(|| Counted.parse_all(tokens).is_err());
            assert_eq!(std::panic::catch_unwind(parse).ok(), (!panics).then_some(true), "{text}");
            assert_eq!(Rc::strong_count(&owner), 1, "{text}");
        }
    }
}
