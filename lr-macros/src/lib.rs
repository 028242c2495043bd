//! The procedural macro behind `lr_rt::grammar!`. Depend on `lr-rt`, not on this crate.

mod emit;
mod expand;
mod invocation;
mod memory;
mod report;

/// Expands `[path of lr-rt] [answers to cfg predicates] block`.
#[doc(hidden)]
#[proc_macro]
pub fn expand(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    expand::expand(input.into()).into()
}
