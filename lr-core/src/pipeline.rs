//! The passes, in order.

use crate::analysis;
use crate::automaton::{Automaton, TooManyStates};
use crate::conflicts::{self, Contest, Counts};
use crate::diagnostic::{Diagnostic, Diagnostics, counted};
use crate::grammar::Grammar;
use crate::options::{Algorithm, Options, Resolve};
use crate::tables::{self, Rows};

/// A grammar's automaton and what it does.
#[derive(Debug)]
pub struct Parser {
    /// The states, with all their actions.
    pub automaton: Automaton,
    /// Where there is more than one action.
    pub contests: Vec<Contest>,
    /// The one action that is taken; in a conflict, the one that yacc would take.
    pub rows: Rows,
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
        let automaton = Automaton::build(grammar, options.algorithm, options.max_states)
            .map_err(|TooManyStates| diagnostics.push(too_many_states(grammar, options)))
            .ok()?;
        let contests = conflicts::contests(grammar, &automaton);
        let conflicts = Counts::new(&automaton, &contests).distinct;
        let unsettled = options.resolve == Resolve::Never && conflicts > 0;
        if unsettled {
            conflicts::report(grammar, &automaton, &contests, diagnostics);
        }
        if let Some((expected, site)) = options.expect
            && expected != conflicts
        {
            let found = counted(conflicts, "conflict");
            let message = format!("the grammar has {found}, but {expected} expected");
            let help = "remove `resolve = yacc` and `expect` to see each conflict";
            diagnostics.push(Diagnostic::error(site, message).help(help));
        }
        // A loop is a fault of how conflicts are settled, so it waits until they are.
        let loops = if unsettled { &mut Diagnostics::default() } else { diagnostics };
        let rows = tables::settled_rows(grammar, &automaton, &contests, loops);
        Some(Self { automaton, contests, rows })
    }

    /// The conflicts that precedence and `#[prefer]` leave.
    pub fn conflicts(&self) -> Counts {
        Counts::new(&self.automaton, &self.contests)
    }
}

fn too_many_states(grammar: &Grammar, options: &Options) -> Diagnostic {
    let message = format!("the automaton has more than {} states", options.max_states);
    let error = Diagnostic::error(grammar.site, message);
    match options.algorithm {
        Algorithm::Canonical => error.help("`algorithm = ielr` parses alike with far fewer states"),
        _ => error,
    }
    .help("raise the limit with `#[lr(max_states = N)]`")
}
