//! Deciding `#[when]`, and finding the flags that each term depends on.

use super::flags::FlagSet;
use super::term::{Resolved, Term, TermId};
use crate::syntax::{Condition, Production};

/// What is known where a condition is decided.
#[derive(Clone, Copy)]
pub struct Facts<'f> {
    pub resolved: &'f Resolved<'f>,
    /// The instance whose arguments are compared.
    pub instance: TermId,
    /// The flags that are on, unless they are not known yet.
    pub flags: Option<FlagSet>,
}

impl Facts<'_> {
    /// Whether no condition of `production` is known to fail.
    pub fn keep(self, production: &Production) -> bool {
        production.conditions.iter().all(|condition| self.decide(condition) != Some(false))
    }

    /// Gives none if the answer hangs on a flag that is not known, or on a name that has an error.
    fn decide(self, condition: &Condition) -> Option<bool> {
        let Self { resolved, instance, flags } = self;
        match condition {
            Condition::Flag(name) => {
                let flag = FlagSet::named(resolved.block, &name.text);
                (!flag.is_empty()).then_some(flags?.intersection(flag) == flag)
            }
            Condition::Comparison { parameter, is_equal, text } => {
                let parameters = &resolved.definition(instance)?.parameters;
                let index = parameters.iter().position(|own| own.text == parameter.text)?;
                let argument = resolved.terms[instance].parts()[index];
                Some((resolved.spell(argument) == text.text) == *is_equal)
            }
            Condition::Not(inner) => self.decide(inner).map(|holds| !holds),
            Condition::All(parts) | Condition::Any(parts) => {
                // One true part decides `||`, and one false part `&&`.
                let decisive = matches!(condition, Condition::Any(_));
                let answers = Vec::from_iter(parts.iter().map(|part| self.decide(part)));
                if answers.contains(&Some(decisive)) {
                    return Some(decisive);
                }
                (!answers.contains(&None)).then_some(!decisive)
            }
        }
    }

    /// The flags in those parts of `conditions` that are still undecided.
    fn tested(self, conditions: &[Condition]) -> FlagSet {
        let open = conditions.iter().filter(|condition| self.decide(condition).is_none());
        open.fold(FlagSet::NONE, |flags, condition| {
            flags.union(match condition {
                Condition::Flag(name) => FlagSet::named(self.resolved.block, &name.text),
                _ => self.tested(condition.parts()),
            })
        })
    }
}

/// Fills in `depends_on`, as a least fixpoint: a term depends on the flags that it tests, and on those
/// of the terms that it uses, unless it sets them. A template uses an argument only where the parameter
/// stands, so the argument gets the flags of that place.
pub fn find_dependencies(resolved: &mut Resolved<'_>) {
    if resolved.block.flags.is_empty() {
        return;
    }
    let mut users = resolved.terms.map(|_| Vec::new());
    let mut work = Vec::new();
    for (id, term) in resolved.terms.iter().filter(|(_, term)| !matches!(term, Term::Instance(..)))
    {
        term.parts().into_iter().for_each(|part| users[part].push(id));
    }
    for production in resolved.productions.values() {
        let instance = production.rule;
        production.terms.iter().for_each(|&term| users[term].push(instance));
        let facts = Facts { resolved, instance, flags: None };
        work.push((instance, facts.tested(&production.written.conditions)));
    }
    while let Some((term, mut flags)) = work.pop() {
        if let Term::Flagged(_, settings) = resolved.terms[term] {
            flags = flags.without(settings.on.union(settings.off));
        }
        let known = &mut resolved.infos[term].depends_on;
        if !flags.without(*known).is_empty() {
            *known = known.union(flags);
            work.extend(users[term].iter().map(|&user| (user, flags)));
        }
    }
}
