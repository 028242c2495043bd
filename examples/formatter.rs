//! A formatter for JSON with comments: `cargo run --example formatter -- settings.json`.
//!
//! The grammar has no actions. Each comment belongs to a node of the syntax tree, and is printed with that.

use lr_rt::Diagnostic;
use lr_rt::syntax::{Element, Event, Node, Token};
use std::io::Write;
use std::process::ExitCode;

/// An array of no more numbers, strings and words stays on one line.
const SHORT: usize = 8;
/// Nesting is indented no further, so that the output stays in proportion to the input.
const DEEPEST: usize = 40;

struct Json;

lr_rt::grammar! {
    #[lr(syntax = view)]
    impl<'s> Json {
        lexer &'s str {
            skip r"[ \t\r\n]+",
            skip LINE_COMMENT = r"//[^\r\n]*",
            skip BLOCK_COMMENT = r"/\*([^*]|\*+[^*/])*\*+/",
            NUMBER = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?",
            STRING = r#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9A-Fa-f]{4})*""#,
        }

        pub rule value {
            #[node(Scalar)] (NUMBER | STRING | "true" | "false" | "null"),
            #[node(Array)] "[" items:sep_trailing<value, ","> "]",
            #[node(Object)] "{" members:sep_trailing<member, ","> "}",
        }

        rule member { key:STRING ":" value:value }
    }
}

/// Whether the brackets of `node` stay on one line.
fn is_flat(node: Node<'_>) -> bool {
    let is_small = match view::Value::cast(node) {
        Some(view::Value::Array(array)) => {
            let is_scalar = |item| matches!(item, view::Value::Scalar(_));
            array.items().nth(SHORT).is_none() && array.items().all(is_scalar)
        }
        Some(view::Value::Object(object)) => object.members().next().is_none(),
        _ => true,
    };
    let mut own = node.children().filter_map(|child| child.token());
    is_small && !own.any(|token| token.is_comment() && node.span().contains(&token.span().start))
}

/// What must stand before the next token.
#[derive(Clone, Copy, Default, PartialEq, PartialOrd, Eq, Ord)]
enum Gap {
    #[default]
    None,
    Blank,
    Line,
}

#[derive(Default)]
struct Printer<'t> {
    text: String,
    depth: usize,
    gap: Gap,
    /// The comments of the last node, which wait for any comma after it.
    trailing: Vec<Token<'t>>,
}

impl<'t> Printer<'t> {
    fn write(&mut self, gap: Gap, text: &str) {
        match gap {
            _ if self.text.is_empty() => {}
            Gap::None => {}
            Gap::Blank => self.text.push(' '),
            Gap::Line => self.text.extend(["\n", &"  ".repeat(self.depth.min(DEEPEST))]),
        }
        self.text += text;
    }

    /// Prints each comment on a line of its own.
    fn lines(&mut self, comments: impl Iterator<Item = Token<'t>>) {
        self.end_line();
        for comment in comments {
            self.write(Gap::Line, comment.text());
            self.gap = Gap::Line;
        }
    }

    /// A trailing comment stays on its node's line if it was there. Once one has left that line, each gets its own.
    fn end_line(&mut self) {
        let mut gap = Gap::Blank;
        for comment in std::mem::take(&mut self.trailing) {
            let before = Element::from(comment).previous_sibling();
            let is_alone = before.is_some_and(|own| {
                own.token().is_some_and(|own| {
                    own.is_trivia() && !own.is_comment() && own.text().contains(['\r', '\n'])
                })
            });
            if is_alone {
                gap = Gap::Line;
            }
            self.write(gap, comment.text());
            if comment.kind() == "LINE_COMMENT" {
                gap = Gap::Line;
            }
            self.gap = Gap::Line;
        }
    }

    fn token(&mut self, text: &str, is_flat: bool) {
        let (inside, between) =
            if is_flat { (Gap::None, Gap::Blank) } else { (Gap::Line, Gap::Line) };
        if text != "," {
            self.end_line();
        }
        if let "]" | "}" = text {
            (self.depth, self.gap) = (self.depth - 1, inside);
        }
        self.write(self.gap, text);
        self.depth += usize::from(matches!(text, "[" | "{"));
        self.gap = match text {
            "[" | "{" => inside,
            "," => between,
            ":" => Gap::Blank,
            _ => Gap::None,
        };
    }
}

/// A text with errors is left to its author.
fn format(source: &str) -> Result<String, Vec<Diagnostic>> {
    let syntax = Json.syntax_value(source);
    if !syntax.errors().is_empty() {
        return Err(syntax.errors().iter().map(|error| error.diagnostic(source)).collect());
    }
    let (mut printer, mut flat) = (Printer::default(), Vec::new());
    for event in syntax.node().walk() {
        match event {
            Event::Enter(node) => {
                flat.push(is_flat(node));
                printer.lines(node.leading_comments());
                // Those between a key and its colon go before the key.
                if view::Member::cast(node).is_some() {
                    printer.lines(node.dangling_comments());
                }
            }
            Event::Leave(node) => {
                flat.pop();
                printer.trailing.extend(node.trailing_comments());
            }
            Event::Token(token) if token.is_trivia() => {}
            Event::Token(token) => {
                if let "]" | "}" = token.text() {
                    printer.lines(token.parent().dangling_comments());
                }
                printer.token(token.text(), flat.last() == Some(&true));
            }
        }
    }
    printer.end_line();
    Ok(printer.text + "\n")
}

fn main() -> ExitCode {
    lr_examples::check_files(|bytes| match lr_examples::utf8(bytes).map(format) {
        Ok(Ok(text)) => match std::io::stdout().write_all(text.as_bytes()) {
            Ok(()) => Vec::new(),
            Err(error) => vec![lr_examples::unplaced(&format!("cannot write the result: {error}"))],
        },
        Ok(Err(problems)) => problems,
        Err(problem) => vec![problem],
    })
}

#[test]
fn comments_stay_where_they_were() {
    let source = "// top\n{\"a\":[1,2,]/* why */,\"b\":{},\n// own line\n\"c\":[[],// last\n]}";
    let wanted = r#"// top
{
  "a": [1, 2,], /* why */
  "b": {},
  // own line
  "c": [
    [], // last
  ]
}
"#;
    assert_eq!(format(source).unwrap(), wanted);
    assert_eq!(format("[1 2]").unwrap_err()[0].edits[0].text, ",");
}

#[test]
fn no_token_or_comment_is_lost_and_a_second_run_changes_nothing() {
    let words = r#"{ "a" : [ 1 , [ ] , { } , [ true , "//" , ] ] , "b" : { "c" : null } }"#;
    let gaps = ["", "", "", " ", "\n", "\r\n\n", "/* a */", "/*\n b */", "// c\n", "//\r"];
    let kept = |text| {
        let syntax = Json.syntax_value(text);
        let (comments, others): (Vec<_>, Vec<_>) =
            syntax.tokens().partition(|token| token.is_comment());
        let tokens = others.into_iter().filter(|token| !token.is_trivia()).chain(comments);
        Vec::from_iter(tokens.map(|token| token.text().to_owned()))
    };
    let mut rng = fastrand::Rng::with_seed(1);
    let mut gap = || String::from_iter((0..2).map(|_| gaps[rng.usize(..gaps.len())]));
    let sources = Vec::from_iter(
        (0..500).map(|_| String::from_iter(words.split(' ').map(|word| gap() + word)) + &gap()),
    );
    let results = Vec::from_iter(sources.iter().map(|source| format(source).unwrap()));
    for (source, once) in sources.iter().zip(&results) {
        assert_eq!(kept(source), kept(once));
        assert_eq!(&format(once).unwrap(), once, "{source}");
    }
}
