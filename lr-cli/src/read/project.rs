//! The `grammar!` calls of a build. Each target is read with the options that Cargo would give
//! rustc.

use crate::arguments::Configuration;
use crate::failure::{Failure, Outcome};
use crate::read::cargo::features::{self, Build, Features};
use crate::read::cargo::platform::Platform;
use crate::read::cargo::workspace::{MANIFEST, Member, Workspaces};
use crate::read::cfg::{self, CfgSet};
use crate::read::crates::{self, Call, Callee, Crate, Extern, Files, Root};
use crate::read::paths;
use crate::read::rust;
use crate::read::source::Source;
use cargo_metadata::{Edition, PackageId, Target};
use std::collections::{BTreeMap, HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::rc::Rc;

/// A call that is of lr's macro, or looks as if it were.
#[derive(Clone)]
pub struct GrammarCall {
    pub call: Call,
    /// Whether the macro is known to be lr's.
    pub is_certain: bool,
    pub cfg: Rc<CfgSet>,
}

/// A file that is part of some target.
#[derive(Clone, Default)]
pub struct TargetFile {
    /// Whether some target compiles it, and does not only have it under a false `#[cfg]`.
    pub is_on: bool,
    /// By their offsets.
    pub calls: BTreeMap<usize, GrammarCall>,
}

#[derive(Default)]
pub struct Project {
    configuration: Configuration,
    /// The packages of the build, which the flags for features are about.
    selected: Vec<Member>,
    workspaces: Workspaces,
    pub files: Files,
    /// rustc is asked only when some file needs its options.
    platform: Option<Rc<Platform>>,
    features: HashMap<Build, Features>,
    read_packages: HashSet<PackageId>,
    /// The files of the `read_packages`, by their real paths.
    pub target_files: BTreeMap<PathBuf, TargetFile>,
    /// Dependencies that a macro's path has led into, by their manifests.
    libraries: HashMap<PathBuf, Option<Rc<Crate>>>,
}

impl Project {
    pub fn new(
        configuration: &Configuration,
        selected: Vec<Member>,
        workspaces: Workspaces,
        files: Files,
    ) -> Self {
        Self {
            configuration: configuration.clone(),
            selected,
            workspaces,
            files,
            ..Self::default()
        }
    }

    /// Fails for a word of `--features` that no selected package knows.
    pub fn check_features(&self) -> Outcome {
        let is_known = |word| {
            self.selected.iter().any(|member| features::meaning(word, &member.package).is_some())
        };
        let Some(unknown) = self.configuration.features().find(|word| !is_known(word)) else {
            return Ok(());
        };
        Err(Failure::Unusable(match &*self.selected {
            [only] => format!("the package `{}` has no feature `{unknown}`", only.package.name),
            _ => format!("none of the packages has a feature `{unknown}`"),
        }))
    }

    /// Adds the files of every target of `member` to `target_files`.
    pub fn read_package(&mut self, member: &Member) -> Outcome {
        if !self.read_packages.insert(member.package.id.clone()) {
            return Ok(());
        }
        // The plain build comes first, so a grammar is read with `test` only if it needs that.
        let targets = &member.package.targets;
        for target in targets.iter().filter(|target| !target.is_test() && !target.is_bench()) {
            let build = if target.is_example() { Build::Tests } else { Build::Plain };
            let cfg = self.package_cfg(member, build)?;
            self.add_target(member, target, cfg)?;
        }
        for target in targets.iter().filter(|target| !target.is_custom_build()) {
            let cfg = self.package_cfg(member, Build::Tests)?.for_tests();
            self.add_target(member, target, cfg)?;
        }
        Ok(())
    }

    fn add_target(&mut self, member: &Member, target: &Target, cfg: CfgSet) -> Outcome {
        let tree = self.read_target(member, target, &cfg)?;
        for file in &tree.files {
            self.target_files.entry(file.real_path.to_path_buf()).or_default().is_on |= file.is_on;
        }
        for found in self.grammar_calls(&tree, &Rc::new(cfg)) {
            self.target_files.entry(found.call.real_path.to_path_buf()).or_default().add(found);
        }
        Ok(())
    }

    /// Reads a file that no target has as if it were the root of a crate.
    pub fn read_alone(&mut self, source: &Source, owner: Option<&Member>) -> Outcome<TargetFile> {
        let plain = self.file_cfg(source, owner)?;
        let real_path = paths::real(&source.path);
        let mut file = TargetFile::default();
        for cfg in [plain.clone(), plain.for_tests()].map(Rc::new) {
            let root = Root {
                path: &source.path,
                cfg: &cfg,
                missing_feature: None,
                externs: owner.map(externs).unwrap_or_default(),
                is_2015: false,
                package_folder: owner.map(Member::folder),
            };
            let tree = Rc::new(crates::walk(root, &mut self.files)?);
            let calls = self.grammar_calls(&tree, &cfg).into_iter();
            for found in calls.filter(|found| *found.call.real_path == real_path) {
                file.add(found);
            }
        }
        Ok(file)
    }

    /// The options for a file that is in no target. Outside a package, any feature can be named.
    pub fn file_cfg(&mut self, source: &Source, owner: Option<&Member>) -> Outcome<CfgSet> {
        match owner {
            _ if !cfg::is_mentioned(source) => Ok(CfgSet::default()),
            Some(member) => self.package_cfg(member, Build::Plain),
            None => {
                let mut set = self.common_cfg()?;
                set.options.extend(self.configuration.features().map(cfg::feature));
                Ok(CfgSet { has_every_feature: self.configuration.all_features, ..set })
            }
        }
    }

    fn package_cfg(&mut self, member: &Member, build: Build) -> Outcome<CfgSet> {
        let platform = self.platform()?;
        let mut set = self.common_cfg()?;
        let resolve = || Features::resolve(&self.selected, &self.configuration, &platform, build);
        let features = self.features.entry(build).or_insert_with(resolve);
        set.options.extend(features.of(&member.package).map(|name| cfg::feature(name)));
        Ok(set)
    }

    fn common_cfg(&mut self) -> Outcome<CfgSet> {
        let options = [&*self.platform()?.options, &self.configuration.cfg].concat();
        Ok(CfgSet { options, has_every_feature: false })
    }

    fn platform(&mut self) -> Outcome<Rc<Platform>> {
        let platform = match self.platform.take() {
            Some(known) => known,
            None => Rc::new(Platform::new(self.configuration.target.as_deref())?),
        };
        Ok(Rc::clone(self.platform.insert(platform)))
    }

    fn read_target(
        &mut self,
        member: &Member,
        target: &Target,
        cfg: &CfgSet,
    ) -> Outcome<Rc<Crate>> {
        // A feature of a dependency is taken to be on.
        let required = target.required_features.iter().filter(|name| !name.contains('/'));
        let root = Root {
            path: target.src_path.as_std_path(),
            cfg,
            missing_feature: required
                .map(|name| cfg::feature(name))
                .find(|one| !cfg.options.contains(one)),
            externs: externs(member),
            is_2015: target.edition == Edition::E2015,
            package_folder: Some(member.folder()),
        };
        crates::walk(root, &mut self.files).map(Rc::new)
    }

    fn grammar_calls(&mut self, tree: &Rc<Crate>, cfg: &Rc<CfgSet>) -> Vec<GrammarCall> {
        let names = HashSet::<&str>::from_iter(tree.aliases().chain(["grammar"]));
        let found = tree.calls.iter().filter_map(|call| {
            // To resolve every `println!` would take long, and might read every dependency.
            let is_like_one = rust::looks_like_block(&call.body);
            if !is_like_one && !names.contains(call.name.to_string().as_str()) {
                return None;
            }
            let is_certain = match crates::callee(tree, call, &mut |path| self.library(path)) {
                Callee::Lr => true,
                Callee::Unknown if is_like_one => false,
                Callee::Unknown | Callee::Other => return None,
            };
            Some(GrammarCall { call: call.clone(), is_certain, cfg: Rc::clone(cfg) })
        });
        found.collect()
    }

    /// The library of the package with this `manifest`. If it cannot be read, its macros are
    /// unknown.
    fn library(&mut self, manifest: &Path) -> Option<Rc<Crate>> {
        if !self.libraries.contains_key(manifest) {
            let library = self.read_library(manifest);
            self.libraries.insert(manifest.to_owned(), library);
        }
        self.libraries[manifest].clone()
    }

    fn read_library(&mut self, manifest: &Path) -> Option<Rc<Crate>> {
        let member = self.workspaces.of(manifest).ok()?.member(manifest)?;
        let cfg = self.package_cfg(&member, Build::Plain).ok()?;
        self.read_target(&member, member.library()?, &cfg).ok()
    }
}

impl TargetFile {
    /// Several targets can have the same call. This keeps the reading with the fewest obstacles to
    /// being compiled, and of those the first.
    fn add(&mut self, found: GrammarCall) {
        let obstacles = |found: &GrammarCall| {
            [!found.is_certain, found.call.off.inside.is_some(), found.call.off.outside.is_some()]
        };
        let offset = found.call.name.span().byte_range().start;
        if self.calls.get(&offset).is_none_or(|known| obstacles(&found) < obstacles(known)) {
            self.calls.insert(offset, found);
        }
    }
}

/// What the targets of `member` call `lr-rt`.
pub fn runtime_names(member: &Member) -> impl Iterator<Item = String> + use<> {
    externs(member).into_iter().filter(|(_, kind)| matches!(kind, Extern::Lr)).map(|(name, _)| name)
}

/// The crates that the targets of `member` can name.
fn externs(member: &Member) -> BTreeMap<String, Extern> {
    let dependencies = member.package.dependencies.iter().map(|dependency| {
        let library = || Some(member.sibling(dependency)?.library()?.name.clone());
        let name = dependency.rename.clone().or_else(library).unwrap_or(dependency.name.clone());
        let kind = match &dependency.path {
            _ if dependency.name == "lr-rt" => Extern::Lr,
            Some(folder) => Extern::Local(folder.as_std_path().join(MANIFEST)),
            None => Extern::Remote,
        };
        (name.replace('-', "_"), kind)
    });
    let own = member.library().map(|library| {
        (library.name.replace('-', "_"), Extern::Local(member.manifest().to_owned()))
    });
    dependencies.chain(own).collect()
}
