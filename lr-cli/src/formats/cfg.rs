//! `#[cfg]`, decided by the options that the command line sets.

use lr_codegen::syntax::{self, Block, Sites};
use lr_codegen::tokens::is_punct;
use lr_core::diagnostic::{Diagnostic, Diagnostics};
use proc_macro2::{Ident, TokenStream, TokenTree};

/// Reads the inside of a `grammar!`, where just these options are `set`.
pub fn read_block(
    tokens: TokenStream,
    set: &[String],
    sites: &mut Sites,
    diagnostics: &mut Diagnostics,
) -> Option<Block> {
    let mut faults = Vec::new();
    let mut decide = |predicate: &TokenStream| {
        holds(predicate, set).unwrap_or_else(|operator| {
            faults.push(operator);
            true
        })
    };
    let block = syntax::read(tokens, &mut decide, sites, diagnostics);
    for operator in faults {
        let message = match operator.to_string().as_str() {
            "not" => "`not` takes one predicate".to_owned(),
            other => {
                format!("a `cfg` predicate is made with `all`, `any` or `not`, and not `{other}`")
            }
        };
        diagnostics.push(Diagnostic::error(sites.at(operator.span()), message));
    }
    block
}

/// It fails with an operator that is wrong.
fn holds(predicate: &TokenStream, set: &[String]) -> Result<bool, Ident> {
    if let [TokenTree::Ident(operator), TokenTree::Group(operands)] =
        &*Vec::from_iter(predicate.clone())
    {
        let operands = Vec::from_iter(operands.stream());
        let operands =
            operands.split(|token| is_punct(token, ',')).filter(|operand| !operand.is_empty());
        let values = operands.map(|operand| holds(&operand.iter().cloned().collect(), set));
        return match (operator.to_string().as_str(), &*values.collect::<Result<Vec<_>, _>>()?) {
            ("all", values) => Ok(!values.contains(&false)),
            ("any", values) => Ok(values.contains(&true)),
            ("not", [value]) => Ok(!value),
            _ => Err(operator.clone()),
        };
    }
    let plain = |text: &str| text.replace(char::is_whitespace, "");
    let option = plain(&predicate.to_string());
    Ok(option == "true" || set.iter().any(|given| plain(given) == option))
}
