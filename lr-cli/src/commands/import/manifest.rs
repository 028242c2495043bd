//! The dependencies that an imported module needs.

use crate::import::lalrpop::Version;
use crate::output::terminal;
use crate::read::cargo::workspace::Workspaces;
use crate::read::paths;
use crate::read::source::Source;
use cargo_metadata::Dependency;

/// The `lalrpop-util` that the package of `source` depends on.
pub fn lalrpop_util(source: &Source) -> Option<Dependency> {
    let member = Workspaces::default().owner(&paths::real(&source.path)).ok()??;
    member.package.dependencies.iter().find(|own| own.name == "lalrpop-util").cloned()
}

/// The version of LALRPOP, going by the `present` dependency on `lalrpop-util`, or else by the file.
pub fn version(present: Option<&Dependency>, source: &Source) -> Version {
    match present.map(|present| present.req.comparators.first().and_then(|first| first.minor)) {
        Some(Some(19)) => Version::V0_19,
        Some(Some(20)) => Version::V0_20,
        None if source.text.contains("UnrecognizedEOF") => Version::V0_19,
        _ => Version::Later,
    }
}

/// The manifest's line for `lalrpop-util`. It keeps the version, the features and `optional` of the
/// `present` line.
pub fn lalrpop_util_line(
    present: Option<&Dependency>,
    version: Version,
    needs_lexer: bool,
) -> String {
    let version = match present {
        Some(present) => present.req.to_string().trim_start_matches('^').to_owned(),
        None => if version == Version::V0_19 { "0.19" } else { "0.23" }.to_owned(),
    };
    let mut features = present.map(|present| present.features.clone()).unwrap_or_default();
    if needs_lexer && features.iter().all(|feature| feature != "lexer") {
        features.push("lexer".to_owned());
    }
    let mut settings = String::new();
    if present.is_some_and(|present| !present.uses_default_features) {
        settings += ", default-features = false";
    }
    if present.is_some_and(|present| present.optional) {
        settings += ", optional = true";
    }
    if !features.is_empty() {
        settings += &format!(", features = {features:?}");
    }
    match settings.is_empty() {
        true => format!("lalrpop-util = {version:?}"),
        false => format!("lalrpop-util = {{ version = {version:?}{settings} }}"),
    }
}

/// Prints the line for `lr-rt` and any `other` on standard error, ready to be pasted.
pub fn show(other: Option<String>) {
    terminal::note("the module needs this under `[dependencies]` in Cargo.toml:");
    terminal::tell(concat!("lr-rt = \"", env!("CARGO_PKG_VERSION"), "\""));
    other.iter().for_each(|line| terminal::tell(line));
}
