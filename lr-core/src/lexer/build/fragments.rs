//! Writing out each `(?&NAME)` in an expression, before that is parsed.

use crate::diagnostic::{Diagnostic, Diagnostics, Site};
use crate::grammar::Fragment;
use crate::spelling::suggest;

/// Fragments that use each other can double an expression at each step.
const MAX_LENGTH: usize = 100_000;
const MAX_DEPTH: usize = 50;

#[derive(Clone)]
enum Progress {
    Unused,
    /// It is being written out, so a use of it now is a cycle.
    Open,
    /// Its text, written out; or `None` after an error, which has been reported.
    Done(Option<String>),
}

pub struct Fragments<'f> {
    all: &'f [Fragment],
    progress: Vec<Progress>,
    /// Gives the error of an expression by itself, so that it is not blamed on each use.
    check: &'f dyn Fn(&str, Site) -> Result<(), Diagnostic>,
}

impl<'f> Fragments<'f> {
    pub fn new(
        all: &'f [Fragment],
        check: &'f dyn Fn(&str, Site) -> Result<(), Diagnostic>,
    ) -> Self {
        Self { all, progress: vec![Progress::Unused; all.len()], check }
    }

    /// `text` with its fragments written out. There is none after an error.
    pub fn expand(
        &mut self,
        text: &str,
        site: Site,
        diagnostics: &mut Diagnostics,
    ) -> Option<String> {
        let mut whole = String::new();
        let mut rest = text;
        while let Some((before, name, after)) = first_use(rest) {
            whole.extend([before, &self.group(name, site, diagnostics)?]);
            if whole.len() > MAX_LENGTH {
                let message =
                    format!("with its fragments written out, this passes {MAX_LENGTH} bytes");
                diagnostics.push(Diagnostic::error(site, message));
                return None;
            }
            rest = after;
        }
        Some(whole + rest)
    }

    /// The fragment `name` in parentheses, for a use at `site`.
    fn group(&mut self, name: &str, site: Site, diagnostics: &mut Diagnostics) -> Option<String> {
        let Some(index) = self.all.iter().position(|own| own.name.text == name) else {
            let error =
                Diagnostic::error(site, format!("unknown fragment `{}`", name.escape_debug()));
            let error = suggest(error, name, self.all.iter().map(|own| own.name.text.as_str()));
            diagnostics.push(error.help("declare a fragment in `lexer`: `let NAME = r\"…\",`"));
            return None;
        };
        let depth = self.progress.iter().filter(|own| matches!(own, Progress::Open)).count();
        let message = match &self.progress[index] {
            Progress::Done(group) => return group.clone(),
            Progress::Open => format!("the fragment `{name}` uses itself"),
            Progress::Unused if depth == MAX_DEPTH => {
                format!("fragments nest more than {MAX_DEPTH} deep here")
            }
            Progress::Unused => {
                self.progress[index] = Progress::Open;
                let group = self.write_out(&self.all[index], diagnostics);
                self.progress[index] = Progress::Done(group.clone());
                return group;
            }
        };
        let help =
            "an expression cannot count; what nests is a rule, or is finished by `then FUNCTION`";
        diagnostics.push(Diagnostic::error(site, message).help(help));
        None
    }

    fn write_out(
        &mut self,
        Fragment { expression, .. }: &Fragment,
        diagnostics: &mut Diagnostics,
    ) -> Option<String> {
        let text = self.expand(&expression.text, expression.site, diagnostics)?;
        (self.check)(&text, expression.site).map_err(|error| diagnostics.push(error)).ok()?;
        // `(?-x:` keeps the fragment's blanks, even inside an expression that has `(?x)`. The line
        // end closes any `#` comment at the end of the fragment, and `(?x)` makes it match nothing.
        Some(format!("(?-x:{text}(?x)\n)"))
    }

    pub fn report_unused(&self, diagnostics: &mut Diagnostics) {
        for (Fragment { name, .. }, progress) in self.all.iter().zip(&self.progress) {
            if matches!(progress, Progress::Unused) {
                let message = format!("the fragment `{}` is never used", name.text);
                let help = format!("an expression uses it as `(?&{})`", name.text);
                diagnostics.push(Diagnostic::warning(name.site, message).help(help));
            }
        }
    }
}

/// The text before the first `(?&NAME)`, the name, and the text after. In a class or after a backslash,
/// those are plain signs.
fn first_use(text: &str) -> Option<(&str, &str, &str)> {
    let mut characters = text.char_indices().peekable();
    let mut classes = 0_usize;
    while let Some((at, character)) = characters.next() {
        match character {
            '\\' => _ = characters.next(),
            '[' => {
                classes += 1;
                // The `]` of `[]a]` or `[^]a]` is a member, and closes nothing.
                characters.next_if(|&(_, next)| next == '^');
                characters.next_if(|&(_, next)| next == ']');
            }
            ']' => classes = classes.saturating_sub(1),
            '(' if classes == 0 && text[at..].starts_with("(?&") => {
                let (name, after) = text[at + 3..].split_once(')')?;
                return Some((&text[..at], name, after));
            }
            _ => {}
        }
    }
    None
}
