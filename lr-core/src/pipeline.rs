//! The passes, in order.

use crate::automaton::{Automaton, TooLarge};
use crate::budget::Budget;
use crate::conflicts::{self, Contest, Counts, Deeper};
use crate::diagnostic::{Diagnostic, Diagnostics, counted};
use crate::explain::{Explanation, explain};
use crate::grammar::Grammar;
use crate::options::{Algorithm, Options, Resolve};
use crate::tables::{self, Rows};
use crate::{analysis, lints};

/// The steps that proving a `lookahead` enough may take, for all contests: some seconds' worth.
const LOOKAHEAD_STEPS: usize = 1_500_000;

/// A grammar's automaton and what it does.
#[derive(Debug)]
pub struct Parser {
    /// The states, with all their actions.
    pub automaton: Automaton,
    /// Where there is more than one action.
    pub contests: Vec<Contest>,
    /// The step that is taken; in a conflict, the one that yacc would take.
    pub rows: Rows,
    /// The causes of the conflicts that are errors.
    pub explanations: Vec<Explanation>,
}

impl Parser {
    /// Builds the parser of `grammar`, unless it has no automaton. One with conflicts has.
    pub fn build(
        grammar: &Grammar,
        options: &Options,
        diagnostics: &mut Diagnostics,
    ) -> Option<Self> {
        analysis::validate(grammar, diagnostics);
        if diagnostics.is_damaged() {
            return None;
        }
        let (automaton, contests) = contested(grammar, options)
            .map_err(|limit| diagnostics.push(too_large(grammar, options, limit)))
            .ok()?;
        let conflicts = Counts::new(&automaton, &contests).distinct;
        if let Some((expected, site)) = options.expect
            && expected != conflicts
        {
            let message = format!(
                "the grammar has {}, but {expected} expected",
                counted(conflicts, "conflict")
            );
            let help = "remove `resolve = yacc` and `expect` to see each conflict";
            diagnostics.push(Diagnostic::error(site, message).help(help));
        }
        let unsettled = options.resolve == Resolve::Never && conflicts > 0;
        let explanations = if unsettled {
            explain(grammar, &automaton, &contests, options, diagnostics)
        } else {
            Vec::new()
        };
        // What is wrong with how conflicts are settled waits until they all are.
        let later = if unsettled { &mut Diagnostics::default() } else { diagnostics };
        let rows = tables::settled_rows(grammar, &automaton, &contests, options, later);
        let parser = Self { automaton, contests, rows, explanations };
        if !unsettled {
            lints::check(grammar, &parser, later);
        }
        Some(parser)
    }

    /// Whether some step depends on more than the next token.
    pub fn forks(&self) -> bool {
        self.rows.values().any(|row| !row.forks.is_empty())
    }

    /// Whether a parse must try terminals on its stack as it goes: at a fork or a soft keyword.
    pub fn probes(&self, grammar: &Grammar) -> bool {
        self.forks() || grammar.terminals.values().any(|terminal| terminal.fallback.is_some())
    }

    /// The conflicts that precedence, `#[prefer]` and deeper lookahead leave.
    pub fn conflicts(&self) -> Counts {
        Counts::new(&self.automaton, &self.contests)
    }
}

/// The automaton, and its contests as far as they can be settled.
pub fn contested(
    grammar: &Grammar,
    options: &Options,
) -> Result<(Automaton, Vec<Contest>), TooLarge> {
    let automaton = Automaton::build(grammar, options)?;
    let mut contests = conflicts::contests(grammar, &automaton);
    if options.lookahead > 1 {
        let mut deeper =
            Deeper::new(grammar, &automaton, &contests, options.algorithm, Budget(LOOKAHEAD_STEPS));
        let separate = |contest: &Contest| {
            contest.is_conflict().then(|| deeper.separate(contest, options.lookahead))
        };
        let separations: Vec<_> = contests.iter().map(separate).collect();
        contests
            .iter_mut()
            .zip(separations)
            .for_each(|(contest, found)| contest.separation = found);
    }
    Ok((automaton, contests))
}

fn too_large(grammar: &Grammar, options: &Options, limit: TooLarge) -> Diagnostic {
    let error = Diagnostic::error(
        grammar.site,
        match limit {
            TooLarge::States => {
                format!("the automaton has more than {} states", options.max_states)
            }
            TooLarge::Lookaheads => format!(
                "canonical LR({}) passes the limit on sequences of lookaheads",
                options.lookahead
            ),
        },
    );
    let error = match options.algorithm {
        Algorithm::Canonical => error.help("`algorithm = ielr` parses alike with far fewer states"),
        _ => error,
    };
    if limit == TooLarge::States {
        error.help("raise the limit with `#[lr(max_states = N)]`")
    } else {
        error
    }
}
