//! The `grammar!` blocks of a Rust file, and what others need to know of Rust's text.

use super::cfg;
use super::grammar::{Places, ReadGrammar};
use crate::failure::Outcome;
use crate::formats::source::Source;
use lr_codegen::syntax::Sites;
use lr_codegen::tokens::{any_run, is_punct};
use lr_core::diagnostic::Diagnostics;
use proc_macro2::{TokenStream, TokenTree};
use std::path::Path;

pub fn has_extension(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("rs"))
}

pub fn mentions_macro(text: &str) -> bool {
    text.split("grammar").skip(1).any(|after| after.trim_start().starts_with('!'))
}

pub fn tokens(source: &Source) -> Outcome<TokenStream> {
    source.require_text()?;
    let has_shebang =
        source.text.starts_with("#!") && !source.text[2..].trim_start().starts_with('[');
    let text = if has_shebang { source.text.replacen("#!", "//", 1) } else { source.text.clone() };
    text.parse().map_err(|error: proc_macro2::LexError| {
        let at = error.span().byte_range().start;
        source.malformed(at, &lexical_fault(source, &text[at.min(text.len())..]))
    })
}

pub fn read(source: &Source, cfg: &[String], note: fn(&str)) -> Outcome<Vec<ReadGrammar>> {
    let (tokens, mut blocks) = (tokens(source)?, Vec::new());
    let mut templates = Vec::new();
    any_run(&tokens, |run| {
        if let [TokenTree::Ident(name), _, _, TokenTree::Group(rules), ..] = run
            && name == "macro_rules"
        {
            templates.push(rules.span().byte_range());
        }
        false
    });
    any_run(&tokens, |run| {
        if let [TokenTree::Ident(name), bang, TokenTree::Group(body), ..] = run
            && name == "grammar"
            && is_punct(bang, '!')
        {
            let is_fragment = |run: &[TokenTree]| is_punct(&run[0], '$');
            // Anywhere else, a `$` belongs to an action.
            let at = name.span().byte_range().start;
            if templates.iter().any(|it| it.contains(&at)) && any_run(&body.stream(), is_fragment) {
                let line = name.span().start().line;
                note(&format!(
                    "{}:{line}: a grammar that a macro fills in is left out",
                    source.name
                ));
            } else {
                blocks.push(body.stream());
            }
        }
        false
    });
    let read = |tokens| {
        let (mut sites, mut diagnostics) = (Sites::default(), Diagnostics::default());
        let block = cfg::read_block(tokens, cfg, &mut sites, &mut diagnostics);
        (block.is_some() || diagnostics.has_errors()).then_some(ReadGrammar {
            block,
            sites,
            diagnostics,
            places: Places::Spans,
            expect: None,
        })
    };
    Ok(blocks.into_iter().filter_map(read).collect())
}

/// Why the text is no tokens, where the `rest` of it begins.
fn lexical_fault(source: &Source, rest: &str) -> String {
    let is_rust = has_extension(&source.path) || mentions_macro(&source.text);
    match rest.chars().next() {
        _ if !is_rust => "this is neither Rust nor a yacc file, which has a `%%`".to_owned(),
        Some(open @ ('(' | '[' | '{')) => {
            format!("unbalanced brackets: this `{open}` is never closed")
        }
        Some(close @ (')' | ']' | '}')) => {
            format!("unbalanced brackets: this `{close}` does not match an open bracket")
        }
        _ if rest.starts_with("/*") => "this comment is never closed".to_owned(),
        _ if rest.trim_start_matches(['b', 'c', 'r', '#']).starts_with(['"', '\'']) => {
            "this literal is never closed, or has a wrong escape".to_owned()
        }
        _ => "this is not a token of Rust".to_owned(),
    }
}

/// That of the `/* … */` which `rest` begins with, if it is closed. They nest.
pub fn block_comment_length(rest: &str) -> Option<usize> {
    let (mut depth, mut at) = (1, 2);
    while depth > 0 {
        match rest.as_bytes().get(at..at + 2)? {
            b"/*" => (depth, at) = (depth + 1, at + 2),
            b"*/" => (depth, at) = (depth - 1, at + 2),
            _ => at += 1,
        }
    }
    Some(at)
}
