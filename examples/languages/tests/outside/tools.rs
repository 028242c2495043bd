//! Completion, comments and edits, on the valid files of any language.

use crate::files::File;
use crate::mutants::{Mistake, keep};
use fastrand::Rng;
use lr_rt::syntax::{Element, Node, Token, View};
use lr_rt::{Error, LexError, Syntax};

/// A longer file only takes longer.
const MAX_LENGTH: usize = 30_000;
const CURSORS: usize = 3_000;
const EDITS: usize = 1_500;

type Tree<'s, V, A> = Syntax<'s, V, Error<LexError, A>>;

pub struct Tools<'f, V: View<'static>, A> {
    extension: &'static str,
    parse: fn(&str) -> Tree<'_, V, A>,
    all: Vec<&'f str>,
    short: Vec<&'f str>,
    rng: Rng,
}

fn words<'t>(node: Node<'t>) -> Vec<Token<'t>> {
    node.tokens().filter(|token| !token.is_trivia() && !token.text().is_empty()).collect()
}

/// Whether the completions at `cursor` have `token` with its role.
fn offers<V: View<'static>, E>(syntax: &Syntax<'_, V, E>, cursor: usize, token: Token<'_>) -> bool {
    let role = Element::from(token).role();
    let items = syntax.completions(cursor).items;
    items.iter().any(|item| {
        token.kind() == item.terminal.name() && role.is_none_or(|role| item.roles.contains(&role))
    })
}

/// A cursor at which `token` is being typed. One that touches an earlier word would be typing that.
fn cursor(text: &str, token: Token<'_>) -> Option<usize> {
    let is_word = |own: char| own.is_alphanumeric() || matches!(own, '_' | '$');
    let start = token.span().start;
    if token.text().chars().all(is_word) {
        Some(token.span().end)
    } else {
        (!text[..start].ends_with(is_word)).then_some(start)
    }
}

/// The tree as a list, without the nodes and tokens inside `hole`. Offsets count from the hole, as if it were empty.
fn around(root: Node<'_>, hole: &std::ops::Range<usize>) -> Vec<(isize, isize)> {
    let place = |offset: usize| {
        offset.min(hole.start) as isize - hole.start as isize
            + offset.saturating_sub(hole.end) as isize
    };
    let own = root
        .descendants()
        .map(words)
        .filter_map(|own| Some(own.first()?.span().start..own.last()?.span().end));
    let spans = own.chain(words(root).into_iter().map(Token::span));
    spans
        .filter(|span| span.start < hole.start || span.end > hole.end)
        .map(|span| (place(span.start), place(span.end)))
        .collect()
}

impl<'f, V: View<'static, Text = str>, A> Tools<'f, V, A> {
    pub fn check(extension: &'static str, files: &'f [File], parse: fn(&str) -> Tree<'_, V, A>) {
        let all = Vec::from_iter(
            files.iter().map(|file| &*file.text).filter(|text| parse(text).errors().is_empty()),
        );
        let short = all
            .iter()
            .copied()
            .filter(|text| {
                (200..MAX_LENGTH).contains(&text.len()) && !words(parse(text).node()).is_empty()
            })
            .collect();
        let mut tools = Self { extension, parse, all, short, rng: crate::mutants::rng() };
        tools.each_comment_has_one_owner();
        tools.the_next_token_is_a_completion();
        tools.each_completion_can_be_shifted();
        tools.completion_outlasts_a_mistake();
        tools.an_edit_changes_only_its_place();
    }

    fn text(&mut self) -> &'f str {
        self.rng.choice(&self.short).unwrap()
    }

    fn each_comment_has_one_owner(&self) {
        let mut count = 0;
        for text in self.all.iter().step_by(1 + self.all.len() / 2_000) {
            let syntax = (self.parse)(text);
            let owned = syntax.node().descendants().flat_map(|node| {
                node.leading_comments()
                    .chain(node.trailing_comments())
                    .chain(node.dangling_comments())
            });
            let mut owned = Vec::from_iter(owned);
            owned.sort_by_key(|comment| comment.span().start);
            assert!(
                syntax
                    .tokens()
                    .filter(|token| token.kind().name().ends_with("COMMENT"))
                    .eq(owned.iter().copied()),
                "{text}"
            );
            count += owned.len();
        }
        println!(".{}: each of {count} comments has one owner", self.extension);
        assert!(count > 1_000);
    }

    /// In the whole file, and in one that ends at the cursor.
    fn the_next_token_is_a_completion(&mut self) {
        let mut count = 0;
        while count < CURSORS {
            let text = self.text();
            let syntax = (self.parse)(text);
            let token = self.rng.choice(words(syntax.node())).unwrap();
            let Some(cursor) = cursor(text, token) else { continue };
            let before =
                &text[text[..cursor].char_indices().rev().nth(200).map_or(0, |(at, _)| at)..cursor];
            assert!(offers(&syntax, cursor, token), "{token:?} after {before}");
            assert!(
                offers(&(self.parse)(&text[..cursor]), cursor, token),
                "cut off, {token:?} after {before}"
            );
            count += 1;
        }
        println!(
            ".{}: at all {count} cursors the next token is offered, with its role",
            self.extension
        );
    }

    /// The parser's first error then lies past it.
    fn each_completion_can_be_shifted(&mut self) {
        let mut count = 0;
        for _ in 0..CURSORS / 30 {
            let text = self.text();
            let syntax = (self.parse)(text);
            let tokens = words(syntax.node());
            let start = tokens[self.rng.usize(..tokens.len().min(300))].span().start;
            if !text[..start].ends_with([' ', '\t', '\n', '(']) {
                continue;
            }
            for item in syntax.completions(start).items {
                let sample = || {
                    tokens
                        .iter()
                        .find(|token| token.kind() == item.terminal.name())
                        .map(|token| token.text())
                };
                let Some(word) = item.text.or_else(sample) else { continue };
                // The end of the text could itself make a known mistake of what is correct so far, as of `const a`.
                // So a stray character comes first, and must be the first error.
                let typed = [&text[..start], word, " \u{1}"].concat();
                let first = (self.parse)(&typed).errors().first().map(|error| error.span().start);
                assert!(
                    first.is_some_and(|first| first > start),
                    "{} in {:?}",
                    item.terminal,
                    typed.lines().last()
                );
                count += 1;
            }
        }
        println!(".{}: all {count} completions can be shifted", self.extension);
        assert!(count > 300);
    }

    fn completion_outlasts_a_mistake(&mut self) {
        let [mut count, mut offered] = [0; 2];
        while count < CURSORS {
            let text = self.text();
            let syntax = (self.parse)(text);
            let tokens = words(syntax.node());
            let index = self.rng.usize(..tokens.len());
            let Some(cursor) = cursor(text, tokens[index]).filter(|_| index > 1) else { continue };
            let earlier = Vec::from_iter(tokens[..index - 1].iter().map(|token| token.span()));
            let Some(copy) = Mistake::AnyToken.make(text, &earlier, &mut self.rng) else {
                continue;
            };
            let broken = (self.parse)(&copy);
            if !broken.errors().is_empty() {
                let cursor = cursor + copy.len() - text.len();
                let is_offered = offers(&broken, cursor, tokens[index]);
                if !is_offered {
                    keep(
                        &format!("completion-{count}.{}", self.extension),
                        &[&copy[..cursor], "¦", &copy[cursor..]].concat(),
                    );
                }
                offered += usize::from(is_offered);
                count += 1;
            }
        }
        let percent = 100.0 * offered as f64 / count as f64;
        println!(".{}: after a mistake, at {percent:.1}% of {count} cursors", self.extension);
        assert!(percent >= 99.0);
    }

    fn an_edit_changes_only_its_place(&mut self) {
        let [mut replaced, mut removed] = [0; 2];
        for _ in 0..EDITS {
            let text = self.text();
            let syntax = (self.parse)(text);
            let nodes =
                Vec::from_iter(syntax.node().descendants().filter(|node| !node.span().is_empty()));
            let [node, other] = [(); 2].map(|()| *self.rng.choice(&nodes).unwrap());
            let replacing = |new: &str| {
                let mut edit = syntax.edit();
                edit.replace(node, new);
                edit.finish()
            };
            assert_eq!(replacing(node.text()).unwrap(), text);
            let old = node.span();
            if let Ok(new) = replacing(other.text()) {
                assert_eq!(new, [&text[..old.start], other.text(), &text[old.end..]].concat());
                let after = (self.parse)(&new);
                assert!(after.errors().is_empty());
                let is_same = around(syntax.node(), &old)
                    == around(after.node(), &(old.start..old.start + other.text().len()));
                assert!(is_same, "{:?} for {:?} at {old:?} of {text}", other.text(), node.text());
                replaced += 1;
            }
            let mut edit = syntax.edit();
            edit.remove(node);
            if let Ok(new) = edit.finish() {
                let after = (self.parse)(&new);
                let lost =
                    words(syntax.node()).len() - words(after.node()).len() - words(node).len();
                assert!(after.errors().is_empty() && lost <= 1, "without {old:?} of {text}");
                removed += 1;
            }
        }
        println!(
            ".{}: of {EDITS} random edits of each kind, {replaced} replacements and {removed} removals are made",
            self.extension
        );
        assert!(replaced > EDITS / 10 && removed > EDITS / 20);
    }
}
