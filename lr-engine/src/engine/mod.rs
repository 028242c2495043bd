//! The stack and one step. [`Engine`] takes that step between a source and a sink, and a [`Probe`]
//! takes it on the states alone.

mod catchers;
mod cuts;
mod direct;
mod driver;
mod expected;
mod glance;
mod junctions;
mod memory;
mod openers;
mod passes;
mod probe;
mod queue;
mod readings;
mod session;
mod soft;
mod stack;
mod step;
mod survey;
mod threaded;

pub use direct::DirectCode;
pub use driver::{Backend, Engine, Going, Halt};
pub use junctions::Allowance;
pub use memory::Memory;
pub use probe::{Head, Probe};
pub use readings::{Reading, Readings};
pub use session::Session;
pub use stack::Stack;
pub use step::Stepper;
