//! Any text as a block, through the whole macro: it does not panic, and expands the same twice.

#![no_main]

use lr_codegen::PlainHost;

libfuzzer_sys::fuzz_target!(|text: &str| {
    proc_macro2::extra::invalidate_current_thread_spans();
    let Ok(block) = text.parse::<proc_macro2::TokenStream>() else { return };
    // This host has no cache, so the automaton too is built twice.
    let expand = || {
        lr_codegen::expand(quote::quote!([lr_rt] [] { #block }), &PlainHost(lr_explain::report))
            .to_string()
    };
    assert_eq!(expand(), expand());
});
