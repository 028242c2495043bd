//! The `grammar!` blocks of a Rust file.

use crate::failure::{Outcome, tell};
use crate::load::{Places, Written};
use crate::source::Source;
use lr_codegen::syntax::{self, Sites};
use lr_codegen::tokens::{any_run, is_punct};
use lr_core::diagnostic::Diagnostics;
use proc_macro2::{TokenStream, TokenTree};

pub fn read(source: &Source, cfg: &[String]) -> Outcome<Vec<Written>> {
    let has_shebang =
        source.text.starts_with("#!") && !source.text[2..].trim_start().starts_with('[');
    let text = if has_shebang { source.text.replacen("#!", "//", 1) } else { source.text.clone() };
    let tokens: TokenStream = text.parse().map_err(|error: proc_macro2::LexError| {
        source.unusable(
            error.span().byte_range().start,
            "this is neither Rust nor a yacc file, which has a `%%`",
        )
    })?;
    let mut blocks = Vec::new();
    any_run(&tokens, |run| {
        if let [TokenTree::Ident(name), bang, TokenTree::Group(body), ..] = run
            && name == "grammar"
            && is_punct(bang, '!')
        {
            let is_fragment = |run: &[TokenTree]| is_punct(&run[0], '$');
            if any_run(&body.stream(), is_fragment) {
                let line = name.span().start().line;
                tell(&format!(
                    "note: {}:{line}: a grammar that a macro fills in is left out",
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
        let block = syntax::read(
            tokens,
            &mut |predicate| holds(predicate, cfg),
            &mut sites,
            &mut diagnostics,
        );
        (block.is_some() || diagnostics.has_errors()).then_some(Written {
            block,
            sites,
            diagnostics,
            places: Places::Spans,
            expect: None,
        })
    };
    Ok(blocks.into_iter().filter_map(read).collect())
}

fn holds(predicate: &TokenStream, set: &[String]) -> bool {
    let plain = |text: &str| text.replace(char::is_whitespace, "");
    if let [TokenTree::Ident(operator), TokenTree::Group(operands)] =
        &*Vec::from_iter(predicate.clone())
    {
        let operands = Vec::from_iter(operands.stream());
        let operands =
            operands.split(|token| is_punct(token, ',')).filter(|operand| !operand.is_empty());
        let mut values = operands.map(|operand| holds(&operand.iter().cloned().collect(), set));
        return match operator.to_string().as_str() {
            "all" => values.all(|value| value),
            "any" => values.any(|value| value),
            _ => !values.any(|value| value),
        };
    }
    let option = plain(&predicate.to_string());
    option == "true" || set.iter().any(|given| plain(given) == option)
}
