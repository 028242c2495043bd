//! The stack and one step. [`Engine`] takes that step between a source and a sink, and a [`Probe`]
//! takes it on the states alone.

mod catchers;
mod direct;
mod driver;
mod expected;
mod fork;
mod glance;
mod memory;
mod openers;
mod passes;
mod probe;
mod session;
mod stack;
mod step;
mod survey;
mod threaded;

pub use direct::DirectCode;
pub use driver::{Backend, Engine, Going, Halt};
pub use memory::Memory;
pub use probe::{Head, Probe, counts_as};
pub use session::Session;
pub use stack::Stack;
pub use step::Stepper;
