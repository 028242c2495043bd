//! The names of views.

use crate::lower::casing::camel_case;
use crate::lower::resolve::{Resolved, Term, TermId};
use crate::lower::tree::{Form, ViewId, Views};
use crate::syntax::Definition;
use crate::words::is_identifier;
use lr_core::diagnostic::{Diagnostic, Diagnostics, Site};
use lr_core::grammar::TerminalId;
use lr_core::id::{Id, IdVec};
use lr_core::ordered::{Order, OrderedMap, OrderedSet};

/// What tells one view from another.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Key {
    pub stem: Stem,
    /// The names of a template's arguments, as `Expr` for `list<expr>`. An argument that is only
    /// compared is left out.
    pub arguments: String,
}

/// A view's name, without a template's arguments.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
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

/// The name of the view of `rule`, without a template's arguments.
pub fn view_name(rule: &Definition) -> String {
    rule.view.as_ref().map_or_else(|| camel_case(&rule.name.text), |view| view.text.clone())
}

/// The part of a view's name that the arguments of the instance `rule` give. With `#[view]`, all
/// the instances of a template share their types.
pub fn arguments_name(resolved: &Resolved<'_>, rule: TermId) -> String {
    let Term::Instance(id, arguments) = &resolved.terms[rule] else { return String::new() };
    if resolved.block.definitions[*id].view.is_some() {
        return String::new();
    }
    let symbols = (0..arguments.len()).filter(|&index| !resolved.parameters.is_text(*id, index));
    symbols.map(|index| term_name(resolved, arguments[index])).collect()
}

fn term_name(resolved: &Resolved<'_>, term: TermId) -> String {
    match &resolved.terms[term] {
        Term::Instance(id, _) => {
            view_name(&resolved.block.definitions[*id]) + &arguments_name(resolved, term)
        }
        Term::Terminal(TerminalId::ERROR) | Term::BoundError => "Error".to_owned(),
        Term::Terminal(_) => "Token".to_owned(),
        Term::List(item, _) => term_name(resolved, *item) + "List",
        Term::Trailing(list, _) => term_name(resolved, *list),
        other => other.parts().into_iter().map(|part| term_name(resolved, part)).collect(),
    }
}

/// A view that cannot have its name is an error, and gets another.
pub fn name_views(views: &mut Views, keys: &IdVec<ViewId, Key>, diagnostics: &mut Diagnostics) {
    let wanted = wanted_names(keys);
    let mut taken = OrderedMap::new();
    let mut order = Vec::from_iter(views.types.ids());
    order.order_by_key(|&id| views.types[id].site);
    for id in order {
        let view = &mut views.types[id];
        if let Some(name) = &wanted[id] {
            let earlier = taken.insert(name.as_str(), view.site);
            match refusal(name, view.site, earlier) {
                // A rule clashes with its own node only if a later rule has its name. That has the error.
                Some(_) if earlier == Some(view.site) => {}
                Some(error) => diagnostics.push(error),
                None => {
                    view.name.clone_from(name);
                    continue;
                }
            }
        }
        view.name = format!("__Misnamed{}", id.index());
        view.is_misnamed = true;
    }
    name_variants(views, keys);
}

/// A template's arguments are in the name only if it has several types.
fn wanted_names(keys: &IdVec<ViewId, Key>) -> IdVec<ViewId, Option<String>> {
    let mut forms = OrderedMap::<&Stem, OrderedSet<&str>>::new();
    for Key { stem, arguments } in keys.values() {
        forms.entry(stem).or_default().insert(arguments);
    }
    keys.map(|Key { stem, arguments }| match stem {
        Stem::Named(name) if forms[&stem].len() > 1 => Some(format!("{name}{arguments}")),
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
