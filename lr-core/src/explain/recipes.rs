//! The rewrite for each well-known kind of conflict, in the user's own names.

use super::levelling::Levelling;
use super::operators::Operators;
use super::patterns::{Pattern, Recogniser};
use super::restriction::Restriction;
use super::signs::Class;
use super::sketch::{Ends, Line, Sketch, applied, can_be_empty, fresh, mentions, named};
use super::subject::Subject;
use crate::conflicts::Contest;
use crate::grammar::{
    Associativity, DefinitionId, Dotted, Grammar, Production, Symbol, Term, TermKind, TerminalId,
    WrittenId,
};
use std::collections::{BTreeMap, BTreeSet};

pub struct Cook<'c> {
    pub recogniser: &'c Recogniser<'c>,
    pub subject: &'c Subject<'c>,
    pub grammar: &'c Grammar,
    pub conflicts: &'c [&'c Contest],
}

impl Cook<'_> {
    /// The rules that change, and the new ones. There are none if the grammar is too unlike the recipe.
    pub fn rewrite(&self, pattern: Pattern) -> Vec<Sketch> {
        let rewritten = match pattern {
            Pattern::Application(production) => self.application(production),
            Pattern::Between { short, sign, .. } => self.between(short, sign),
            Pattern::Sequence { operator, sign } => self.sequence(operator, sign),
            Pattern::StructLiteral { literal, name, brace } => {
                self.struct_literal(literal, name, brace)
            }
            Pattern::TypeArguments { generic, open } => self.type_arguments(generic, open),
            Pattern::Tuple { tuple, group } => self.tuple(tuple, group),
            Pattern::Lambda { parameters, group } => self.lambda(parameters, group),
            Pattern::BlockStatement { statement, .. } => self.block_statement(statement),
            Pattern::Delimiter { user, operator, sign } => self.delimiter(user, operator, sign),
            Pattern::SameForm([production, _]) => self.same_form(production),
            Pattern::SharedStart(_) => None,
        };
        rewritten.unwrap_or_default()
    }

    fn rule_of(&self, production: WrittenId) -> DefinitionId {
        self.grammar.written.productions[production].rule
    }

    fn terms(&self, production: WrittenId) -> &[Term] {
        &self.grammar.written.productions[production].terms
    }

    fn terminal(&self, terminal: TerminalId) -> Term {
        named(&self.grammar.terminals[terminal].name, self.grammar.site)
    }

    fn is(&self, term: &Term, terminal: TerminalId) -> bool {
        term.name().is_some_and(|name| name.text == self.grammar.terminals[terminal].name)
    }

    /// The rule of `production` with all its operators in levels, and the class of each.
    fn levelled(&self, production: WrittenId) -> (Sketch, BTreeMap<WrittenId, Class>) {
        let rule = self.rule_of(production);
        let operators = Operators::new(self.subject, rule);
        let levelling = Levelling::of_rule(self.subject, &operators, rule, &[]);
        let classes = operators.all.iter().map(|(&id, it)| (id, it.standing.class));
        (Sketch::of(self.grammar, rule, levelling.as_ref()), classes.collect())
    }

    /// The productions that can end with a whole expression of the rule of `production`.
    fn open_productions(&self, production: WrittenId) -> Option<BTreeSet<WrittenId>> {
        let (all, edges) = (self.grammar.productions.values(), self.subject.edges);
        let ending = edges.ending_with(all.clone().find(|it| it.written == Some(production))?.rule);
        let is_open = |it: &&Production| {
            let solid = it.symbols.iter().rposition(|&symbol| !edges.nullable.symbol(symbol));
            it.symbols[solid.unwrap_or(0)..]
                .iter()
                .filter_map(|last| last.rule())
                .any(|last| ending.contains(last))
        };
        Some(all.filter(is_open).filter_map(|it| it.written).collect())
    }

    fn application(&self, production: WrittenId) -> Option<Vec<Sketch>> {
        let ((mut outer, classes), site) = (self.levelled(production), self.grammar.site);
        let (name, class) = (outer.name.clone(), |line: &Line| classes.get(&line.id?).copied());
        let open = self.open_productions(production)?;
        let is_open = |line: &Line| line.id.is_some_and(|id| open.contains(&id));
        let mut closed = Vec::new();
        for group in outer.groups() {
            let is_closed = |line: &mut Line| {
                class(line).map_or(!is_open(line), |it| it == Class::Postfix && !is_open(line))
            };
            closed.extend(group.extract_if(.., is_closed));
        }
        let is_rule = |term: &Term| {
            self.grammar
                .written
                .rules
                .values()
                .any(|rule| Some(&rule.name.text) == term.name().map(|it| &it.text))
        };
        let (argument, inner) = match &*closed {
            [Line { terms, .. }] if terms.len() == 1 && is_rule(&terms[0]) => {
                (terms[0].clone(), None)
            }
            [] => return None,
            _ => {
                let mut inner = outer.sibling(fresh(self.grammar, "atom"), closed);
                let own = inner.name.clone();
                for line in inner.lines() {
                    line.rename(0, &name, &own);
                    line.is_changed = true;
                }
                (inner.term(site), Some(inner))
            }
        };
        let line = outer.lines().find(|line| line.id == Some(production))?;
        let TermKind::Named(own, own_arguments) = &argument.kind else { return None };
        line.edit(line.terms.len() - 1, &mut |it, arguments| {
            if *it == name {
                (*it, *arguments) = (own.text.clone(), own_arguments.clone());
            }
        });
        outer.plain.push(Line::new(vec![argument]));
        Some([outer].into_iter().chain(inner).collect())
    }

    /// Moves all but the first `kept` levels of `outer` to a new rule, which it gives.
    fn split(&self, outer: &mut Sketch, kept: usize, name: &str) -> Sketch {
        let mut inner = outer.sibling(fresh(self.grammar, name), Vec::new());
        (inner.levels, inner.plain) =
            (outer.levels.split_off(kept), std::mem::take(&mut outer.plain));
        let own = inner.name.clone();
        for line in inner.lines() {
            for index in
                Vec::from_iter((0..line.terms.len()).filter(|&index| line.is_at(Ends::Both, index)))
            {
                line.rename(index, &outer.name, &own);
            }
            line.is_changed = true;
        }
        outer.plain.push(Line::new(vec![inner.term(self.grammar.site)]));
        inner
    }

    fn between(&self, short: WrittenId, sign: TerminalId) -> Option<Vec<Sketch>> {
        let (mut outer, _) = self.levelled(short);
        let level = outer
            .levels
            .iter()
            .position(|level| level.1.iter().any(|line| line.id == Some(short)))?;
        let name = outer.name.clone();
        let mut inner = self.split(&mut outer, level + 1, &format!("tight_{name}"));
        let own = inner.name.clone();
        for line in outer.lines().chain(inner.lines()) {
            for index in 2..line.terms.len() {
                if self.is(&line.terms[index], sign) {
                    line.rename(index - 1, &name, &own);
                }
            }
        }
        Some(vec![outer, inner])
    }

    fn sequence(&self, operator: WrittenId, sign: TerminalId) -> Option<Vec<Sketch>> {
        let (mut outer, _) = self.levelled(operator);
        let level =
            outer.levels.iter().find(|level| level.1.iter().any(|line| line.id == Some(operator)));
        let word = level.map_or(Associativity::Right, |level| level.0);
        outer.replace(operator, &[]);
        outer.levels.insert(0, (word, vec![Line::of(self.grammar, operator)]));
        let inner = self.split(&mut outer, 1, "item");
        let (name, own) = (outer.name.clone(), inner.name.clone());
        let has_sign = |term: &Term| mentions(term, &|it| it == self.grammar.terminals[sign].name);
        let narrow = |sketch: &mut Sketch, is_list: bool| {
            for line in sketch.lines() {
                for index in 0..line.terms.len() {
                    // The first item of `e (";" e)*` stands outside the list.
                    let is_repeated = |term: &Term| has_sign(term) && !self.is(term, sign);
                    if is_list || line.terms[index..].iter().take(2).any(is_repeated) {
                        line.rename(index, &name, &own);
                    }
                }
            }
        };
        let reductions = self.conflicts.iter().flat_map(|contest| &contest.settlement.reductions);
        let lists = reductions.filter(|&&id| self.grammar.productions[id].symbols.len() == 1);
        let lists = BTreeSet::from_iter(lists.filter_map(|&id| self.grammar.definition(id)));
        let mut all = vec![outer, inner];
        narrow(&mut all[1], false);
        for rule in self.grammar.written.rules.ids().filter(|&rule| rule != self.rule_of(operator))
        {
            let mut sketch = Sketch::of(self.grammar, rule, None);
            narrow(&mut sketch, lists.contains(&rule));
            all.extend(sketch.clone().lines().any(|line| line.is_changed).then_some(sketch));
        }
        Some(all)
    }

    fn struct_literal(
        &self,
        literal: WrittenId,
        name: Dotted,
        brace: TerminalId,
    ) -> Option<Vec<Sketch>> {
        let mut restriction = Restriction::new(self.grammar, Ends::Both);
        if self.grammar.productions[name.production].written == Some(literal) {
            let mut long = Line::of(self.grammar, literal);
            let TermKind::Optional(fields) = long.terms.pop()?.kind else { return None };
            let short = Line::new(long.terms.clone());
            long.terms.push(*fields);
            restriction.sketches[self.rule_of(literal)].replace(literal, &[short, long]);
        }
        let places = self.terms_before(&restriction, self.recogniser.followers(name, brace));
        places.first()?;
        Some(restriction.apply([literal].into(), &places, "condition"))
    }

    /// The terms as written that stand before `all` these places.
    fn terms_before(
        &self,
        restriction: &Restriction<'_>,
        all: Vec<Dotted>,
    ) -> BTreeSet<(WrittenId, usize)> {
        let mut places = BTreeSet::new();
        for place in all {
            let (Some(id), Some(operand)) =
                (self.grammar.productions[place.production].written, self.subject.operand(place))
            else {
                continue;
            };
            // Optional parts make the place differ from the term's, but not the count of its rule.
            let is_operand = |symbol: &&Symbol| {
                symbol.rule().is_some_and(|it| self.subject.definition_of(it) == Some(operand))
            };
            let earlier = self.grammar.before(place).iter().filter(is_operand).count() - 1;
            let line = Line::of(self.grammar, id);
            let indices = (0..line.terms.len())
                .filter(|&index| restriction.rules_in(&line, index).contains(&operand));
            places.extend(indices.take(earlier + 1).last().map(|index| (id, index)));
        }
        places
    }

    fn delimiter(
        &self,
        user: WrittenId,
        operator: WrittenId,
        sign: TerminalId,
    ) -> Option<Vec<Sketch>> {
        let (grammar, rule) = (self.grammar, self.rule_of(operator));
        let restriction = Restriction::new(grammar, Ends::Both);
        let found = self.conflicts.iter().filter_map(|contest| self.recogniser.delimiter(contest));
        let mut places = self.terms_before(&restriction, found.flat_map(|found| found.1).collect());
        let (line, own) = (Line::of(grammar, user), self.terms(user));
        let is_operand = |&index: &usize| {
            restriction.rules_in(&line, index - 1).contains(&rule) && self.is(&own[index], sign)
        };
        // Productions that begin alike must read that operand alike.
        for index in (1..own.len()).filter(is_operand) {
            let is_alike = |&&id: &&WrittenId| {
                self.terms(id)
                    .get(..index)
                    .is_some_and(|it| Term::joined(it, " ") == Term::joined(&own[..index], " "))
            };
            places.extend(
                grammar.written.rules[self.rule_of(user)]
                    .productions
                    .iter()
                    .filter(is_alike)
                    .map(|&id| (id, index - 1)),
            );
        }
        places.first()?;
        let operators = Operators::new(self.subject, rule);
        let is_postfix =
            operators.all.get(&operator).is_some_and(|it| it.standing.class == Class::Postfix);
        let guarded = operators.all.iter().filter(|(id, it)| {
            let has_sign =
                it.going.iter().any(|&going| self.subject.edges.begins(grammar.after(going), sign));
            // Before the arguments of a call stands nothing looser than a call.
            has_sign
                || is_postfix
                    && it.standing.class < Class::Postfix
                    && places.iter().all(|place| place.0 != **id)
        });
        let guarded = guarded.map(|it| *it.0).chain([operator]).collect();
        Some(restriction.apply(guarded, &places, "restricted"))
    }

    fn same_form(&self, production: WrittenId) -> Option<Vec<Sketch>> {
        let mut line = Line { is_changed: true, ..Line::of(self.grammar, production) };
        let [term] = &mut *Vec::from_iter(line.terms.iter_mut().filter(|term| can_be_empty(term)))
        else {
            return None;
        };
        term.kind = match term.kind.clone() {
            TermKind::Optional(inner) => inner.kind,
            TermKind::ZeroOrMore(inner) => TermKind::OneOrMore(inner),
            TermKind::Named(name, arguments) => {
                applied(&name.text.replacen("sep", "sep1", 1), arguments, name.site).kind
            }
            _ => return None,
        };
        let mut sketch = Sketch::of(self.grammar, self.rule_of(production), None);
        sketch.replace(production, &[line]);
        Some(vec![sketch])
    }

    fn block_statement(&self, statement: WrittenId) -> Option<Vec<Sketch>> {
        let (grammar, rule) = (self.grammar, self.rule_of(statement));
        let (mut statements, mut guarded, mut beside) =
            (BTreeSet::new(), BTreeSet::new(), BTreeSet::new());
        for contest in self.conflicts {
            let rivals = self.subject.rivals(contest);
            if let Some(Pattern::BlockStatement { statement, expression }) =
                self.recogniser.block_statement(&rivals.ending, rivals.going)
                && guarded.insert(expression) | statements.insert(statement)
            {
                let origins = self.recogniser.origins(contest).concat();
                beside.extend(
                    origins
                        .iter()
                        .filter_map(|place| grammar.productions[place.production].written),
                );
            }
        }
        let mut restriction = Restriction::new(grammar, Ends::Left);
        let mut holding = restriction.holding(&guarded);
        let statements_too = restriction.holding(&statements);
        holding.subtract(&statements_too);
        let holds = |line: &Line, index| {
            restriction.rules_in(line, index).iter().any(|&it| holding.contains(it))
        };
        let mut places = BTreeSet::new();
        for &id in &grammar.written.rules[rule].productions {
            let line = Line::of(grammar, id);
            places.extend(
                (0..line.terms.len())
                    .filter(|&it| line.is_at(Ends::Left, it) && holds(&line, it))
                    .map(|it| (id, it)),
            );
        }
        // A block's last expression stands where a statement could.
        for id in beside {
            let line = Line::of(grammar, id);
            let lists = |index| {
                restriction.rules_in(&line, index).iter().any(|&it| statements_too.contains(it))
            };
            places.extend(
                (1..line.terms.len())
                    .filter(|&it| lists(it - 1) && holds(&line, it))
                    .map(|it| (id, it)),
            );
        }
        let ended = grammar.written.rules[rule].productions.iter().map(|&id| self.terms(id));
        if let Some(end) = self.subject.with_sign(";")
            && ended.clone().any(|terms| terms.len() == 2 && self.is(&terms[1], end))
            && !ended.clone().any(|terms| terms.len() == 1 && self.is(&terms[0], end))
        {
            let is_bare = |line: &&mut Line| {
                line.id.is_some_and(|id| statements.contains(&id))
                    && !line.terms.last().is_some_and(can_be_empty)
            };
            for line in restriction.sketches[rule].lines().filter(is_bare) {
                line.terms.push(Term {
                    kind: TermKind::Optional(self.terminal(end).into()),
                    site: grammar.site,
                });
                line.is_changed = true;
            }
        }
        Some(restriction.apply(guarded, &places, "statement"))
    }

    fn type_arguments(&self, generic: WrittenId, open: TerminalId) -> Option<Vec<Sketch>> {
        let mut line = Line::of(self.grammar, generic);
        let has_open =
            |term: &Term| mentions(term, &|name| name == self.grammar.terminals[open].name);
        let index = line.terms.iter().position(has_open).unwrap_or(1).min(line.terms.len() - 1);
        let colons = self
            .subject
            .with_sign("::")
            .map_or(named("\"::\"", self.grammar.site), |it| self.terminal(it));
        match &mut line.terms[index].kind {
            TermKind::Optional(inner) => {
                let terms = match inner.kind.clone() {
                    TermKind::Group(mut alternatives) if alternatives.len() == 1 => {
                        alternatives.remove(0)
                    }
                    _ => vec![(**inner).clone()],
                };
                inner.kind = TermKind::Group(vec![[vec![colons], terms].concat()]);
            }
            _ => line.terms.insert(index, colons),
        }
        line.is_changed = true;
        let mut sketch = Sketch::of(self.grammar, self.rule_of(generic), None);
        sketch.replace(generic, &[line]);
        Some(vec![sketch])
    }

    /// The symbols of a form of `production` that has three.
    fn brackets(&self, production: WrittenId) -> Option<[Symbol; 3]> {
        let mut forms =
            self.grammar.productions.values().filter(|it| it.written == Some(production));
        forms.find_map(|it| it.symbols.as_slice().try_into().ok())
    }

    fn tuple(&self, tuple: WrittenId, group: WrittenId) -> Option<Vec<Sketch>> {
        let ([open, item, close], comma) = (self.brackets(group)?, self.subject.with_sign(",")?);
        let ([first, one, last], between) =
            (self.terms(group).first_chunk()?.clone(), Symbol::Terminal(comma));
        let list = match [&[open, item, between][..], &[open, item, between, item, between]]
            .map(|it| self.recogniser.has_form(tuple, &[it, &[close]].concat()))
        {
            [true, _] => "sep_trailing",
            [false, true] => "sep1_trailing",
            [false, false] => "sep1",
        };
        let rest = applied(list, vec![one.clone(), self.terminal(comma)], self.grammar.site);
        let empty = self
            .recogniser
            .has_form(tuple, &[open, close])
            .then(|| vec![first.clone(), last.clone()]);
        let lines = empty.into_iter().chain([vec![first, one, self.terminal(comma), rest, last]]);
        let mut sketch = Sketch::of(self.grammar, self.rule_of(tuple), None);
        sketch.replace(tuple, &Vec::from_iter(lines.map(Line::new)));
        Some(vec![sketch])
    }

    fn lambda(&self, parameters: WrittenId, group: WrittenId) -> Option<Vec<Sketch>> {
        let (grammar, site, comma) =
            (self.grammar, self.grammar.site, self.subject.with_sign(",")?);
        let is = |term: &Term, wanted| {
            self.subject.with_sign(wanted).is_some_and(|it| self.is(term, it))
        };
        let is_group = |terms: &[Term]| is(&terms[0], "(") && is(&terms[terms.len() - 1], ")");
        let rule = self.rule_of(group);
        let mut groups = grammar.written.rules[rule].productions.clone();
        groups.retain(|&id| is_group(self.terms(id)));
        let inside = groups.iter().flat_map(|&id| &self.terms(id)[1..]);
        let mut work = Vec::from_iter(inside.rev());
        let is_expression = |term: &Term| {
            let own = |it: &_| {
                self.subject.definition_of(*it).map(|it| &grammar.written.rules[it].name.text)
                    == term.name().map(|it| &it.text)
            };
            let holds = |outer| {
                self.subject
                    .edges
                    .kinds_of(outer)
                    .iter()
                    .any(|it| self.subject.definition_of(it) == Some(rule))
            };
            term.name().is_some() && grammar.rules.ids().filter(own).any(holds)
        };
        let item = std::iter::from_fn(|| work.pop().inspect(|term| work.extend(term.parts())))
            .find(|term| is_expression(term))?;
        let trails = |&id: &WrittenId| {
            self.terms(id).iter().any(|term| mentions(term, &|it| it.ends_with("_trailing")))
        };
        let list =
            if groups.iter().chain([&parameters]).any(trails) { "sep_trailing" } else { "sep" };
        let (open, close) = (self.terms(group).first()?.clone(), self.terms(group).last()?.clone());
        let list = applied(list, vec![item.clone(), self.terminal(comma)], site);
        let cover =
            Sketch::new(fresh(grammar, "parenthesised"), vec![Line::new(vec![open, list, close])]);

        let mut sketches = BTreeMap::from(
            [rule, self.rule_of(parameters)].map(|it| (it, Sketch::of(grammar, it, None))),
        );
        let mut line = Line::of(grammar, parameters);
        line.terms.splice(..=line.terms.iter().position(|term| is(term, ")"))?, [cover.term(site)]);
        line.is_changed = true;
        for sketch in sketches.values_mut() {
            sketch.replace(parameters, &[line.clone()]);
            sketch.replace(groups[0], &[Line::new(vec![cover.term(site)])]);
            groups.iter().for_each(|&id| sketch.replace(id, &[]));
        }
        Some(sketches.into_values().chain([cover]).collect())
    }
}
