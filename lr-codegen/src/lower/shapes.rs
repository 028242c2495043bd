//! From terms to shapes. Rules, instances and lists become symbols; all else is substituted.

use super::compose::{choice, marked, production, sequence, symbol, worded};
use super::expand::Unexpanded;
use super::resolve::Scope;
use super::term::{Term, TermId};
use super::tree::Part;
use super::{Build, Lowering, Shape, TypeId};
use crate::syntax::{self, DefinitionId};
use lr_core::diagnostic::{Diagnostic, Site, counted};
use lr_core::grammar::{Label, Priority, RuleId, RuleKind, Symbol, Terminal, TerminalId};
use std::rc::Rc;

/// Shapes are walked by recursion, and their choices are walked one by one.
const MAX_INLINING_DEPTH: usize = 200;
const MAX_SHAPE_SIZE: usize = 20_000;

/// For all the productions that the shapes are written out to.
const MAX_TOTAL_SIZE: usize = 1_000_000;

impl Lowering<'_> {
    /// What stands in a production for `term`.
    pub(super) fn shape(&mut self, term: TermId) -> Rc<Shape> {
        if let Some(shape) = self.shapes.get(&term) {
            return shape.clone();
        }
        let site = self.infos[term].site;
        let shape = if self.inlining.contains(&term) {
            let message =
                format!("`{}` uses itself, so it cannot be `#[inline]`", self.spell(term));
            return self.give_up(Diagnostic::error(self.declaration(term), message));
        } else if self.inlining.len() > MAX_INLINING_DEPTH {
            let message = format!("inlining goes more than {MAX_INLINING_DEPTH} levels deep here");
            self.pass_limit(Diagnostic::error(site, message).help("remove an `#[inline]`"))
        } else {
            self.inlining.push(term);
            let shape = self.new_shape(term);
            self.inlining.pop();
            self.within_size_limit(shape, site)
        };
        self.shapes.insert(term, shape.clone());
        shape
    }

    fn within_size_limit(&mut self, shape: Rc<Shape>, site: Site) -> Rc<Shape> {
        if shape.size <= MAX_SHAPE_SIZE {
            return shape;
        }
        let message =
            format!("inlining makes this more than {MAX_SHAPE_SIZE} symbols and choices long");
        self.pass_limit(Diagnostic::error(site, message).help("remove an `#[inline]`"))
    }

    fn within_total_limit(&mut self, shape: Rc<Shape>, site: Site) -> Rc<Shape> {
        self.total_size += shape.combinations.min(shape.size) * shape.length;
        if self.total_size <= MAX_TOTAL_SIZE {
            return shape;
        }
        let message = format!(
            "written out, the grammar's productions pass {MAX_TOTAL_SIZE} symbols and choices here"
        );
        self.pass_limit(
            Diagnostic::error(site, message)
                .help("move some optional or `#[inline]` parts into rules of their own"),
        )
    }

    fn pass_limit(&mut self, error: Diagnostic) -> Rc<Shape> {
        self.diagnostics.push_limit(error);
        self.placeholder()
    }

    fn give_up(&mut self, error: Diagnostic) -> Rc<Shape> {
        self.diagnostics.push_damage(error);
        self.placeholder()
    }

    fn placeholder(&mut self) -> Rc<Shape> {
        let terminal = *self.placeholder.get_or_insert_with(|| {
            self.semantics.terminal_types.push(TypeId::UNKNOWN);
            let name = "_".to_owned();
            self.grammar.terminals.push(Terminal::new(name, self.block.site))
        });
        symbol(Symbol::Terminal(terminal))
    }

    /// The name of a rule that the user wrote, or the first use of any other term.
    fn declaration(&self, term: TermId) -> Site {
        match &self.terms[term] {
            Term::Instance(id, arguments) if arguments.is_empty() => {
                self.block.definitions[*id].name.site
            }
            _ => self.infos[term].site,
        }
    }

    fn new_shape(&mut self, term: TermId) -> Rc<Shape> {
        let nothing = |build| sequence(Vec::new(), build);
        let error = symbol(Symbol::Terminal(TerminalId::ERROR));
        match self.terms[term].clone() {
            Term::Unknown | Term::Flag(_) => self.placeholder(),
            Term::BoundError if !self.is_valueless => error,
            Term::Marker(marker) => {
                self.semantics.has_markers = true;
                nothing(Build::Marker(marker))
            }
            Term::Terminal(TerminalId::ERROR) | Term::BoundError => {
                sequence(vec![error], Build::Tuple(Vec::new()))
            }
            Term::Terminal(terminal) if self.is_valueless => {
                sequence(vec![symbol(Symbol::Terminal(terminal))], Build::Tuple(Vec::new()))
            }
            Term::Terminal(terminal) => symbol(Symbol::Terminal(terminal)),
            Term::Instance(id, arguments) if self.block.definitions[id].inline => {
                // Its label stands for the terminals that it begins with, which only a rule has.
                if self.block.definitions[id].label.is_some() {
                    self.rule_of(term);
                }
                let sources = self.productions(term, id, &arguments);
                if sources.is_empty() {
                    let message = format!(
                        "`{}` derives no sentence: it has no productions",
                        self.spell(term)
                    );
                    return self.give_up(Diagnostic::error(self.declaration(term), message));
                }
                choice(sources.into_iter().map(|source| source.shape).collect())
            }
            Term::Instance(..) | Term::List(..) => symbol(Symbol::Rule(self.rule_of(term))),
            Term::Optional(inner) => {
                choice(vec![sequence(vec![self.shape(inner)], Build::Some), nothing(Build::None)])
            }
            Term::Worded(text, inner) => worded(self.shape(inner), Some(text)),
            Term::OrEmpty(list) => choice(vec![self.shape(list), nothing(Build::EmptyList)]),
            Term::Trailing(list, separator) => {
                let separator = self.intern(Term::Optional(separator), self.infos[term].site);
                marked(
                    vec![self.shape(list), self.shape(separator)],
                    Build::Part(0),
                    &[Part::Chief, Part::Minor],
                )
            }
            Term::Group(alternatives) => {
                choice(alternatives.iter().map(|terms| self.alternative(terms, term)).collect())
            }
        }
    }

    fn parts(&mut self, terms: &[TermId]) -> Vec<Rc<Shape>> {
        terms.iter().map(|&term| self.shape(term)).collect()
    }

    fn alternative(&mut self, terms: &[TermId], group: TermId) -> Rc<Shape> {
        let build = match self.valued(terms).as_slice() {
            [only] => Build::Part(*only),
            others => Build::Tuple(others.to_vec()),
        };
        let shape = marked(self.parts(terms), build, &self.mark_group(terms).parts);
        let wanted = self.infos[group].value.of_type;
        if self.sequence_value(terms).of_type == wanted {
            return shape;
        }
        sequence(vec![shape], Build::Convert(0, wanted, self.infos[group].site))
    }

    /// The rule of an instance or a list. Its productions come later, which allows recursion.
    pub(super) fn rule_of(&mut self, term: TermId) -> RuleId {
        if let Some(&rule) = self.rules.get(&term) {
            return rule;
        }
        let kind = match &self.terms[term] {
            Term::Instance(_, arguments) if arguments.is_empty() => RuleKind::Written,
            Term::Instance(..) => RuleKind::Instance,
            _ => RuleKind::List,
        };
        let value = self.infos[term].value.of_type;
        let rule = self.add_rule(self.spell(term), kind, self.declaration(term), value);
        if let Term::Instance(id, _) = self.terms[term]
            && let Some(text) = self.block.definitions[id].label.clone()
        {
            self.grammar.labels.push(Label {
                text,
                rule,
                is_inline: self.block.definitions[id].inline,
            });
        }
        self.rules.insert(term, rule);
        self.undefined.push_back((term, rule));
        rule
    }

    pub(super) fn define(&mut self, term: TermId, rule: RuleId) {
        let site = self.infos[term].site;
        let sources = match self.terms[term].clone() {
            Term::List(item, separator) => {
                let first = sequence(self.parts(&[item]), Build::Singleton);
                let more: Vec<_> =
                    [Some(term), separator, Some(item)].into_iter().flatten().collect();
                let marks =
                    [Part::Chief, if separator.is_some() { Part::Minor } else { Part::Chief }];
                let more = marked(self.parts(&more), Build::Append, &marks);
                let written = self.list_site(term, site);
                let source = |shape| Unexpanded { site: written, ..Unexpanded::at(shape, site) };
                vec![source(first), source(more)]
            }
            Term::Instance(id, arguments) => self.productions(term, id, &arguments),
            _ => unreachable!("only instances and lists have rules"),
        };
        for mut source in sources {
            let shape = self.within_size_limit(source.shape, source.site);
            source.shape = self.within_total_limit(shape, source.site);
            self.expand(rule, &source);
        }
    }

    /// Finds the errors of a template that do not depend on its arguments.
    pub(super) fn check_template(&mut self, term: TermId) {
        let Term::Instance(id, arguments) = self.terms[term].clone() else { return };
        let definition = &self.block.definitions[id];
        let scope =
            Scope { parameters: &definition.parameters, arguments: &arguments, used_at: None };
        for production in &definition.productions {
            self.attributes(production);
            production.elements.iter().for_each(|element| _ = self.element(element, scope));
        }
    }

    fn productions(
        &mut self,
        term: TermId,
        id: DefinitionId,
        arguments: &[TermId],
    ) -> Vec<Unexpanded> {
        let block = self.block;
        let definition = &block.definitions[id];
        let used_at = (!arguments.is_empty()).then_some(self.infos[term].site);
        if let Some(site) = used_at
            && !self.may_instantiate(id, site)
        {
            return vec![Unexpanded::at(self.placeholder(), site)];
        }
        let scope = Scope { parameters: &definition.parameters, arguments, used_at };
        let mut sources = Vec::new();
        for written in &definition.productions {
            if !self.is_kept(written, scope) {
                continue;
            }
            let terms: Vec<_> = written.elements.iter().map(|e| self.element(e, scope)).collect();
            let build = match &written.action {
                Some(body) => Build::Action(self.action(definition, written, body, &terms, term)),
                None => self.pass_through(written, &terms, term, used_at.is_some()),
            };
            let marking = self.mark_production((term, id), written, &terms);
            let parts = self.parts(&terms).into_iter().zip(&written.elements);
            let parts = parts.map(|(shape, element)| worded(shape, element.term.message.clone()));
            sources.push(Unexpanded {
                shape: production(parts.collect(), build, self.attributes(written), marking),
                written_at: written.site,
                site: written.site,
                parts: written.elements.iter().map(|element| element.term.site).collect(),
            });
        }
        if definition.incomplete {
            sources.push(Unexpanded::at(self.placeholder(), definition.name.site));
        }
        sources
    }

    pub(super) fn attributes(&mut self, production: &syntax::Production) -> Priority {
        let level = production.prec.as_ref().and_then(|name| {
            self.names.level(name).map_err(|error| self.diagnostics.push_damage(error)).ok()
        });
        let prec = production.prec.as_ref().map(|name| name.site);
        Priority { level, prec, prefer: production.prefer }
    }

    fn pass_through(
        &mut self,
        production: &syntax::Production,
        terms: &[TermId],
        rule: TermId,
        in_template: bool,
    ) -> Build {
        let wanted = self.infos[rule].value;
        let type_of = |index: usize| self.infos[terms[index]].value.of_type;
        let mut valued = self.valued(terms);
        if valued.is_empty() && in_template {
            // `rule many<X> -> Vec<X> { X* }` must work for an `X` that has no value too.
            valued.extend((0..terms.len()).filter(|&index| type_of(index) != TypeId::UNIT));
        }
        let message = match *valued.as_slice() {
            _ if wanted.of_type == TypeId::UNIT && (!wanted.counts || valued.is_empty()) => None,
            _ if wanted.of_type == TypeId::UNKNOWN || self.any_unknown(terms) => None,
            [only] if type_of(only) == wanted.of_type => return Build::Part(only),
            [only] => {
                return Build::Convert(only, wanted.of_type, production.elements[only].term.site);
            }
            [] => Some("none of its symbols has one".to_owned()),
            _ => Some(format!("its symbols have {}", counted(valued.len(), "value"))),
        };
        if let Some(message) = message {
            let message = format!(
                "a production with no action passes up one value as `{}`, but {message}",
                self.spell(rule)
            );
            let error = Diagnostic::error(production.site, message);
            self.diagnostics.push(error.help("add an action: `=> EXPRESSION`"));
        }
        Build::Tuple(Vec::new())
    }
}
