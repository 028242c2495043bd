//! Imports go one way: no two modules with one parent reach each other, however indirectly.
//!
//! A folder counts as one module to its neighbours. A module may use what its parent defines.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use syn::visit::Visit;

type Names = Vec<String>;

/// The paths that one file names, from its crate's root, and the name that each `use` binds.
#[derive(Default)]
struct Imports {
    module: Names,
    children: BTreeSet<String>,
    paths: Vec<Names>,
    bound: BTreeMap<String, Names>,
}

impl Imports {
    fn add(&mut self, path: &[String]) -> Option<Names> {
        let ups = path.iter().take_while(|name| *name == "super").count();
        let absolute = match path.first()?.as_str() {
            "crate" => path[1..].to_vec(),
            first if ups > 0 || self.children.contains(first) => {
                [&self.module[..self.module.len() - ups], &path[ups..]].concat()
            }
            _ => return None,
        };
        self.paths.push(absolute.clone());
        Some(absolute)
    }

    fn add_tree(&mut self, prefix: &[String], tree: &syn::UseTree) {
        let with = |name: &syn::Ident| [prefix, &[name.to_string()]].concat();
        let (path, name) = match tree {
            syn::UseTree::Path(it) => return self.add_tree(&with(&it.ident), &it.tree),
            syn::UseTree::Group(it) => {
                return it.items.iter().for_each(|it| self.add_tree(prefix, it));
            }
            syn::UseTree::Name(it) => (with(&it.ident), it.ident.to_string()),
            syn::UseTree::Rename(it) => (with(&it.ident), it.rename.to_string()),
            syn::UseTree::Glob(_) => (prefix.to_vec(), String::new()),
        };
        let absolute = self.add(&path);
        self.bound.extend(absolute.map(|path| (name, path)));
    }
}

impl Visit<'_> for Imports {
    fn visit_item_use(&mut self, item: &syn::ItemUse) {
        self.add_tree(&[], &item.tree);
    }

    fn visit_path(&mut self, path: &syn::Path) {
        self.add(&Vec::from_iter(path.segments.iter().map(|it| it.ident.to_string())));
        syn::visit::visit_path(self, path);
    }

    // An inline module holds tests.
    fn visit_item_mod(&mut self, _: &syn::ItemMod) {}

    fn visit_visibility(&mut self, _: &syn::Visibility) {}
}

/// `text` gives the source of a module.
fn read(module: Names, text: &dyn Fn(&[String]) -> String, all: &mut BTreeMap<Names, Imports>) {
    let file = syn::parse_file(&text(&module)).unwrap();
    let children = BTreeSet::from_iter(file.items.iter().filter_map(|item| match item {
        syn::Item::Mod(child) if child.content.is_none() => Some(child.ident.to_string()),
        _ => None,
    }));
    for child in &children {
        read([&*module, std::slice::from_ref(child)].concat(), text, all);
    }
    let mut imports = Imports { module: module.clone(), children, ..Imports::default() };
    imports.visit_file(&file);
    all.insert(module, imports);
}

/// The module that defines what `path` names, past any that only pass it on.
fn home(all: &BTreeMap<Names, Imports>, path: &[String]) -> Names {
    let length = (0..=path.len()).rfind(|&length| all.contains_key(&path[..length])).unwrap();
    match path.get(length).and_then(|name| all[&path[..length]].bound.get(name)) {
        Some(passed_on) if passed_on != path => home(all, passed_on),
        _ => path[..length].to_vec(),
    }
}

/// The imports that lie on a circle.
fn circles(text: &dyn Fn(&[String]) -> String) -> Vec<String> {
    let (mut all, mut edges) = (BTreeMap::new(), BTreeSet::new());
    read(Vec::new(), text, &mut all);
    for (from, imports) in &all {
        for to in imports.paths.iter().map(|path| home(&all, path)) {
            let parting = from.iter().zip(&to).position(|(a, b)| a != b);
            edges.extend(parting.map(|at| (from[..=at].join("::"), to[..=at].join("::"))));
        }
    }
    loop {
        let known = edges.clone();
        edges.retain(|(from, to)| {
            known.iter().any(|it| it.1 == *from) && known.iter().any(|it| it.0 == *to)
        });
        if edges == known {
            return edges.iter().map(|(from, to)| format!("{from} → {to}")).collect();
        }
    }
}

#[test]
fn no_crate_has_a_circle_of_imports() {
    let found =
        ["lr-core", "lr-explain", "lr-codegen", "lr-macros", "lr-engine", "lr-cli"].map(|name| {
            let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(name).join("src");
            circles(&|module| {
                let path =
                    if module.is_empty() { root.join("lib") } else { root.join(module.join("/")) };
                let file = std::fs::read_to_string(path.with_extension("rs"));
                file.or_else(|_| std::fs::read_to_string(path.join("mod.rs"))).unwrap()
            })
        });
    assert!(found.iter().all(Vec::is_empty), "{found:#?}");
}

#[test]
fn a_circle_through_a_folder_and_a_re_export_is_found() {
    let text = |module: &[String]| {
        match module.join("/").as_str() {
            "" => "mod a; mod b; mod c; pub use a::A;",
            "a" => "mod inner; pub struct A;",
            "a/inner" => "fn f() { super::super::b::g() }",
            "b" => "use crate::{A, c};",
            _ => "",
        }
        .to_owned()
    };
    assert_eq!(circles(&text), ["a → b", "b → a"]);
}
