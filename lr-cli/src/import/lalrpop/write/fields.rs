//! The grammar's parameters, as the fields of the parser, and how an action gets at them.

use super::layout::replaced;
use crate::import::lalrpop::bindings::uses;
use crate::import::lalrpop::scan::{self, Class, Token};

/// What may bind a name, or take a token for something other than an expression.
const BINDING: [&str; 5] = ["let", "for", "|", "=>", "!"];

/// In these a field cannot stand for the variable at all.
const ENCLOSING: [&str; 3] = ["move", "fn", "macro_rules"];

pub struct Field {
    pub name: String,
    pub of_type: String,
}

impl Field {
    /// A name before a `:` is a struct's field, unless a macro says otherwise.
    pub fn uses(&self, tokens: &[Token<'_>]) -> Vec<usize> {
        let has_macro = tokens.iter().any(|it| it.text == "!");
        let mut all = uses(tokens, &self.name);
        let is_declared = |at: usize| at > 0 && matches!(tokens[at - 1].text, "let" | "mut" | "|");
        all.retain(|&at| {
            has_macro || is_declared(at) || tokens.get(at + 1).is_none_or(|next| next.text != ":")
        });
        if all.first().is_some_and(|&first| hides(tokens, first, &all[1..])) {
            Vec::new()
        } else {
            all
        }
    }

    fn is_mutable(&self) -> bool {
        let tokens = scan::code(&self.of_type);
        let mut words = tokens.iter().filter(|it| it.class != Class::Lifetime).map(|it| it.text);
        (words.next(), words.next()) == (Some("&"), Some("mut"))
    }

    /// An alias with a lifetime may hide a `&mut`.
    fn may_be_mutable(&self) -> bool {
        self.is_mutable() || !self.of_type.starts_with('&') && self.of_type.contains('\'')
    }

    /// A statement that gives an action the variable that it had. A `&mut` is borrowed again.
    fn binding(&self) -> String {
        let Self { name, of_type } = self;
        if self.is_mutable() {
            return format!("let {name} = &mut *self.{name};");
        } else if !self.may_be_mutable() || of_type.contains("dyn ") {
            return format!("let {name} = self.{name};");
        }
        let lifetimes = scan::code(of_type).into_iter().filter(|it| it.class == Class::Lifetime);
        let elided = replaced(of_type, lifetimes.map(|it| (it.place, "'_".to_owned())));
        format!("let {name}: {elided} = self.{name};")
    }
}

/// Whether the word `at` plainly declares a variable, and the `later` ones are all that variable.
fn hides(tokens: &[Token<'_>], at: usize, later: &[usize]) -> bool {
    let text = |at: usize| tokens.get(at).map_or("", |it| it.text);
    let before = text(at.wrapping_sub(1 + usize::from(text(at.wrapping_sub(1)) == "mut")));
    let is_closure =
        before == "|" && text(at + 1) == "|" && matches!(text(at.wrapping_sub(2)), "(" | "move");
    let (mut depth, mut start, mut end) = (0, is_closure.then_some(at), tokens.len());
    for (index, token) in tokens.iter().enumerate().skip(at) {
        depth += token.nesting();
        if depth < 0 || is_closure && depth == 0 && token.text == "," {
            end = index;
            break;
        } else if before == "let" && depth == 0 && token.text == ";" {
            start = start.or(Some(index));
        }
    }
    start.is_some_and(|start| later.iter().all(|it| (start..end).contains(it)))
}

/// `code` with `self.` before each field where that surely means the same. For any other it adds
/// to `statements`.
pub fn reach(fields: &[Field], code: &str, statements: &mut Vec<String>) -> String {
    let tokens = scan::code(code);
    let has = |words: &[&str]| tokens.iter().any(|it| words.contains(&it.text));
    let used = Vec::from_iter(
        fields.iter().map(|it| (it, it.uses(&tokens))).filter(|it| !it.1.is_empty()),
    );
    // Before the edition of 2021 a closure takes all of `self`.
    let is_enclosed =
        has(&ENCLOSING) || has(&["|", "||"]) && used.len() > 1 || calls_own_macro(&tokens);
    let is_bound = (0..tokens.len())
        .any(|at| BINDING.contains(&tokens[at].text) && !is_plain_macro(&tokens, at));
    let mut changes = Vec::new();
    for (field, uses) in used {
        let is_safe = |&at: &usize| {
            let [before, after] =
                [at.wrapping_sub(1), at + 1].map(|at| tokens.get(at).map_or("", |it| it.text));
            let is_operand =
                !is_bound && !field.may_be_mutable() && !matches!(after, "(" | "::" | ":" | "!");
            tokens[at].class == Class::Word
                && (matches!(after, "." | "[")
                    || is_operand && !(matches!(before, "{" | ",") && is_in_braces(&tokens[..at])))
        };
        match !is_enclosed && uses.iter().all(is_safe) {
            true => changes.extend(
                uses.iter().map(|&at| (tokens[at].place.clone(), format!("self.{}", field.name))),
            ),
            false => statements.push(field.binding()),
        }
    }
    changes.sort_by_key(|change| change.0.start);
    replaced(code, changes)
}

/// Whether the token `at` is the `!` of a macro whose arguments are expressions.
fn is_plain_macro(tokens: &[Token<'_>], at: usize) -> bool {
    tokens[at].text == "!" && at > 0 && matches!(tokens[at - 1].text, "vec" | "format")
}

fn calls_own_macro(tokens: &[Token<'_>]) -> bool {
    tokens.windows(3).any(|it| {
        it[0].class == Class::Word
            && it[1].text == "!"
            && it[2].nesting() > 0
            && !is_plain_macro(it, 1)
    })
}

/// Whether the innermost bracket that `before` leaves open is a brace.
fn is_in_braces(before: &[Token<'_>]) -> bool {
    let mut depth = 0;
    before
        .iter()
        .rev()
        .find(|it| {
            depth += it.nesting();
            depth > 0
        })
        .is_some_and(|opener| opener.text == "{")
}

/// `of_type` with a lifetime from `fresh` for each that is elided, but in a function's signature.
pub fn with_named_lifetimes(of_type: &str, mut fresh: impl FnMut() -> String) -> String {
    let (tokens, mut changes) = (scan::code(of_type), Vec::new());
    let (mut depth, mut signature) = (0, None);
    for (at, token) in tokens.iter().enumerate() {
        let next = tokens.get(at + 1);
        depth += token.nesting() + isize::from(token.text == "<") - isize::from(token.text == ">");
        signature = signature.filter(|&own| depth > own || depth == own && token.text != ",");
        match token.text {
            _ if signature.is_some() => {}
            "'_" => changes.push((token.place.clone(), fresh())),
            "&" if next.is_none_or(|it| it.class != Class::Lifetime) => {
                changes.push((token.place.clone(), format!("&{} ", fresh())));
            }
            "dyn"
                if tokens[at..]
                    .iter()
                    .take_while(|it| it.text != ",")
                    .any(|it| it.text.starts_with("Fn")) =>
            {
                signature = Some(depth);
            }
            _ => {}
        }
    }
    replaced(of_type, changes)
}
