//! Finding the comments in a skip's expression.
//!
//! A skip gives way to an expected contextual terminal that begins inside its match, so `\s+` hides no
//! line end. But a comment must hide what is inside it, and one skip can have both, as `(\s|#.*)+` has.
//!
//! A comment begins with an *opener*, which is the first part of a sequence that cannot be blank. It
//! reaches to the end of that sequence, less any blanks there, so `#.*\n` does not hide its line end.
//! Only a *continuation*, such as `\\\n`, keeps those: joining two lines is what it is for.

use super::expression::has;
use regex_syntax::hir::{Class, Hir, HirKind, Literal, Repetition};

/// Unicode's white space.
const BLANKS: &str = " \t\n\x0B\x0C\r\u{85}\u{A0}\u{1680}\u{2000}\u{2001}\u{2002}\u{2003}\u{2004}\u{2005}\
    \u{2006}\u{2007}\u{2008}\u{2009}\u{200A}\u{2028}\u{2029}\u{202F}\u{205F}\u{3000}";

/// What a skip's comments match, unless each match of the skip is one whole comment.
pub fn comments(skip: &Hir) -> Option<Hir> {
    let text_openers = Split::of(skip, &[]).text_openers;
    let split = Split::of(skip, &text_openers);
    split.has_breaks.then(|| Hir::alternation(split.comments))
}

/// An expression, split into its comments and the rest.
#[derive(Default)]
struct Split {
    comments: Vec<Hir>,
    /// The openers of those that hold text of the writer's own.
    text_openers: Vec<Hir>,
    /// Whether a match can be more than one comment.
    has_breaks: bool,
    /// Whether words can stand outside the comments.
    has_bare_words: bool,
}

impl Split {
    /// `known` are the `text_openers` of the whole skip.
    fn of(tree: &Hir, known: &[Hir]) -> Self {
        let mut split = Self::default();
        match tree.kind() {
            HirKind::Class(class) => split.has_bare_words = has_words(class),
            HirKind::Literal(_) if parts(tree).len() == 1 => {}
            HirKind::Literal(_) | HirKind::Concat(_) => split.add_sequence(&parts(tree), known),
            HirKind::Repetition(repetition) => split.add_beside(Self::of(&repetition.sub, known)),
            other => other.subs().iter().for_each(|part| split.add(Self::of(part, known))),
        }
        split
    }

    fn add(&mut self, other: Self) {
        self.comments.extend(other.comments);
        self.text_openers.extend(other.text_openers);
        self.has_breaks |= other.has_breaks;
        self.has_bare_words |= other.has_bare_words;
    }

    /// Adds a part that stands before or after another in one match.
    fn add_beside(&mut self, other: Self) {
        self.add(other);
        self.has_breaks = true;
    }

    fn add_sequence(&mut self, sequence: &[Hir], known: &[Hir]) {
        let is_repeated = |part: &Hir| matches!(part.kind(), HirKind::Repetition(_));
        let mut opener = 0;
        while let Some(part) = sequence.get(opener).filter(|part| can_be_blank(part)) {
            let leading = Self::of(part, known);
            // In `\t.*` the blank itself opens the comment.
            if leading.has_bare_words && opener > 0 && !is_repeated(&sequence[opener - 1]) {
                opener -= 1;
                break;
            }
            self.add_beside(leading);
            opener += 1;
        }
        let Some((last, before)) = sequence[opener..].split_last() else { return };
        // In `--(\[.*\]|.*\n)` and in `#(.*\n)?` each choice has an end of its own.
        let endings = match last.kind() {
            HirKind::Alternation(choices) => choices.iter().map(parts).collect(),
            HirKind::Repetition(Repetition { min: 0, max: Some(1), sub, .. }) if has_text(sub) => {
                vec![parts(sub), Vec::new()]
            }
            _ => vec![vec![last.clone()]],
        };
        endings.iter().for_each(|ending| self.add_comment(&[before, ending].concat(), known));
    }

    /// Adds a comment, but for the blanks at its end.
    fn add_comment(&mut self, whole: &[Hir], known: &[Hir]) {
        let Some((opener, rest)) = whole.split_first() else { return };
        let holds_text = rest.iter().any(has_text);
        self.text_openers.extend(holds_text.then(|| opener.clone()));
        // `&\n` continues a line, but `#\n` beside `#.+\n` is an empty comment, and `,\s*` is only skipped.
        let needs_blank =
            |part: &Hir| can_be_blank(part) && part.properties().minimum_len() > Some(0);
        let continues = ["\\", "..."].iter().any(|sign| whole.starts_with(&parts(&literal(sign))))
            || !holds_text && !known.contains(opener) && rest.iter().any(needs_blank);
        let mut comment = whole;
        while let [before @ .., last] = comment
            && !(continues || before.is_empty())
            && can_be_blank(last)
            && let trailing @ Self { has_bare_words: false, .. } = Self::of(last, known)
        {
            self.add_beside(trailing);
            comment = before;
        }
        match comment {
            [only] => self.add(Self::of(only, known)),
            _ => self.comments.push(Hir::concat(comment.to_vec())),
        }
    }
}

fn literal(text: &str) -> Hir {
    Hir::literal(text.as_bytes())
}

/// `tree` as a sequence, in which each character of a literal is a part of its own.
fn parts(tree: &Hir) -> Vec<Hir> {
    match tree.kind() {
        HirKind::Capture(_) | HirKind::Concat(_) => {
            tree.kind().subs().iter().flat_map(parts).collect()
        }
        HirKind::Literal(Literal(bytes)) => match str::from_utf8(bytes) {
            Ok(text) => text.split_inclusive(|_| true).map(literal).collect(),
            Err(_) => bytes.iter().map(|&byte| Hir::literal([byte])).collect(),
        },
        _ => vec![tree.clone()],
    }
}

/// Whether `tree` matches the empty text, or some text of only white space.
fn can_be_blank(tree: &Hir) -> bool {
    match tree.kind() {
        HirKind::Literal(Literal(bytes)) => {
            str::from_utf8(bytes).is_ok_and(|text| text.trim().is_empty())
        }
        HirKind::Class(class) => BLANKS.chars().any(|blank| has(class, blank)),
        HirKind::Repetition(repetition) if repetition.min == 0 => true,
        HirKind::Alternation(alternatives) => alternatives.iter().any(can_be_blank),
        other => other.subs().iter().all(can_be_blank),
    }
}

/// Whether `tree` has a class with something visible in it.
fn has_text(tree: &Hir) -> bool {
    match tree.kind() {
        HirKind::Class(class) => ('!'..='~').any(|visible| has(class, visible)),
        other => other.subs().iter().any(has_text),
    }
}

/// Whether `class` has the letters or the digits.
fn has_words(class: &Class) -> bool {
    ["az", "AZ", "09"].iter().any(|ends| ends.chars().all(|end| has(class, end)))
}
