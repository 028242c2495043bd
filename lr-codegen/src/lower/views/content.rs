//! What each binding holds.

use super::marking::Bound;
use crate::lower::Lowering;
use crate::lower::term::{Term, TermId};
use crate::lower::tree::{Field, FieldId, Form, Item, Part, ViewId, Views};
use lr_core::diagnostic::{Diagnostic, Site};
use lr_core::grammar::TerminalId;
use lr_core::ordered::Order;
use proc_macro2::Ident;
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Default)]
struct Content {
    item: Option<Item>,
    is_many: bool,
}

/// The view of a rule or an instance.
type ViewOf<'v, 'a> = &'v dyn Fn(&Lowering<'a>, TermId) -> Option<ViewId>;

struct Finder<'f, 'a> {
    lowering: &'f Lowering<'a>,
    views: &'f Views,
    view_of: ViewOf<'f, 'a>,
    known: FxHashMap<TermId, Content>,
}

impl<'a> Lowering<'a> {
    pub(super) fn type_fields(&mut self, views: &mut Views, view_of: ViewOf<'_, 'a>) {
        let mut finder = Finder { lowering: self, views, view_of, known: FxHashMap::default() };
        let (mut all, mut errors) = (Vec::new(), Vec::new());
        for (node, bindings) in self.marks.fields.iter() {
            let fields = bindings
                .iter()
                .zip(1..)
                .filter_map(|(bound, id)| finder.field(bound, FieldId(id), &mut errors));
            all.push((node, Vec::from_iter(fields)));
        }
        errors.into_iter().for_each(|error| self.diagnostics.push(error));
        for (node, fields) in all {
            views.types[views.nodes[node]].form = Form::Struct(node, fields);
        }
    }
}

impl Finder<'_, '_> {
    /// There is none for a binding of what is not in the tree.
    fn field(
        &mut self,
        Bound { name, terms }: &Bound,
        id: FieldId,
        errors: &mut Vec<Diagnostic>,
    ) -> Option<Field> {
        let contents = terms.iter().map(|&(term, site, _)| (self.content(term), site));
        let mut contents = Vec::from_iter(
            contents.filter_map(|(content, site)| Some((content.item?, content.is_many, site))),
        );
        contents.order_by_key(|content| content.2);
        let items = Vec::from_iter(contents.iter().map(|content| content.0));
        let (item, (first, _, first_site)) = (self.widest(&items)?, contents[0]);
        let clashes = |other: Item| {
            item == Item::Element
                && !items.contains(&item)
                && !self.is_misnamed(first)
                && !self.is_misnamed(other)
                && self.widest(&[first, other]) == Some(item)
        };
        if let Some(&(other, _, site)) = contents.iter().find(|content| clashes(content.0)) {
            let nouns = [other, first].map(|item| self.noun(item));
            errors.push(clash(name, nouns, [site, first_site]));
        }
        let is_twice = terms.windows(2).any(|pair| pair[0].2 == pair[1].2);
        Some(Field {
            id,
            name: name.clone(),
            item,
            is_many: is_twice || contents.iter().any(|content| content.1),
        })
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
        if let Some(&known) = self.known.get(&term) {
            return known;
        }
        // An `#[inline]` rule may have a list of itself.
        self.known.insert(term, Content::default());
        let (lowering, one) = (self.lowering, |item| Content { item: Some(item), is_many: false });
        let content = match &lowering.terms[term] {
            Term::Marker(_) | Term::Flag(_) => Content::default(),
            Term::Unknown => one(Item::Element),
            Term::Terminal(TerminalId::ERROR) | Term::BoundError => one(Item::Error),
            Term::Terminal(_) => one(Item::Token),
            Term::Instance(..) => match lowering.marks.groups.get(&term) {
                Some(alternatives) => self.choice(alternatives),
                None => one((self.view_of)(lowering, term).map_or(Item::Element, Item::View)),
            },
            Term::Group(alternatives) => self.choice(alternatives),
            Term::List(item, _) => Content { is_many: true, ..self.content(*item) },
            Term::Worded(_, inner)
            | Term::Optional(inner)
            | Term::Trailing(inner, _)
            | Term::OrEmpty(inner) => self.content(*inner),
        };
        self.known.insert(term, content);
        content
    }

    fn choice(&mut self, alternatives: &[Vec<TermId>]) -> Content {
        let (mut items, mut is_many) = (Vec::new(), false);
        for terms in alternatives {
            let parts = self.lowering.mark_group(terms).parts;
            let chiefs = terms.iter().zip(parts).filter(|it| matches!(it.1, Part::Chief));
            let contents =
                Vec::from_iter(chiefs.map(|it| self.content(*it.0)).filter(|it| it.item.is_some()));
            is_many |= contents.len() > 1 || contents.iter().any(|content| content.is_many);
            items.extend(contents.into_iter().filter_map(|content| content.item));
        }
        // An `error` among other things is left to the untyped tree.
        if items.iter().any(|&item| item != Item::Error) {
            items.retain(|&item| item != Item::Error);
        }
        Content { item: self.widest(&items), is_many }
    }
}

/// The binding `name` is one thing at `site`, and another at `first`.
fn clash(name: &Ident, [here, there]: [String; 2], [site, first]: [Site; 2]) -> Diagnostic {
    if site == first {
        let message = format!(
            "`{name}` is {here} in one instance of this template, and {there} in another whose view has the same name"
        );
        let help = "a view is named after the arguments, so rename a rule among those";
        return Diagnostic::error(site, message).help(help);
    }
    Diagnostic::error(
        site,
        format!("`{name}` is {here} here, and {there} elsewhere in the same node"),
    )
    .related(first, "this is the other")
    .help("rename one of the bindings, or give the productions different nodes")
}
