//! The variants of rules: one for each setting of the flags that a rule depends on.
//!
//! Flags may leave a rule with no production, as they leave `rule r { #[when(f)] "x" }` where `f` is
//! off. Such a variant is *void*, and whatever needs it is left out too.

use crate::lower::resolve::{Facts, FlagSet, Resolved, ResolvedId, Term, TermId};
use lr_core::diagnostic::{Diagnostic, Diagnostics, prose_list};
use rustc_hash::{FxHashMap, FxHashSet};

/// For the productions of all the variants that have a flag on. Each flag can double their number.
const MAX_PRODUCTIONS: usize = 50_000;

/// A term, with those flags that are on and that it depends on.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Variant {
    pub term: TermId,
    pub flags: FlagSet,
}

pub struct Variants<'v> {
    resolved: &'v Resolved<'v>,
    /// From each void variant of an instance to its *cause*: the variant whose own conditions have
    /// left it no production. That may be itself, or a rule that it needs.
    void: FxHashMap<Variant, Variant>,
    /// Whether there are too many variants. Flags then stay off, and there is an error.
    is_past_limit: bool,
}

impl<'v> Variants<'v> {
    pub fn new(resolved: &'v Resolved<'v>, diagnostics: &mut Diagnostics) -> Self {
        let mut this = Self { resolved, void: FxHashMap::default(), is_past_limit: false };
        if resolved.block.flags.is_empty() {
            return this;
        }
        match this.rules_in_use() {
            Ok(rules) => this.find_void(&rules),
            Err(error) => {
                diagnostics.push_limit(error);
                this.is_past_limit = true;
            }
        }
        this.report_void_entries(diagnostics);
        this
    }

    /// The variant of `term` where `flags` are on.
    pub fn of(&self, term: TermId, flags: FlagSet) -> Variant {
        match self.resolved.terms[term] {
            _ if self.is_past_limit => {
                Variant { term: self.resolved.unflagged(term), flags: FlagSet::NONE }
            }
            Term::Flagged(inner, settings) => self.of(inner, settings.applied(flags)),
            _ => Variant { term, flags: flags.intersection(self.resolved.infos[term].depends_on) },
        }
    }

    /// The variants to start from: each entry point, and each plain rule that depends on no flag and is
    /// not void.
    pub fn roots(&self) -> Vec<Variant> {
        let Resolved { block, rules, infos, .. } = self.resolved;
        let roots = rules.iter().filter(|&(id, &term)| {
            let rule = &block.definitions[id];
            rule.visibility.is_some()
                || rule.parameters.is_empty()
                    && infos[term].depends_on.is_empty()
                    && !self.any_void(&[term], FlagSet::NONE)
        });
        roots.map(|(_, &term)| self.of(term, FlagSet::NONE)).collect()
    }

    /// The productions of an instance whose conditions hold, and which need nothing that is void.
    pub fn productions(&self, instance: Variant) -> Vec<ResolvedId> {
        let mut ids = self.kept(instance);
        ids.retain(|&id| !self.any_void(&self.resolved.productions[id].terms, instance.flags));
        ids
    }

    /// The productions of an instance whose conditions hold.
    fn kept(&self, Variant { term, flags }: Variant) -> Vec<ResolvedId> {
        let resolved = self.resolved;
        let facts = Facts { resolved, instance: term, flags: Some(flags) };
        let mut ids = resolved.infos[term].productions.clone().unwrap_or_default();
        ids.retain(|&id| facts.keep(resolved.productions[id].written));
        ids
    }

    pub fn any_void(&self, terms: &[TermId], flags: FlagSet) -> bool {
        !self.void.is_empty() && terms.iter().any(|&term| self.cause(term, flags).is_some())
    }

    /// The variant that makes `term` void, if it is.
    fn cause(&self, term: TermId, flags: FlagSet) -> Option<Variant> {
        let variant = self.of(term, flags);
        let among = |terms: &[TermId]| terms.iter().find_map(|&own| self.cause(own, variant.flags));
        let causes: Option<Vec<_>> = match &self.resolved.terms[variant.term] {
            Term::Instance(..) => return self.void.get(&variant).copied(),
            Term::Optional(_) | Term::OrEmpty(_) => return None,
            Term::Group(alternatives) => alternatives.iter().map(|terms| among(terms)).collect(),
            Term::Cases(cases) => cases.chunks(1).map(among).collect(),
            // A list needs its item, but no separator.
            other => other.parts().chunks(1).take(1).map(among).collect(),
        };
        causes?.first().copied()
    }

    /// The variants of instances that the roots lead to, the nearest first.
    fn rules_in_use(&self) -> Result<Vec<Variant>, Diagnostic> {
        let resolved = self.resolved;
        let mut all = self.roots();
        let mut seen = FxHashSet::from_iter(all.iter().copied());
        let mut count = 0;
        let mut done = 0;
        while let Some(&variant) = all.get(done) {
            let mut used = resolved.terms[variant.term].parts();
            if let Term::Instance(..) = resolved.terms[variant.term] {
                let ids = self.productions(variant);
                count += if variant.flags.is_empty() { 0 } else { ids.len() };
                used = ids.iter().flat_map(|&id| resolved.productions[id].terms.clone()).collect();
            }
            if count > MAX_PRODUCTIONS {
                let message = format!(
                    "made once for each setting of their flags, the rules pass {MAX_PRODUCTIONS} productions"
                );
                let help = "turn a flag off, as in `body<-flag>`, where it no longer matters";
                let site = resolved.infos[variant.term].site;
                return Err(Diagnostic::error(site, message).help(help));
            }
            let used = used.into_iter().map(|term| self.of(term, variant.flags));
            all.extend(used.filter(|&next| seen.insert(next)));
            done += 1;
        }
        all.retain(|variant| resolved.definition(variant.term).is_some());
        Ok(all)
    }

    fn find_void(&mut self, rules: &[Variant]) {
        let resolved = self.resolved;
        let mut known = usize::MAX;
        while known != self.void.len() {
            known = self.void.len();
            for &rule in rules.iter().rev() {
                let is_complete = resolved.definition(rule.term).is_some_and(|own| !own.incomplete);
                let is_flagged = !resolved.infos[rule.term].depends_on.is_empty();
                if is_complete
                    && !self.void.contains_key(&rule)
                    && self.productions(rule).is_empty()
                {
                    let cause = self.needed_void(rule).or(is_flagged.then_some(rule));
                    self.void.extend(cause.map(|cause| (rule, cause)));
                }
            }
        }
    }

    /// The cause of the first void term in the productions of `rule` whose conditions hold.
    fn needed_void(&self, rule: Variant) -> Option<Variant> {
        let productions = self.kept(rule).into_iter().map(|id| &self.resolved.productions[id]);
        productions.flat_map(|own| &own.terms).find_map(|&term| self.cause(term, rule.flags))
    }

    /// A void entry point is an error, which names the rule that flags have left with no production.
    fn report_void_entries(&self, diagnostics: &mut Diagnostics) {
        let Resolved { block, entries, rules, infos, .. } = self.resolved;
        for entry in entries {
            let rule = rules[entry.definition];
            let Some(Variant { term, flags }) = self.cause(rule, FlagSet::NONE) else { continue };
            let off = infos[term].depends_on.without(flags).names(block);
            let states = flags.names(block).map(|name| format!("`{name}` on"));
            let states = states.chain(off.map(|name| format!("`{name}` off")));
            let message = format!(
                "`{}` derives no sentence: it needs `{}` with {}, where that has no productions",
                self.resolved.spell(rule),
                self.resolved.spell(term),
                prose_list(states, "and"),
            );
            let help = "flags are off at an entry point: set one on the way, as in `name<+flag>`";
            diagnostics.push_damage(Diagnostic::error(infos[rule].site, message).help(help));
        }
    }
}
