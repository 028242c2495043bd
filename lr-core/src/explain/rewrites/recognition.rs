//! Telling a well-known kind of conflict by the items that compete in it.

use super::patterns::Pattern;
use super::sketch::can_be_empty;
use crate::analysis::{Going, derives};
use crate::automaton::{StateId, states_before};
use crate::budget::Budget;
use crate::conflicts::Contest;
use crate::explain::order::operators::Operators;
use crate::explain::signs::is_delimiter;
use crate::explain::subject::{Rivals, Subject};
use crate::grammar::{DefinitionId, Dotted, RuleId, RuleKind, Symbol, TerminalId, WrittenId};
use crate::graph::{self, Graph};
use crate::ordered::OrderedSet;

/// How many of the states before a conflict are looked at.
const MAX_ORIGINS: usize = 8;

/// For finding out which forms a list in parentheses has.
const FORM_STEPS: usize = 2_000;

pub struct Recogniser<'r> {
    pub subject: &'r Subject<'r>,
    pub predecessors: &'r Graph<StateId>,
}

impl Recogniser<'_> {
    /// The kind of a conflict that is not simply between two operators.
    pub fn pattern(&self, contest: &Contest) -> Option<Pattern> {
        let rivals = self.subject.rivals(contest);
        let pairs =
            || rivals.ending.iter().flat_map(|&a| rivals.going.iter().map(move |&b| (a, b)));
        let (origins, own) = (self.origins(contest), &self.subject.claims(contest.state).kernel);
        let all = Vec::from_iter(rivals.ending.iter().chain(rivals.going).copied());
        // Two items that merely stand around a conflict are not its cause.
        let in_pairs = |test: &dyn Fn(Dotted, Dotted) -> Option<Pattern>| {
            let within = |kernel: &[Dotted], is_cause: &dyn Fn(Dotted, Dotted) -> bool| {
                kernel.iter().find_map(|&a| {
                    kernel.iter().find_map(|&b| test(a, b).filter(|_| is_cause(a, b)))
                })
            };
            let before =
                origins.iter().find_map(|kernel| within(kernel, &|a, b| self.part(a, b, &all)));
            before.or_else(|| within(own, &|a, b| all.contains(&a) || all.contains(&b)))
        };
        (pairs().find_map(|(ending, going)| self.longer_name(ending, going, contest.terminal)))
            .or_else(|| pairs().find_map(|(ending, going)| self.sequence(ending, going)))
            .or_else(|| pairs().find_map(|(ending, going)| self.items(ending, going)))
            .or_else(|| self.block_statement(&rivals.ending, rivals.going))
            .or_else(|| in_pairs(&|a, b| self.angles(a, b)))
            .or_else(|| in_pairs(&|long, short| self.between(long, short)))
            .or_else(|| in_pairs(&|a, b| self.lambda(a, b)))
            .or_else(|| self.delimiter(contest).map(|found| found.0))
            .or_else(|| self.same_form(&rivals.ending))
            .or_else(|| {
                self.is_closing(contest.terminal, &rivals.ending)
                    .then(|| in_pairs(&|a, b| self.tuple(a, b)))?
            })
    }

    /// Whether one of the `rivals` can only have come from `a`, and another only from `b`.
    fn part(&self, a: Dotted, b: Dotted, rivals: &[Dotted]) -> bool {
        let grammar = self.subject.grammar;
        let first = |symbols: &[Symbol]| symbols.first().and_then(|first| first.rule());
        let [from_a, from_b] = [a, b].map(|place| {
            graph::reachable(grammar.rules.len(), first(grammar.after(place)), |rule| {
                grammar.rules[rule]
                    .productions
                    .iter()
                    .filter_map(|&id| first(&grammar.productions[id].symbols))
            })
        });
        [(a, &from_a, &from_b), (b, &from_b, &from_a)].iter().all(|(place, own, other)| {
            rivals.iter().any(|&rival| {
                let rule = grammar.rule_at(rival);
                rival.production == place.production || own.contains(rule) && !other.contains(rule)
            })
        })
    }

    /// The items of a list with no separator, which could also be one application.
    fn items(&self, ending: Dotted, going: Dotted) -> Option<Pattern> {
        let Subject { grammar, edges, .. } = self.subject;
        let (list, [item], [Symbol::Rule(_)]) =
            (grammar.rule_at(ending), grammar.before(going), grammar.after(going))
        else {
            return None;
        };
        let repeats = |&id: &_| grammar.productions[id].symbols == [Symbol::Rule(list), *item];
        let is_it = grammar.rules[list].kind == RuleKind::List
            && grammar.rules[list].productions.iter().any(repeats);
        let mut places = edges
            .followers(list)
            .into_iter()
            .filter(|&it| grammar.before(it).last() == Some(&Symbol::Rule(list)));
        let user = is_it.then(|| places.find_map(|place| self.written(place)))??;
        Some(Pattern::Items { user, application: self.written(going)? })
    }

    /// The kernels in which what the reductions reduce began.
    pub fn origins(&self, contest: &Contest) -> Vec<Vec<Dotted>> {
        let Subject { grammar, automaton, .. } = self.subject;
        let lengths =
            contest.settlement.reductions.iter().map(|&id| grammar.productions[id].symbols.len());
        let states = OrderedSet::from_iter(lengths).into_iter().flat_map(|length| {
            states_before(self.predecessors, contest.state, length).into_iter().take(MAX_ORIGINS)
        });
        let kernel = |state: StateId| {
            automaton.states[state].kernel.iter().map(|&it| automaton.items[it].place()).collect()
        };
        states.map(kernel).collect()
    }

    /// The kind of a conflict between operators, if it takes more than their order.
    pub fn among_operators(&self, contest: &Contest) -> Option<Pattern> {
        let kernel = &self.subject.claims(contest.state).kernel;
        let far = Vec::from_iter(kernel.iter().copied().filter(|place| place.dot > 1));
        let between =
            || far.iter().find_map(|&long| far.iter().find_map(|&short| self.between(long, short)));
        self.application(contest).or_else(between)
    }

    /// An operand that could end or go on with an operator, and the places after such operands.
    pub fn delimiter(&self, contest: &Contest) -> Option<(Pattern, Vec<Dotted>)> {
        let (Subject { grammar, edges, .. }, sign) = (self.subject, contest.terminal);
        let Rivals { ending, going: &[going, ..] } = self.subject.rivals(contest) else {
            return None;
        };
        let ([ending], operand) =
            (<[_; 1]>::try_from(ending).ok()?, grammar.before(going).first()?.rule()?);
        let is_it = edges.going(ending, going) == Some(Going::Operator)
            && self.definition(ending) != self.definition(going)
            && is_delimiter(self.subject.sign(sign))
            && !edges.first[operand].contains(sign);
        let mut places = is_it.then(|| self.followers(ending, sign))?;
        // Otherwise what begins the next statement would be taken for such a word.
        let is_only = |place: &Dotted| {
            edges.first_of(grammar.after(*place)).intersection(&edges.first[operand]).is_empty()
        };
        places.retain(|&place| self.definition(place) != self.definition(going) || place.dot > 1);
        let is_operator = |&place: &Dotted| matches!(*grammar.before(place), [Symbol::Rule(first)] if self.written(place).is_some() && edges.is_a(grammar.rule_at(place), first));
        places.iter().all(|place| is_only(place) && !is_operator(place)).then_some(())?;
        // A list has no term of its own, so there the operand that could end stands for it.
        places
            .iter_mut()
            .filter(|place| self.written(**place).is_none())
            .for_each(|place| *place = ending);
        let user = self.written(*places.first()?)?;
        places.extend(edges.followers_on(operand, sign).into_iter().filter(|place| place.dot > 1));
        Some((Pattern::Delimiter { user, operator: self.written(going)?, sign }, places))
    }

    fn same_form(&self, ending: &[Dotted]) -> Option<Pattern> {
        let (&[a, b], grammar) = (<&[_; 2]>::try_from(ending).ok()?, self.subject.grammar);
        let [first, second] = [self.written(a)?, self.written(b)?];
        let has_option =
            |id: WrittenId| grammar.written.productions[id].terms.iter().any(can_be_empty);
        let is_it = first != second
            && grammar.rule_at(a) == grammar.rule_at(b)
            && grammar.before(a) == grammar.before(b);
        let order =
            [[second, first], [first, second]].into_iter().find(|pair| has_option(pair[0]))?;
        (is_it && grammar.before(a).iter().all(|symbol| symbol.terminal().is_some()))
            .then_some(Pattern::SameForm(order))
    }

    /// The `e e` among the operators in `contest`, if levels cannot settle it.
    fn application(&self, contest: &Contest) -> Option<Pattern> {
        let (grammar, going) = (self.subject.grammar, self.subject.rivals(contest).going);
        let is_operand = |operand: RuleId, next: RuleId| {
            let first = &grammar.productions[grammar.rules[next].productions[0]].symbols;
            self.subject.grammar.definition_of(operand) == self.subject.grammar.definition_of(next)
                || grammar.rules[next].kind == RuleKind::List && *first == [Symbol::Rule(operand)]
        };
        let applies = |place: &&Dotted| matches!((grammar.before(**place), grammar.after(**place)), (&[Symbol::Rule(a)], &[Symbol::Rule(b)]) if is_operand(a, b));
        let application = *going.iter().find(applies)?;
        let is_other =
            |place: &Dotted| place.dot == 1 && !applies(&place) && self.written(*place).is_some();
        going.iter().any(is_other).then_some(Pattern::Application(self.written(application)?))
    }

    /// Two operators of different levels among the `conflicts` of a `family`, that begin alike.
    pub fn shared_start(&self, family: DefinitionId, conflicts: &[&Contest]) -> Option<Pattern> {
        let (operators, grammar) = (Operators::new(self.subject, family), self.subject.grammar);
        let level = |id: WrittenId| {
            let own = grammar.written.productions[id].level;
            (own, operators.all.get(&id).filter(|_| own.is_none()).map(|it| it.standing.class))
        };
        conflicts.iter().find_map(|contest| {
            let going = self.subject.rivals(contest).going;
            let long =
                self.written(*going.iter().max_by_key(|&&place| grammar.after(place).len())?)?;
            let other = going
                .iter()
                .filter_map(|&place| self.written(place))
                .find(|&it| level(it) != level(long))?;
            Some(Pattern::SharedStart([long, other]))
        })
    }

    fn written(&self, place: Dotted) -> Option<WrittenId> {
        self.subject.grammar.productions[place.production].written
    }

    fn definition(&self, place: Dotted) -> Option<DefinitionId> {
        self.subject.grammar.definition(place.production)
    }

    fn is(&self, symbol: Option<&Symbol>, signs: &[&str]) -> bool {
        let terminal = symbol.and_then(|symbol| symbol.terminal());
        terminal.is_some_and(|terminal| signs.contains(&self.subject.sign(terminal)))
    }

    /// The places at which `terminal` can follow what `ending` makes.
    pub fn followers(&self, ending: Dotted, terminal: TerminalId) -> Vec<Dotted> {
        let Subject { grammar, edges, .. } = self.subject;
        edges.followers_on(grammar.rule_at(ending), terminal)
    }

    /// A name that may end, or go on with braces or angle brackets.
    fn longer_name(&self, ending: Dotted, going: Dotted, terminal: TerminalId) -> Option<Pattern> {
        let Subject { grammar, edges, .. } = self.subject;
        let is_operator = edges.going(ending, going) == Some(Going::Operator);
        let written = self.written(going).filter(|_| going.dot == ending.dot && !is_operator)?;
        (edges.first_of(&grammar.after(going)[..1]).len() == 1).then_some(())?;
        let followers = || self.followers(ending, terminal).into_iter();
        match self.subject.sign(terminal) {
            "{" if ending.dot == 1 && followers().any(|place| place.dot > 1) => {
                Some(Pattern::StructLiteral { literal: written, name: ending, brace: terminal })
            }
            "<" if followers().any(|place| place.dot == 1) && self.is_expression_name(ending) => {
                Some(Pattern::TypeArguments { generic: written, open: terminal })
            }
            _ => None,
        }
    }

    /// Whether the `<` that follows is an operator of the same kind of thing. After `e as T` it is not.
    fn is_expression_name(&self, ending: Dotted) -> bool {
        let Subject { grammar, edges, .. } = self.subject;
        let rule = grammar.rule_at(ending);
        edges.followers(rule).iter().any(|&place| {
            let operand = grammar.before(place)[0].rule().filter(|_| place.dot == 1);
            operand.is_some_and(|it| edges.is_a(rule, it))
                && self.subject.signs(grammar.after(place)).contains(&"<".to_owned())
        })
    }

    /// `e "<" • types ">"` beside `e "<" • e`.
    fn angles(&self, generic: Dotted, comparison: Dotted) -> Option<Pattern> {
        let grammar = self.subject.grammar;
        let open = grammar.before(generic).last();
        let closes = |place| grammar.after(place).iter().any(|it| self.is(Some(it), &[">"]));
        (comparison.dot == 2 && grammar.after(comparison).len() == 1 && generic != comparison)
            .then_some(())?;
        (self.is(open, &["<"]) && closes(generic)).then_some(())?;
        Some(Pattern::TypeArguments { generic: self.written(generic)?, open: open?.terminal()? })
    }

    fn sequence(&self, ending: Dotted, going: Dotted) -> Option<Pattern> {
        let Subject { grammar, edges, .. } = self.subject;
        let (&[item], &[Symbol::Terminal(sign), Symbol::Rule(_)]) =
            (grammar.before(going), grammar.after(going))
        else {
            return None;
        };
        let list = grammar.rule_at(ending);
        let separates = |&id: &_| match *grammar.productions[id].symbols {
            [Symbol::Rule(first), Symbol::Terminal(between), last] => {
                first == list && between == sign && last == item
            }
            _ => false,
        };
        let is_list = edges.going(ending, going) == Some(Going::Operator)
            && self.definition(ending) != self.definition(going)
            && grammar.rules[list].productions.iter().any(separates);
        is_list.then_some(Pattern::Sequence { operator: self.written(going)?, sign })
    }

    fn between(&self, long: Dotted, short: Dotted) -> Option<Pattern> {
        let grammar = self.subject.grammar;
        let (&[Symbol::Rule(operand), Symbol::Terminal(sign), ..], true) =
            (grammar.before(short), long.dot > short.dot)
        else {
            return None;
        };
        let is_it = grammar.before(long).ends_with(grammar.before(short))
            && self.subject.grammar.definition_of(operand) == self.definition(short);
        let last =
            grammar.productions[short.production].symbols.last().and_then(|last| last.rule());
        let is_infix = last
            .is_some_and(|last| self.subject.grammar.definition_of(last) == self.definition(short));
        let is_one_rule = self.definition(long) == self.definition(short);
        let (long, short) = (self.written(long).filter(|_| is_it)?, self.written(short)?);
        match is_infix && is_one_rule {
            true => Some(Pattern::Between { long, short, sign }),
            false => (long != short && is_delimiter(self.subject.sign(sign)))
                .then_some(Pattern::Delimiter { user: long, operator: short, sign }),
        }
    }

    /// Whether the production of `place` is in parentheses as a whole, and has a rule in them.
    fn is_group(&self, place: Dotted) -> bool {
        let symbols = &self.subject.grammar.productions[place.production].symbols;
        matches!(**symbols, [_, Symbol::Rule(_), .., _] | [_, _])
            && self.is(symbols.first(), &["("])
            && self.is(symbols.last(), &[")"])
    }

    fn is_closing(&self, terminal: TerminalId, ending: &[Dotted]) -> bool {
        self.is(Some(&Symbol::Terminal(terminal)), &[")"])
            || ending.iter().all(|&it| self.is_group(it))
    }

    fn tuple(&self, tuple: Dotted, group: Dotted) -> Option<Pattern> {
        let grammar = self.subject.grammar;
        (tuple.dot == group.dot && self.is_group(tuple) && self.is_group(group)).then_some(())?;
        let &[open, item, close] = &*grammar.productions[group.production].symbols else {
            return None;
        };
        let (is_list, tuple, group) =
            (self.can_list(group), self.written(tuple)?, self.written(group)?);
        let is_one = matches!(&*grammar.written.productions[group].terms, [_, one, _] if one.name().is_some());
        let two = [open, item, Symbol::Terminal(self.subject.with_sign(",")?), item, close];
        (is_one && !is_list && tuple != group && self.has_form(tuple, &two))
            .then_some(Pattern::Tuple { tuple, group })
    }

    /// Whether `production` derives `form`.
    pub fn has_form(&self, production: WrittenId, form: &[Symbol]) -> bool {
        let mut forms =
            self.subject.grammar.productions.values().filter(|it| it.written == Some(production));
        let mut budget = Budget(FORM_STEPS);
        forms.any(|it| {
            derives(
                self.subject.grammar,
                &self.subject.edges.nullable,
                &it.symbols,
                form,
                &mut budget,
            ) == Ok(true)
        })
    }

    /// Whether what stands in the parentheses of `place` is a list that the user has written out.
    fn can_list(&self, place: Dotted) -> bool {
        let grammar = self.subject.grammar;
        let Some(inside) = grammar.productions[place.production].symbols[1].rule() else {
            return false;
        };
        let is_own = |rule| self.subject.grammar.definition_of(rule) == self.definition(place);
        !self.subject.edges.kinds_of(inside).iter().any(is_own)
    }

    fn lambda(&self, parameters: Dotted, group: Dotted) -> Option<Pattern> {
        let Subject { grammar, edges, .. } = self.subject;
        let symbols = &grammar.productions[parameters.production].symbols;
        (parameters.dot == group.dot && self.is(symbols.first(), &["("]) && self.is_group(group))
            .then_some(())?;
        let close = symbols.iter().position(|symbol| self.is(Some(symbol), &[")"]))?;
        let has_arrow =
            |after: &[Symbol]| after.iter().any(|symbol| self.is(Some(symbol), &["=>", "->"]));
        let is_lambda = match &symbols[close + 1..] {
            [] => {
                edges
                    .followers(grammar.rule_at(parameters))
                    .iter()
                    .all(|&it| has_arrow(grammar.after(it)))
                    && self.definition(parameters) != self.definition(group)
            }
            after => has_arrow(after),
        };
        is_lambda.then_some(Pattern::Lambda {
            parameters: self.written(parameters)?,
            group: self.written(group)?,
        })
    }

    /// The same symbols, which end with a closing brace, as a statement and as an expression.
    pub fn block_statement(&self, ending: &[Dotted], going: &[Dotted]) -> Option<Pattern> {
        let Subject { grammar, edges, .. } = self.subject;
        let pairs = ending.iter().chain(going).flat_map(|&a| ending.iter().map(move |&b| (a, b)));
        pairs.into_iter().find_map(|(statement, expression)| {
            let is_alike = grammar.before(statement) == grammar.before(expression)
                && self.definition(statement) != self.definition(expression)
                && self.ends_with_block(*grammar.before(statement).last()?);
            let (own, inner) = is_alike.then(|| [statement, expression].map(|it| grammar.rule_at(it)))?.into();
            let is_statement = |&rule: &RuleId| {
                let begins_with_expression = |&id: &_| match *grammar.productions[id].symbols {
                    [Symbol::Rule(first), _, ..] => edges.is_a(inner, first) && !edges.is_a(rule, first),
                    _ => false,
                };
                grammar.rules[rule].kind != RuleKind::List
                    && grammar.rules[rule].productions.iter().any(begins_with_expression)
                    && edges.is_a(own, rule)
            };
            let outer = [own].into_iter().chain(edges.ending_with(own).iter()).find(is_statement)?;
            let leads_to_it = |&&id: &&_| {
                matches!(*grammar.productions[id].symbols, [Symbol::Rule(only)] if edges.is_a(own, only) && !edges.is_a(inner, only))
            };
            let statement = match outer == own {
                true => statement.production,
                false => *grammar.rules[outer].productions.iter().find(leads_to_it)?,
            };
            Some(Pattern::BlockStatement { statement: grammar.productions[statement].written?, expression: self.written(expression)? })
        })
    }

    fn ends_with_block(&self, last: Symbol) -> bool {
        let grammar = self.subject.grammar;
        let mut found = self.is(Some(&last), &["}", "end"]);
        graph::reachable(grammar.rules.len(), last.rule(), |rule| {
            let lasts = grammar.rules[rule]
                .productions
                .iter()
                .map(|&id| grammar.productions[id].symbols.last());
            found |= lasts.clone().any(|last| self.is(last, &["}", "end"]));
            Vec::from_iter(lasts.flatten().filter_map(|last| last.rule()))
        });
        found
    }
}
