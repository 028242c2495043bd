//! Examples of how a fix groups an input.

use super::judge::Judge;
use super::proofs::Decision;
use super::sentences::least;
use crate::order::operators::Operators;
use lr_core::grammar::Symbol;
use lr_core::ordered::OrderedMap;
use lr_core::precedence::Outcome;

/// How many examples show one level against another (guesses apart), and one against itself.
const MAX_STEPS_SHOWN: usize = 4;
const MAX_TIES_SHOWN: usize = 2;

impl Judge<'_> {
    /// The shortest input that meets `decision`, with brackets around what it groups.
    pub fn grouping(&self, Decision { ending, going, outcome, .. }: Decision) -> Option<String> {
        let grammar = self.subject.grammar;
        let spell =
            |symbols: &[Symbol]| Some(grammar.spell(&least(grammar, self.shortest, symbols)?));
        let (before, shared) =
            grammar.before(ending).split_at_checked(ending.dot.checked_sub(going.dot)?)?;
        let rest = grammar.after(going);
        let (shared, rest) = (spell(shared)?, spell(rest)?);
        Some(match (outcome, before) {
            (Outcome::GoOn, []) => {
                let outer = spell(grammar.before(ending).split_last()?.1)?;
                self.subject
                    .operand(ending)
                    .filter(|&it| Some(it) == grammar.definition(ending.production))?;
                format!("{outer} [ {shared} {rest} ]")
            }
            (Outcome::GoOn, _) => format!("{} [ {shared} {rest} ]", spell(before)?),
            _ => format!("[ {} ] {rest}", spell(grammar.before(ending))?),
        })
    }
}

/// One decision for each class against the next tighter one, and for each against itself.
pub fn telling(
    judge: &Judge<'_>,
    operators: &Operators<'_>,
    decisions: &[Decision],
) -> Vec<Decision> {
    let Judge { subject, shortest, .. } = judge;
    let mut classes = OrderedMap::new();
    for operator in operators.all.values() {
        let (whole, is_mixed) = (operator.standing.class, operator.is_mixed);
        classes.extend(operator.ending.iter().map(|ending| (ending.production, whole)));
        for &going in &operator.going {
            let sign = subject.grammar.after(going)[0].terminal().filter(|_| is_mixed);
            let class =
                sign.map_or(whole, |sign| operators.standing_at(operator, going, sign).class);
            let endings = operator.ending.iter().map(|ending| ending.production);
            let instances = endings.filter(|&id| subject.is_same_form(id, going.production));
            classes.extend(instances.chain([going.production]).map(|id| (id, class)));
        }
    }
    let mut best = OrderedMap::new();
    for &decision @ Decision { ending, going, outcome, .. } in decisions {
        let [Some(&own), Some(&other)] = [ending, going].map(|it| classes.get(&it.production))
        else {
            continue;
        };
        let (is_clause, is_tie) = (!subject.are_operators(ending, going), own == other);
        let size = shortest.total(subject.grammar.before(ending))
            + shortest.total(subject.grammar.after(going));
        let key = (is_tie && !is_clause, own.min(other), is_clause);
        let rank = (own.max(other), outcome != Outcome::GoOn, size, decision);
        best.entry(key)
            .and_modify(|known: &mut (_, _, _, _)| *known = rank.min(*known))
            .or_insert(rank);
    }
    let guessed = operators.all.values().filter(|it| it.is_open && it.standing.guess.is_some());
    let guessed = Vec::from_iter(guessed.map(|it| it.standing.class));
    let (ties, steps): (Vec<_>, Vec<_>) = best.into_iter().partition(|it| it.0.0);
    let (doubtful, usual) = steps
        .into_iter()
        .partition(|(key, rank)| guessed.contains(&key.1) || guessed.contains(&rank.0));
    let spread = |all: Vec<(_, (_, _, _, Decision))>, most: usize| {
        let every = all.len().div_ceil(most).max(1);
        all.into_iter().step_by(every).map(|it| it.1.3)
    };
    let steps = spread(doubtful, MAX_STEPS_SHOWN).chain(spread(usual, MAX_STEPS_SHOWN));
    steps.chain(spread(ties, MAX_TIES_SHOWN)).collect()
}
