//! Errors with their source: what reports say, the features `report` and `miette`, and `Position`.

mod languages;
mod layout;
#[path = "../../examples/lua"]
#[allow(dead_code)]
mod lua {
    pub mod ast;
    mod grammar;
}
mod mistakes;
mod naming;
mod positions;
mod properties;
mod repairs;
mod unfinished;
mod with_miette;

use miette::{GraphicalReportHandler, GraphicalTheme};

struct Calls;

lr_rt::grammar! {
    impl<'s> Calls {
        type Error = String;

        lexer &'s str { skip r"\s+", #[label("a name")] NAME = "[a-z]+", TEXT = "'[^']*'" }

        pub rule call { NAME "(" sep<argument, ","> ")" }
        rule argument { NAME, text:TEXT => Err(format!("{text} is no argument"))? }
    }
}

fn by_miette(diagnostic: &dyn miette::Diagnostic) -> String {
    let (mut text, theme) = (String::new(), GraphicalTheme::none());
    GraphicalReportHandler::new_themed(theme).render_report(&mut text, diagnostic).unwrap();
    text
}

fn mended(text: &str, edits: &[lr_rt::TextEdit]) -> String {
    let mut text = text.to_owned();
    edits.iter().rev().for_each(|edit| text.replace_range(edit.span.clone(), &edit.text));
    text
}

/// `wanted` begins with a line break, so that its rows stand under each other in the test.
#[track_caller]
fn assert_shows(shown: impl ToString, wanted: &str) {
    let shown = shown.to_string();
    assert!(shown == wanted[1..], "it shows:\n{shown}\nand not:{wanted}");
}
