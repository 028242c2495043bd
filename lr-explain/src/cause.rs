//! Some conflicts that one change would remove.

use super::rewrites::patterns::Pattern;
use lr_core::conflicts::Contest;
use lr_core::diagnostic::Site;
use lr_core::grammar::DefinitionId;

/// What the conflicts of one cause have in common.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    /// IELR does not have them.
    Artefact { others_remain: bool },
    /// They are of a well-known kind that takes a rewrite.
    Known(Pattern),
    /// This rule is an operand both of what came before and of what comes next.
    Operators(DefinitionId),
    /// The production here may end, or go on with a further clause.
    Dangling(Site),
    /// The productions here compete with a shift, or with each other.
    Other { shift: bool, reductions: Vec<Site> },
}

pub struct Cause<'c> {
    pub kind: Kind,
    /// The conflicts. Those that make the best example come first.
    pub contests: Vec<&'c Contest>,
    /// For `Kind::Known`, the conflict in which the pattern was recognised.
    pub typical: Option<&'c Contest>,
}
