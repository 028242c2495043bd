//! yacc, Bison and grmtools files.
//!
//! | module | job |
//! |---|---|
//! | `syntax`, `code`, `reader` | parse a file into a [`Yacc`] |
//! | `resolve` | settles what needs the whole file: aliases, the end token, which names are terminals |
//! | `block` | makes the macro's syntax tree of it, for the commands |
//! | [`mod@write`] | makes Rust of it, for `import` |

mod block;
mod code;
mod reader;
mod resolve;
mod syntax;
pub mod write;

use crate::failure::Outcome;
use crate::read::fault::{Fault, Place};
use crate::read::source::Source;
use lr_core::grammar::Associativity;
use lr_core::options::Algorithm;
use lr_rt::ErrorKind;
use reader::Reader;
use std::collections::BTreeMap;

const GRMTOOLS_DIRECTIVES: [&str; 6] =
    ["%grmtools", "%actiontype", "%epp", "%avoid_insert", "%expect-unused", "%parse-generics"];

/// The kinds differ because `a`, `'a'` and `"a"` are three symbols.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Spelling {
    Word(String),
    Character(String),
    Text(String),
}

impl Spelling {
    /// Without any quotes.
    fn text(&self) -> &str {
        let (Self::Word(text) | Self::Character(text) | Self::Text(text)) = self;
        text
    }

    fn is_text(&self) -> bool {
        matches!(self, Self::Text(_))
    }
}

#[derive(Clone)]
struct Name {
    spelling: Spelling,
    place: Place,
}

impl Name {
    fn word(word: &str, place: Place) -> Self {
        Self { spelling: Spelling::Word(word.to_owned()), place }
    }
}

impl Default for Name {
    fn default() -> Self {
        Self::word("", 0..0)
    }
}

/// One line of precedence. It has at least one name.
struct Level {
    associativity: Associativity,
    names: Vec<Name>,
}

/// `%expect` or `%expect-rr`.
struct Count {
    number: usize,
    is_reduce_reduce: bool,
    place: Place,
}

#[derive(Clone, Default)]
struct Production {
    rule: Name,
    symbols: Vec<Name>,
    prec: Option<Name>,
    rank: Option<usize>,
    /// With its braces.
    action: Option<String>,
    /// An empty production stands at its `%empty`, or else at the `:` or `|` before it.
    place: Place,
}

/// The Rust in a file of grmtools' dialect, apart from the actions.
#[derive(Default)]
struct Rust {
    /// From `rule -> TYPE:`.
    types: BTreeMap<Spelling, String>,
    /// From `%actiontype`, for the rules that have no type of their own.
    action_type: Option<String>,
    /// From `%parse-param NAME: TYPE`.
    parameter: Option<String>,
    /// From `%parse-generics`.
    generics: Option<String>,
    /// What follows the second `%%`.
    program: String,
}

#[derive(Default)]
pub struct Yacc {
    /// After `resolve`, each is here once, and every alias is replaced by its token.
    terminals: Vec<Name>,
    aliases: BTreeMap<Spelling, Spelling>,
    /// What errors call a token, by the text of its name. They come from `%epp`.
    labels: BTreeMap<String, String>,
    levels: Vec<Level>,
    starts: Vec<Name>,
    /// In written order, with an action in mid-rule as an empty production before its own.
    productions: Vec<Production>,
    algorithm: Option<Algorithm>,
    is_glr: bool,
    keeps_unreachable: bool,
    is_grmtools: bool,
    rust: Rust,
    expected_shift_reduce: Option<Count>,
    expected_reduce_reduce: Option<Count>,
    /// The token that is numbered 0.
    end: Option<Spelling>,
    no_default_prec: Option<Place>,
    /// What lr does not support: as errors if the language would differ, and else as warnings.
    errors: Vec<Fault>,
    pub warnings: Vec<Fault>,
    /// The first byte that is not text in the code that `import` copies, outside its comments.
    pub undecodable_code: Option<Fault>,
    /// The first in those comments.
    pub undecodable_comment: Option<Fault>,
}

pub fn read(source: &Source) -> Outcome<Yacc> {
    source.refuse_binary()?;
    let text = &source.text;
    let is_grmtools = is_grmtools(text);
    let mut reader = Reader {
        source,
        yacc: Yacc { is_grmtools, ..Yacc::default() },
        production: Production::default(),
        last_action: None,
        empties: Vec::new(),
        mid_rules: 0,
    };
    let parsed = if is_grmtools { reader.parse_grmtools(text) } else { reader.parse_bison(text) };
    if let Err(error) = parsed {
        let fault = match (error.kind(), source.undecodable(error.span()).next()) {
            (ErrorKind::Action(fault), _) => fault.clone(),
            (_, Some(undecodable)) => undecodable,
            (_, None) => Fault::new(&error.span(), error.diagnostic(text).message),
        };
        return Err(source.malformed(fault.place.start, &fault.message));
    }
    reader.yacc.resolve();
    Ok(reader.yacc)
}

/// Whether `text` has one of grmtools' directives, or a type on its first rule.
fn is_grmtools(text: &str) -> bool {
    let (declarations, rules) = text.split_once("%%").unwrap_or((text, ""));
    let is_own =
        |line: &str| GRMTOOLS_DIRECTIVES.iter().any(|own| line.trim_start().starts_with(own));
    let is_in_name = |letter: char| letter.is_alphanumeric() || "_.".contains(letter);
    let after_name = past_comments(rules).trim_start_matches(is_in_name);
    past_comments(after_name).starts_with("->") || declarations.lines().any(is_own)
}

fn past_comments(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        let closer = match text.get(..2) {
            Some("//") => "\n",
            Some("/*") => "*/",
            _ => return text,
        };
        text = text.split_once(closer).map_or("", |(_, after)| after);
    }
}
