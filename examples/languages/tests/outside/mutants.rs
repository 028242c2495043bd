//! Copies of valid files with one mistake each, given to lr and to the language's own parser.
//!
//! With `LR_KEEP` set to a folder, each copy that lr gets wrong is written there.

use crate::files::File;
use fastrand::Rng;
use lr_rt::syntax::View;
use lr_rt::{Error, LexError, Syntax};
use std::ops::Range;

/// A longer file only takes longer.
const MAX_LENGTH: usize = 30_000;

/// What lr makes of a text.
pub struct Parsed {
    /// Those that have a text.
    tokens: Vec<Range<usize>>,
    errors: usize,
    /// The text after the edits of all the errors, unless one has none.
    mended: Option<String>,
}

impl Parsed {
    pub fn new<V: View<'static, Text = str>, A>(
        syntax: &Syntax<'_, V, Error<LexError, A>>,
    ) -> Self {
        let text = syntax.text();
        let tokens = syntax.tokens().filter(|token| !token.is_trivia() && !token.text().is_empty());
        let edits =
            Vec::from_iter(syntax.errors().iter().map(|error| error.diagnostic(text).edits));
        let mut mended = text.to_owned();
        edits
            .iter()
            .flatten()
            .rev()
            .for_each(|edit| mended.replace_range(edit.span.clone(), &edit.text));
        let mended = edits.iter().all(|own| !own.is_empty()).then_some(mended);
        Self { tokens: tokens.map(|token| token.span()).collect(), errors: edits.len(), mended }
    }
}

pub struct Language<'l> {
    pub extension: &'l str,
    pub parse: fn(&str) -> Parsed,
    /// The oracle's first message for each text, if it has any.
    pub oracle: &'l dyn Fn(&[&str]) -> Vec<Option<String>>,
    /// Parts of the messages about what is no matter of grammar.
    pub beyond_grammar: &'l [&'l str],
}

#[derive(Clone, Copy, Debug)]
pub enum Mistake {
    /// A token is deleted, or another of the file's is put before it or in its place.
    AnyToken,
    LostParenthesis,
    /// A line gets up to four blanks more or fewer.
    WrongMargin,
}

impl Mistake {
    pub fn make(self, text: &str, tokens: &[Range<usize>], rng: &mut Rng) -> Option<String> {
        let margin =
            |token: &Range<usize>| text[..token.start].trim_end_matches(' ').len()..token.start;
        let fits = |token: &&Range<usize>| match self {
            Self::AnyToken => true,
            Self::LostParenthesis => &text[(*token).clone()] == ")",
            Self::WrongMargin => text[..margin(token).start].ends_with('\n'),
        };
        let token = rng.choice(Vec::from_iter(tokens.iter().filter(fits)))?.clone();
        let other = &text[rng.choice(tokens)?.clone()];
        let (span, new) = match (self, rng.u8(..3)) {
            (Self::WrongMargin, _) => {
                let width = margin(&token).len();
                let widths = (width.saturating_sub(4)..=width + 4).filter(|&own| own != width);
                (margin(&token), " ".repeat(rng.choice(Vec::from_iter(widths))?))
            }
            (Self::LostParenthesis, _) => (token, String::new()),
            // A word that is deleted must not join its neighbours, nor leave a blank in the margin.
            (_, 0)
                if text[token.end..].starts_with(' ')
                    && text[..token.start].ends_with([' ', '\t', '\n']) =>
            {
                (token.start..token.end + 1, String::new())
            }
            (_, 0) => (token, String::new()),
            (_, 1) => (token.start..token.start, format!("{other} ")),
            _ => (token, other.to_owned()),
        };
        Some([&text[..span.start], &new, &text[span.end..]].concat())
    }
}

/// In percent.
pub struct Figures {
    /// Of the copies, without those that the oracle refuses for what is no matter of grammar.
    pub agreeing: f64,
    /// Of those that lr refuses.
    pub with_one_error: f64,
}

impl Language<'_> {
    /// Makes `count` copies of the valid `files`, prints the figures, and checks that the edits mend them.
    pub fn measure(&self, files: &[File], mistake: Mistake, count: usize) -> Figures {
        let mut rng = rng();
        let short = Vec::from_iter(files.iter().filter(|file| file.text.len() <= MAX_LENGTH));
        let mut copies = Vec::new();
        while copies.len() < count {
            let text = &rng.choice(&short).unwrap().text;
            copies.extend(mistake.make(text, &(self.parse)(text).tokens, &mut rng));
        }
        let messages = (self.oracle)(&Vec::from_iter(copies.iter().map(String::as_str)));
        assert_eq!(messages.len(), count);
        let [mut left_out, mut differing, mut refused, mut single, mut edited, mut mended] = [0; 6];
        for (index, (copy, message)) in copies.iter().zip(messages).enumerate() {
            let parsed = (self.parse)(copy);
            let is_beyond =
                |message: &String| self.beyond_grammar.iter().any(|part| message.contains(part));
            if parsed.errors == 0 && message.as_ref().is_some_and(is_beyond) {
                left_out += 1;
            } else if (parsed.errors > 0) != message.is_some() {
                differing += 1;
                self.keep(&format!("differs-{mistake:?}-{index}"), copy);
                println!("  copy {index}: {}", message.as_deref().unwrap_or("only lr refuses it"));
            }
            refused += usize::from(parsed.errors > 0);
            single += usize::from(parsed.errors == 1);
            if parsed.errors > 1 {
                self.keep(&format!("several-{mistake:?}-{index}"), copy);
            }
            if let Some(text) = parsed.mended.filter(|_| parsed.errors > 0) {
                let is_mended = (self.parse)(&text).errors == 0;
                edited += 1;
                mended += usize::from(is_mended);
                if !is_mended {
                    self.keep(&format!("unmended-{mistake:?}-{index}"), copy);
                }
            }
        }
        let percent = |part: usize, whole: usize| 100.0 * part as f64 / whole as f64;
        let agreeing = 100.0 - percent(differing, count - left_out);
        let with_one_error = percent(single, refused);
        println!(
            ".{} {mistake:?}: {count} copies, {left_out} beyond the grammar, {agreeing:.1}% of the others agree; \
             {refused} refused, {with_one_error:.1}% with one error; {edited} have edits, and those mend {mended}",
            self.extension
        );
        assert_eq!(mended, edited);
        Figures { agreeing, with_one_error }
    }

    fn keep(&self, name: &str, copy: &str) {
        keep(&format!("{name}.{}", self.extension), copy);
    }
}

pub fn rng() -> Rng {
    Rng::with_seed(std::env::var("LR_SEED").map_or(1, |seed| seed.parse().unwrap()))
}

pub fn keep(name: &str, copy: &str) {
    if let Some(folder) = std::env::var_os("LR_KEEP") {
        std::fs::write(std::path::Path::new(&folder).join(name), copy).unwrap();
    }
}
