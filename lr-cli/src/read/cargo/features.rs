//! The features that a build turns on in the members of a workspace.
//!
//! `cargo metadata` tells them only after it has resolved every dependency, which needs a registry
//! and a lock file. They follow from the members' manifests alone, by the rules in the chapter
//! "Features" of the Cargo Book, which are applied here until nothing changes.

use super::platform::Platform;
use super::workspace::Member;
use crate::arguments::Configuration;
use cargo_metadata::{Dependency, DependencyKind, Package, PackageId};
use std::collections::{BTreeMap, BTreeSet};

/// What is on in a package, as a manifest spells it: `name`, `dep:name` or `name/feature`.
type Values = BTreeSet<String>;

pub struct Features(BTreeMap<PackageId, Values>);

/// Dev-dependencies turn features on only in a build of tests, examples and benchmarks.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Build {
    Plain,
    Tests,
}

impl Features {
    /// For one build of all the `selected` packages.
    pub fn resolve(
        selected: &[Member],
        configuration: &Configuration,
        platform: &Platform,
        build: Build,
    ) -> Self {
        let mut features = Self(BTreeMap::new());
        let start = |member: &Member| (member.clone(), requested(&member.package, configuration));
        let mut work = Vec::from_iter(selected.iter().map(start));
        while let Some((member, added)) = work.pop() {
            let package = &*member.package;
            let known = features.0.get(&package.id);
            if known.is_some_and(|known| known.is_superset(&added)) {
                continue;
            }
            let dependencies = Vec::from_iter(package.dependencies.iter().filter(|dependency| {
                let wanted = dependency.target.as_ref();
                wanted.is_none_or(|wanted| wanted.matches(&platform.triple, &platform.options))
            }));
            let values = features.0.entry(package.id.clone()).or_default();
            turn_on(added, values, package, &dependencies);

            let is_selected = selected.iter().any(|other| other.package.id == package.id);
            let is_built = |dependency: &&Dependency| match dependency.kind {
                DependencyKind::Normal => {
                    !dependency.optional || values.contains(&format!("dep:{}", key(dependency)))
                }
                DependencyKind::Development => build == Build::Tests && is_selected,
                _ => false,
            };
            for dependency in dependencies.into_iter().filter(is_built) {
                let sibling = member.sibling(dependency);
                work.extend(sibling.map(|sibling| (sibling, asked_of(dependency, values))));
            }
        }
        features
    }

    /// The features that are on in `package`.
    pub fn of<'f>(&'f self, package: &'f Package) -> impl Iterator<Item = &'f String> {
        let values = self.0.get(&package.id).into_iter().flatten();
        values.filter(|value| package.features.contains_key(*value))
    }
}

/// What a `word` of `--features` turns on in `package`, if it means anything there.
pub fn meaning<'w>(word: &'w str, package: &Package) -> Option<&'w str> {
    let is_dependency = |name| package.dependencies.iter().any(|other| key(other) == name);
    let feature = match split(word) {
        Some((name, _)) if is_dependency(name) => return Some(word),
        Some((name, feature)) if package.name == name => feature,
        _ => word,
    };
    (feature == "default" || package.features.contains_key(feature)).then_some(feature)
}

fn requested(package: &Package, configuration: &Configuration) -> Values {
    let named = configuration.features().filter_map(|word| meaning(word, package));
    let all = package.features.keys().filter(|_| configuration.all_features).map(String::as_str);
    let default = (!configuration.no_default_features).then_some("default");
    named.chain(all).chain(default).map(str::to_owned).collect()
}

/// Puts `added` among `values`, with all that it turns on in the same package.
fn turn_on(added: Values, values: &mut Values, package: &Package, dependencies: &[&Dependency]) {
    let mut work = Vec::from_iter(added);
    while let Some(value) = work.pop() {
        if !values.insert(value.clone()) {
            continue;
        }
        work.extend(package.features.get(&value).into_iter().flatten().cloned());
        // `name/feature` turns an optional dependency on, and `name?/feature` does not.
        if let Some((name, _)) = value.split_once('/')
            && dependencies.iter().any(|other| other.optional && key(other) == name)
        {
            work.extend([format!("dep:{name}"), name.to_owned()]);
        }
    }
}

/// What a package with these `values` turns on in its `dependency`.
fn asked_of(dependency: &Dependency, values: &Values) -> Values {
    let passed_on = values.iter().filter_map(|value| split(value));
    let passed_on = passed_on.filter(|(name, _)| *name == key(dependency));
    let listed = dependency.features.iter().map(String::as_str);
    let default = dependency.uses_default_features.then_some("default");
    passed_on.map(|(_, feature)| feature).chain(listed).chain(default).map(str::to_owned).collect()
}

/// The two names in `name/feature` or `name?/feature`.
fn split(value: &str) -> Option<(&str, &str)> {
    value.split_once('/').map(|(name, feature)| (name.trim_end_matches('?'), feature))
}

/// The name that the manifest gives `dependency`.
fn key(dependency: &Dependency) -> &str {
    dependency.rename.as_ref().unwrap_or(&dependency.name)
}
