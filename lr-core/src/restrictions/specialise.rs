//! Copying rules, so that each filter stands before a symbol that cannot be empty.
//!
//! A filter at the end of a production is about a token of some other production, and so is one before a
//! nullable rule. This is the intersection of a grammar with a finite automaton (Bar-Hillel, Perles and
//! Shamir, 1961), whose state is the filter that is *pending*. A copy of a rule has the filter under
//! which it begins, its *entry*, and the one that it leaves pending, its *exit*.
//!
//! A filter that refuses nothing which could come counts as none. That keeps the copies few.

use crate::analysis::{Nullable, first_rules, first_sets, follow_sets};
use crate::bitset::BitSet;
use crate::budget::{Budget, Exhausted};
use crate::grammar::{Dotted, Grammar, ProductionId, RuleId, Symbol, TerminalId, TerminalSet};
use crate::id::{Id, IdVec, Interner, define_id};
use crate::ordered::{OrderedMap, OrderedSet};
use std::collections::VecDeque;

define_id! {
    /// A rule under one entry filter. The families with no filter come first, and have the numbers
    /// of their rules.
    FamilyId
}

/// The terminals that may come next, or `None` if any may.
pub type Filter = Option<TerminalSet>;

#[derive(Clone, Copy)]
pub enum Part {
    Terminal(TerminalId),
    /// A rule: the copy in this family that has the exit at this index.
    Copy(FamilyId, usize),
}

/// A copy of a production.
#[derive(Clone, Default)]
pub struct Form {
    pub parts: Vec<Part>,
    pub filters: Vec<(usize, TerminalSet)>,
    /// The filter that is pending after those parts.
    pub exit: Filter,
}

/// The copies of a rule that have one entry.
pub struct Family {
    pub rule: RuleId,
    pub entry: Filter,
    pub exits: Vec<Filter>,
    pub forms: OrderedMap<ProductionId, Vec<Form>>,
    /// The productions that get more forms if this gets another exit.
    users: OrderedSet<(FamilyId, ProductionId)>,
}

/// What is known of the grammar, and what earlier rounds have asked for.
pub struct Plan<'p> {
    pub grammar: &'p Grammar,
    pub first_rules: IdVec<RuleId, BitSet<RuleId>>,
    /// What can come next where each rule begins, and where it ends.
    pub next: IdVec<RuleId, TerminalSet>,
    follow: IdVec<RuleId, TerminalSet>,
    /// The rules that get a copy for a filter before them, since they can begin with what is empty.
    copied: BitSet<RuleId>,
    /// The rules that can begin at a cut. They get a copy for a filter that is passed down to them. Before any
    /// other rule a filter stays as it is.
    pub under_cuts: BitSet<RuleId>,
    /// At these places, a rule is a choice between copies that are each inside or outside each set.
    pub cuts: OrderedMap<Dotted, OrderedSet<TerminalSet>>,
}

impl<'p> Plan<'p> {
    pub fn new(grammar: &'p Grammar) -> Self {
        let nullable = Nullable::new(grammar);
        let first_rules = first_rules(grammar, &nullable);
        let follow = follow_sets(grammar, &nullable).map(|own| grammar.with_variants(own.clone()));
        let mut next = first_sets(grammar, &nullable).map(|own| grammar.with_variants(own.clone()));
        let mut copied = BitSet::new(grammar.rules.len());
        for rule in grammar.rules.ids() {
            if nullable.rule(rule) {
                next[rule].union(&follow[rule]);
            }
            if nullable.rule(rule) || first_rules[rule].iter().any(|first| nullable.rule(first)) {
                copied.insert(rule);
            }
        }
        let under_cuts = BitSet::new(grammar.rules.len());
        Self { grammar, first_rules, next, follow, copied, under_cuts, cuts: OrderedMap::new() }
    }

    pub fn specialise(&self, budget: &mut Budget) -> Result<IdVec<FamilyId, Family>, Exhausted> {
        let mut copier = Copier {
            plan: self,
            keys: Interner::default(),
            families: IdVec::default(),
            work: VecDeque::new(),
            budget,
        };
        self.grammar.rules.ids().for_each(|rule| _ = copier.family(rule, None));
        while let Some((id, production)) = copier.work.pop_back() {
            let forms = copier.forms(id, production)?;
            let family = &mut copier.families[id];
            for Form { exit, .. } in &forms {
                if !family.exits.contains(exit) {
                    family.exits.push(exit.clone());
                    family.users.iter().for_each(|&user| copier.work.push_front(user));
                }
            }
            family.forms.insert(production, forms);
        }
        Ok(copier.families)
    }
}

/// `filter`, cut down to the `possible` terminals. It gives `None` if the filter refuses them all,
/// and `Some(None)` if it refuses none.
fn narrowed(filter: &Filter, possible: &TerminalSet) -> Option<Filter> {
    match filter.as_ref().map(|filter| filter.intersection(possible)) {
        Some(left) if left != *possible => (!left.is_empty()).then_some(Some(left)),
        _ => Some(None),
    }
}

/// The filter that allows only what both allow.
fn both(one: &Filter, other: Option<&TerminalSet>) -> Filter {
    match (one, other) {
        (Some(one), Some(other)) => Some(one.intersection(other)),
        _ => one.as_ref().or(other).cloned(),
    }
}

struct Copier<'c> {
    plan: &'c Plan<'c>,
    keys: Interner<FamilyId, (RuleId, Filter)>,
    families: IdVec<FamilyId, Family>,
    work: VecDeque<(FamilyId, ProductionId)>,
    budget: &'c mut Budget,
}

impl Copier<'_> {
    fn family(&mut self, rule: RuleId, entry: Filter) -> FamilyId {
        let id = self.keys.intern((rule, entry.clone()));
        if id.index() == self.families.len() {
            self.families.push(Family {
                rule,
                entry,
                exits: Vec::new(),
                forms: OrderedMap::new(),
                users: OrderedSet::new(),
            });
            let productions = &self.plan.grammar.rules[rule].productions;
            self.work.extend(productions.iter().map(|&production| (id, production)));
        }
        id
    }

    /// The forms of `production` in `family`, with the exits that are known so far.
    fn forms(&mut self, family: FamilyId, id: ProductionId) -> Result<Vec<Form>, Exhausted> {
        let Plan { grammar, follow, .. } = self.plan;
        let production = &grammar.productions[id];
        let mut forms = vec![Form { exit: self.families[family].entry.clone(), ..Form::default() }];
        for (dot, &symbol) in production.symbols.iter().enumerate() {
            for mut form in std::mem::take(&mut forms) {
                let pending = both(&form.exit, production.filter(dot));
                let before = forms.len();
                match symbol {
                    Symbol::Terminal(terminal) => {
                        if pending.is_some() {
                            let variants = grammar.with_variants(grammar.terminal_set([terminal]));
                            let Some(filter) = narrowed(&pending, &variants) else { continue };
                            form.filters.extend(filter.map(|filter| (dot, filter)));
                        }
                        form.parts.push(Part::Terminal(terminal));
                        form.exit = None;
                        forms.push(form);
                    }
                    Symbol::Rule(rule) => {
                        let place = Dotted { production: id, dot };
                        self.go_on_with_rule(form, rule, pending, family, place, &mut forms);
                    }
                }
                self.budget.spend(1 + (forms.len() - before).saturating_sub(1) * (dot + 1))?;
            }
        }
        let finish = |form: Form| {
            let pending = both(&form.exit, production.filter(production.symbols.len()));
            Some(Form { exit: narrowed(&pending, &follow[production.rule])?, ..form })
        };
        Ok(forms.into_iter().filter_map(finish).collect())
    }

    /// Adds to `forms` each way in which `form` goes on with `rule`, at a `place` of the family `user`.
    fn go_on_with_rule(
        &mut self,
        mut form: Form,
        rule: RuleId,
        pending: Filter,
        user: FamilyId,
        place: Dotted,
        forms: &mut Vec<Form>,
    ) {
        let Plan { next, copied, under_cuts, cuts, .. } = self.plan;
        let Some(mut entry) = narrowed(&pending, &next[rule]) else { return };
        let may_be_cut = form.exit.take().is_some() || cuts.contains_key(&place);
        if !(copied.contains(rule) || may_be_cut && under_cuts.contains(rule)) {
            form.filters.extend(entry.take().map(|filter| (place.dot, filter)));
        }
        let mut entries = vec![entry];
        for cut in cuts.get(&place).into_iter().flatten() {
            let mut rest = next[rule].clone();
            rest.subtract(cut);
            let halves = |entry: &Filter| {
                [cut, &rest].map(|half| narrowed(&both(entry, Some(half)), &next[rule]))
            };
            entries = entries.iter().flat_map(halves).flatten().collect();
        }
        for entry in entries {
            let family = self.family(rule, entry);
            self.families[family].users.insert((user, place.production));
            for (index, exit) in self.families[family].exits.iter().enumerate() {
                let mut longer = Form { exit: exit.clone(), ..form.clone() };
                longer.parts.push(Part::Copy(family, index));
                forms.push(longer);
            }
        }
    }
}
