//! An unoptimised parse needs no more of the thread's stack for having more types.

use std::cell::Cell;

const SIZE: usize = 2048;

struct Large<const TAG: u8>(#[expect(dead_code)] [u8; SIZE]);

thread_local!(static LOWEST: Cell<usize> = const { Cell::new(0) });

#[inline(never)]
fn here() -> usize {
    let marker = 0_u8;
    std::ptr::from_ref(std::hint::black_box(&marker)).addr()
}

fn large<const TAG: u8>() -> Large<TAG> {
    LOWEST.set(LOWEST.get().min(here()));
    Large([0; SIZE])
}

fn depth(run: impl FnOnce()) -> usize {
    LOWEST.set(usize::MAX);
    run();
    here().checked_sub(LOWEST.get()).expect("an action has run, and the stack grows down")
}

/// How deep the actions run in `parse_`, in `recover_` and in a push parser.
macro_rules! depths {
    ($grammar:ident [$($terminal:ident $rule:ident $tag:literal)*]) => {{
        struct Wide;
        $grammar! {
            impl Wide {
                type Error = Large<0>;
                tokens u8 { $(#[placeholder(large())] $terminal(value: Large<$tag>) = $tag if let Some(value) = Some(large()),)* }
                pub rule all { $($rule)* }
                $(rule $rule -> Large<$tag> { _value:$terminal => Ok::<_, Large<0>>(large())? })*
            }
        }
        let tokens = || [$($tag),*].into_iter();
        let parse = || assert!(Wide.parse_all(tokens()).is_ok());
        let recover = || assert!(Wide.recover_all(tokens().skip(1)).value.is_some());
        let push = || {
            let mut push = Wide.push_all();
            assert!(tokens().all(|token: u8| push.feed(token).is_ok()) && push.finish().is_ok());
        };
        [depth(parse), depth(recover), depth(push)]
    }};
}

on_each_backend! {
    #[test]
    fn the_stack_does_not_grow_with_the_types() {
        let few = depths!(grammar [A a 1 B b 2 C c 3 D d 4 E e 5 F f 6 G g 7 H h 8 I i 9 J j 10 K k 11 L l 12]);
        let many = depths!(grammar [
            A a 1 B b 2 C c 3 D d 4 E e 5 F f 6 G g 7 H h 8 I i 9 J j 10 K k 11 L l 12
            M m 13 N n 14 O o 15 P p 16 Q q 17 R r 18 S s 19 T t 20 U u 21 V v 22 W w 23 X x 24
            AA aa 25 BB bb 26 CC cc 27 DD dd 28 EE ee 29 FF ff 30 GG gg 31 HH hh 32 II ii 33 JJ jj 34 KK kk 35 LL ll 36
            MM mm 37 NN nn 38 OO oo 39 PP pp 40 QQ qq 41 RR rr 42 SS ss 43 TT tt 44 UU uu 45 VV vv 46 WW ww 47 XX xx 48
        ]);
        // With room for each of the 36 further types even once, it would grow by twice as much.
        assert!((0..3).all(|kind| many[kind] < few[kind] + 18 * SIZE), "{few:?}, and then {many:?}");
    }
}
