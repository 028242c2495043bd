//! Choosing what to run by the words on the command line.

/// Ends the program at a word that is not `known`, so that a slip is not taken for a finished run.
pub fn refuse_unknown<'k>(words: &[&str], known: impl IntoIterator<Item = &'k str>) {
    let known = Vec::from_iter(known);
    if let Some(word) = words.iter().find(|word| !known.contains(word)) {
        eprintln!("`{word}` is none of: {}", known.join(", "));
        std::process::exit(2);
    }
}

/// Those that `words` name, or all if they name none.
pub fn chosen<T: Copy>(all: &[T], words: &[&str], name: impl Fn(T) -> &'static str) -> Vec<T> {
    let named = Vec::from_iter(all.iter().copied().filter(|&it| words.contains(&name(it))));
    if named.is_empty() { all.to_vec() } else { named }
}
