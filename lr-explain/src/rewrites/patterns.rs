//! The well-known kinds of conflict that no attribute settles.

use lr_core::grammar::{Dotted, TerminalId, WrittenId};

/// A kind of conflict, and the productions that have a part in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Pattern {
    /// `e e`, where an operator's sign can also begin an operand.
    Application(WrittenId),
    /// A production that has an infix operator's sign after one of its operands.
    Between {
        /// That production.
        long: WrittenId,
        /// The operator.
        short: WrittenId,
        /// Its sign.
        sign: TerminalId,
    },
    /// An operator whose sign also comes after an operand in a production that is no operator.
    Delimiter {
        /// That production.
        user: WrittenId,
        /// The operator.
        operator: WrittenId,
        /// Its sign.
        sign: TerminalId,
    },
    /// A list of expressions with no separator, beside application.
    Items {
        /// The production with the list.
        user: WrittenId,
        /// The application.
        application: WrittenId,
    },
    /// Two productions of a rule that are the same when their lists are empty.
    SameForm([WrittenId; 2]),
    /// An infix operator whose sign also separates the items of a list.
    Sequence {
        /// The operator.
        operator: WrittenId,
        /// Its sign.
        sign: TerminalId,
    },
    /// `N "{" … "}"`, where a block can follow an expression.
    StructLiteral {
        /// The literal.
        literal: WrittenId,
        /// The name alone, at its end.
        name: Dotted,
        /// The opening brace.
        brace: TerminalId,
    },
    /// `N "<" … ">"` beside a comparison.
    TypeArguments {
        /// The production with the arguments.
        generic: WrittenId,
        /// The `<`.
        open: TerminalId,
    },
    /// A list in parentheses, beside one expression in them.
    Tuple {
        /// The list.
        tuple: WrittenId,
        /// The one expression.
        group: WrittenId,
    },
    /// Parameters in parentheses before an arrow, beside expressions in them.
    Lambda {
        /// The production with the parameters.
        parameters: WrittenId,
        /// The expressions.
        group: WrittenId,
    },
    /// A block that is a statement, and an expression too.
    BlockStatement {
        /// The block as a statement.
        statement: WrittenId,
        /// The same as an expression.
        expression: WrittenId,
    },
    /// Operators of different levels that begin with the same terminal.
    SharedStart([WrittenId; 2]),
}

impl Pattern {
    /// The production to change.
    pub fn culprit(self) -> WrittenId {
        match self {
            Self::Application(culprit)
            | Self::Between { long: culprit, .. }
            | Self::Delimiter { user: culprit, .. }
            | Self::Items { user: culprit, .. }
            | Self::SameForm([culprit, _])
            | Self::Sequence { operator: culprit, .. }
            | Self::StructLiteral { literal: culprit, .. }
            | Self::TypeArguments { generic: culprit, .. }
            | Self::Tuple { tuple: culprit, .. }
            | Self::Lambda { parameters: culprit, .. }
            | Self::BlockStatement { statement: culprit, .. }
            | Self::SharedStart([culprit, _]) => culprit,
        }
    }

    /// What it is called.
    pub fn name(self) -> &'static str {
        match self {
            Self::Application(_) => "application",
            Self::Between { .. } => "an operator inside a longer one",
            Self::Delimiter { .. } => "a delimiter that is an operator too",
            Self::Items { .. } => "application in a list",
            Self::SameForm(_) => "one form written twice",
            Self::Sequence { .. } => "a sequence in a list",
            Self::StructLiteral { .. } => "a struct literal in a condition",
            Self::TypeArguments { .. } => "type arguments or a comparison",
            Self::Tuple { .. } => "a tuple or parentheses",
            Self::Lambda { .. } => "a lambda's parameters",
            Self::BlockStatement { .. } => "a block as a statement",
            Self::SharedStart(_) => "a pair of operators that begin alike",
        }
    }

    /// Whether its rewrite orders all the operators of the culprit's rule.
    pub(crate) fn orders_operators(self) -> bool {
        matches!(self, Self::Application(_) | Self::Between { .. } | Self::Sequence { .. })
    }
}
