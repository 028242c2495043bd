//! The items of one block, for every setting of the `cfg` options that it names.
//!
//! A `#[cfg]` on a production changes the tables, so each distinct outcome of the predicates is expanded by itself.

use super::places::{CallPlace, RuntimeNames};
use super::plain;
use crate::failure::{Failure, Outcome};
use crate::output::placed::Placed;
use crate::output::{snippets, terminal};
use crate::read::cfg::{self, CfgSet};
use crate::read::grammar::ReadGrammar;
use crate::read::source::Source;
use lr_core::Parser;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use std::collections::{BTreeMap, BTreeSet, HashMap};

const MAX_OPTIONS: usize = 12;
const MAX_VARIANTS: usize = 64;

/// A `cfg` predicate, and some options that make it hold.
struct Variant {
    condition: String,
    options: CfgSet,
}

fn variants(source: &Source, call: &CallPlace) -> Outcome<Vec<Variant>> {
    let predicates = cfg::predicates_of_block(call.body.clone());
    let options = BTreeSet::from_iter(predicates.iter().flat_map(cfg::options_in));
    let too_many = || {
        let limits = format!(
            "at most {MAX_OPTIONS} `cfg` options, with at most {MAX_VARIANTS} different outcomes"
        );
        source.malformed(call.range.start, &format!("a grammar that is expanded can have {limits}"))
    };
    if options.len() > MAX_OPTIONS {
        return Err(too_many());
    }
    let mut distinct = BTreeMap::new();
    for subset in 0..1 << options.len() {
        let set = options.iter().enumerate().filter(|(index, _)| subset >> index & 1 == 1);
        let set = CfgSet {
            options: set.map(|(_, option)| option.clone()).collect(),
            has_every_feature: false,
        };
        let parts = predicates
            .iter()
            .map(|own| if set.holds(own) { own.to_string() } else { format!("not({own})") });
        distinct.entry(joined("all", parts.collect())).or_insert(set);
    }
    if distinct.len() > MAX_VARIANTS {
        return Err(too_many());
    }
    Ok(distinct.into_iter().map(|(condition, options)| Variant { condition, options }).collect())
}

fn joined(operator: &str, mut predicates: Vec<String>) -> String {
    if predicates.len() == 1 {
        predicates.remove(0)
    } else {
        format!("{operator}({})", predicates.join(", "))
    }
}

/// What the macro would give, unless there are errors; and its diagnostics.
fn expansion(call: &CallPlace, options: &CfgSet) -> (TokenStream, Vec<Placed>) {
    let mut read = ReadGrammar::default();
    read.read_block(call.body.clone(), options);
    let ReadGrammar { block, mut diagnostics, mut locator, .. } = read;
    let code = block.and_then(|mut block| {
        let (grammar, semantics) =
            lr_codegen::lower::lower(&mut block, &mut locator.sites, &mut diagnostics);
        let parser = Parser::build_for_actions(
            &grammar,
            &block.options,
            lr_explain::report,
            &mut diagnostics,
        );
        let parser = parser.filter(|_| !diagnostics.has_errors())?;
        let input = lr_codegen::Input {
            runtime: &quote!(::lr_engine),
            block: &block,
            grammar: &grammar,
            semantics: &semantics,
            sites: &locator.sites,
        };
        Some(lr_codegen::items(input, Some(&parser)))
    });
    let diagnostics = diagnostics.into_vec(|site| locator.sites.is_quiet(site)).into_iter();
    (
        code.unwrap_or_default(),
        diagnostics.map(|own| Placed::new(own, |site| locator.place(site))).collect(),
    )
}

/// It shows the diagnostics. Some settings of the options may be impossible or unsupported, so errors under only those
/// become a `compile_error!` there, as with the macro.
pub fn items(source: &Source, call: &CallPlace, names: &RuntimeNames) -> Outcome<Vec<syn::Item>> {
    let variants = variants(source, call)?;
    let mut shown = BTreeSet::new();
    let mut failed = Vec::new();
    // Each distinct item, with the conditions of the variants that have it.
    let mut items = Vec::<(TokenStream, Vec<String>)>::new();
    let mut indices = HashMap::new();
    for Variant { condition, options } in &variants {
        let (mut code, mut diagnostics) = expansion(call, options);
        if let Some(error) = diagnostics.iter().find(|own| own.is_error()) {
            let message = &error.diagnostic.message;
            code = quote!(::core::compile_error!(#message););
            failed.push(condition.clone());
        }
        diagnostics.retain(|own| shown.insert((own.place.start, own.diagnostic.message.clone())));
        snippets::show(source, &diagnostics);
        for item in parsed(source, call, plain::tokens(&code, &source.text, names))? {
            let item = item.into_token_stream();
            let index = *indices.entry(item.to_string()).or_insert(items.len());
            items.extend((index == items.len()).then(|| (item, Vec::new())));
            items[index].1.push(condition.clone());
        }
    }
    if failed.len() == variants.len() {
        return Err(Failure::Reported);
    } else if !failed.is_empty() {
        terminal::warning(&format!(
            "the expansion will not compile under `cfg({})`",
            joined("any", failed)
        ));
    }
    let outer = &call.conditions;
    let attributes = plain::attributes();
    let check = plain::version_check();
    let mut code = quote!(#outer #attributes #check);
    for (item, conditions) in items {
        let condition = (conditions.len() < variants.len())
            .then(|| joined("any", conditions).parse::<TokenStream>());
        let condition = condition
            .transpose()
            .map_err(|_| {
                source.malformed(call.range.start, "a `cfg` value here has a quote in it")
            })?
            .into_iter();
        code.extend(quote!(#outer #(#[cfg(#condition)])* #attributes #item));
    }
    parsed(source, call, code)
}

/// The macro leaves the syntax of an action to rustc, so this can be the first to object.
fn parsed(source: &Source, call: &CallPlace, code: TokenStream) -> Outcome<Vec<syn::Item>> {
    syn::parse2(code).map(|file: syn::File| file.items).map_err(|error| {
        let offset = error.span().byte_range().start.clamp(call.range.start, call.range.end);
        source.malformed(offset, &format!("this is not valid Rust: {error}"))
    })
}
