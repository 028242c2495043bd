//! Where a symbol is written, as far as that changes its meaning.

use super::names::Names;
use super::term::TermId;
use crate::syntax::{Definition, LISTS, Name, Production, TypeSlot};
use lr_core::diagnostic::{Diagnostic, Site};

/// The template parameters in force in a production.
#[derive(Clone, Copy)]
pub struct Scope<'s> {
    parameters: &'s [Name],
    arguments: &'s [TermId],
    /// Where the template is used; none in an ordinary rule.
    pub used_at: Option<Site>,
    /// Whether the production has no action and passes a value up. Its bindings are then only for the
    /// syntax tree, and must not change that value.
    pub passes_up: bool,
}

impl<'s> Scope<'s> {
    pub fn new(
        definition: &'s Definition,
        production: &Production,
        arguments: &'s [TermId],
        used_at: Option<Site>,
    ) -> Self {
        let passes_up =
            production.action.is_none() && !matches!(definition.value_type, TypeSlot::Absent);
        Self { parameters: &definition.parameters, arguments, used_at, passes_up }
    }

    pub fn argument(self, parameter: &Name) -> Option<TermId> {
        Some(self.arguments[self.parameters.iter().position(|own| own.text == parameter.text)?])
    }

    /// The error for a name that is neither a parameter nor among `names`.
    pub fn unknown_symbol(self, Name { text, site }: &Name, names: &Names<'_>) -> Diagnostic {
        let mut fragments = names.block.lexer.iter().flat_map(|lexer| &lexer.fragments);
        if names.block.skip_names().flatten().any(|skip| skip.text == *text) {
            let message = format!("`{text}` is skipped, so the parser never sees it");
            return Diagnostic::error(*site, message)
                .help("take it out here, or take `skip` off it");
        } else if fragments.any(|fragment| fragment.name.text == *text) {
            let message = format!("`{text}` is a fragment, which only an expression can use");
            return Diagnostic::error(*site, message)
                .help("take `let` off it, or declare a terminal for it");
        } else if names.block.flags.iter().any(|flag| flag.text == *text) {
            return Diagnostic::error(*site, format!("`{text}` is a flag, and no symbol"))
                .help(format!("`rule<+{text}>` turns it on, and `rule<-{text}>` off"));
        }
        let mut known = names.symbols();
        known.extend(LISTS);
        known.extend(self.parameters.iter().map(|parameter| parameter.text.as_str()));
        let error = Diagnostic::error(*site, format!("unknown symbol `{text}`"));
        let error = names.suggest(error, text, known);
        if text.starts_with('"') {
            error.help(format!("declare it in `tokens`: `{text} = PATTERN`"))
        } else {
            error
        }
    }
}
