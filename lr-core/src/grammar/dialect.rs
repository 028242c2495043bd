//! The syntax that a grammar is written in, which is the one that advice must use.

use crate::ordered::OrderedMap;

/// The kind of file.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Dialect {
    /// A `grammar!` block.
    #[default]
    Lr,
    /// A yacc file, and how it spells the terminals that lr has another name for.
    Yacc(OrderedMap<String, String>),
}

impl Dialect {
    /// Whether it is a `grammar!` block.
    pub fn is_lr(&self) -> bool {
        *self == Self::Lr
    }

    /// The one of two wordings that fits.
    pub fn pick<T>(&self, lr: T, yacc: T) -> T {
        if self.is_lr() { lr } else { yacc }
    }

    /// A terminal's `name` as the file spells it.
    pub fn spell<'n>(&'n self, name: &'n str) -> &'n str {
        let Self::Yacc(spellings) = self else { return name };
        spellings.get(name).map_or(name, String::as_str)
    }
}
