//! `span!()` and `span!(x)`.

use crate::spaced;
use std::ops::Range;

type Span = Range<usize>;

on_each_backend! {
    struct Spans;

    grammar! {
        impl Spans {
            tokens char { "f" = 'f', "b" = 'b', "(" = '(', ")" = ')' }
            pub rule trailing -> Span { "(" foo_bar ")" }
            pub rule leading -> Span { "(" bar_foo ")" }
            rule foo_bar -> Span { "f" bar => span!() }
            rule bar_foo -> Span { bar "f" => span!() }
            rule bar { "b", () }
            pub rule parts -> [Span; 4] { a:"(" b:"b"* c:("f" "f")? ")" => [span!(a), span!(b), span!(c), span!()] }
            pub rule inlined -> Span { "(" inner ")" }
            #[inline] rule inner -> Span { "f" "b" => span!() }
        }
    }

    #[test]
    fn empty_symbols_at_the_edges_add_nothing() {
        assert_eq!(Spans.parse_trailing(spaced("( f )")), Ok(2..3));
        assert_eq!(Spans.parse_leading(spaced("( f )")), Ok(2..3));
        assert_eq!(Spans.parse_trailing(spaced("( f b )")), Ok(2..5));
        assert_eq!(Spans.parse_leading(spaced("( b f )")), Ok(2..5));
    }

    #[test]
    fn bound_symbols_have_their_own() {
        assert_eq!(Spans.parse_parts(spaced(" ( b b f f )")), Ok([1..2, 3..6, 7..10, 1..12]));
        assert_eq!(Spans.parse_parts(spaced("(  )")), Ok([0..1, 1..1, 1..1, 0..4]));
        assert_eq!(Spans.parse_inlined(spaced("( f b )")), Ok(2..5));
    }

    #[test]
    fn bare_tokens_are_counted() {
        assert_eq!(Spans.parse_parts("(bbff)".chars()), Ok([0..1, 1..3, 3..5, 0..6]));
    }
}
