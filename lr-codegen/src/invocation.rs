//! The macro's input, and how it finds out what `#[cfg]` predicates hold.
//!
//! A procedural macro cannot evaluate a predicate. So on meeting one it expands to two calls of
//! itself, under `#[cfg(p)]` and `#[cfg(not(p))]`, each with its answer added to a list.

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

pub struct Invocation {
    /// The path of `lr-rt`.
    pub runtime: TokenStream,
    pub block: TokenStream,
    /// For each distinct predicate, in the order in which they are met.
    answers: Vec<bool>,
    asked: Vec<String>,
    unanswered: Option<TokenStream>,
}

impl Invocation {
    pub fn new(input: TokenStream) -> Option<Self> {
        let mut input = input.into_iter();
        let (TokenTree::Group(runtime), TokenTree::Group(answers)) = (input.next()?, input.next()?)
        else {
            return None;
        };
        let answers =
            answers.stream().into_iter().map(|answer| answer.to_string() == "true").collect();
        let (runtime, block) = (runtime.stream(), input.collect());
        Some(Self { runtime, block, answers, asked: Vec::new(), unanswered: None })
    }

    /// Whether `predicate` holds; a guess if it has no answer yet.
    pub fn holds(&mut self, predicate: &TokenStream) -> bool {
        let text = predicate.to_string();
        let index = self.asked.iter().position(|asked| *asked == text).unwrap_or_else(|| {
            self.asked.push(text);
            self.asked.len() - 1
        });
        self.answers.get(index).copied().unwrap_or_else(|| {
            self.unanswered.get_or_insert_with(|| predicate.clone());
            true
        })
    }

    /// The two calls that answer the next predicate, if `holds` had to guess.
    pub fn retry(&self) -> Option<TokenStream> {
        let Self { runtime, block, answers, .. } = self;
        let predicate = self.unanswered.as_ref()?;
        Some(quote! {
            #[cfg(#predicate)]
            #runtime::__private::expand! { [#runtime] [#(#answers)* true] #block }
            #[cfg(not(#predicate))]
            #runtime::__private::expand! { [#runtime] [#(#answers)* false] #block }
        })
    }
}
