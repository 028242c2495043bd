//! Any bytes as a yacc file.

#![no_main]

mod files;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| files::read_as("y", bytes));
