//! What `#[lr(…)]` can choose.

use crate::diagnostic::Site;
use crate::grammar::Name;

/// How the automaton and its lookaheads are built.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Algorithm {
    /// Reduce whatever the lookahead.
    Lr0,
    /// Reduce on the rule's FOLLOW set.
    Slr,
    /// Reduce on what can follow in any context that shares the LR(0) state.
    Lalr,
    /// Behave as `Canonical`, and split an LALR state only where that needs it.
    #[default]
    Ielr,
    /// Knuth's LR(1).
    Canonical,
}

impl Algorithm {
    /// Every algorithm under its name, weakest first.
    pub const NAMED: [(&str, Self); 5] = [
        ("lr0", Self::Lr0),
        ("slr", Self::Slr),
        ("lalr", Self::Lalr),
        ("ielr", Self::Ielr),
        ("canonical", Self::Canonical),
    ];

    /// Whether it behaves as canonical LR(1).
    pub fn is_exact(self) -> bool {
        matches!(self, Self::Ielr | Self::Canonical)
    }

    /// The name that selects this algorithm.
    pub fn name(self) -> &'static str {
        Self::NAMED[self as usize].0
    }
}

/// The form of the generated parser.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Backend {
    /// The automaton as code.
    Direct,
    /// A function for each reduction, and tables in which no step only passes a value up.
    Threaded,
    /// The automaton as data for the runtime's driver.
    Tables,
}

/// What becomes of the conflicts that precedence and `#[prefer]` leave.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Resolve {
    /// They are errors.
    #[default]
    Never,
    /// Shift, or else reduce by the earlier production.
    Yacc,
    /// Follow every step at run time.
    Glr,
}

/// What `resync` recovers from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Resync {
    /// A syntax error, a lexer's and an action's.
    All,
    /// Only what LALRPOP does.
    Lalrpop,
}

/// Where that lies which has no tokens.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Positions {
    /// After the token before it, and it adds nothing to the span around it.
    #[default]
    Tight,
    /// Where LALRPOP puts it.
    Lalrpop,
}

/// A grammar's options.
#[derive(Clone, Debug, PartialEq)]
pub struct Options {
    /// `algorithm`.
    pub algorithm: Algorithm,
    /// `lookahead`.
    pub lookahead: usize,
    /// `resolve`, or `glr`.
    pub resolve: Resolve,
    /// `expect`, and where it is written.
    pub expect: Option<(usize, Site)>,
    /// `backend`, unless the automaton's size is to choose.
    pub backend: Option<Backend>,
    /// `max_depth`.
    pub max_depth: usize,
    /// `max_errors`.
    pub max_errors: usize,
    /// `max_states`.
    pub max_states: usize,
    /// `repair`.
    pub repair: bool,
    /// `resync`.
    pub resync: Option<Resync>,
    /// `positions`.
    pub positions: Positions,
    /// `errors = lalrpop`: whether an action that can fail waits for a token that can follow it.
    pub fails_late: bool,
    /// `prefix`.
    pub prefix: bool,
    /// `keep_token`.
    pub keep_token: bool,
    /// `syntax`: the module of the views.
    pub syntax: Option<Name>,
    /// How many times the usual number of steps the search for examples of a conflict may take.
    pub effort: usize,
    /// How many causes of conflicts are explained.
    pub causes: usize,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            algorithm: Algorithm::default(),
            lookahead: 1,
            resolve: Resolve::default(),
            expect: None,
            backend: None,
            max_depth: 10_000_000,
            max_errors: 1_000,
            max_states: 50_000,
            repair: true,
            resync: None,
            positions: Positions::default(),
            fails_late: false,
            prefix: false,
            keep_token: false,
            syntax: None,
            effort: 1,
            causes: 10,
        }
    }
}
