//! Errors and warnings, as data. Whoever shows them turns each [`Site`] into a place in the source.

use crate::id::{Seen, define_id};

define_id! {
    /// A stretch of the grammar's source. Sites are numbered in reading order.
    Site
}

/// Whether a diagnostic stops the grammar from compiling.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    /// No parser is made.
    Error,
    /// The parser is made, but the grammar probably does not say what was meant.
    Warning,
}

/// One thing that is wrong with a grammar.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    /// Error or warning.
    pub severity: Severity,
    /// The place to change.
    pub site: Site,
    /// One line that gives the cause, because an editor often shows no more.
    pub message: String,
    /// Further lines.
    pub details: Vec<String>,
    /// What to do about it.
    pub help: Vec<String>,
    /// The other places involved, each with a message that makes sense when read alone.
    pub related: Vec<(Site, String)>,
}

impl Diagnostic {
    /// An error at `site`.
    pub fn error(site: Site, message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Error,
            site,
            message: message.into(),
            details: Vec::new(),
            help: Vec::new(),
            related: Vec::new(),
        }
    }

    /// A warning at `site`.
    pub fn warning(site: Site, message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(site, message) }
    }

    /// Adds a line of detail.
    pub fn detail(mut self, line: impl Into<String>) -> Self {
        self.details.push(line.into());
        self
    }

    /// Adds advice.
    pub fn help(mut self, advice: impl Into<String>) -> Self {
        self.help.push(advice.into());
        self
    }

    /// Adds another place that is involved.
    pub fn related(mut self, site: Site, message: impl Into<String>) -> Self {
        self.related.push((site, message.into()));
        self
    }
}

/// The diagnostics of one grammar, gathered across the passes.
#[derive(Default)]
pub struct Diagnostics {
    list: Vec<Diagnostic>,
    seen: Seen<(Site, String)>,
    damaged: bool,
    past_limit: bool,
    /// The warnings that are shown even beside conflicts.
    suspects: Vec<Site>,
}

impl Diagnostics {
    /// Records a diagnostic that leaves the productions as they were meant. One that repeats an
    /// earlier one, as each use of a faulty template would, is dropped.
    pub fn push(&mut self, diagnostic: Diagnostic) {
        if !self.past_limit && self.seen.insert((diagnostic.site, diagnostic.message.clone())) {
            self.list.push(diagnostic);
        }
    }

    /// Records an error after which the productions are a guess.
    pub fn push_damage(&mut self, diagnostic: Diagnostic) {
        self.damaged = true;
        self.push(diagnostic);
    }

    /// Records that the grammar is too large. What follows from cutting it short is not recorded.
    pub fn push_limit(&mut self, diagnostic: Diagnostic) {
        self.push_damage(diagnostic);
        self.past_limit = true;
    }

    /// Whether the grammar has been found too large.
    pub fn is_past_limit(&self) -> bool {
        self.past_limit
    }

    /// Records a warning about what may be the cause of a conflict.
    pub fn push_suspect(&mut self, warning: Diagnostic) {
        self.suspects.push(warning.site);
        self.push(warning);
    }

    /// Records all that `later` has.
    pub fn extend(&mut self, later: &Self) {
        self.damaged |= later.damaged;
        self.suspects.extend(&later.suspects);
        later.list.iter().for_each(|diagnostic| self.push(diagnostic.clone()));
    }

    /// Whether the productions are a guess, so that their conflicts would mislead.
    pub fn is_damaged(&self) -> bool {
        self.damaged
    }

    /// Whether any diagnostic is an error.
    pub fn has_errors(&self) -> bool {
        self.list.iter().any(|diagnostic| diagnostic.severity == Severity::Error)
    }

    /// The errors in the order they were found; or if there are none, the warnings, but for those
    /// where the user wants quiet. Beside an error, most warnings are likely to be its effect.
    pub fn into_vec(mut self, is_quiet: impl Fn(Site) -> bool) -> Vec<Diagnostic> {
        let has_errors = self.has_errors();
        self.list.retain(|found| {
            let is_suspect = || !self.damaged && self.suspects.contains(&found.site);
            found.severity == Severity::Error
                || (!has_errors || is_suspect()) && !is_quiet(found.site)
        });
        self.list
    }
}

/// Joins `items` as prose does: `a, b or c`.
pub fn prose_list(items: impl IntoIterator<Item = String>, conjunction: &str) -> String {
    let mut items: Vec<String> = items.into_iter().collect();
    match items.pop() {
        Some(last) if !items.is_empty() => format!("{} {conjunction} {last}", items.join(", ")),
        last => last.unwrap_or_default(),
    }
}

/// `1 value`, `2 values`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Whether a message must escape `character`, which would show as a blank, a line end or nothing.
pub fn is_invisible(character: char) -> bool {
    let is_zero_width = matches!(character, '\u{200b}' | '\u{2060}' | '\u{feff}');
    character.is_control()
        || character.is_whitespace() && character != ' '
        || is_zero_width
        || turns_direction(character)
}

/// Such a character reorders the text that is shown after it, and rustc refuses it in a comment.
pub fn turns_direction(character: char) -> bool {
    matches!(character, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}
