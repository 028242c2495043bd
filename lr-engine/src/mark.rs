//! The state of a lexer between two tokens. It is a small value, so recovery can save it with the parser's.

/// A place in the input from which the next token can be read.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Mark {
    /// The end of the last token in a text, or else the index of the next.
    pub offset: usize,
    pub layout: LayoutState,
}

impl Mark {
    /// For a grammar without layout.
    #[inline(always)]
    pub fn at(offset: usize) -> Self {
        Self { offset, layout: LayoutState::default() }
    }
}

/// What decides the line ends, indents and dedents that come next. It follows the tokens that the parser
/// has taken, so a repair changes it too. It is packed, because each token in a window has one.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(Rust, packed)]
pub struct LayoutState {
    pub phase: Phase,
    /// How many of the brackets in `#[outside]` are open.
    pub depth: u32,
    /// The innermost open margin.
    pub margin: MarginId,
}

/// A margin, with those that are open around it. By default it is the empty one.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct MarginId(pub u32);

/// How much of the gap before the next token has been used up. Each empty token leads to a later phase
/// or closes a margin, so they cannot come for ever.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Phase {
    /// Just after a token that cannot end a line, since `#[after]` does not list it.
    MidLine,
    /// Just after a token that can.
    MayEnd,
    /// Just after a soft keyword that can only as its fallback.
    MayEndIfExpected,
    /// After a line end, and at the start of a text. The margin comes next.
    #[default]
    LineEnded,
    /// After a dedent. More may follow.
    Dedented,
    /// After a dedent that a repair has inserted. Only a repair adds more.
    DedentInserted,
    /// Only the next token is left.
    UsedUp,
}

impl Phase {
    #[inline(always)]
    pub fn follows_token(self) -> bool {
        self < Self::LineEnded
    }
}

/// What lies between a token and the one before it.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Gap {
    #[default]
    Nothing,
    Space,
    LineEnd,
}
