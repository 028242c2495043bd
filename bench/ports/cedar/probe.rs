//! What the drivers ask of every copy. What is `#[inline]` stays out of the crate's own build.
#![allow(missing_docs)]

use crate::parser::text_to_cst::parse_policies;
use crate::validator::cedar_schema::parser::parse_schema;
use miette::Diagnostic;
use std::fmt::Debug;

pub const UNIT: &str = "byte";

#[inline]
pub fn outcome(extension: &str, text: &str) -> (Option<String>, Vec<(String, String)>) {
    let outcome: Result<_, Vec<_>> = if extension == "cedar" {
        let tree = parse_policies(text).map(|tree| format!("{tree:+?}"));
        tree.map_err(|errors| errors.iter().map(parts).collect())
    } else {
        let tree = parse_schema(text).map(|tree| format!("{tree:+?}"));
        tree.map_err(|errors| errors.iter().map(parts).collect())
    };
    outcome.map_or_else(|errors| (None, errors), |tree| (Some(tree), Vec::new()))
}

/// The help goes with the second part, since it is chosen by what is expected.
fn parts(error: &impl Diagnostic) -> (String, String) {
    let labels = Vec::from_iter(error.labels().into_iter().flatten());
    let spans = Vec::from_iter(labels.iter().map(|label| label.inner()));
    let help = error.help().map(|help| help.to_string());
    (format!("{spans:?}: {error}"), format!("{labels:?} {help:?}"))
}

#[inline]
pub fn prepare(
    extension: &str,
    text: &'static str,
) -> (usize, impl FnOnce() -> Option<Box<dyn Debug>>) {
    let is_policies = extension == "cedar";
    (text.len(), move || -> Option<Box<dyn Debug>> {
        if is_policies {
            Some(Box::new(parse_policies(text).ok()?))
        } else {
            Some(Box::new(parse_schema(text).ok()?))
        }
    })
}
