//! What each binding holds.

use super::fields::Bound;
use super::marking::{Nodes, group_parts, is_like_group};
use crate::lower::resolve::{Resolved, Term, TermId};
use crate::lower::tree::{Field, Form, Item, Part, ViewId, Views};
use lr_core::diagnostic::{Diagnostic, Diagnostics, Site};
use lr_core::grammar::TerminalId;
use lr_core::id::IdVec;
use lr_core::ordered::Order;
use proc_macro2::Ident;

#[derive(Clone, Copy, Default)]
struct Content {
    item: Option<Item>,
    is_many: bool,
}

struct Finder<'f> {
    resolved: &'f Resolved<'f>,
    views: &'f Views,
    of_rule: &'f IdVec<TermId, Option<ViewId>>,
    known: IdVec<TermId, Option<Content>>,
}

/// Gives each struct in `views` its fields.
pub fn type_fields(
    resolved: &Resolved<'_>,
    nodes: &Nodes,
    of_rule: &IdVec<TermId, Option<ViewId>>,
    views: &mut Views,
    diagnostics: &mut Diagnostics,
) {
    let mut finder = Finder { resolved, views, of_rule, known: resolved.terms.map(|_| None) };
    let mut all = Vec::new();
    for (node, bindings) in nodes.fields.iter() {
        let mut fields = Vec::new();
        for bound in bindings {
            fields.extend(finder.field(bound, diagnostics));
        }
        all.push((node, fields));
    }
    for (node, fields) in all {
        views.types[views.nodes[node]].form = Form::Struct(node, fields);
    }
}

impl Finder<'_> {
    /// There is no field for a binding of something that is not in the tree, such as `@start`.
    fn field(
        &mut self,
        Bound { name, id, uses, .. }: &Bound,
        diagnostics: &mut Diagnostics,
    ) -> Option<Field> {
        let mut is_many = uses.iter().any(|bound| bound.is_repeated);
        let mut placed = Vec::new();
        for bound in uses {
            if let Content { item: Some(item), is_many: is_list } = self.content(bound.term) {
                is_many |= is_list;
                placed.push((item, bound.site));
            }
        }
        placed.order_by_key(|&(_, site)| site);
        let items = Vec::from_iter(placed.iter().map(|&(item, _)| item));
        let item = self.widest(&items)?;
        let (first, first_site) = placed[0];
        let clashes = |other: Item| {
            item == Item::Element
                && !items.contains(&item)
                && !self.is_misnamed(first)
                && !self.is_misnamed(other)
                && self.widest(&[first, other]) == Some(item)
        };
        if let Some(&(other, site)) = placed.iter().find(|&&(other, _)| clashes(other)) {
            diagnostics.push(clash(name, &self.noun(other), site, &self.noun(first), first_site));
        }
        Some(Field { id: *id, name: name.clone(), item, is_many })
    }

    /// Such a view has an error already, and no name to show.
    fn is_misnamed(&self, item: Item) -> bool {
        matches!(item, Item::View(id) if self.views.types[id].is_misnamed)
    }

    fn noun(&self, item: Item) -> String {
        match item {
            Item::View(id) => format!("the view `{}`", self.views.types[id].name),
            Item::Error => "an error node".to_owned(),
            Item::Token | Item::Element => "a token".to_owned(),
        }
    }

    /// The one of `items` that can stand for all of them, as `expr` can for a rule that it passes up.
    fn widest(&self, items: &[Item]) -> Option<Item> {
        let covers = |wide: Item, narrow: Item| match (wide, narrow) {
            (Item::View(wide), Item::View(narrow)) if wide != narrow => {
                let kinds = self.views.kinds(wide);
                self.views.kinds(narrow).iter().all(|kind| kinds.contains(kind))
            }
            _ => wide == narrow,
        };
        let widest =
            items.iter().copied().find(|&wide| items.iter().all(|&narrow| covers(wide, narrow)));
        items.first().map(|_| widest.unwrap_or(Item::Element))
    }

    fn content(&mut self, term: TermId) -> Content {
        if let Some(known) = self.known[term] {
            return known;
        }
        // An `#[inline]` rule may have a list of itself.
        self.known[term] = Some(Content::default());
        let resolved = self.resolved;
        let one = |item| Content { item: Some(item), is_many: false };
        let content = match &resolved.terms[term] {
            Term::Marker(_) | Term::Restriction(_) | Term::Text(_) => Content::default(),
            Term::Unknown => one(Item::Element),
            Term::Terminal(TerminalId::ERROR) | Term::BoundError => one(Item::Error),
            Term::Terminal(_) => one(Item::Token),
            Term::Instance(id, _) if is_like_group(resolved, *id) => {
                let productions = resolved.infos[term].productions.as_deref().unwrap_or_default();
                let terms = productions.iter().map(|&id| resolved.productions[id].terms.clone());
                self.choice(&Vec::from_iter(terms))
            }
            Term::Instance(..) => one(self.of_rule[term].map_or(Item::Element, Item::View)),
            Term::Group(alternatives) => self.choice(alternatives),
            Term::Cases(cases) => {
                self.choice(&Vec::from_iter(cases.iter().map(|&case| vec![case])))
            }
            Term::List(item, _) => Content { is_many: true, ..self.content(*item) },
            wrapper => self.content(wrapper.parts()[0]),
        };
        *self.known[term].insert(content)
    }

    fn choice(&mut self, alternatives: &[Vec<TermId>]) -> Content {
        let mut items = Vec::new();
        let mut is_many = false;
        for terms in alternatives {
            let before = items.len();
            for (&term, part) in terms.iter().zip(group_parts(self.resolved, terms)) {
                if let Part::Content = part
                    && let Content { item: Some(item), is_many: is_list } = self.content(term)
                {
                    is_many |= is_list || items.len() > before;
                    items.push(item);
                }
            }
        }
        // An `error` among other things is left to the untyped tree.
        if items.iter().any(|&item| item != Item::Error) {
            items.retain(|&item| item != Item::Error);
        }
        Content { item: self.widest(&items), is_many }
    }
}

/// The binding `name` is `here` at `site`, and `there` at `first`.
fn clash(name: &Ident, here: &str, site: Site, there: &str, first: Site) -> Diagnostic {
    if site == first {
        let message = format!(
            "`{name}` is {here} in one instance of this template, and {there} in another whose view has the same name"
        );
        let help = "a view is named after the arguments, so rename a rule among those";
        return Diagnostic::error(site, message).help(help);
    }
    let message = format!("`{name}` is {here} here, and {there} elsewhere in the same node");
    Diagnostic::error(site, message)
        .related(first, "this is the other")
        .help("rename one of the bindings, or give the productions different nodes")
}
