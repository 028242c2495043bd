//! The passes, in order.

use crate::automaton::{Automaton, SIZE_OF_A_STATE, TooLarge};
use crate::budget::Budget;
use crate::conflicts::{self, Contest, Counts, Deeper};
use crate::diagnostic::{Diagnostic, Diagnostics, counted};
use crate::explain::{Explanation, explain};
use crate::grammar::Grammar;
use crate::options::{Algorithm, Backend, Options, Resolve};
use crate::tables::{self, Rows};
use crate::{analysis, lints};

/// The steps that proving a `lookahead` enough may take, for all contests: some seconds' worth.
const LOOKAHEAD_STEPS: usize = 1_500_000;

/// Beyond so many states, direct code takes too long to compile to be the default, or at all.
const DEFAULT_DIRECT_STATES: usize = 400;
const MAX_DIRECT_STATES: usize = 2_000;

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
        if options.backend == Some(Backend::Direct)
            && parser.automaton.states.len() > MAX_DIRECT_STATES
        {
            let message = format!(
                "direct code is limited to {MAX_DIRECT_STATES} states, so this parser uses tables"
            );
            later
                .push(Diagnostic::warning(grammar.site, message).help("remove `backend = direct`"));
        }
        Some(parser)
    }

    /// The form that `parse_` takes.
    pub fn backend(&self, options: &Options) -> Backend {
        let (wanted, most) = match options.backend {
            Some(backend) => (backend, MAX_DIRECT_STATES),
            None => (Backend::Direct, DEFAULT_DIRECT_STATES),
        };
        let is_direct = self.automaton.states.len() <= most && !self.follows_forks(options);
        if is_direct { wanted } else { Backend::Tables }
    }

    /// Whether `parse_` is generalised. With no conflict to follow, the ordinary parser gives the
    /// one derivation there can be.
    pub fn follows_forks(&self, options: &Options) -> bool {
        options.resolve == Resolve::Glr && self.forks()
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
            TooLarge::Size(size) => {
                format!("the automaton's states hold more than {size} items in all")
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
    match limit {
        TooLarge::States => error.help("raise the limit with `#[lr(max_states = N)]`"),
        TooLarge::Size(_) => {
            error.help(format!("`#[lr(max_states = N)]` allows {SIZE_OF_A_STATE} times N"))
        }
        TooLarge::Lookaheads => error,
    }
}
