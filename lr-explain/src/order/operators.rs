//! The operators of one kind of expression, and how tightly each is likely to be meant to bind.

use crate::signs::{self, Class, Placement};
use crate::subject::Subject;
use lr_core::conflicts::Contest;
use lr_core::grammar::{DefinitionId, Dotted, RuleKind, Symbol, TerminalId, WrittenId, is_word};
use lr_core::ordered::{OrderedMap, OrderedSet};

/// A production as written that has an operand at an edge.
#[derive(Default)]
pub struct Operator {
    /// Its items with the dot after the last operand, as `e "+" e •`.
    pub ending: OrderedSet<Dotted>,
    /// Its items with the dot after the first operand, as `e • "+" e`.
    pub continuing: OrderedSet<Dotted>,
    /// Whether it takes part in a conflict.
    pub is_open: bool,
    /// The place of its best-known sign in the usual order.
    pub placement: Placement,
    /// Whether it stands for signs that do not belong on one level, as `+` and `*`.
    pub is_mixed: bool,
}

pub struct Operators<'o> {
    pub subject: &'o Subject<'o>,
    pub all: OrderedMap<WrittenId, Operator>,
    /// The signs that come after a first operand.
    signs: Vec<String>,
}

impl Subject<'_> {
    /// The rule whose operators `contest` is between, if it is such a contest.
    pub fn family(&self, contest: &Contest) -> Option<DefinitionId> {
        let competing = self.competing(contest);
        let [ending] = *competing.ending else { return None };
        let continuing = *competing
            .continuing
            .iter()
            .find(|&&continuing| self.are_operators(ending, continuing))?;
        // A form with a body, in a rule of its own, needs no place among the operators.
        let is_apart = self.grammar.definition(ending.production)
            != self.grammar.definition(continuing.production)
            && ending.dot > 1
            && !self.begins_with_operand(ending)
            && self.prefix_placement(ending, &[]).class == Class::Body;
        self.operand(ending).filter(|_| !is_apart)
    }

    fn begins_with_operand(&self, ending: Dotted) -> bool {
        let first = self.grammar.before(ending).first().and_then(|first| first.rule());
        first.is_some_and(|first| self.is_kind_of(self.grammar.rule_at(ending), first))
    }

    /// The signs that `symbols` can begin with.
    pub fn signs(&self, symbols: &[Symbol]) -> Vec<String> {
        self.corners
            .first_of(symbols)
            .iter()
            .map(|terminal| self.sign(terminal).to_owned())
            .collect()
    }

    fn is_keyword(&self, symbol: Symbol) -> bool {
        symbol.terminal().is_some_and(|terminal| self.grammar.terminals[terminal].is_quoted())
    }

    fn prefix_placement(&self, ending: Dotted, others: &[String]) -> Placement {
        let before = &self.grammar.before(ending)[..ending.dot - 1];
        let is_tail = self.grammar.rules[self.grammar.rule_at(ending)].kind == RuleKind::Tail;
        let sign = |symbol: &Symbol| symbol.terminal().map(|terminal| self.sign(terminal));
        let words: Vec<_> = before.iter().map(sign).collect();
        match *words {
            _ if is_tail => Placement::known(Class::Body),
            [_] => self
                .signs(before)
                .iter()
                .map(|sign| signs::prefix(sign, others))
                .max_by_key(|placement| placement.class)
                .unwrap_or(Placement::known(Class::Body)),
            [Some("&" | "*"), Some("mut" | "const")]
            | [Some("("), .., Some(")")]
            | [Some("["), .., Some("]")] => Placement::known(Class::Prefix),
            // With no keyword such as `let`, `NAME "=" e` and `NAME "in" e` rank as their signs do.
            [_, Some(sign)] if !self.is_keyword(before[0]) => signs::infix(sign, others)
                .filter(|infix| {
                    matches!(infix.class, Class::Assignment | Class::Equality | Class::Comparison)
                })
                .unwrap_or(Placement::known(Class::Body)),
            [.., Some(last)] if signs::is_assignment(last) => Placement::known(Class::Assignment),
            _ => Placement::known(Class::Body),
        }
    }
}

impl<'o> Operators<'o> {
    /// Finds the operators whose operands are of the rule `family`.
    pub fn new(subject: &'o Subject<'o>, family: DefinitionId) -> Self {
        let Subject { grammar, automaton, contests, .. } = *subject;
        let mut all = OrderedMap::<WrittenId, Operator>::new();
        for of_state in contests.chunk_by(|a, b| a.state == b.state) {
            let item = automaton.items[automaton.states[of_state[0].state].kernel[0]];
            if subject.operand(item.place()) != Some(family) {
                continue;
            }
            // Many terminals of a state set the same items against each other.
            let mut seen = OrderedSet::new();
            for contest in of_state {
                let competing = subject.all_competing(contest);
                let key = (competing.ending.clone(), competing.continuing, contest.is_conflict());
                if !seen.insert(key) {
                    continue;
                }
                let is_open = contest.is_conflict() && subject.family(contest) == Some(family);
                for (ending, continuing) in competing.pairs() {
                    if let Some((own, other)) =
                        subject.written(ending).zip(subject.written(continuing))
                        && subject.are_operators(ending, continuing)
                    {
                        let operator = all.entry(own).or_default();
                        operator.ending.insert(ending);
                        operator.is_open |= is_open;
                        let operator = all.entry(other).or_default();
                        operator.continuing.insert(continuing);
                        operator.is_open |= is_open;
                    }
                }
            }
        }
        let mut signs = Vec::new();
        for operator in all.values() {
            for &continuing in &operator.continuing {
                let after = grammar.after(continuing);
                if !is_application(subject, continuing) {
                    signs.append(&mut subject.signs(after));
                }
                if !operator.ending.is_empty()
                    && after[0].terminal().is_some_and(|first| subject.sign(first) == "?")
                {
                    signs.push(signs::CONDITIONAL.to_owned());
                }
            }
        }
        let signs = OrderedSet::from_iter(signs).to_vec();
        let mut this = Self { subject, all: OrderedMap::new(), signs };
        for operator in all.values_mut() {
            let placements = this.placements(operator);
            // The sign that is known best decides.
            let key = |placement: &&Placement| {
                (
                    placement.class.distinct().is_none(),
                    placement.class == Class::Unknown,
                    **placement,
                )
            };
            operator.placement = placements.iter().min_by_key(key).copied().unwrap_or_default();
            let classes = placements.iter().filter_map(|placement| placement.class.distinct());
            operator.is_mixed = OrderedSet::from_iter(classes).len() > 1;
        }
        this.all = all;
        this.follow_written_order();
        this
    }

    /// The place of `operator` in the usual order, where `terminal` comes after the dot of
    /// `continuing`.
    pub fn placement_at(
        &self,
        operator: &Operator,
        continuing: Dotted,
        terminal: TerminalId,
    ) -> Placement {
        let grammar = self.subject.grammar;
        let own = self.subject.sign(terminal);
        let after = grammar.after(continuing);
        if is_application(self.subject, continuing) {
            return Placement::known(Class::Application);
        } else if operator.ending.is_empty() {
            return signs::postfix(own, after.len() == 1, &self.signs);
        } else if own == "." && after.len() > 2 {
            // It begins as a field does, and ends with an operand that may be meant to reach far.
            return Placement::chosen(Class::Postfix);
        }
        let terminals = after.iter().map_while(|symbol| symbol.terminal());
        let joined: String = terminals.map(|terminal| self.subject.sign(terminal)).collect();
        let last = after.iter().rev().find_map(|symbol| symbol.terminal());
        let assigns = last.filter(|&last| signs::is_assignment(self.subject.sign(last)));
        (signs::infix(&joined, &self.signs))
            .or(assigns.map(|_| Placement::known(Class::Assignment)))
            .or_else(|| signs::infix(own, &self.signs))
            .unwrap_or_default()
    }

    /// The places of all the signs that `operator` stands for.
    pub fn placements(&self, operator: &Operator) -> OrderedSet<Placement> {
        let Subject { grammar, corners, .. } = self.subject;
        if operator.continuing.is_empty() {
            let shortest = operator.ending.iter().min_by_key(|ending| ending.dot);
            return shortest
                .map(|&ending| self.subject.prefix_placement(ending, &self.signs))
                .into_iter()
                .collect();
        }
        let mut placements = OrderedSet::new();
        for &continuing in &operator.continuing {
            let first = corners.first_of(grammar.after(continuing));
            placements.extend(
                first.iter().map(|terminal| self.placement_at(operator, continuing, terminal)),
            );
        }
        placements
    }
}

/// Whether an operand, or a list of them, comes right after the operand before `continuing`.
fn is_application(
    subject @ Subject { grammar, corners, .. }: &Subject<'_>,
    continuing: Dotted,
) -> bool {
    let (operand, mut next) = match (grammar.before(continuing), grammar.after(continuing)) {
        (&[Symbol::Rule(operand)], &[Symbol::Rule(next)]) => (operand, next),
        (&[Symbol::Rule(operand)], &[Symbol::Terminal(next)]) => {
            return corners.first[operand].contains(next) && is_word(subject.sign(next));
        }
        _ => return false,
    };
    if grammar.rules[next].kind == RuleKind::List {
        let first = &grammar.productions[grammar.rules[next].productions[0]];
        next = first.symbols.first().and_then(|item| item.rule()).unwrap_or(next);
    }
    let mut foreign = corners.first[next].clone();
    foreign.subtract(&corners.first[operand]);
    subject.is_kind_of(next, operand) || foreign.is_empty() && corners.first[next].len() > 1
}
