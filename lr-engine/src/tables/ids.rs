//! The numbers of the things in the tables.

macro_rules! define_ids {
    ($($(#[$docs:meta])* $name:ident,)*) => {$(
        $(#[$docs])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub u32);

        impl $name {
            #[inline(always)]
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }
    )*};
}

define_ids! {
    /// A state of the automaton. The first are those of the entry points.
    StateId,
    /// A row of the ACTION table: that of a state, or a folded one.
    RowId,
    TerminalId,
    ProductionId,
    /// A cell of the ACTION table with several steps, which later tokens choose among.
    ForkId,
    /// An output stack.
    StackId,
}

impl From<StateId> for RowId {
    #[inline(always)]
    fn from(state: StateId) -> Self {
        Self(state.0)
    }
}

impl TerminalId {
    pub const END: Self = Self(0);
    pub const ERROR: Self = Self(1);
    /// No terminal. A lexer asks about it to learn whether a line end can come if it may enter a known mistake.
    pub const STRAY_LINE_END: Self = Self(u32::MAX >> 8);
}
