//! Guards that read what the actions change.

use std::cell::Cell;
use std::collections::HashMap;

#[derive(Default)]
struct Scopes {
    known: HashMap<char, usize>,
    asked: Cell<usize>,
}

impl Scopes {
    fn look_up(&self, name: char) -> Option<usize> {
        self.asked.set(self.asked.get() + 1);
        self.known.get(&name).copied()
    }
}

on_each_backend! {
    #[derive(Default)]
    struct Names(Scopes);

    grammar! {
        impl Names {
            tokens char {
                "(" = '(', ")" = ')', "+" = '+', "?" = '?',
                KNOWN(number: usize) = name if let Some(number) = self.0.look_up(name),
                NEW(name: char) = name,
            }
            pub rule all -> Vec<usize> { item* }
            rule item -> usize {
                KNOWN,
                NEW => 0,
                "+" name:NEW => *self.0.known.entry(name).or_insert(7),
                // Only the token after it shows that the scope has ended.
                "(" items:item* ")" "?"? => { self.0.known.clear(); items.iter().sum() }
            }
        }
    }

    #[test]
    fn a_guard_is_asked_once_and_its_answer_stands() {
        let (text, wanted) = ("(+aa)aa", vec![14, 7, 0]);
        let [mut parser, mut recoverer, pusher] = [(); 3].map(|()| Names::default());
        assert_eq!(parser.parse_all(text.chars()).unwrap(), wanted);
        assert_eq!(recoverer.recover_all(text.chars()).value.unwrap(), wanted);
        let mut push = pusher.push_all();
        text.chars().for_each(|token| push.feed(token).unwrap());
        assert_eq!(push.finish().unwrap(), wanted);
        assert_eq!([parser, recoverer, push.into_state()].map(|it| it.0.asked.get()), [4; 3]);
    }
}
