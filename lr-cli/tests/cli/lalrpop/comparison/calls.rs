// The call sites. They are compiled twice: for LALRPOP's modules, and for those of `--drop-in`.

use crate::record::Record;
use crate::support::{Stray, tokens};

/// LALRPOP's parsers take long to make, so their users keep them.
macro_rules! parser {
    ($parser:ty) => {{
        static PARSER: std::sync::LazyLock<$parser> = std::sync::LazyLock::new(<$parser>::new);
        &*PARSER
    }};
}

pub fn call(grammar: &str, text: &str) -> Record {
    let mut record = Record::default();
    match grammar {
        "blanks" => record.result(parser!(blanks::TopParser).parse(text)),
        "fallible" => record.result(parser!(fallible::TopParser).parse(text)),
        "features" => record.result(parser!(features::TopParser).parse(text)),
        "levels" => record.result(parser!(levels::TopParser).parse(text)),
        "macros" => record.result(parser!(macros::TopParser).parse(text)),
        "positions" => record.result(parser!(positions::TopParser).parse(text)),
        "precedence" => record.result(parser!(precedence::TopParser).parse(text)),
        "selection" => record.result(parser!(selection::TopParser).parse(text)),
        "tiers" => record.result::<_, _, tiers::Token<'_>, _>(parser!(tiers::TopParser).parse(text)),
        "names" => {
            record.result(parser!(names::JSONValueParser).parse(text));
            record.result(parser!(names::TypeParser).parse(text));
            record.result(names::MatchParser::parse(parser!(names::MatchParser), text));
        }
        "parameters" => {
            let mut log = Vec::new();
            let mut count = 0;
            let show = |number: u32| format!("{number:x}");
            let parser = parser!(parameters::TopParser);
            let parsed = parser.parse(&1.5, &mut log, &mut count, 3, &show, false, text);
            record.result(parsed.map(|value| (value, log, count)));
        }
        "tokens" => {
            let parser = parser!(tokens::TopParser);
            record.result(parser.parse(tokens(text)));
            record.result(parser.parse(Vec::from_iter(tokens(text).flatten())));
            // Only the parser says what the error's type is.
            record.result(parser.parse(&mut tokens(text).flatten().map(Ok)));
        }
        "bare" => {
            let parser = bare::TopParser::default();
            let signs = || text.chars().filter(|sign| !sign.is_whitespace());
            record.result(parser.parse::<std::fmt::Error, _, _>(signs()));
            let checked = signs().map(|sign| if sign == '@' { Err("stray") } else { Ok(sign) });
            record.result(parser.parse::<std::fmt::Error, _, _>(checked));
        }
        "ascent" => {
            let words = text.split_whitespace().enumerate();
            let triples = words.map(|(at, word)| (at, (word == "some").then_some(at), at + 1));
            record.result(parser!(ascent::TopParser).parse(triples));
        }
        "generics" => {
            let parser = parser!(generics::TopParser);
            record.result(parser.parse::<u8, f64, u64, _, _>(1, 0.5, tokens(text)));
            let parser = parser!(generics::entry_pointParser);
            let parsed = parser.parse::<bool, f64, i64, _, _>(2, 0.5, tokens(text));
            record.result::<_, _, _, Stray>(parsed);
        }
        "recovery" => {
            let mut errors = Vec::new();
            record.result(parser!(recovery::TopParser).parse(&mut errors, tokens(text)));
            record.recoveries(errors);
        }
        "text_recovery" => {
            let mut errors = Vec::new();
            record.result(parser!(text_recovery::TopParser).parse(&mut errors, text));
            record.recoveries(errors);
        }
        "spelling" => {
            let mut errors = Vec::new();
            record.result(parser!(spelling::TopParser).parse(&mut errors, text));
            record.recoveries(errors);
        }
        _ => panic!("nothing calls {grammar}"),
    }
    record
}
