struct P;

lr_rt::grammar! {
    impl<'s> P {
        lexer &'s str {
            "+" = r"\+",
            TYPED(n: i64) = "[0-9]+",
            ARROW => "a",
            BARE,
            CHARACTER = 'c',
            CONSTANT = PATTERN,
            BYTES = b"b",
            ACTION = "d" => text.parse(),
            UNFINISHED = "e" then,
            NO_COMMA = "f"
            AFTER = "g",
            SEMICOLON = "h";
            LAST = "i",
            skip,
            skip BLANK,
            r"\s+" => skip,
            '-',
            STATEFUL = "j" then |_, rest| rest.find(self.0),
        }
        pub rule e { TYPED ARROW BARE CHARACTER CONSTANT BYTES ACTION UNFINISHED NO_COMMA AFTER SEMICOLON LAST "+" }
    }
}

fn main() {}
