//! `type Location`.

use lr_rt::{ErrorKind, Repair};
use std::ops::Range;
use std::rc::Rc;

/// Neither `Copy` nor ordered.
#[derive(Clone, Debug, Default, PartialEq)]
struct Place {
    file: Rc<str>,
    offset: u32,
}

fn at(offset: u32) -> Place {
    Place { file: "a.txt".into(), offset }
}

fn placed(text: &str) -> impl Iterator<Item = (Place, char, Place)> {
    crate::spaced(text).map(|(c, span)| (at(span.start as u32), c, at(span.end as u32)))
}

on_each_backend! {
    struct Lists;

    grammar! {
        #[lr(prefix)]
        impl Lists {
            type Location = Place;
            type Error = &'static str;
            tokens char { "[" = '[', "]" = ']', "," = ',', #[placeholder('0')] N(c: char) = c @ '0'..='9' }
            pub rule list -> Vec<Range<Place>> {
                "[" mut items:sep<item, ","> "]" => { items.push(span!()); items }
            }
            rule item -> Range<Place> {
                n:N => { if n == '9' { Err("nine")? } span!(n) }
                inner:list => span!(inner),
            }
        }
    }

    #[test]
    fn every_form_of_item_gives_the_spans() {
        let (text, wanted) = (" [1, []]", vec![at(2)..at(3), at(5)..at(7), at(1)..at(8)]);
        let ranged = || placed(text).map(|(start, c, end)| (c, start..end));
        assert_eq!(Lists.parse_list(placed(text)).unwrap(), wanted);
        assert_eq!(Lists.parse_list(placed(text).map(Ok::<_, ()>)).unwrap(), wanted);
        assert_eq!(Lists.parse_list(ranged()).unwrap(), wanted);
        assert_eq!(Lists.parse_list(ranged().map(Ok::<_, ()>)).unwrap(), wanted);
        assert_eq!(Lists.parse_list(ranged().map(|it| (Ok::<_, ()>(it.0), it.1))).unwrap(), wanted);
        assert_eq!(Lists.prefix_list(placed(" [1, []] 5")).value.unwrap(), wanted);
        let mut push = Lists.push_list();
        placed(text).try_for_each(|item| push.feed(item)).unwrap();
        assert_eq!(push.finish().unwrap(), wanted);
    }

    #[test]
    fn errors_have_the_positions() {
        let span = |text| Lists.parse_list(placed(text)).unwrap_err().span();
        assert_eq!(span("[1 2]"), at(3)..at(4));
        assert_eq!(span("[1 "), at(2)..at(2));
        assert_eq!(span("[ 9]"), at(2)..at(3));
        assert_eq!(span(""), Place::default()..Place::default());
        let lexical = Lists.parse_list(placed("[1").map(Ok).chain([Err(7)])).unwrap_err();
        assert_eq!((lexical.span(), lexical.kind()), (at(2)..at(2), &ErrorKind::Lexer(7)));
    }

    #[test]
    fn repairs_and_trees_have_the_positions() {
        let recovered = Lists.recover_list(placed("[1 2, 3, 4 x]"));
        let repairs = Vec::from_iter(recovered.errors.iter().flat_map(|error| error.repairs()));
        let [Repair::Insert { at: inserted, .. }, Repair::Delete { span, .. }] = &*repairs else { panic!("{repairs:?}") };
        assert_eq!((inserted, span), (&at(2), &(at(11)..at(12))));
        assert_eq!(recovered.value.unwrap()[1], at(3)..at(4));
        let tree = Lists.tree_list(placed(" [1]")).unwrap();
        assert_eq!(tree.root().span(), at(1)..at(4));
        assert_eq!(tree.unparse()[1], ('1', at(2)..at(3)));
    }

    #[test]
    fn an_error_is_reported_once_its_positions_are_offsets() {
        struct Plain;
        grammar! {
            impl Plain {
                tokens char { "[" = '[', "]" = ']', "," = ',', #[placeholder('0')] N(c: char) = c @ '0'..='9' }
                pub rule list { "[" sep<item, ","> "]" }
                rule item { N, list }
            }
        }
        let text = "[1, [2 3]";
        let errors = Lists.recover_list(placed(text)).errors.into_iter();
        let own = Vec::from_iter(errors.map(|it| it.map_location(|at| at.offset as usize).diagnostic(text)));
        let plain = Vec::from_iter(Plain.recover_list(crate::spaced(text)).errors.iter().map(|it| it.diagnostic(text)));
        assert!(own[0].labels.len() > 1);
        assert_eq!(own, plain);
    }

    #[test]
    fn a_position_needs_no_default_and_may_be_a_parameter() {
        #[derive(Clone, Debug, PartialEq)]
        struct Line(u8);
        struct Own;
        grammar! {
            impl Own {
                #[default(Line(1))]
                type Location = Line;
                tokens char { "a" = 'a' }
                pub rule all -> Range<Line> { "a"* => span!() }
            }
        }
        assert_eq!(Own.parse_all([] as [(Line, char, Line); 0]), Ok(Line(1)..Line(1)));

        struct Any;
        grammar! {
            impl<P: Clone + Default> Any {
                type Location = P;
                tokens char { "a" = 'a' }
                pub rule all -> (P, Range<P>) { "a" middle:@start "a" => (middle, span!()) }
            }
        }
        assert_eq!(Any.parse_all([("p", 'a', "q"), ("r", 'a', "s")]), Ok(("r", "p".."s")));
    }
}

#[test]
fn glr_and_deeper_lookahead_have_the_positions() {
    struct Sums;
    lr_rt::grammar! {
        #[lr(glr)]
        impl Sums {
            type Location = Place;
            tokens char { "n" = 'n', "+" = '+' }
            pub rule sum -> Range<Place> { sum "+" r:sum => span!(r), "n" => span!() }
        }
    }
    assert_eq!(Sums.parse_sum(placed("n + n")), Ok(at(4)..at(5)));
    assert_eq!(Sums.parse_sum(placed(" n+n+n")).unwrap_err().span(), at(1)..at(6));
    let forest = Sums.forest_sum(placed(" n+n+n")).unwrap();
    let first = forest.derivations().next().unwrap();
    assert_eq!(forest.tree(&first).root().span(), at(1)..at(6));
    assert_eq!(forest.evaluate(&mut Sums, &first).unwrap().end, at(6));

    struct Far;
    lr_rt::grammar! {
        #[lr(lookahead = 2)]
        impl Far {
            type Location = Place;
            tokens char { "a" = 'a', "b" = 'b', "x" = 'x', "y" = 'y' }
            pub rule all -> Place { one "b" "x", two "b" "y" }
            rule one -> Place { "a" @start }
            rule two -> Place { "a" @end }
        }
    }
    assert_eq!(["a b x", "a b y"].map(|text| Far.parse_all(placed(text)).unwrap()), [at(2), at(1)]);
}
