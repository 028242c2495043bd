//! The names of types, from those of rules.

/// `IfExpr` for `if_expr`.
pub fn camel_case(name: &str) -> String {
    let capitalised = |word: &str| {
        let first = word.chars().take(1).flat_map(char::to_uppercase);
        first.chain(word.chars().skip(1)).collect::<String>()
    };
    name.split('_').map(capitalised).collect()
}
