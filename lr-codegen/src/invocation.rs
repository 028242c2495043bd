//! The macro's input, and how it finds out what `#[cfg]` predicates hold.
//!
//! A procedural macro cannot evaluate a predicate. So on meeting one it expands to two calls of
//! itself, under `#[cfg(p)]` and `#[cfg(not(p))]`, each with its answer added to a list. Macros nest
//! only 128 deep, so where there are many it asks about several at once, with a call for each outcome.

use proc_macro2::{Delimiter, Group, Literal, TokenStream, TokenTree};
use quote::quote;

/// The calls within calls that all the predicates may take, and the most that one asks about.
const MAX_ROUNDS: usize = 64;
const MAX_AT_ONCE: usize = 8;

pub struct Invocation {
    /// The path of `lr-rt`.
    pub runtime: TokenStream,
    pub block: TokenStream,
    /// The text of each predicate as a literal, and whether it holds.
    answers: Vec<(String, bool)>,
    unanswered: Vec<(String, TokenStream)>,
}

impl Invocation {
    pub fn new(input: TokenStream) -> Option<Self> {
        let parts = Vec::from_iter(input);
        let [TokenTree::Group(runtime), TokenTree::Group(answers), TokenTree::Group(block)] =
            &*parts
        else {
            return None;
        };
        let answers = Vec::from_iter(answers.stream().into_iter().map(|token| token.to_string()));
        let answers =
            answers.as_chunks().0.iter().map(|[text, holds]| (text.clone(), holds == "true"));
        let runtime = runtime.stream();
        let block = block.stream();
        Some(Self { runtime, block, answers: answers.collect(), unanswered: Vec::new() })
    }

    /// Whether `predicate` holds; a guess if it has no answer yet.
    pub fn holds(&mut self, predicate: &TokenStream) -> bool {
        let text = Literal::string(&predicate.to_string()).to_string();
        let answer = self.answers.iter().find(|answer| answer.0 == text);
        if answer.is_none() && self.unanswered.iter().all(|asked| asked.0 != text) {
            self.unanswered.push((text, predicate.clone()));
        }
        answer.is_none_or(|answer| answer.1)
    }

    /// The calls that answer the next predicates, if `holds` had to guess.
    pub fn retry(&self) -> Option<TokenStream> {
        let Self { runtime, answers, unanswered, .. } = self;
        unanswered.first()?;
        let at_once = (answers.len() + unanswered.len()).div_ceil(MAX_ROUNDS);
        if at_once > MAX_AT_ONCE {
            let limit = MAX_ROUNDS * MAX_AT_ONCE;
            let message = format!("a grammar can have at most {limit} different `cfg` predicates");
            return Some(quote!(::core::compile_error! { #message }));
        }
        let answer = |text: &str, holds: bool| {
            let text = text.parse::<Literal>().ok();
            quote!(#text #holds)
        };
        let known: TokenStream = answers.iter().map(|(text, holds)| answer(text, *holds)).collect();
        let asked = &unanswered[..at_once.min(unanswered.len())];
        let block = Group::new(Delimiter::Brace, self.block.clone());
        let call = |outcome: usize| {
            let mut conditions = TokenStream::new();
            let mut new = TokenStream::new();
            for (index, (text, predicate)) in asked.iter().enumerate() {
                let holds = outcome >> index & 1 == 0;
                conditions.extend(if holds {
                    quote!(#[cfg(#predicate)])
                } else {
                    quote!(#[cfg(not(#predicate))])
                });
                new.extend(answer(text, holds));
            }
            quote!(#conditions #runtime::__private::expand! { [#runtime] [#known #new] #block })
        };
        Some((0..1 << asked.len()).map(call).collect())
    }
}
