//! Which macro a call means, by the rules of "Name resolution" and "Macros by example" in the Rust
//! Reference.
//!
//! A bare name is looked for among the `macro_rules!` before it in the text, then in the blocks and
//! the module around it, and then in the prelude. In each scope a name that is spelt out hides one
//! from a glob. Where rustc would call a name ambiguous, the first meaning is taken.

use super::items::ItemPath;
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
    /// It comes from a crate whose source is not at hand, or from nowhere that can be seen.
    Unknown,
}

/// Gives the library of the package with a manifest.
pub type Libraries<'l> = &'l mut dyn FnMut(&Path) -> Option<Rc<Crate>>;

pub fn callee(tree: &Rc<Crate>, call: &Call, libraries: Libraries<'_>) -> Callee {
    let mut is_in_doubt = false;
    // A call that is turned off may go through imports that are turned off with it.
    for counts_off in [false, true] {
        let mut resolver = Resolver {
            libraries: &mut *libraries,
            counts_off,
            found: HashMap::new(),
            depth: 0,
            is_in_doubt: false,
        };
        match resolver.path(tree, &call.reference, Usage::Call, Namespace::Macros) {
            Some(Meaning::LrMacro) => return Callee::Lr,
            Some(Meaning::Unknown) => return Callee::Unknown,
            Some(_) => return Callee::Other,
            None => is_in_doubt |= resolver.is_in_doubt,
        }
    }
    // If nothing else could define it, a plain `grammar!` is lr's with its import left out.
    let is_plain = call.reference.path.segments == ["grammar"];
    if is_plain && !is_in_doubt { Callee::Lr } else { Callee::Unknown }
}

/// A module and a macro can have the same name.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Namespace {
    Modules,
    Macros,
}

#[derive(Clone, Copy, PartialEq)]
enum Usage {
    Call,
    Import,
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

#[derive(Clone, PartialEq, Eq, Hash)]
struct Lookup {
    tree: *const Crate,
    scope: ScopeId,
    name: String,
    namespace: Namespace,
    sees_private: bool,
}

struct Resolver<'r> {
    libraries: Libraries<'r>,
    /// Whether what a `#[cfg]` turns off counts.
    counts_off: bool,
    /// A lookup that is under way has no meaning yet, which ends a cycle of globs.
    found: HashMap<Lookup, Option<Meaning>>,
    depth: usize,
    /// Whether the macro might come from a glob that cannot be looked into.
    is_in_doubt: bool,
}

impl Resolver<'_> {
    fn path(
        &mut self,
        tree: &Rc<Crate>,
        reference: &Reference,
        usage: Usage,
        namespace: Namespace,
    ) -> Option<Meaning> {
        if self.depth == MAX_DEPTH {
            return Some(Meaning::Unknown);
        }
        let segments = &reference.path.segments;
        let namespace_at =
            |index: usize| if index + 1 == segments.len() { namespace } else { Namespace::Modules };
        self.depth += 1;
        let mut meaning = self.first_segment(tree, reference, usage, namespace_at(0));
        for (index, name) in segments.iter().enumerate().skip(1) {
            meaning =
                meaning.and_then(|module| self.member(module, name, namespace_at(index), true));
        }
        self.depth -= 1;
        meaning
    }

    fn first_segment(
        &mut self,
        tree: &Rc<Crate>,
        reference: &Reference,
        usage: Usage,
        namespace: Namespace,
    ) -> Option<Meaning> {
        let ItemPath { is_global, segments } = &reference.path;
        let name = segments.first()?.as_str();
        let module = tree.enclosing(reference.scope).find(|&id| tree.scopes[id].is_module)?;
        match (name, namespace) {
            ("crate", Namespace::Modules) => return Some(root(tree)),
            ("self", Namespace::Modules) => return Some(Meaning::Module(Rc::clone(tree), module)),
            ("super", Namespace::Modules) => return Some(parent(tree, module)),
            (_, Namespace::Macros) => {
                let mut textual =
                    std::iter::successors(reference.last_macro, |&id| tree.macros[id].previous);
                let counts = |id: MacroId| tree.macros[id].is_on || self.counts_off;
                if let Some(id) = textual.find(|&id| tree.macros[id].name == name && counts(id)) {
                    return Some(self.macro_rules(tree, id));
                }
            }
            _ => {}
        }
        let mut scopes = Vec::new();
        if tree.is_2015 && (*is_global || usage == Usage::Import) {
            scopes.push(ScopeId::root());
        } else if !is_global {
            scopes.extend(tree.enclosing(reference.scope).take_while(|&id| id != module));
            scopes.push(module);
        }
        scopes.push(ScopeId::prelude());
        let bound = scopes.into_iter().find_map(|id| self.lookup(tree, id, name, namespace, true));
        bound.or_else(|| (namespace == Namespace::Modules).then(|| self.extern_crate(tree, name)))
    }

    fn member(
        &mut self,
        module: Meaning,
        name: &str,
        namespace: Namespace,
        sees_private: bool,
    ) -> Option<Meaning> {
        match module {
            Meaning::Module(tree, scope) if name == "super" => Some(parent(&tree, scope)),
            Meaning::Module(tree, scope) => {
                self.lookup(&tree, scope, name, namespace, sees_private)
            }
            Meaning::LrCrate => {
                (name == "grammar" && namespace == Namespace::Macros).then_some(Meaning::LrMacro)
            }
            Meaning::Unknown => Some(Meaning::Unknown),
            Meaning::LrMacro | Meaning::Other => None,
        }
    }

    fn lookup(
        &mut self,
        tree: &Rc<Crate>,
        scope: ScopeId,
        name: &str,
        namespace: Namespace,
        sees_private: bool,
    ) -> Option<Meaning> {
        let key = Lookup {
            tree: Rc::as_ptr(tree),
            scope,
            name: name.to_owned(),
            namespace,
            sees_private,
        };
        if let Some(known) = self.found.get(&key) {
            return known.clone();
        } else if self.depth == MAX_DEPTH {
            return Some(Meaning::Unknown);
        }
        self.found.insert(key.clone(), None);
        self.depth += 1;
        let counts_off = self.counts_off;
        let bindings = tree.scopes[scope]
            .bindings
            .iter()
            .filter(|binding| (binding.is_on || counts_off) && (binding.is_public || sees_private));
        let mut named = bindings.clone().filter(|binding| binding.name.as_deref() == Some(name));
        let mut globs = bindings.filter(|binding| binding.name.is_none());
        let meaning = named
            .find_map(|binding| self.target(tree, binding, namespace))
            .or_else(|| globs.find_map(|glob| self.through_glob(tree, glob, &key)));
        self.depth -= 1;
        self.found.insert(key, meaning.clone());
        meaning
    }

    fn through_glob(&mut self, tree: &Rc<Crate>, glob: &Binding, key: &Lookup) -> Option<Meaning> {
        // `#[macro_use]` brings no modules.
        if key.scope == ScopeId::prelude() && key.namespace == Namespace::Modules {
            return None;
        }
        let module = self.target(tree, glob, Namespace::Modules)?;
        let sees_private = match &module {
            Meaning::Module(other, scope) => {
                Rc::ptr_eq(tree, other) && tree.enclosing(key.scope).any(|id| id == *scope)
            }
            Meaning::Unknown => {
                self.is_in_doubt |= key.namespace == Namespace::Macros;
                return None;
            }
            _ => false,
        };
        self.member(module, &key.name, key.namespace, sees_private)
    }

    fn target(
        &mut self,
        tree: &Rc<Crate>,
        binding: &Binding,
        namespace: Namespace,
    ) -> Option<Meaning> {
        match (&binding.target, namespace) {
            (Target::Import(reference), _) => self.path(tree, reference, Usage::Import, namespace),
            (&Target::Macro(id), Namespace::Macros) => Some(self.macro_rules(tree, id)),
            (&Target::Module(id), Namespace::Modules) => Some(Meaning::Module(Rc::clone(tree), id)),
            (Target::ExternCrate(name), Namespace::Modules) => Some(self.extern_crate(tree, name)),
            _ => None,
        }
    }

    fn macro_rules(&mut self, tree: &Rc<Crate>, id: MacroId) -> Meaning {
        let Some(inner) = &tree.macros[id].forwards_to else { return Meaning::Other };
        self.path(tree, inner, Usage::Call, Namespace::Macros).unwrap_or(Meaning::Unknown)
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
