//! Any text as a block, through the whole macro: it does not panic, and expands the same twice.

#![no_main]

// A procedural macro's crate cannot be linked as a library.
#[path = "../lr-macros/src/emit/mod.rs"]
mod emit;
#[path = "../lr-macros/src/expand.rs"]
mod expand;
#[path = "../lr-macros/src/invocation.rs"]
mod invocation;
#[path = "../lr-macros/src/memory.rs"]
mod memory;
#[path = "../lr-macros/src/report.rs"]
mod report;

libfuzzer_sys::fuzz_target!(|text: &str| {
    proc_macro2::extra::invalidate_current_thread_spans();
    let Ok(block) = text.parse::<proc_macro2::TokenStream>() else { return };
    let expand = || expand::expand(quote::quote!([lr_rt] [true false true] #block)).to_string();
    assert_eq!(expand(), expand());
});
