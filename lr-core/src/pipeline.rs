//! The passes, in order.

use crate::analysis::Sound;
use crate::automaton::{Automaton, SIZE_OF_A_STATE, TooLarge};
use crate::budget::Budget;
use crate::conflicts::{Contest, Counts, contested};
use crate::diagnostic::{Diagnostic, Diagnostics, counted};
use crate::grammar::Grammar;
use crate::options::{Algorithm, Backend, Options, Resolve};
use crate::parser::{MAX_CODE_STATES, Parser};
use crate::{analysis, lexer, lints, mistakes, tables};

/// An automaton with conflicts that nothing settles.
#[derive(Clone, Copy)]
pub struct Unsettled<'u> {
    /// The grammar.
    pub grammar: &'u Grammar,
    /// Its options.
    pub options: &'u Options,
    /// Its automaton.
    pub automaton: &'u Automaton,
    /// Where that has more than one step. The conflicts are among these.
    pub contests: &'u [Contest],
    /// How many steps the automaton and its contests took.
    pub steps: usize,
}

impl Parser {
    /// Builds the parser of `grammar`, unless it has no automaton. One with conflicts has, and
    /// `explain` must make errors of those.
    pub fn build(
        grammar: &Grammar,
        options: &Options,
        explain: impl FnOnce(Unsettled<'_>, &mut Diagnostics),
        diagnostics: &mut Diagnostics,
    ) -> Option<Self> {
        analysis::validate(grammar, diagnostics);
        let sound =
            (grammar.has_mistakes() && !diagnostics.is_damaged()).then(|| Sound::new(grammar));
        if let Some(sound) = &sound {
            mistakes::check_use(grammar, sound, options, diagnostics);
        }
        if diagnostics.is_damaged() {
            lexer::build(grammar, None, diagnostics);
            return None;
        }
        analysis::check_pairs(grammar, diagnostics);
        let whole = grammar;
        let grammar = sound.as_ref().map_or(whole, |sound| &sound.grammar);
        let mut budget = Budget::UNLIMITED;
        let (automaton, contests) = contested(grammar, options, &mut budget)
            .map_err(|limit| diagnostics.push(too_large(grammar, options, limit)))
            .ok()?;
        let steps = Budget::UNLIMITED.0 - budget.0;
        let conflicts = Counts::new(&automaton, &contests).distinct;
        check_expected(options, conflicts, diagnostics);
        let unsettled = options.resolve == Resolve::Never && conflicts > 0;
        if unsettled {
            let automaton = &automaton;
            let contests = &*contests;
            explain(Unsettled { grammar, options, automaton, contests, steps }, diagnostics);
        }
        // What is wrong with how conflicts are settled waits until they all are.
        let mut dropped = Diagnostics::default();
        let later = if unsettled { &mut dropped } else { &mut *diagnostics };
        let mut rows = tables::settled_rows(grammar, &automaton, &contests, options);
        tables::rule_out_loops(grammar, &automaton, &mut rows, later);
        let lexer = lexer::build(grammar, Some((&automaton, &rows)), diagnostics);
        let mut parser = Self { automaton, contests, rows, lexer, steps };
        if !unsettled {
            lints::check_settling(grammar, &parser, diagnostics);
        }
        if let Some(sound) = &sound {
            parser = mistakes::add(whole, sound, parser, options)
                .map_err(|limit| diagnostics.push(too_large(whole, options, limit)))
                .ok()?;
            if !unsettled {
                mistakes::warn_unreached(whole, &parser, diagnostics);
            }
        }
        if !unsettled {
            lints::check_declarations(whole, &parser, diagnostics);
            check_backend(whole, options, &parser, diagnostics);
        }
        Some(parser)
    }

    /// As [`Self::build`], for a parser that will run the actions. It may have a few more states
    /// than the algorithm gives, so that an action which only the end of input can follow waits for it.
    pub fn build_for_actions(
        grammar: &Grammar,
        options: &Options,
        explain: impl FnOnce(Unsettled<'_>, &mut Diagnostics),
        diagnostics: &mut Diagnostics,
    ) -> Option<Self> {
        let mut parser = Self::build(grammar, options, explain, diagnostics)?;
        tables::hold_back(grammar, &mut parser.automaton, &mut parser.rows, options.max_states);
        Some(parser)
    }
}

fn check_expected(options: &Options, conflicts: usize, diagnostics: &mut Diagnostics) {
    if let Some((expected, site)) = options.expect
        && expected != conflicts
    {
        let message =
            format!("the grammar has {}, but {expected} expected", counted(conflicts, "conflict"));
        let help = "remove `resolve = yacc` and `expect` to see each conflict";
        diagnostics.push(Diagnostic::error(site, message).help(help));
    }
}

fn check_backend(
    grammar: &Grammar,
    options: &Options,
    parser: &Parser,
    diagnostics: &mut Diagnostics,
) {
    if options.backend == Some(Backend::Direct) && parser.automaton.states.len() > MAX_CODE_STATES {
        let message = format!(
            "direct code is limited to {MAX_CODE_STATES} states, so this parser is threaded"
        );
        let help = "remove `backend = direct`";
        diagnostics.push(Diagnostic::warning(grammar.site, message).help(help));
    }
}

fn too_large(grammar: &Grammar, options: &Options, limit: TooLarge) -> Diagnostic {
    let Options { max_states, lookahead, .. } = options;
    let message = match limit {
        TooLarge::States => format!("the automaton has more than {max_states} states"),
        TooLarge::Size(size) => {
            format!("the automaton's states hold more than {size} items in all")
        }
        TooLarge::Steps(steps) => format!(
            "finding the automaton's lookaheads and conflicts takes more than {steps} steps"
        ),
        TooLarge::Splitting(steps) => {
            format!("finding the states that IELR must split takes more than {steps} steps")
        }
        TooLarge::Lookaheads => {
            format!("canonical LR({lookahead}) passes the limit on sequences of lookaheads")
        }
    };
    let error = Diagnostic::error(grammar.site, message);
    let algorithm = |name| {
        grammar.dialect.pick(format!("algorithm = {name}"), format!("%define lr.type {name}"))
    };
    let help = match (options.algorithm, limit) {
        (_, TooLarge::Splitting(_)) => Some(format!(
            "very many conflicts are the usual cause: `{}` shows them",
            algorithm("lalr")
        )),
        (Algorithm::Canonical, _) => {
            Some(format!("`{}` parses alike with far fewer states", algorithm("ielr")))
        }
        _ => None,
    };
    let raise = match limit {
        TooLarge::States => Some("raise the limit with `#[lr(max_states = N)]`".to_owned()),
        TooLarge::Lookaheads => None,
        _ => Some(format!("`#[lr(max_states = N)]` allows {SIZE_OF_A_STATE} times N")),
    };
    help.into_iter().chain(grammar.dialect.pick(raise, None)).fold(error, Diagnostic::help)
}
