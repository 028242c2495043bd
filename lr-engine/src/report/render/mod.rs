//! A diagnostic with its source. A renderer sees only an `Excerpt`, which is small and harmless.

mod excerpt;
mod line;
mod marks;
#[cfg(feature = "miette")]
mod to_miette;
#[cfg(feature = "report")]
mod to_text;
mod visible;

#[cfg(feature = "miette")]
pub use to_miette::{MietteReport, bare_labels};
#[cfg(feature = "report")]
pub use to_text::Report;
