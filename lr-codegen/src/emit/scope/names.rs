//! The paths of the runtime, and the names of the generated items that share a scope with the user's.

use crate::lower::ActionId;
use crate::syntax::Block;
use crate::tokens::find_run;
use lr_core::grammar::TerminalId;
use lr_core::id::Id;
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{format_ident, quote};

pub struct Names {
    /// The path of `lr-rt`.
    pub runtime: TokenStream,
    /// The path of its hidden module. Code that has none of the user's in it says `__lr` instead.
    pub private: TokenStream,
    /// What tells this grammar's items from those of another in the same module.
    stem: String,
}

impl Names {
    pub fn new(runtime: &TokenStream, block: &Block) -> Self {
        Self { runtime: runtime.clone(), private: quote!(#runtime::__private), stem: stem(block) }
    }

    /// An item beside the block.
    pub fn item(&self, purpose: &str) -> Ident {
        format_ident!("__{purpose}_{}", self.stem)
    }

    pub fn outputs(&self) -> Ident {
        self.item("Outputs")
    }

    pub fn early_enum(&self) -> Ident {
        self.item("Value")
    }

    pub fn unknown_type(&self) -> Ident {
        self.item("Unknown")
    }

    /// A private method on the user's type.
    pub fn method(&self, purpose: &str) -> Ident {
        format_ident!("__{}_{purpose}", self.stem)
    }

    pub fn action(&self, id: ActionId) -> Ident {
        self.method(&format!("action_{}", id.index()))
    }

    /// The method that tries a token against all the patterns.
    pub fn classifier(&self) -> Ident {
        self.method("matched")
    }

    /// The method that tries it against the group of patterns that begins with `first`.
    pub fn group_classifier(&self, first: TerminalId) -> Ident {
        self.method(&format!("matched_{}", first.index()))
    }

    pub fn value(&self, matched: TerminalId, counts_as: TerminalId) -> Ident {
        self.method(&format!("value_{}_{}", matched.index(), counts_as.index()))
    }

    pub fn early_value(&self, id: TerminalId) -> Ident {
        self.method(&format!("early_{}", id.index()))
    }

    pub fn placeholder(&self, id: TerminalId) -> Ident {
        self.method(&format!("placeholder_{}", id.index()))
    }

    /// The method that calls a lexer's `then` functions.
    pub fn finish(&self) -> Ident {
        self.method("finish")
    }
}

/// The words of the user's type, and the first entry point. No two grammars can have both the same.
fn stem(block: &Block) -> String {
    let mut words = Vec::new();
    find_run(&block.self_type, |run| {
        if let TokenTree::Ident(_) | TokenTree::Literal(_) = run[0] {
            let mut word = run[0].to_string().replace("r#", "");
            word.retain(|character| character.is_alphanumeric() || character == '_');
            words.push(word);
        }
        None::<()>
    });
    let entry = block.definitions.values().find(|rule| rule.visibility.is_some());
    words.extend(entry.or(block.definitions.values().next()).map(|rule| rule.name.text.clone()));
    words.join("_")
}
