//! Which macro a call means, by the rules of "Name resolution" and "Macros by example" in the Rust
//! Reference.
//!
//! A bare name is looked for among the `macro_rules!` before it in the text, then in the blocks and
//! the module around it, and then in the prelude. In each scope a name that is spelt out hides one
//! from a glob. Where rustc would call a name ambiguous, the first meaning is taken.

use super::tree::{Binding, Call, Crate, Extern, MacroId, Reference, ScopeId, Target};
use std::collections::HashMap;
use std::path::Path;
use std::rc::Rc;

/// The most imports that a name is followed through.
const MAX_DEPTH: usize = 200;

#[derive(Clone, Copy, PartialEq)]
pub enum Callee {
    Lr,
    Other,
    /// The macro comes from a crate whose source is not at hand, or no definition was found.
    Unknown,
}

/// Gives the library of the package with a manifest.
pub type Libraries<'l> = &'l mut dyn FnMut(&Path) -> Option<Rc<Crate>>;

pub fn callee(tree: &Rc<Crate>, call: &Call, libraries: Libraries<'_>) -> Callee {
    let found = HashMap::new();
    let mut resolver =
        Resolver { libraries, sees_disabled: false, found, depth: 0, is_in_doubt: false };
    let meaning = resolver.path(tree, &call.reference, Namespace::Macros).or_else(|| {
        // A call that is turned off may go through imports that are turned off with it.
        resolver.sees_disabled = true;
        resolver.found.clear();
        resolver.path(tree, &call.reference, Namespace::Macros)
    });
    match meaning {
        Some(Meaning::LrMacro) => Callee::Lr,
        // If nothing else could define it, a plain `grammar!` is lr's with its import left out.
        None if call.reference.path.segments == ["grammar"] && !resolver.is_in_doubt => Callee::Lr,
        None | Some(Meaning::Unknown) => Callee::Unknown,
        Some(_) => Callee::Other,
    }
}

/// A module and a macro can have the same name.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Namespace {
    Modules,
    Macros,
}

#[derive(Clone)]
enum Meaning {
    Module(Rc<Crate>, ScopeId),
    LrCrate,
    LrMacro,
    /// `std` and its like, or a macro that is not lr's.
    Other,
    Unknown,
}

/// A name that is looked for.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Query {
    name: String,
    namespace: Namespace,
    sees_private: bool,
}

struct Resolver<'r> {
    libraries: Libraries<'r>,
    /// Whether the items that a `#[cfg]` turns off count.
    sees_disabled: bool,
    /// The results of lookups. One that is under way is none, which ends a cycle of globs.
    found: HashMap<(*const Crate, ScopeId, Query), Option<Meaning>>,
    depth: usize,
    /// Whether the macro might come from a glob that cannot be looked into.
    is_in_doubt: bool,
}

impl Resolver<'_> {
    fn path(&mut self, tree: &Rc<Crate>, path: &Reference, last: Namespace) -> Option<Meaning> {
        if self.depth == MAX_DEPTH {
            return Some(Meaning::Unknown);
        }
        let segments = &path.path.segments;
        let mut queries = (1..).zip(segments).map(|(count, name)| {
            let namespace = if count == segments.len() { last } else { Namespace::Modules };
            Query { name: name.clone(), namespace, sees_private: true }
        });
        let first = queries.next()?;
        self.depth += 1;
        let first = self.first_segment(tree, path, &first);
        let meaning = queries.fold(first, |module, query| self.member(module?, &query));
        self.depth -= 1;
        meaning
    }

    fn first_segment(
        &mut self,
        tree: &Rc<Crate>,
        path: &Reference,
        query: &Query,
    ) -> Option<Meaning> {
        let module = tree.enclosing(path.scope).find(|&id| tree.scopes[id].is_module)?;
        match (query.name.as_str(), query.namespace) {
            ("crate", Namespace::Modules) => return Some(root(tree)),
            ("self", Namespace::Modules) => return Some(Meaning::Module(Rc::clone(tree), module)),
            ("super", Namespace::Modules) => return Some(parent(tree, module)),
            (name, Namespace::Macros) => {
                let mut textual =
                    std::iter::successors(path.last_macro, |&id| tree.macros[id].previous);
                let counts = |id: MacroId| tree.macros[id].is_on || self.sees_disabled;
                if let Some(id) = textual.find(|&id| tree.macros[id].name == name && counts(id)) {
                    return Some(self.macro_rules(tree, id));
                }
            }
            _ => {}
        }
        let mut scopes = Vec::new();
        if tree.is_2015 && (path.path.is_global || path.is_import) {
            scopes.push(ScopeId::root());
        } else if !path.path.is_global {
            scopes.extend(tree.enclosing(path.scope).take_while(|&id| id != module));
            scopes.push(module);
        }
        scopes.push(ScopeId::prelude());
        let bound = scopes.into_iter().find_map(|scope| self.lookup(tree, scope, query));
        let is_module = query.namespace == Namespace::Modules;
        bound.or_else(|| is_module.then(|| self.extern_crate(tree, &query.name)))
    }

    fn member(&mut self, module: Meaning, query: &Query) -> Option<Meaning> {
        let is_grammar = query.name == "grammar" && query.namespace == Namespace::Macros;
        match module {
            Meaning::Module(tree, scope) if query.name == "super" => Some(parent(&tree, scope)),
            Meaning::Module(tree, scope) => self.lookup(&tree, scope, query),
            Meaning::LrCrate => is_grammar.then_some(Meaning::LrMacro),
            Meaning::Unknown => Some(Meaning::Unknown),
            Meaning::LrMacro | Meaning::Other => None,
        }
    }

    fn lookup(&mut self, tree: &Rc<Crate>, scope: ScopeId, query: &Query) -> Option<Meaning> {
        let key = (Rc::as_ptr(tree), scope, query.clone());
        if let Some(known) = self.found.get(&key) {
            return known.clone();
        } else if self.depth == MAX_DEPTH {
            return Some(Meaning::Unknown);
        }
        self.found.insert(key.clone(), None);
        self.depth += 1;
        let sees_disabled = self.sees_disabled;
        let is_seen =
            |own: &&Binding| (own.is_on || sees_disabled) && (own.is_public || query.sees_private);
        let bindings = tree.scopes[scope].bindings.iter().filter(is_seen);
        let mut named =
            bindings.clone().filter(|binding| binding.name.as_ref() == Some(&query.name));
        let mut meaning = named.find_map(|binding| self.target(tree, binding, query.namespace));
        // The globs of the prelude come from `#[macro_use]`, which brings no modules.
        let sees_globs = scope != ScopeId::prelude() || query.namespace == Namespace::Macros;
        for glob in bindings.filter(|binding| binding.name.is_none() && sees_globs) {
            meaning = meaning.or_else(|| match self.target(tree, glob, Namespace::Modules)? {
                Meaning::Unknown => {
                    self.is_in_doubt |= query.namespace == Namespace::Macros;
                    None
                }
                Meaning::Module(other, id) => {
                    let is_inside = tree.enclosing(scope).any(|outer| outer == id);
                    let sees_private = Rc::ptr_eq(tree, &other) && is_inside;
                    self.lookup(&other, id, &Query { sees_private, ..query.clone() })
                }
                other => self.member(other, query),
            });
        }
        self.depth -= 1;
        self.found.insert(key, meaning.clone());
        meaning
    }

    fn target(&mut self, tree: &Rc<Crate>, bound: &Binding, wanted: Namespace) -> Option<Meaning> {
        match (&bound.target, wanted) {
            (Target::Import(reference), _) => self.path(tree, reference, wanted),
            (&Target::Macro(id), Namespace::Macros) => Some(self.macro_rules(tree, id)),
            (&Target::Module(id), Namespace::Modules) => Some(Meaning::Module(Rc::clone(tree), id)),
            (Target::ExternCrate(name), Namespace::Modules) => Some(self.extern_crate(tree, name)),
            _ => None,
        }
    }

    fn macro_rules(&mut self, tree: &Rc<Crate>, id: MacroId) -> Meaning {
        let Some(inner) = &tree.macros[id].forwards_to else { return Meaning::Other };
        self.path(tree, inner, Namespace::Macros).unwrap_or(Meaning::Unknown)
    }

    fn extern_crate(&mut self, tree: &Rc<Crate>, name: &str) -> Meaning {
        match (tree.externs.get(name), name) {
            (Some(Extern::Lr), _) | (None, "lr_rt") => Meaning::LrCrate,
            (Some(Extern::Local(manifest)), _) => {
                (self.libraries)(manifest).map_or(Meaning::Unknown, |library| root(&library))
            }
            (None, "self") => root(tree),
            (None, "std" | "core" | "alloc") => Meaning::Other,
            _ => Meaning::Unknown,
        }
    }
}

fn root(tree: &Rc<Crate>) -> Meaning {
    Meaning::Module(Rc::clone(tree), ScopeId::root())
}

/// A file that is read on its own may be a module, whose parent is not known.
fn parent(tree: &Rc<Crate>, module: ScopeId) -> Meaning {
    let parent = tree.enclosing(module).skip(1).find(|&id| tree.scopes[id].is_module);
    parent.map_or(Meaning::Unknown, |id| Meaning::Module(Rc::clone(tree), id))
}
