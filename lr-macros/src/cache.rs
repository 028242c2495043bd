//! The last parser that was built.
//!
//! An editor expands the macro on every keystroke, in one process. Typing in an action leaves the
//! grammar and its sites as they were, and so the automaton and all that is said about it.

use lr_core::Parser;
use lr_core::diagnostic::Diagnostics;
use lr_core::grammar::Grammar;
use lr_core::options::Options;
use std::sync::{Arc, Mutex, PoisonError};

struct Built {
    grammar: Grammar,
    options: Options,
    parser: Option<Arc<Parser>>,
    diagnostics: Diagnostics,
}

static LAST: Mutex<Option<Built>> = Mutex::new(None);

/// What [`Parser::build_for_actions`] gives.
pub fn parser(
    grammar: &Grammar,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Option<Arc<Parser>> {
    let build = |diagnostics: &mut Diagnostics| {
        Parser::build_for_actions(grammar, options, lr_explain::report, diagnostics).map(Arc::new)
    };
    if diagnostics.is_damaged() {
        return build(diagnostics);
    }
    let last = || LAST.lock().unwrap_or_else(PoisonError::into_inner);
    let known = last().take().filter(|last| last.options == *options && last.grammar == *grammar);
    let built = known.unwrap_or_else(|| {
        let mut diagnostics = Diagnostics::default();
        let parser = build(&mut diagnostics);
        Built { grammar: grammar.clone(), options: options.clone(), parser, diagnostics }
    });
    diagnostics.extend(&built.diagnostics);
    last().insert(built).parser.clone()
}
