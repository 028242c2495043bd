//! From terms to shapes. Rules, instances and lists become symbols, and all else is inlined.

use super::compose::{choice, marked, production, sequence, symbol, with_message};
use super::expand::Unexpanded;
use crate::lower::resolve::{Resolved, ResolvedId, Term, TermId};
use crate::lower::semantics::{Build, Entry, Shape};
use crate::lower::tree::Part;
use crate::lower::types::Typed;
use crate::lower::views::{Markings, group_parts};
use lr_core::diagnostic::{Diagnostic, Diagnostics, Site};
use lr_core::grammar::{EntryId, Grammar, Label, RuleId, RuleKind, Symbol, Terminal, TerminalId};
use lr_core::id::IdVec;
use std::collections::VecDeque;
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
    pub grammar: Grammar,
    pub rules: IdVec<TermId, Option<RuleId>>,
    /// The rules that are in use but have no productions yet.
    undefined: VecDeque<(TermId, RuleId)>,
    known: IdVec<TermId, Option<Rc<Shape>>>,
    /// The terms whose shapes are being built, outermost first.
    inlining: Vec<TermId>,
    /// About how many symbols and choices the productions so far have.
    total_size: usize,
    pub has_markers: bool,
    /// The terminal that stands for whatever has an error.
    pub placeholder: Option<TerminalId>,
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
            diagnostics,
            grammar,
            rules: resolved.terms.map(|_| None),
            undefined: VecDeque::new(),
            known: resolved.terms.map(|_| None),
            inlining: Vec::new(),
            total_size: 0,
            has_markers: false,
            placeholder: None,
        }
    }

    /// Starts from each rule that is no template, and gives the entry points.
    pub fn start(&mut self) -> IdVec<EntryId, Entry> {
        let mut entries = IdVec::default();
        for (definition, &term) in self.resolved.rules.iter() {
            let next = self.resolved.entries.get(entries.len());
            if let Some(entry) = next.filter(|entry| entry.definition == definition) {
                let push_type = entry.push_type.clone();
                entries.push(Entry { definition, rule: self.rule_of(term), push_type });
            } else if self.resolved.block.definitions[definition].parameters.is_empty() {
                self.shape(term);
            }
        }
        entries
    }

    /// The next rule that is in use, with its productions. Those may bring more rules into use.
    pub fn next_rule(&mut self) -> Option<(RuleId, Vec<Unexpanded>)> {
        let (term, rule) = self.undefined.pop_front()?;
        let mut sources = match self.resolved.terms[term] {
            Term::List(item, separator) => self.list_productions(term, item, separator),
            _ => self.productions(term),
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

    /// What stands in a production for `term`.
    fn shape(&mut self, term: TermId) -> Rc<Shape> {
        if let Some(shape) = &self.known[term] {
            return shape.clone();
        }
        let site = self.resolved.infos[term].site;
        let shape = if self.inlining.contains(&term) {
            return self.give_up(term, "uses itself, so it cannot be `#[inline]`");
        } else if self.inlining.len() > MAX_INLINING_DEPTH {
            let message = format!("inlining goes more than {MAX_INLINING_DEPTH} levels deep here");
            self.pass_limit(Diagnostic::error(site, message).help("remove an `#[inline]`"))
        } else {
            self.inlining.push(term);
            let shape = self.new_shape(term);
            self.inlining.pop();
            self.within_size_limit(shape, site)
        };
        self.known[term].insert(shape).clone()
    }

    fn shapes(&mut self, terms: &[TermId]) -> Vec<Rc<Shape>> {
        terms.iter().map(|&term| self.shape(term)).collect()
    }

    fn new_shape(&mut self, term: TermId) -> Rc<Shape> {
        let nothing = |build| sequence(Vec::new(), build);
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
                    self.rule_of(term);
                }
                let sources = self.productions(term);
                if sources.is_empty() {
                    return self.give_up(term, "derives no sentence: it has no productions");
                }
                choice(sources.into_iter().map(|source| source.shape).collect())
            }
            Term::Instance(..) | Term::List(..) => symbol(Symbol::Rule(self.rule_of(term))),
            Term::Optional(inner) => self.optional(inner),
            Term::WithMessage(ref text, inner) => {
                with_message(self.shape(inner), Some(text.clone()))
            }
            Term::OrEmpty(list) => choice(vec![self.shape(list), nothing(Build::EmptyList)]),
            Term::Trailing(list, separator) => {
                let parts = vec![self.shape(list), self.optional(separator)];
                marked(parts, Build::Part(0), vec![Part::Content, Part::Punctuation])
            }
            Term::Group(ref all) => {
                choice(all.iter().map(|terms| self.alternative(term, terms, &all[0])).collect())
            }
        }
    }

    fn optional(&mut self, inner: TermId) -> Rc<Shape> {
        let present = sequence(vec![self.shape(inner)], Build::Some);
        choice(vec![present, sequence(Vec::new(), Build::None)])
    }

    /// The `first` alternative gives `group` its type, which another may spell differently.
    fn alternative(&mut self, group: TermId, terms: &[TermId], first: &[TermId]) -> Rc<Shape> {
        let values = &self.typed.values;
        let build = match values.counted(terms) {
            counted if counted.len() == 1 => Build::Part(counted[0]),
            counted => Build::Tuple(counted),
        };
        let parts = self.markings.map(|_| group_parts(self.resolved, terms)).unwrap_or_default();
        let shape = marked(self.shapes(terms), build, parts);
        if values.counted_types(terms) == values.counted_types(first) {
            return shape;
        }
        let site = self.resolved.infos[group].site;
        sequence(vec![shape], Build::Convert(0, values.of[group].of_type, site))
    }

    /// The rule of an instance or a list. Its productions come later, which allows recursion.
    fn rule_of(&mut self, term: TermId) -> RuleId {
        if let Some(rule) = self.rules[term] {
            return rule;
        }
        let resolved = self.resolved;
        let definition = resolved.definition(term);
        let kind = match definition {
            Some(definition) if definition.parameters.is_empty() => RuleKind::Written,
            Some(_) => RuleKind::Instance,
            None => RuleKind::List,
        };
        let rule = self.grammar.add_rule(resolved.spell(term), kind, resolved.infos[term].site);
        if let Some(definition) = definition
            && let Some(text) = definition.label.clone()
        {
            self.grammar.labels.push(Label { text, rule, is_inline: definition.inline });
        }
        self.undefined.push_back((term, rule));
        *self.rules[term].insert(rule)
    }

    /// `list → item` and `list → list separator item`.
    fn list_productions(
        &mut self,
        list: TermId,
        item: TermId,
        separator: Option<TermId>,
    ) -> Vec<Unexpanded> {
        let first = sequence(self.shapes(&[item]), Build::Singleton);
        let more = match separator {
            None => sequence(self.shapes(&[list, item]), Build::Append),
            Some(separator) => {
                let parts = self.shapes(&[list, separator, item]);
                marked(parts, Build::Append, vec![Part::Content, Part::Punctuation])
            }
        };
        let info = &self.resolved.infos[list];
        let source =
            |shape| Unexpanded { site: info.list_site, ..Unexpanded::at(shape, info.site) };
        vec![source(first), source(more)]
    }

    fn productions(&mut self, instance: TermId) -> Vec<Unexpanded> {
        let info = &self.resolved.infos[instance];
        let (Some(ids), Some(definition)) = (&info.productions, self.resolved.definition(instance))
        else {
            return vec![Unexpanded::at(self.placeholder(), info.site)];
        };
        let mut sources = Vec::from_iter(ids.iter().map(|&id| self.production(id)));
        if definition.incomplete {
            sources.push(Unexpanded::at(self.placeholder(), definition.name.site));
        }
        sources
    }

    fn production(&mut self, id: ResolvedId) -> Unexpanded {
        let resolved = &self.resolved.productions[id];
        let written = resolved.written;
        let mut parts = Vec::new();
        let mut part_sites = Vec::new();
        for (&term, element) in resolved.terms.iter().zip(&written.elements) {
            parts.push(with_message(self.shape(term), element.term.message.clone()));
            part_sites.push(element.term.site);
        }
        let marking = self.markings.map(|markings| markings[id].clone()).unwrap_or_default();
        let priority = self.resolved.names.priority(written);
        let shape = production(parts, self.typed.builds[id].clone(), priority, marking);
        let rank = written.rank.map_or(0, |(rank, _)| rank);
        Unexpanded { part_sites, rank, ..Unexpanded::at(shape, written.site) }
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

    fn give_up(&mut self, term: TermId, fault: &str) -> Rc<Shape> {
        let message = format!("`{}` {fault}", self.resolved.spell(term));
        self.diagnostics.push_damage(Diagnostic::error(self.resolved.infos[term].site, message));
        self.placeholder()
    }

    fn placeholder(&mut self) -> Rc<Shape> {
        let Grammar { terminals, site, .. } = &mut self.grammar;
        let add = || terminals.push(Terminal::new("_".to_owned(), *site));
        symbol(Symbol::Terminal(*self.placeholder.get_or_insert_with(add)))
    }
}
