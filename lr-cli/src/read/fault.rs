//! What is wrong with another generator's file, or will differ after the move.

use std::ops::Range;

/// A stretch of the file.
pub type Place = Range<usize>;

#[derive(Clone, Debug)]
pub struct Fault {
    pub place: Place,
    pub message: String,
}

impl Fault {
    pub fn new(place: &Place, message: impl Into<String>) -> Self {
        Self { place: place.clone(), message: message.into() }
    }
}

/// For the passes, which find several faults at once.
pub type Checked<T = ()> = Result<T, Vec<Fault>>;

impl From<Fault> for Vec<Fault> {
    fn from(fault: Fault) -> Self {
        vec![fault]
    }
}

pub fn unless_any<T>(faults: Vec<Fault>, value: T) -> Checked<T> {
    if faults.is_empty() { Ok(value) } else { Err(faults) }
}
