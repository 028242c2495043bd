//! The names of views.

use crate::lower::Lowering;
use crate::lower::casing::camel_case;
use crate::lower::term::{Term, TermId};
use crate::lower::tree::{Form, ViewId, Views};
use crate::syntax::Definition;
use lr_core::diagnostic::{Diagnostic, Site};
use lr_core::grammar::TerminalId;
use lr_core::id::{Id, IdVec};
use lr_core::ordered::{Order, OrderedSet};
use rustc_hash::FxHashMap;

/// What tells one view from another.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Key {
    pub stem: Stem,
    /// For an instance of a template, as far as they can change its types: `Expr` for `list<expr>`.
    pub arguments: String,
}

/// A view's name, without a template's arguments.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Stem {
    Named(String),
    /// There is none, because of an error that has been reported here.
    Missing(Site),
}

impl Stem {
    pub fn of_rule(rule: &Definition) -> Self {
        Self::Named(camel_case(&rule.name.text))
    }
}

impl Lowering<'_> {
    pub(super) fn arguments_name(&self, rule: TermId) -> String {
        let Term::Instance(id, arguments) = &self.terms[rule] else { return String::new() };
        let symbols = arguments
            .iter()
            .enumerate()
            .filter(|it| !self.parameters.is_flag(self.block, *id, it.0));
        symbols.map(|(_, &argument)| self.term_name(argument)).collect()
    }

    fn term_name(&self, term: TermId) -> String {
        match &self.terms[term] {
            Term::Instance(id, _) => {
                camel_case(&self.block.definitions[*id].name.text) + &self.arguments_name(term)
            }
            Term::Terminal(TerminalId::ERROR) | Term::BoundError => "Error".to_owned(),
            Term::Terminal(_) => "Token".to_owned(),
            Term::Group(alternatives) => {
                alternatives.iter().flatten().map(|&it| self.term_name(it)).collect()
            }
            Term::List(item, _) => self.term_name(*item) + "List",
            Term::Worded(_, inner)
            | Term::Optional(inner)
            | Term::Trailing(inner, _)
            | Term::OrEmpty(inner) => self.term_name(*inner),
            Term::Marker(_) | Term::Flag(_) | Term::Unknown => String::new(),
        }
    }

    /// One that cannot have its name is an error, and gets another.
    pub(super) fn name_views(&mut self, views: &mut Views, keys: &IdVec<ViewId, Key>) {
        let (wanted, mut taken) = (wanted_names(keys), FxHashMap::default());
        let mut order = Vec::from_iter(views.types.ids());
        order.order_by_key(|&id| views.types[id].site);
        for id in order {
            let view = &mut views.types[id];
            if let Some(name) = &wanted[id] {
                let earlier = taken.insert(name.as_str(), view.site);
                match refusal(name, view.site, earlier) {
                    // A rule clashes with its own node only if a later rule has its name, and the error.
                    Some(_) if earlier == Some(view.site) => {}
                    Some(error) => self.diagnostics.push(error),
                    None => {
                        view.name.clone_from(name);
                        continue;
                    }
                }
            }
            (view.name, view.is_misnamed) = (format!("__Misnamed{}", id.index()), true);
        }
        name_variants(views, keys);
    }
}

/// A template's arguments are in the name only if it has several types.
fn wanted_names(keys: &IdVec<ViewId, Key>) -> IdVec<ViewId, Option<String>> {
    let mut forms = FxHashMap::<&Stem, OrderedSet<&str>>::default();
    for Key { stem, arguments } in keys.values() {
        forms.entry(stem).or_default().insert(arguments);
    }
    keys.map(|Key { stem, arguments }| match stem {
        Stem::Named(name) if forms[stem].len() > 1 => Some(format!("{name}{arguments}")),
        Stem::Named(name) => Some(name.clone()),
        Stem::Missing(_) => None,
    })
}

/// Why the view at `site` cannot have `name`, which an `earlier` one may have.
fn refusal(name: &str, site: Site, earlier: Option<Site>) -> Option<Diagnostic> {
    if let Some(earlier) = earlier {
        let error = Diagnostic::error(site, format!("two views would be called `{name}`"));
        let help = "rename a rule, or change a `#[node]`";
        return Some(error.related(earlier, "this is the other").help(help));
    } else if is_identifier(name) {
        return None;
    }
    let message = format!("this would give a view called `{name}`, which is no identifier");
    Some(Diagnostic::error(site, message).help("choose another name"))
}

/// A variant goes by the stem of its type, unless another has that too.
fn name_variants(views: &mut Views, keys: &IdVec<ViewId, Key>) {
    let names = views.types.map(|view| view.name.clone());
    for view in views.types.values_mut() {
        let Form::Enum(variants) = &mut view.form else { continue };
        let stems = Vec::from_iter(variants.iter().map(|variant| &keys[variant.1].stem));
        let is_unique = |stem| stems.iter().filter(|&&other| other == stem).count() == 1;
        for (name, id) in variants {
            name.clone_from(match &keys[*id].stem {
                stem @ Stem::Named(short) if is_identifier(short) && is_unique(stem) => short,
                _ => &names[*id],
            });
        }
    }
}

/// Whether `name` can be that of a type or a module, without `r#`.
pub fn is_identifier(name: &str) -> bool {
    name != "gen" && syn::parse_str::<syn::Ident>(name).is_ok()
}
