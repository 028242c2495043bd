//! From terms to shapes. Rules, instances and lists become symbols, and all else is inlined.

use super::compose::{
    annotated, choice, marked, nothing, production, sequence, symbol, with_mistake,
};
use super::expand::Unexpanded;
use super::lone_binding;
use super::rules::Rules;
use super::variants::{Variant, Variants};
use crate::lower::resolve::{FlagSet, Flags, Resolved, ResolvedId, Term, TermId};
use crate::lower::semantics::{Build, Entry, Shape};
use crate::lower::tree::Part;
use crate::lower::types::Typed;
use crate::lower::views::{Markings, group_parts};
use crate::syntax::Annotations;
use lr_core::diagnostic::{Diagnostic, Diagnostics, Site};
use lr_core::grammar::{EntryId, Grammar, RuleId, Symbol, TerminalId};
use lr_core::id::IdVec;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// Shapes are walked by recursion, and their choices are walked one by one.
const MAX_INLINING_DEPTH: usize = 200;
const MAX_SHAPE_SIZE: usize = 20_000;

/// For all the productions that the shapes are written out to.
const MAX_TOTAL_SIZE: usize = 1_000_000;

pub struct Shapes<'s> {
    resolved: &'s Resolved<'s>,
    typed: &'s Typed,
    markings: Option<&'s Markings>,
    diagnostics: &'s mut Diagnostics,
    pub rules: Rules<'s>,
    variants: Variants<'s>,
    known: FxHashMap<Variant, Rc<Shape>>,
    /// The terms whose shapes are being built, outermost first.
    inlining: Vec<Variant>,
    /// About how many symbols and choices the productions so far have.
    total_size: usize,
    pub has_markers: bool,
}

impl<'s> Shapes<'s> {
    pub fn new(
        grammar: Grammar,
        resolved: &'s Resolved<'s>,
        typed: &'s Typed,
        markings: Option<&'s Markings>,
        diagnostics: &'s mut Diagnostics,
    ) -> Self {
        Self {
            resolved,
            typed,
            markings,
            variants: Variants::new(resolved, diagnostics),
            diagnostics,
            rules: Rules::new(grammar, resolved, typed, markings),
            known: FxHashMap::default(),
            inlining: Vec::new(),
            total_size: 0,
            has_markers: false,
        }
    }

    /// Starts from the roots, and gives the entry points.
    pub fn start(&mut self) -> IdVec<EntryId, Entry> {
        let resolved = self.resolved;
        let mut entries = IdVec::default();
        for root in self.variants.roots() {
            let next = resolved.entries.get(entries.len());
            if let Some(entry) = next.filter(|entry| resolved.rules[entry.definition] == root.term)
            {
                let push_type = entry.push_type.clone();
                let rule = self.rules.rule_of(root);
                entries.push(Entry { definition: entry.definition, rule, push_type });
            } else {
                self.shape(root.term, root.flags);
            }
        }
        entries
    }

    /// The next rule that is in use, with its productions. Those may bring more rules into use.
    pub fn next_rule(&mut self) -> Option<(RuleId, Vec<Unexpanded>)> {
        let (variant, rule) = self.rules.next_undefined()?;
        let mut sources = match self.resolved.terms[variant.term] {
            Term::List(item, separator) => self.list_productions(variant, item, separator),
            _ => self.productions(variant),
        };
        for Unexpanded { shape, site, .. } in &mut sources {
            *shape = self.within_size_limit(shape.clone(), *site);
            self.total_size += shape.combinations.min(shape.size) * shape.length;
            if self.total_size > MAX_TOTAL_SIZE {
                let message = format!(
                    "written out, the grammar's productions pass {MAX_TOTAL_SIZE} symbols and choices here"
                );
                let help = "move some optional or `#[inline]` parts into rules of their own";
                *shape = self.pass_limit(Diagnostic::error(*site, message).help(help));
            }
        }
        Some((rule, sources))
    }

    /// What stands in a production for `term`, where `flags` are on.
    fn shape(&mut self, term: TermId, flags: FlagSet) -> Rc<Shape> {
        let variant = self.variants.of(term, flags);
        if let Some(shape) = self.known.get(&variant) {
            return shape.clone();
        }
        let site = self.resolved.infos[variant.term].site;
        let shape = if self.inlining.contains(&variant) {
            return self.give_up(variant, "uses itself, so it cannot be `#[inline]`");
        } else if self.inlining.len() > MAX_INLINING_DEPTH {
            let message = format!("inlining goes more than {MAX_INLINING_DEPTH} levels deep here");
            self.pass_limit(Diagnostic::error(site, message).help("remove an `#[inline]`"))
        } else {
            self.inlining.push(variant);
            let shape = self.new_shape(variant);
            self.inlining.pop();
            self.within_size_limit(shape, site)
        };
        self.known.insert(variant, shape.clone());
        shape
    }

    fn shapes(&mut self, terms: &[TermId], flags: FlagSet) -> Vec<Rc<Shape>> {
        terms.iter().map(|&term| self.shape(term, flags)).collect()
    }

    fn new_shape(&mut self, variant: Variant) -> Rc<Shape> {
        let Variant { term, flags } = variant;
        let terminal = |terminal, keeps_value| match symbol(Symbol::Terminal(terminal)) {
            shape if keeps_value => shape,
            shape => sequence(vec![shape], Build::Tuple(Vec::new())),
        };
        let has_values = !self.typed.values.are_dropped;
        match self.resolved.terms[term] {
            Term::Unknown | Term::Text(_) => self.placeholder(),
            Term::Terminal(id) => terminal(id, has_values && id != TerminalId::ERROR),
            Term::BoundError => terminal(TerminalId::ERROR, has_values),
            Term::Marker(marker) => {
                self.has_markers = true;
                nothing(Build::Marker(marker))
            }
            Term::Restriction(ref kind) => nothing(Build::Restriction(kind.clone())),
            Term::Instance(id, _) if self.resolved.block.definitions[id].inline => {
                // Its label stands for the terminals that it begins with, which only a rule has.
                if self.resolved.block.definitions[id].label.is_some() {
                    self.rules.rule_of(variant);
                }
                let sources = self.productions(variant);
                if sources.is_empty() {
                    return self.give_up(variant, "derives no sentence: it has no productions");
                }
                choice(sources.into_iter().map(|source| source.shape).collect())
            }
            Term::Instance(..) => symbol(Symbol::Rule(self.rules.rule_of(variant))),
            Term::List(..) => {
                let list = symbol(Symbol::Rule(self.rules.rule_of(variant)));
                let field = self.rules.lone_field(term).map(Part::Field);
                field.map_or(list.clone(), |field| marked(vec![list], Build::Part(0), vec![field]))
            }
            Term::Flagged(..) => unreachable!("a variant has its flags applied"),
            Term::Bound { ref name, inner, .. } => match self.markings {
                Some(markings) => {
                    let field = Part::Field(markings.group_field(name));
                    marked(self.shapes(&[inner], flags), Build::Part(0), vec![field])
                }
                None => self.shape(inner, flags),
            },
            Term::Optional(inner) => self.optional(inner, flags),
            Term::Annotated(ref annotations, inner) => self.annotated(inner, annotations, flags),
            Term::OrEmpty(list) if self.variants.any_void(&[list], flags) => {
                nothing(Build::EmptyList)
            }
            Term::OrEmpty(list) => choice(vec![self.shape(list, flags), nothing(Build::EmptyList)]),
            Term::Trailing(list, separator) => {
                let parts = vec![self.shape(list, flags), self.optional(separator, flags)];
                marked(parts, Build::Part(0), vec![Part::Content, Part::Punctuation])
            }
            Term::Group(ref all) => {
                let mut kept = Vec::from_iter(all);
                kept.retain(|terms| !self.variants.any_void(terms, flags));
                choice(kept.iter().map(|terms| self.alternative(variant, terms, &all[0])).collect())
            }
            Term::Cases(ref cases) => self.cases(cases, flags),
        }
    }

    fn optional(&mut self, inner: TermId, flags: FlagSet) -> Rc<Shape> {
        if self.variants.any_void(&[inner], flags) {
            return nothing(Build::None);
        }
        let present = sequence(self.shapes(&[inner], flags), Build::Some);
        choice(vec![present, nothing(Build::None)])
    }

    /// The `first` alternative gives `group` its type, which another may spell differently.
    fn alternative(&mut self, group: Variant, terms: &[TermId], first: &[TermId]) -> Rc<Shape> {
        let values = &self.typed.values;
        let build = match values.counted(terms) {
            counted if counted.len() == 1 => Build::Part(counted[0]),
            counted => Build::Tuple(counted),
        };
        let parts = self.markings.map(|_| group_parts(self.resolved, terms)).unwrap_or_default();
        let shape = marked(self.shapes(terms, group.flags), build, parts);
        if values.counted_types(terms) == values.counted_types(first) {
            return shape;
        }
        let site = self.resolved.infos[group.term].site;
        sequence(vec![shape], Build::Convert(0, values.of[group.term].of_type, site))
    }

    fn cases(&mut self, cases: &[TermId], flags: FlagSet) -> Rc<Shape> {
        let mut alternatives = Vec::new();
        for (index, &case) in cases.iter().enumerate() {
            let build = match self.typed.values.are_dropped {
                true => Build::Tuple(Vec::new()),
                false => Build::Case { index, count: cases.len() },
            };
            if !self.variants.any_void(&[case], flags) {
                alternatives.push(sequence(self.shapes(&[case], flags), build));
            }
        }
        choice(alternatives)
    }

    /// `list → item` and `list → list separator item`.
    fn list_productions(
        &mut self,
        variant @ Variant { term: list, flags }: Variant,
        item: TermId,
        separator: Option<TermId>,
    ) -> Vec<Unexpanded> {
        let earlier = symbol(Symbol::Rule(self.rules.rule_of(variant)));
        let mut item = self.shape(item, flags);
        if self.rules.lone_field(list).is_some() {
            item = lone_binding::without_name(&item);
        }
        let mut shapes = vec![sequence(vec![item.clone()], Build::Singleton)];
        match separator {
            None => shapes.push(sequence(vec![earlier, item], Build::Append)),
            Some(separator) if self.variants.any_void(&[separator], flags) => {}
            Some(separator) => {
                let parts = vec![earlier, self.shape(separator, flags), item];
                shapes.push(marked(parts, Build::Append, vec![Part::Content, Part::Punctuation]));
            }
        }
        let info = &self.resolved.infos[list];
        let source =
            |shape| Unexpanded { site: info.list_site, ..Unexpanded::at(shape, info.site) };
        shapes.into_iter().map(source).collect()
    }

    fn productions(&mut self, instance: Variant) -> Vec<Unexpanded> {
        let info = &self.resolved.infos[instance.term];
        let (Some(_), Some(definition)) =
            (&info.productions, self.resolved.definition(instance.term))
        else {
            return vec![Unexpanded::at(self.placeholder(), info.site)];
        };
        let ids = self.variants.productions(instance);
        let mut sources = Vec::from_iter(ids.iter().map(|&id| self.production(id, instance.flags)));
        // Only an entry point is made though it is void, and that has an error.
        if definition.incomplete || self.variants.any_void(&[instance.term], instance.flags) {
            sources.push(Unexpanded::at(self.placeholder(), definition.name.site));
        }
        sources
    }

    fn production(&mut self, id: ResolvedId, flags: FlagSet) -> Unexpanded {
        let resolved = &self.resolved.productions[id];
        let written = resolved.written;
        let mut parts = Vec::new();
        let mut part_sites = Vec::new();
        for (&term, element) in resolved.terms.iter().zip(&written.elements) {
            parts.push(self.annotated(term, &element.term.annotations, flags));
            part_sites.push(element.term.site);
        }
        let marking =
            self.markings.map(|markings| markings.productions[id].clone()).unwrap_or_default();
        let priority = self.resolved.names.priority(written);
        let shape = production(parts, self.typed.builds[id].clone(), priority, marking);
        let shape = with_mistake(shape, written.mistake.as_ref());
        let rank = written.rank.map_or(0, |(rank, _)| rank);
        Unexpanded { part_sites, rank, ..Unexpanded::at(shape, written.site) }
    }

    fn annotated(&mut self, term: TermId, annotations: &Annotations, flags: FlagSet) -> Rc<Shape> {
        let class = annotations.highlight.as_ref().map(|name| self.resolved.block.class(name));
        annotated(self.shape(term, flags), annotations.message.clone(), class)
    }

    fn within_size_limit(&mut self, shape: Rc<Shape>, site: Site) -> Rc<Shape> {
        if shape.size <= MAX_SHAPE_SIZE {
            return shape;
        }
        let message =
            format!("inlining makes this more than {MAX_SHAPE_SIZE} symbols and choices long");
        self.pass_limit(Diagnostic::error(site, message).help("remove an `#[inline]`"))
    }

    fn pass_limit(&mut self, error: Diagnostic) -> Rc<Shape> {
        self.diagnostics.push_limit(error);
        self.placeholder()
    }

    fn give_up(&mut self, Variant { term, flags }: Variant, fault: &str) -> Rc<Shape> {
        let message = format!("`{}` {fault}", self.resolved.speller(Flags::On(flags)).spell(term));
        self.diagnostics.push_damage(Diagnostic::error(self.resolved.infos[term].site, message));
        self.placeholder()
    }

    fn placeholder(&mut self) -> Rc<Shape> {
        symbol(Symbol::Terminal(self.rules.placeholder()))
    }
}
