//! One module a feature, in one binary so that it is linked once.

/// Runs a module's tests with each back end. The body gets a `grammar!` that has the option set.
macro_rules! on_each_backend {
    ($($body:tt)*) => {
        on_backend! { $ direct $($body)* }
        on_backend! { $ threaded $($body)* }
        on_backend! { $ tables $($body)* }
    };
}

macro_rules! on_backend {
    ($dollar:tt $backend:ident $($body:tt)*) => {
        mod $backend {
            #[allow(unused_imports)]
            use super::*;

            macro_rules! grammar {
                ($dollar($block:tt)*) => {
                    lr_rt::grammar! { #[lr(backend = $backend)] $dollar($block)* }
                };
            }

            $($body)*
        }
    };
}

mod actions;
mod advice;
mod blocks;
mod comments;
mod completion;
mod drafts;
mod editions;
mod edits;
mod empty_tokens;
mod endings;
mod errors;
mod expansions;
mod explanations;
mod fallback;
mod flags;
mod frames;
mod glr;
mod glr_help;
mod group_bindings;
mod guards;
mod headers;
mod highlights;
mod hygiene;
mod iterators;
mod known_mistake_properties;
mod known_mistakes;
mod layout;
mod levels;
mod lexer;
mod lexer_attributes;
mod lexer_blocks;
mod lexer_contexts;
mod lexer_errors;
mod lexer_functions;
mod lexer_limits;
mod lexer_overlaps;
mod lexer_properties;
mod lexer_recovery;
mod lexer_resources;
mod limits;
mod line_properties;
mod line_recovery;
mod lines;
mod locations;
mod lookahead;
mod macros_in_actions;
mod malformed;
mod markers;
mod messages;
mod mistakes;
mod packing;
mod pratt;
mod precedence;
mod prefixes;
mod properties;
mod push;
mod recovery;
mod recovery_edits;
mod recovery_limits;
mod recovery_made_up;
mod recovery_properties;
mod resources;
mod restriction_properties;
mod restrictions;
mod resync;
mod shared_views;
mod slips;
mod spans;
mod sugar;
mod syntax;
mod syntax_properties;
mod template_conflicts;
mod templates;
mod textbook;
mod tokens;
mod trees;

/// The characters of `text` but for spaces, each with its span.
fn spaced(text: &str) -> impl Iterator<Item = (char, std::ops::Range<usize>)> {
    text.char_indices().filter(|(_, c)| *c != ' ').map(|(at, c)| (c, at..at + c.len_utf8()))
}

fn expected<L, A>(error: &lr_rt::Error<L, A>) -> Vec<String> {
    error.expected().map(|terminal| terminal.to_string()).collect()
}

/// Runs `work` on a thread whose stack is of that size.
fn with_stack(kilobytes: usize, work: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(kilobytes * 1024).spawn(work).unwrap().join().unwrap();
}
