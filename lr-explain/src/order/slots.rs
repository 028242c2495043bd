//! Putting new operators in order, among the levels or the lines of `precedence` that there are.

use crate::signs::Class;
use lr_core::grammar::Associativity;

/// One level of a rule, or one line of `precedence`, as it will be after a fix.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Slot<Old, Member> {
    /// The level or line that the grammar has already. None for a new one.
    pub old: Option<Old>,
    /// The associativity that it is to have.
    pub associativity: Associativity,
    /// The members that are to be added to it.
    pub added: Vec<Member>,
    pub(crate) class: Option<Class>,
}

impl<Old, Member> Slot<Old, Member> {
    pub(crate) fn kept(
        old: Option<Old>,
        associativity: Associativity,
        class: Option<Class>,
    ) -> Self {
        Self { old, associativity, added: Vec::new(), class }
    }
}

/// The place among `slots` of the one for `class`, which is made if there is none.
pub fn slot_for<Old, Member>(slots: &mut Vec<Slot<Old, Member>>, class: Class) -> usize {
    // An operator that joined a `nonassoc` level could not be chained, which would lose sentences.
    let fits = |slot: &Slot<Old, Member>| {
        slot.class == Some(class)
            && slot.associativity != Associativity::Nonassoc
            && (slot.old.is_none() || class != Class::Unknown)
    };
    slots.iter().position(fits).unwrap_or_else(|| {
        let is_tighter = |slot: &Slot<Old, Member>| {
            class == Class::Body
                || slot.class.is_some_and(|other| other > class && other != Class::Unknown)
        };
        let mut index = slots.iter().position(is_tighter).unwrap_or(slots.len());
        while index > 0 && slots[index - 1].old.is_none() && slots[index - 1].class > Some(class) {
            index -= 1;
        }
        slots.insert(index, Slot::kept(None, class.associativity(), Some(class)));
        index
    })
}

/// The associativity to advise for operators of `class`, where the user has written `level`.
pub fn tie(class: Class) -> Associativity {
    match class.associativity() {
        Associativity::Unspecified => Associativity::Right,
        associativity => associativity,
    }
}
