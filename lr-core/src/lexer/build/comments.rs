//! Finding the comments in a skip's expression.
//!
//! A skip gives way to an expected contextual terminal that begins inside its match, so `\s+` hides no
//! line end. But a comment must hide what is inside it, and one skip can have both, as `(\s|#.*)+` has.
//!
//! A comment begins at the first part of a sequence that cannot be blank, and reaches to the end of that
//! sequence. So `\\\n`, which joins two lines, counts as one. If it holds text of the writer's own, as
//! `#.*\n` does, the blanks that follow that text are no part of it.

use regex_syntax::hir::{Class, Hir, HirKind, Literal};

/// What a skip's comments match, unless each match of the skip is one whole comment.
pub fn comments(skip: &Hir) -> Option<Hir> {
    let split = Split::of(skip);
    split.has_breaks.then(|| Hir::alternation(split.comments))
}

/// An expression, split into its comments and the rest.
#[derive(Default)]
struct Split {
    comments: Vec<Hir>,
    /// Whether a match can be more than one comment.
    has_breaks: bool,
    /// Whether free text can stand outside the comments.
    has_bare_text: bool,
}

impl Split {
    fn of(tree: &Hir) -> Self {
        let mut split = Self::default();
        match tree.kind() {
            HirKind::Class(_) => split.has_bare_text = has_free_text(tree),
            HirKind::Literal(_) if parts(tree).len() == 1 => {}
            HirKind::Literal(_) | HirKind::Concat(_) => split.add_sequence(&parts(tree)),
            HirKind::Repetition(repetition) => split.add_beside(Self::of(&repetition.sub)),
            other => other.subs().iter().for_each(|part| split.add(Self::of(part))),
        }
        split
    }

    fn add(&mut self, other: Self) {
        self.comments.extend(other.comments);
        self.has_breaks |= other.has_breaks;
        self.has_bare_text |= other.has_bare_text;
    }

    /// Adds a part that stands before or after another in one match.
    fn add_beside(&mut self, other: Self) {
        self.add(other);
        self.has_breaks = true;
    }

    fn add_sequence(&mut self, sequence: &[Hir]) {
        let blanks = sequence.iter().take_while(|part| can_be_blank(part)).count();
        let (leading, comment) = sequence.split_at(blanks);
        leading.iter().for_each(|part| self.add_beside(Self::of(part)));
        match comment {
            // In `--(\[.*\]|.*\n)` each alternative has an end of its own.
            [opener @ .., last] if matches!(last.kind(), HirKind::Alternation(_)) => {
                for alternative in last.kind().subs() {
                    self.add_comment(&[opener, &parts(alternative)].concat());
                }
            }
            _ => self.add_comment(comment),
        }
    }

    /// Adds a comment, but for the blanks after its text.
    fn add_comment(&mut self, mut comment: &[Hir]) {
        let text = comment.iter().position(has_free_text).unwrap_or(comment.len());
        while let [before @ .., last] = comment
            && before.len() > text
            && can_be_blank(last)
            && let trailing @ Self { has_bare_text: false, .. } = Self::of(last)
        {
            self.add_beside(trailing);
            comment = before;
        }
        match comment {
            [] => {}
            [only] => self.add(Self::of(only)),
            _ => self.comments.push(Hir::concat(comment.to_vec())),
        }
    }
}

/// `tree` as a sequence, in which each character of a literal is a part of its own.
fn parts(tree: &Hir) -> Vec<Hir> {
    match tree.kind() {
        HirKind::Capture(_) | HirKind::Concat(_) => {
            tree.kind().subs().iter().flat_map(parts).collect()
        }
        HirKind::Literal(Literal(bytes)) => match str::from_utf8(bytes) {
            Ok(text) => text.chars().map(|c| Hir::literal(c.to_string().into_bytes())).collect(),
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
        HirKind::Class(class) => {
            " \t\n\r\x0C\u{85}\u{A0}\u{2028}\u{2029}\u{3000}".chars().any(|c| has(class, c))
        }
        HirKind::Repetition(repetition) if repetition.min == 0 => true,
        HirKind::Alternation(alternatives) => alternatives.iter().any(can_be_blank),
        other => other.subs().iter().all(can_be_blank),
    }
}

/// Whether `tree` has a class of letters or of digits.
fn has_free_text(tree: &Hir) -> bool {
    match tree.kind() {
        HirKind::Class(class) => {
            ["az", "AZ", "09"].iter().any(|ends| ends.chars().all(|c| has(class, c)))
        }
        other => other.subs().iter().any(has_free_text),
    }
}

fn has(class: &Class, character: char) -> bool {
    match class {
        Class::Unicode(class) => {
            class.iter().any(|range| (range.start()..=range.end()).contains(&character))
        }
        Class::Bytes(class) => {
            character.is_ascii()
                && class
                    .iter()
                    .any(|range| (range.start()..=range.end()).contains(&(character as u8)))
        }
    }
}
