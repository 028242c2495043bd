//! What the attributes of an item say about whether it is compiled, and about its file and its
//! macros.

use crate::read::cfg::{self, CfgSet};
use crate::read::rust::{is_word, string};
use cargo_metadata::cargo_platform::CfgExpr;
use lr_codegen::tokens::is_punct;
use proc_macro2::{Delimiter, TokenTree};
use std::rc::Rc;

#[derive(Default)]
pub struct Attributes {
    /// The first `#[cfg]` that is false.
    pub false_cfg: Option<Rc<str>>,
    pub path: Option<String>,
    /// The names in `#[macro_use(…)]`. There are none if it takes every macro.
    pub macro_use: Option<Vec<String>>,
    pub is_macro_export: bool,
}

#[derive(Clone, Copy)]
pub enum Style {
    /// `#[…]`
    Outer,
    /// `#![…]`
    Inner,
}

impl Attributes {
    /// Takes the attributes off the front of `tokens`.
    pub fn take(tokens: &mut &[TokenTree], style: Style, set: &CfgSet) -> Self {
        let mut attributes = Self::default();
        loop {
            let after_signs = match (*tokens, style) {
                ([hash, rest @ ..], Style::Outer) if is_punct(hash, '#') => rest,
                ([hash, bang, rest @ ..], Style::Inner)
                    if is_punct(hash, '#') && is_punct(bang, '!') =>
                {
                    rest
                }
                _ => return attributes,
            };
            match after_signs {
                [TokenTree::Group(group), rest @ ..] if group.delimiter() == Delimiter::Bracket => {
                    attributes.add(group.stream().into_iter().collect(), set);
                    *tokens = rest;
                }
                _ => return attributes,
            }
        }
    }

    fn add(&mut self, attribute: Vec<TokenTree>, set: &CfgSet) {
        let mut work = vec![attribute];
        while let Some(attribute) = work.pop() {
            let inside = match attribute.get(1) {
                Some(TokenTree::Group(group)) => Vec::from_iter(group.stream()),
                _ => Vec::new(),
            };
            let mut arguments =
                inside.split(|token| is_punct(token, ',')).filter(|run| !run.is_empty());
            match &*attribute {
                [name, _] if is_word(name, "cfg") && self.false_cfg.is_none() => {
                    self.false_cfg = arguments.next().and_then(|tokens| if_false(tokens, set));
                }
                [name, _] if is_word(name, "cfg_attr") => {
                    let holds = arguments.next().is_some_and(|own| set.holds(&predicate(own)));
                    work.extend(arguments.rev().filter(|_| holds).map(<[_]>::to_vec));
                }
                [name, _, value] if is_word(name, "path") && self.path.is_none() => {
                    self.path = string(value);
                }
                [name, ..] if is_word(name, "macro_use") => {
                    self.macro_use = Some(arguments.map(|run| run[0].to_string()).collect());
                }
                [name, ..] if is_word(name, "macro_export") => self.is_macro_export = true,
                _ => {}
            }
        }
    }
}

/// The predicate that `tokens` spell, if it is false.
fn if_false(tokens: &[TokenTree], set: &CfgSet) -> Option<Rc<str>> {
    let predicate = predicate(tokens);
    (!set.holds(&predicate)).then(|| predicate.to_string().into())
}

/// A predicate that cannot be read, such as `$condition` in a macro, counts as true. So it hides no
/// grammar.
pub fn predicate(tokens: &[TokenTree]) -> CfgExpr {
    cfg::parse(&tokens.iter().cloned().collect()).unwrap_or(CfgExpr::True)
}
