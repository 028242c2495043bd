//! Flags: their names, and sets of them.
//!
//! A term stands for all the settings of the flags at once, so they share its types, actions and
//! views. Only `desugar` makes a rule for each setting.

use super::names::repeated;
use crate::syntax::{Block, Definition, Name, Setting};
use lr_core::diagnostic::{Diagnostic, Diagnostics};
use lr_core::spelling::suggest;

const MAX_FLAGS: usize = u64::BITS as usize;

/// A set of flags: one bit for each, in the order of their declarations.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct FlagSet(u64);

impl FlagSet {
    pub const NONE: Self = Self(0);

    /// The set of the flag `name`, which is empty if there is no such flag.
    pub fn named(block: &Block, name: &str) -> Self {
        let index = block.flags.iter().take(MAX_FLAGS).position(|flag| flag.text == name);
        index.map_or(Self::NONE, |index| Self(1 << index))
    }

    pub fn names(self, block: &Block) -> impl Iterator<Item = &str> {
        let flags = block.flags.iter().take(MAX_FLAGS).enumerate();
        flags.filter(move |(index, _)| self.0 >> index & 1 == 1).map(|(_, flag)| flag.text.as_str())
    }

    pub fn is_empty(self) -> bool {
        self == Self::NONE
    }

    pub fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub fn intersection(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    pub fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }
}

/// The flags that a term turns on, and those that it turns off. None is in both sets.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Settings {
    pub on: FlagSet,
    pub off: FlagSet,
}

impl Settings {
    pub fn new(block: &Block, written: &[Setting]) -> Self {
        written.iter().fold(Self::default(), |earlier, Setting { flag, is_on }| {
            let flag = FlagSet::named(block, &flag.text);
            earlier.then(match is_on {
                true => Self { on: flag, off: FlagSet::NONE },
                false => Self { on: FlagSet::NONE, off: flag },
            })
        })
    }

    /// These settings followed by `later`, which win.
    pub fn then(self, later: Self) -> Self {
        Self { on: later.applied(self.on), off: self.off.without(later.on).union(later.off) }
    }

    /// The flags that are on after these settings, if `before` were.
    pub fn applied(self, before: FlagSet) -> FlagSet {
        before.without(self.off).union(self.on)
    }
}

/// Reports the flags that are unknown, or are declared or set twice.
pub fn check(block: &Block, diagnostics: &mut Diagnostics) {
    if let Some(extra) = block.flags.get(MAX_FLAGS) {
        let message = format!("a grammar can have at most {MAX_FLAGS} flags");
        return diagnostics.push_limit(Diagnostic::error(extra.site, message));
    }
    for Name { text, site } in repeated(&Vec::from_iter(&block.flags)) {
        diagnostics.push(Diagnostic::error(*site, format!("the flag `{text}` is declared twice")));
    }
    for rule in block.definitions.values() {
        for production in &rule.productions {
            let mut used = Vec::from_iter(production.tested_flags());
            for term in production.elements.iter().flat_map(|element| element.term.walk()) {
                let set = Vec::from_iter(term.settings.iter().map(|setting| &setting.flag));
                for Name { text, site } in repeated(&set) {
                    let error = Diagnostic::error(*site, format!("the flag `{text}` is set twice"));
                    diagnostics.push_damage(error.help(format!("keep one `+{text}` or `-{text}`")));
                }
                used.extend(set);
            }
            for name in used.iter().filter(|name| FlagSet::named(block, &name.text).is_empty()) {
                diagnostics.push_damage(unknown(block, rule, name));
            }
        }
    }
}

fn unknown(block: &Block, rule: &Definition, name: &Name) -> Diagnostic {
    let Name { text, site } = name;
    if rule.has_parameter(name) {
        return Diagnostic::error(*site, format!("`{text}` is a parameter, not a flag"))
            .help(format!("a parameter is compared, as in `#[when({text} == \"text\")]`"));
    }
    let error = Diagnostic::error(*site, format!("unknown flag `{text}`"));
    let error = suggest(error, text, block.flags.iter().map(|flag| flag.text.as_str()));
    if error.help.is_empty() { error.help(format!("declare it: `flag {text};`")) } else { error }
}
