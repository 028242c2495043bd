//! The conflicts of a yacc file, counted as Bison counts them.

use lr_core::automaton::{Automaton, StateId};
use lr_core::bitset::BitSet;
use lr_core::budget::Budget;
use lr_core::conflicts::{Contest, Counts, contested};
use lr_core::diagnostic::{Diagnostic, Diagnostics, Severity, Site};
use lr_core::grammar::Grammar;
use lr_core::options::{Algorithm, Options, Resolve};
use lr_core::{analysis, graph, lints};

/// What `%expect` and `%expect-rr` say. One that is left out says 0.
#[derive(Clone, Copy)]
pub struct ExpectedCounts {
    pub shift_reduce: usize,
    pub reduce_reduce: usize,
    pub site: Site,
}

#[derive(Clone, Copy)]
pub struct Expect {
    pub counts: Option<ExpectedCounts>,
    /// The algorithm of the generator that the file was written for.
    pub algorithm: Algorithm,
    /// Whether the states that precedence makes unreachable count too.
    pub keeps_unreachable: bool,
}

impl Expect {
    /// Whether the conflicts are the ones that the file expects. If it expects others, that is an
    /// error.
    pub fn check(self, grammar: &Grammar, options: &Options, errors: &mut Diagnostics) -> bool {
        let mut faults = Diagnostics::default();
        analysis::validate(grammar, &mut faults);
        let options = match self.counts {
            Some(_) => Options { algorithm: self.algorithm, ..Options::default() },
            None => options.clone(),
        };
        let is_sound = !faults.has_errors() && !errors.is_damaged();
        let built = is_sound.then(|| contested(grammar, &options, &mut { Budget::UNLIMITED }));
        let Some(Ok((automaton, mut contests))) = built else { return false };
        let reachable = reachable(grammar, &automaton, &contests);
        contests.retain(|contest| self.keeps_unreachable || reachable.contains(contest.state));
        let Counts { shift_reduce, reduce_reduce, .. } = Counts::new(&automaton, &contests);
        let expected =
            self.counts.map_or((0, 0), |counts| (counts.shift_reduce, counts.reduce_reduce));
        let is_met = expected == (shift_reduce, reduce_reduce);
        match self.counts {
            Some(ExpectedCounts { shift_reduce: one, reduce_reduce: other, site }) if !is_met => {
                let found =
                    format!("`{}` has {shift_reduce} and {reduce_reduce}", self.algorithm.name());
                let wanted = format!("{one} shift/reduce and {other} reduce/reduce conflicts");
                errors.push(Diagnostic::error(site, format!("{wanted} are expected, but {found}")));
            }
            None if options.resolve == Resolve::Never => {
                for hidden in lints::hidden_conflicts(grammar, &contests) {
                    errors.push(Diagnostic { severity: Severity::Error, ..hidden });
                }
            }
            _ => {}
        }
        is_met
    }
}

/// The states that the parser can reach, once precedence has removed some shifts.
fn reachable(grammar: &Grammar, automaton: &Automaton, contests: &[Contest]) -> BitSet<StateId> {
    graph::reachable(automaton.states.len(), grammar.entries.ids().map(StateId::start), |id| {
        let state = &automaton.states[id];
        let is_left = move |terminal| {
            Contest::find(contests, id, terminal).is_none_or(|contest| contest.settlement.shift)
        };
        let shifts = state.shifts.iter().filter(move |shift| is_left(shift.0)).map(|shift| shift.1);
        shifts.chain(state.gotos.iter().map(|goto| goto.1))
    })
}
