//! What a grammar would give up by `glr`. Every help that offers it says so.

use crate::Context;
use lr_core::diagnostic::prose_list;

impl Context<'_> {
    /// The features that this grammar would lose. A yacc file may have nothing to lose.
    pub(super) fn cost_of_glr(&self) -> Option<String> {
        let Self { grammar, options, .. } = self;
        if !grammar.dialect.is_lr() {
            let cost = "with `%glr-parser`, lr does not recover by `error` productions";
            return grammar.uses_error().then(|| cost.to_owned());
        }
        let lexicon = grammar.lexicon.as_deref();
        let features = [
            (true, "`recover_`"),
            (grammar.uses_error(), "its `error` productions"),
            (options.resync.is_some(), "`resync`"),
            (options.prefix, "`prefix_`"),
            (options.syntax.is_some(), "`syntax_`"),
            (lexicon.is_none(), "`push_`"),
            (lexicon.is_some(), "the repairs that reports suggest"),
        ];
        let lost = features.iter().filter(|(is_had, _)| *is_had).map(|(_, name)| name.to_string());
        let mut lines = vec![format!("with `glr` the grammar loses {}", prose_list(lost, "and"))];
        let effect =
            if lexicon.is_some() { "" } else { ", so they cannot steer a guard or the lexer" };
        lines.push(format!("actions run only once the whole input is read{effect}"));
        if lexicon.is_some_and(|lexicon| lexicon.is_contextual()) {
            let cost = "a contextual terminal is matched wherever any reading expects it, and may \
                        then need a `#[rank]`";
            lines.push(cost.to_owned());
        }
        Some(lines.join(";\n      "))
    }
}
