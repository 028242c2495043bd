//! Building a parser as the macro would, but for the command's options and its view of conflicts.

use crate::arguments::Input;
use crate::failure::{Failure, Outcome};
use crate::read::expect::Expect;
use lr_core::diagnostic::Diagnostics;
use lr_core::grammar::{Grammar, Lexicon};
use lr_core::options::{Algorithm, Options, Resolve};
use lr_core::{Parser, Unsettled};
use lr_explain::Explanation;
use std::collections::BTreeSet;

/// How many causes of conflicts `fix` looks at in one round.
const CAUSES_FIXED: usize = 60;

/// What a command makes of conflicts.
#[derive(Clone, Copy, PartialEq)]
pub enum Conflicts {
    /// Unless the file expects them, conflicts are errors. Explaining them takes a while.
    Explained,
    /// As `Explained`, but for many more causes than a person would read.
    Fixed,
    /// Conflicts are settled as by yacc. It is an error if that fails, or the file expects others.
    Settled,
    /// Conflicts are settled, and nothing that follows from them is an error.
    Ignored,
}

/// A grammar's own `options`, overridden by those of the command line.
pub fn options(mut options: Options, input: &Input, conflicts: Conflicts) -> Outcome<Options> {
    let own = (options.algorithm, options.lookahead);
    options.algorithm = input.algorithm.unwrap_or(options.algorithm);
    options.lookahead = input.lookahead.map_or(options.lookahead, usize::from);
    options.effort = input.effort.into();
    if conflicts == Conflicts::Fixed {
        options.causes = CAUSES_FIXED;
    }
    let is_own = own == (options.algorithm, options.lookahead);
    // `expect` counts the conflicts of the grammar's own algorithm and lookahead.
    options.expect = options.expect.filter(|_| is_own && conflicts != Conflicts::Ignored);
    if options.algorithm == Algorithm::Lr0 && options.lookahead > 1 && !is_own {
        let reason = "`lr0` has no lookahead; the weakest algorithm that has is `slr`";
        return Err(Failure::Unusable(reason.to_owned()));
    }
    Ok(options)
}

pub struct Built {
    pub grammar: Grammar,
    pub parser: Parser,
    /// The causes of the conflicts that are errors.
    pub explanations: Vec<Explanation>,
}

impl Built {
    /// Sets `options.resolve` to the way in which the conflicts have been settled.
    pub(super) fn new(
        grammar: Grammar,
        options: &mut Options,
        expect: Option<Expect>,
        conflicts: Conflicts,
        diagnostics: &mut Diagnostics,
    ) -> Option<Self> {
        let expect = expect.filter(|expect| match conflicts {
            Conflicts::Explained | Conflicts::Fixed => true,
            Conflicts::Settled => expect.counts.is_some(),
            Conflicts::Ignored => false,
        });
        let is_expected = expect.is_some_and(|expect| expect.check(&grammar, options, diagnostics));
        let is_forced = options.resolve == Resolve::Never
            && (matches!(conflicts, Conflicts::Settled | Conflicts::Ignored) || is_expected);
        if is_forced {
            options.resolve = Resolve::Yacc;
        }
        // The build reports into a copy, since most of what it says is dropped if conflicts are
        // ignored.
        let mut later = Diagnostics::default();
        later.extend(diagnostics);
        let mut explanations = Vec::new();
        let explain = |unsettled: Unsettled<'_>, diagnostics: &mut Diagnostics| {
            explanations = lr_explain::explain(unsettled, diagnostics);
        };
        let parser = Parser::build(&grammar, options, explain, &mut later);
        if !(is_forced && conflicts == Conflicts::Ignored && parser.is_some()) {
            *diagnostics = later;
        } else if let Some(lexicon) = &grammar.lexicon {
            keep_lexical(lexicon, later, diagnostics);
        }
        parser.map(|parser| Self { grammar, parser, explanations })
    }
}

/// Adds to `kept` those of the `found` diagnostics that are about the lexer. Unlike the others,
/// they do not follow from how the conflicts were settled.
fn keep_lexical(lexicon: &Lexicon, found: Diagnostics, kept: &mut Diagnostics) {
    let sites = BTreeSet::from_iter(lexicon.patterns.values().map(|pattern| pattern.site));
    for diagnostic in found.into_vec(|_| true) {
        if diagnostic.site == lexicon.site || sites.contains(&diagnostic.site) {
            kept.push(diagnostic);
        }
    }
}
