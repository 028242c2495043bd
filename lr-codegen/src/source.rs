//! What the text of the user's file shows of their own macros.
//!
//! It is a guess, since the text is not even lexed. A wrong yes only costs a few unused items.

/// Whether a `macro_rules!` in `text` calls `span!`. The answer is no if those items could do
/// harm: by hiding a module of that name, or by clashing with what a macro imports.
pub fn macros_call_span(text: &str) -> bool {
    let has = |text: &str, wanted| {
        let is_joined = |c: char| c.is_alphanumeric() || c == '_' || c == ':';
        text.match_indices(wanted).any(|(at, _)| !text[..at].ends_with(is_joined))
    };
    let macros = || text.split("macro_rules!").skip(1).map(first_group);
    macros().any(|body| has(body, "span!"))
        && !macros().any(|body| has(body, "use "))
        && !has(text, "span::")
}

/// `text` as far as the bracket that closes its first.
fn first_group(text: &str) -> &str {
    let mut depth = 0;
    let end = text.find(|c| {
        depth += i64::from("([{".contains(c)) - i64::from(")]}".contains(c));
        depth <= 0 && ")]}".contains(c)
    });
    &text[..end.unwrap_or(text.len())]
}

#[cfg(test)]
mod tests {
    use super::macros_call_span;

    #[test]
    fn only_a_bare_call_inside_a_macro_counts() {
        assert!(macros_call_span("macro_rules! at { ($e:expr) => { ($e, span!()) } }"));
        assert!(!macros_call_span("macro_rules! at { () => { 1 } } fn f() { span!() }"));
        assert!(!macros_call_span("macro_rules! at { () => { tracing::span!(A); my_span!() } }"));
        assert!(!macros_call_span("macro_rules! at { () => { span::At(span!()) } }"));
    }
}
