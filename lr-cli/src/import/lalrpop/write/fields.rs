//! The grammar's parameters, as the fields of the parser, and how an action gets at them.

use crate::import::lalrpop::ast::Grammar;
use crate::import::lalrpop::bindings::uses;
use crate::import::lalrpop::scan::{self, Class, Token, replaced, text_at, text_before};
use crate::import::lalrpop::types::INPUT;

/// In code with one of these, a name may be a new variable, or no expression at all.
const BINDING: [&str; 5] = ["let", "for", "|", "=>", "!"];

/// These open a scope in which `self.field` cannot stand for a variable.
const ENCLOSING: [&str; 3] = ["move", "fn", "macro_rules"];

pub struct Field {
    pub name: String,
    pub of_type: String,
}

impl Field {
    /// The grammar's parameters, and then the built-in lexer's `input`.
    pub fn all(grammar: &Grammar) -> Vec<Self> {
        let field = |name: &str, of_type| Self { name: name.to_owned(), of_type };
        let own =
            grammar.header.parameters.iter().map(|own| field(&own.name, own.of_type.to_string()));
        own.chain(grammar.has_lexer().then(|| field("input", format!("&{INPUT} str")))).collect()
    }

    pub fn is_read_in(&self, code: &str) -> bool {
        code.contains(&self.name) && !self.uses(&scan::code(code)).is_empty()
    }

    /// The indices of the tokens that may use it. A name before a `:` is the field of some struct,
    /// unless it is being declared or a macro may read it otherwise.
    fn uses(&self, tokens: &[Token<'_>]) -> Vec<usize> {
        let has_macro = tokens.iter().any(|token| token.text == "!");
        let is_declared = |at| matches!(text_before(tokens, at), "let" | "mut" | "|");
        let mut all = uses(tokens, &self.name);
        all.retain(|&at| has_macro || is_declared(at) || text_at(tokens, at + 1) != ":");
        let is_shadowed = all.first().is_some_and(|&first| shadows(tokens, first, &all[1..]));
        if is_shadowed { Vec::new() } else { all }
    }

    fn is_mutable(&self) -> bool {
        let tokens = scan::code(&self.of_type);
        let mut words =
            tokens.iter().filter(|token| token.class != Class::Lifetime).map(|token| token.text);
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
        let lifetimes =
            scan::code(of_type).into_iter().filter(|token| token.class == Class::Lifetime);
        let elided = replaced(of_type, lifetimes.map(|token| (token.place, "'_".to_owned())));
        format!("let {name}: {elided} = self.{name};")
    }
}

/// Whether the word `at` plainly declares a variable, and the `later` ones are all that variable.
fn shadows(tokens: &[Token<'_>], at: usize, later: &[usize]) -> bool {
    let before = text_before(tokens, at - usize::from(text_before(tokens, at) == "mut"));
    let is_closure = before == "|"
        && text_at(tokens, at + 1) == "|"
        && matches!(text_before(tokens, at - 1), "(" | "move");
    let mut depth = 0;
    let mut start = is_closure.then_some(at);
    let mut end = tokens.len();
    for (index, token) in tokens.iter().enumerate().skip(at) {
        depth += token.nesting();
        if depth < 0 || is_closure && depth == 0 && token.text == "," {
            end = index;
            break;
        } else if before == "let" && depth == 0 && token.text == ";" {
            start = start.or(Some(index));
        }
    }
    start.is_some_and(|start| later.iter().all(|index| (start..end).contains(index)))
}

/// `code` with `self.` before each use of a field, where that surely means the same. For any other
/// field it adds a `let` to `statements`.
pub fn qualify(fields: &[Field], code: &str, statements: &mut Vec<String>) -> String {
    let tokens = scan::code(code);
    // The arguments of `vec!` and `format!` are plain expressions.
    let is_plain =
        |at: usize| tokens[at].text == "!" && matches!(text_before(&tokens, at), "vec" | "format");
    let find = |words: &[&str]| {
        Vec::from_iter(
            (0..tokens.len()).filter(|&at| words.contains(&tokens[at].text) && !is_plain(at)),
        )
    };
    let has = |words: &[&str]| !find(words).is_empty();
    let calls_macro = find(&["!"]).iter().any(|&at| at > 0 && tokens[at - 1].class == Class::Word);
    let mut used = Vec::from_iter(fields.iter().map(|field| (field, field.uses(&tokens))));
    used.retain(|(_, uses)| !uses.is_empty());
    // Before the edition of 2021 a closure takes all of `self`.
    let is_enclosed = has(&ENCLOSING) || has(&["|", "||"]) && used.len() > 1 || calls_macro;
    let may_bind = has(&BINDING);
    let mut changes = Vec::new();
    for (field, uses) in used {
        let is_safe = |&at: &usize| match text_at(&tokens, at + 1) {
            _ if tokens[at].class != Class::Word => false,
            "." | "[" => true,
            "(" | "::" | ":" | "!" => false,
            _ => !may_bind && !field.may_be_mutable() && !may_be_shorthand(&tokens, at),
        };
        if !is_enclosed && uses.iter().all(is_safe) {
            let qualified = format!("self.{}", field.name);
            changes.extend(uses.iter().map(|&at| (tokens[at].place.clone(), qualified.clone())));
        } else {
            statements.push(field.binding());
        }
    }
    changes.sort_by_key(|(place, _)| place.start);
    replaced(code, changes)
}

/// Whether the word `at` may be a field of a struct, as `y` is in `Point { x, y }`.
fn may_be_shorthand(tokens: &[Token<'_>], at: usize) -> bool {
    let mut depth = 0;
    let opener = tokens[..at].iter().rfind(|token| {
        depth += token.nesting();
        depth > 0
    });
    matches!(text_before(tokens, at), "{" | ",") && opener.is_some_and(|opener| opener.text == "{")
}

/// `of_type` with a lifetime from `fresh` for each that is elided, except in the signature of an
/// `Fn`.
pub fn with_named_lifetimes(of_type: &str, mut fresh: impl FnMut() -> String) -> String {
    let tokens = scan::code(of_type);
    let mut changes = Vec::new();
    let mut depth = 0;
    let mut signature = None;
    for (at, token) in tokens.iter().enumerate() {
        let mut rest_of_type = tokens[at..].iter().take_while(|later| later.text != ",");
        depth += token.nesting() + isize::from(token.text == "<") - isize::from(token.text == ">");
        signature = signature.filter(|&own| depth > own || depth == own && token.text != ",");
        match token.text {
            _ if signature.is_some() => {}
            "'_" => changes.push((token.place.clone(), fresh())),
            "&" if !text_at(&tokens, at + 1).starts_with('\'') => {
                changes.push((token.place.clone(), format!("&{} ", fresh())));
            }
            "dyn" if rest_of_type.any(|later| later.text.starts_with("Fn")) => {
                signature = Some(depth)
            }
            _ => {}
        }
    }
    replaced(of_type, changes)
}
