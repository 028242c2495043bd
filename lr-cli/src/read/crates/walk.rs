//! Reading a crate from its root, in the order that rustc does.
//!
//! What a `#[cfg]` turns off is read too, and marked, so that a grammar there can be mentioned.
//! Brackets can nest deeply, so the walk keeps its own stack.

use super::attributes::{self, Attributes, Style};
use super::files::Files;
use super::items::{self, Import, Item, ItemPath};
use super::known_macros::{self, Branch};
use super::tree::{
    Binding, Call, Crate, CrateFile, Extern, MacroId, MacroRules, Off, Reference, Scope, ScopeId,
    Target,
};
use crate::failure::{Failure, Outcome};
use crate::read::cfg::CfgSet;
use crate::read::paths;
use cargo_metadata::cargo_platform::{Cfg, CfgExpr};
use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;

/// With `#[path]`, a few files can make up very many modules.
const MAX_FILES: usize = 20_000;

/// What rustc is told about a crate.
pub struct Root<'r> {
    pub path: &'r Path,
    pub cfg: &'r CfgSet,
    /// One of the target's `required-features` that is off.
    pub missing_feature: Option<Cfg>,
    pub externs: BTreeMap<String, Extern>,
    pub is_2015: bool,
    pub package_folder: Option<&'r Path>,
}

/// A file that cannot be lexed is among the crate's files, but has nothing in it.
pub fn walk(root: Root<'_>, files: &mut Files) -> Outcome<Crate> {
    let Root { path, cfg, missing_feature, externs, is_2015, package_folder } = root;
    let tree = Crate::new(externs, is_2015);
    let mut walker =
        Walker { tree, cfg, package_folder, files, stack: Vec::new(), last_macro: None };
    let off =
        Off { outside: missing_feature.map(|feature| feature.to_string().into()), inside: None };
    let location = Rc::new(Location::of_file(path, None));
    walker.enter_file(
        Context { location, scope: ScopeId::root(), off, is_in_rules: false },
        MacroScope::Continues,
    );
    while let Some(frame) = walker.stack.pop() {
        walker.step(frame);
        if walker.tree.files.len() > MAX_FILES {
            let reason = format!("its modules come from more than {MAX_FILES} files");
            return Err(Failure::cannot("read", path.display(), reason));
        }
    }
    Ok(walker.tree)
}

struct Walker<'w> {
    tree: Crate,
    cfg: &'w CfgSet,
    package_folder: Option<&'w Path>,
    files: &'w mut Files,
    stack: Vec<Frame>,
    /// The end of the chain of `macro_rules!` that are in textual scope.
    last_macro: Option<MacroId>,
}

/// A file, or the inside of some brackets, that is being read.
struct Frame {
    tokens: Rc<[TokenTree]>,
    position: usize,
    context: Context,
    macro_scope: MacroScope,
    /// The item at `position`, or the last one before it, that a `#[cfg]` turns off.
    off_item: Option<OffItem>,
}

struct OffItem {
    end: usize,
    predicate: Rc<str>,
}

/// Whether the `macro_rules!` of a frame stay in textual scope after its end.
#[derive(Clone, Copy)]
enum MacroScope {
    Continues,
    RevertsTo(Option<MacroId>),
}

#[derive(Clone)]
struct Context {
    location: Rc<Location>,
    scope: ScopeId,
    off: Off,
    is_in_rules: bool,
}

/// Where code is, and where the files that it names are.
#[derive(Clone)]
struct Location {
    /// The file, by the path that the crate has to it. `include!` starts from its folder.
    path: PathBuf,
    real_path: Rc<Path>,
    /// Where `#[path]` starts from.
    folder: PathBuf,
    /// Where `mod name;` looks. In `a.rs`, unlike `a/mod.rs`, that is one folder deeper.
    module_folder: PathBuf,
}

impl Location {
    fn of_file(path: &Path, module_folder: Option<PathBuf>) -> Self {
        let folder = path.with_file_name("");
        let module_folder = module_folder.unwrap_or_else(|| folder.clone());
        Self { path: path.to_owned(), real_path: paths::real(path).into(), folder, module_folder }
    }
}

impl Context {
    fn turned_off(&self, predicate: Option<Rc<str>>) -> Self {
        let mut context = self.clone();
        context.off.inside = context.off.inside.or(predicate);
        context
    }
}

impl Walker<'_> {
    /// Reads the next item of `frame`, which has been taken off the stack.
    fn step(&mut self, mut frame: Frame) {
        let tokens = Rc::clone(&frame.tokens);
        let mut rest = &tokens[frame.position..];
        if rest.is_empty() {
            if let MacroScope::RevertsTo(last_macro) = frame.macro_scope {
                self.last_macro = last_macro;
            }
            return;
        }
        let attributes = Attributes::take(&mut rest, Style::Outer, self.cfg);
        let is_public = items::take_visibility(&mut rest);
        frame.off_item.take_if(|item| item.end <= frame.position);
        if frame.off_item.is_none() {
            let end = || tokens.len() - rest.len() + items::extent(rest);
            let predicate = attributes.false_cfg.clone();
            frame.off_item = predicate.map(|predicate| OffItem { end: end(), predicate });
        }
        let predicate = frame.off_item.as_ref().map(|item| Rc::clone(&item.predicate));
        let context = frame.context.turned_off(predicate);
        let item = Item::take(&mut rest);
        self.stack.push(Frame { position: tokens.len() - rest.len(), ..frame });

        let is_on = context.off.is_on();
        let binding = |name, target| Binding { name, target, is_public, is_on };
        match item {
            Item::Module { name, body } => {
                let scope = self
                    .tree
                    .scopes
                    .push(Scope { is_module: true, ..Scope::within(context.scope) });
                self.bind(context.scope, binding(Some(name.clone()), Target::Module(scope)));
                self.module(&name, body, &attributes, Context { scope, ..context });
            }
            Item::Use(imports) => {
                for Import { path, name } in imports {
                    self.bind(context.scope, binding(name, self.import(path, &context)));
                }
            }
            Item::ExternCrate { name, alias } => {
                let target = Target::ExternCrate(name);
                if context.scope == ScopeId::root() {
                    self.bind(ScopeId::prelude(), binding(Some(alias.clone()), target.clone()));
                }
                self.bind(context.scope, binding(Some(alias.clone()), target.clone()));
                let Some(macros) = attributes.macro_use else { return };
                if macros.is_empty() {
                    self.bind(ScopeId::prelude(), binding(None, target));
                }
                for name in macros {
                    let segments = vec![alias.clone(), name.clone()];
                    let target = self.import(ItemPath { is_global: false, segments }, &context);
                    self.bind(ScopeId::prelude(), binding(Some(name), target));
                }
            }
            Item::MacroRules { name, rules } => {
                let id = self.macro_rules(name.clone(), &rules, context);
                if attributes.is_macro_export {
                    let exported = binding(Some(name), Target::Macro(id));
                    self.bind(ScopeId::root(), Binding { is_public: true, ..exported });
                }
            }
            Item::Call { path, name, body } => self.call(path, name, body, context),
            Item::Group(group) if group.delimiter() == Delimiter::Brace => {
                self.block(&group, context)
            }
            Item::Group(group) => self.enter(group.stream(), context, MacroScope::Continues),
            Item::Other => {}
        }
    }

    fn module(
        &mut self,
        name: &str,
        body: Option<Group>,
        attributes: &Attributes,
        context: Context,
    ) {
        let macro_scope = match attributes.macro_use {
            Some(_) => MacroScope::Continues,
            None => MacroScope::RevertsTo(self.last_macro),
        };
        let outer = &*context.location;
        let given = attributes.path.as_ref().map(|path| outer.folder.join(path));
        let own_folder = outer.module_folder.join(name);
        let beside = own_folder.with_extension("rs");
        let location = Rc::new(match given {
            _ if body.is_some() => {
                let folder = given.unwrap_or(own_folder);
                Location { module_folder: folder.clone(), folder, ..outer.clone() }
            }
            Some(path) => Location::of_file(&path, None),
            None if beside.is_file() => Location::of_file(&beside, Some(own_folder)),
            None => Location::of_file(&own_folder.join("mod.rs"), None),
        });
        match body {
            Some(body) => self.enter(body.stream(), Context { location, ..context }, macro_scope),
            None => self.enter_file(Context { location, ..context }, macro_scope),
        }
    }

    fn macro_rules(&mut self, name: String, rules: &Group, context: Context) -> MacroId {
        let is_on = context.off.is_on();
        let forwards_to = known_macros::forwarded(rules).map(|path| self.reference(path, &context));
        let is_alias = forwards_to.is_some();
        let previous = self.last_macro;
        let id = self.tree.macros.push(MacroRules { name, previous, is_on, forwards_to });
        self.last_macro = Some(id);
        if !is_alias {
            self.block(rules, Context { is_in_rules: true, ..context });
        }
        id
    }

    fn call(&mut self, path: ItemPath, name: Ident, body: Group, context: Context) {
        if name == "include" {
            if let Some(included) = known_macros::included(&body, self.package_folder) {
                let path = context.location.path.with_file_name("").join(included);
                let location = Rc::new(Location::of_file(&path, None));
                self.enter_file(Context { location, ..context }, MacroScope::Continues);
            }
        } else if let Some(branches) = known_macros::branches(&name, &body) {
            self.branches(branches, &context);
        } else if !known_macros::is_quoting(&name) {
            // Many macros pass items on as they are, so the brackets of a call make no scope.
            self.enter(body.stream(), context.clone(), MacroScope::Continues);
            self.tree.calls.push(Call {
                reference: self.reference(path, &context),
                real_path: Rc::clone(&context.location.real_path),
                name,
                body,
                is_in_rules: context.is_in_rules,
                off: context.off,
            });
        }
    }

    fn branches(&mut self, branches: Vec<Branch>, context: &Context) {
        let first_frame = self.stack.len();
        let mut taken = None;
        for Branch { predicate, tokens } in branches {
            let predicate = attributes::predicate(&predicate);
            let false_predicate = match &taken {
                Some(earlier) => Some(CfgExpr::Not(Box::new(CfgExpr::clone(earlier)))),
                None if self.cfg.holds(&predicate) => {
                    taken = Some(predicate);
                    None
                }
                None => Some(predicate),
            };
            let context = context.turned_off(false_predicate.map(|one| one.to_string().into()));
            self.enter(tokens, context, MacroScope::Continues);
        }
        self.stack[first_frame..].reverse();
    }

    fn block(&mut self, group: &Group, context: Context) {
        let scope = self.tree.scopes.push(Scope::within(context.scope));
        let macro_scope = MacroScope::RevertsTo(self.last_macro);
        self.enter(group.stream(), Context { scope, ..context }, macro_scope);
    }

    /// Begins the file of `context`. One that is missing or includes itself is left to rustc.
    fn enter_file(&mut self, mut context: Context, macro_scope: MacroScope) {
        let Location { path, real_path, .. } = &*context.location;
        let is_root = self.tree.files.is_empty();
        let is_open = self.stack.iter().any(|frame| frame.context.location.real_path == *real_path);
        if is_open || !is_root && !path.is_file() {
            return;
        }
        let is_on = context.off.is_on();
        self.tree.files.push(CrateFile { real_path: Rc::clone(real_path), is_on });
        let Ok(tokens) = self.files.tokens(path) else { return };
        context.off = Off { outside: context.off.outside.or(context.off.inside), inside: None };
        self.enter(tokens, Context { is_in_rules: false, ..context }, macro_scope);
    }

    fn enter(&mut self, tokens: TokenStream, context: Context, macro_scope: MacroScope) {
        let tokens: Rc<[TokenTree]> = tokens.into_iter().collect();
        let mut rest = &*tokens;
        let attributes = Attributes::take(&mut rest, Style::Inner, self.cfg);
        self.stack.push(Frame {
            position: tokens.len() - rest.len(),
            tokens,
            context: context.turned_off(attributes.false_cfg),
            macro_scope: attributes.macro_use.map_or(macro_scope, |_| MacroScope::Continues),
            off_item: None,
        });
    }

    fn bind(&mut self, scope: ScopeId, binding: Binding) {
        self.tree.scopes[scope].bindings.push(binding);
    }

    fn reference(&self, path: ItemPath, context: &Context) -> Reference {
        Reference { path, scope: context.scope, last_macro: self.last_macro, is_import: false }
    }

    fn import(&self, path: ItemPath, context: &Context) -> Target {
        Target::Import(Reference { is_import: true, ..self.reference(path, context) })
    }
}
