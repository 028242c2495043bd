//! `#[cfg]`: its predicates, and the set of options that decides them.

use super::source::Source;
use cargo_metadata::cargo_platform::{Cfg, CfgExpr, Ident};
use lr_codegen::syntax::{self, Sites};
use lr_codegen::tokens::is_punct;
use lr_core::diagnostic::Diagnostics;
use proc_macro2::{Span, TokenStream, TokenTree};
use std::collections::BTreeSet;
use syn::ext::IdentExt;

const MAX_NESTING: usize = 64;

/// The options that are set. All others are unset.
#[derive(Clone, Default)]
pub struct CfgSet {
    pub options: Vec<Cfg>,
    /// Whether `feature = "…"` holds of any name. It is for a file whose features no manifest
    /// lists.
    pub has_every_feature: bool,
}

impl CfgSet {
    pub fn holds(&self, predicate: &CfgExpr) -> bool {
        let is_feature = |option: &Cfg| matches!(option, Cfg::KeyPair(key, _) if key == "feature");
        let mut named = Vec::from_iter(options_in(predicate));
        named.retain(|option| {
            self.options.contains(option) || self.has_every_feature && is_feature(option)
        });
        predicate.matches(&named)
    }

    /// Adds the option `test`.
    pub fn for_tests(mut self) -> Self {
        self.options.push(Cfg::Name(ident("test")));
        self
    }
}

/// Whether the file has `cfg` in it. Without that, Cargo and rustc need not be asked for options.
pub fn is_mentioned(source: &Source) -> bool {
    source.text.contains("cfg")
}

pub fn feature(name: &str) -> Cfg {
    Cfg::KeyPair(ident("feature"), name.to_owned())
}

fn ident(name: &str) -> Ident {
    Ident { name: name.to_owned(), raw: false }
}

pub fn options_in(predicate: &CfgExpr) -> BTreeSet<Cfg> {
    match predicate {
        CfgExpr::Value(option) => BTreeSet::from([option.clone()]),
        CfgExpr::Not(operand) => options_in(operand),
        CfgExpr::All(operands) | CfgExpr::Any(operands) => {
            operands.iter().flat_map(options_in).collect()
        }
        CfgExpr::True | CfgExpr::False => BTreeSet::new(),
    }
}

/// Every predicate in a `grammar!`, whatever is set.
pub fn predicates_of_block(tokens: TokenStream) -> BTreeSet<CfgExpr> {
    let mut predicates = BTreeSet::new();
    // Only a `cfg_attr` that holds shows the predicates inside it.
    let mut collect = |tokens: &TokenStream| {
        predicates.extend(parse(tokens));
        true
    };
    syntax::read(tokens, &mut collect, &mut Sites::default(), &mut Diagnostics::default());
    predicates
}

/// `CfgExpr` has a parser of its own, but for manifests: it knows no raw strings and no spans.
pub fn parse(tokens: &TokenStream) -> syn::Result<CfgExpr> {
    parse_nested(&Vec::from_iter(tokens.clone()), 0)
}

fn parse_nested(tokens: &[TokenTree], depth: usize) -> syn::Result<CfgExpr> {
    let span = tokens.first().map_or_else(Span::call_site, TokenTree::span);
    let fail = |message: &str| Err(syn::Error::new(span, message));
    let name = |word: &proc_macro2::Ident| ident(&word.unraw().to_string());
    match tokens {
        _ if depth > MAX_NESTING => {
            fail(&format!("a `cfg` predicate can be nested at most {MAX_NESTING} deep"))
        }
        [TokenTree::Ident(word)] if word == "true" => Ok(CfgExpr::True),
        [TokenTree::Ident(word)] if word == "false" => Ok(CfgExpr::False),
        [TokenTree::Ident(word)] => Ok(CfgExpr::Value(Cfg::Name(name(word)))),
        [TokenTree::Ident(key), sign, value] if is_punct(sign, '=') => {
            let value: syn::LitStr = syn::parse2(value.clone().into())?;
            Ok(CfgExpr::Value(Cfg::KeyPair(name(key), value.value())))
        }
        [TokenTree::Ident(operator), TokenTree::Group(group)] => {
            let inside = Vec::from_iter(group.stream());
            let operands = inside.split(|token| is_punct(token, ',')).filter(|run| !run.is_empty());
            let operands = operands.map(|operand| parse_nested(operand, depth + 1));
            let mut operands = operands.collect::<syn::Result<Vec<_>>>()?;
            match operator.to_string().as_str() {
                "all" => Ok(CfgExpr::All(operands)),
                "any" => Ok(CfgExpr::Any(operands)),
                "not" if operands.len() == 1 => Ok(CfgExpr::Not(Box::new(operands.remove(0)))),
                "not" => fail("`not` takes one predicate"),
                other => fail(&format!(
                    "a `cfg` predicate is made with `all`, `any` or `not`, and not `{other}`"
                )),
            }
        }
        _ => fail("expected a `cfg` predicate, such as `unix` or `feature = \"x\"`"),
    }
}
