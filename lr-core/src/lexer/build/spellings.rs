//! The texts with which a repair may insert a terminal. The runtime takes the first that will do.

/// For a pattern with a `then` function. Only that can say what closes the opener, so it is offered the
/// usual closers: nothing, the mirror image, and any one sign.
pub fn with_closers(opener: &[u8]) -> Vec<Vec<u8>> {
    let mirror =
        |&sign: &u8| b"([{<".iter().position(|&open| open == sign).map_or(sign, |at| b")]}>"[at]);
    let signs = opener.iter().rev().filter(|byte| byte.is_ascii_punctuation()).map(mirror);
    let singles = (b'\n'..=b'~').filter(|&sign| sign == b'\n' || sign.is_ascii_punctuation());
    let closers = [Vec::new(), signs.collect()].into_iter().chain(singles.map(|sign| vec![sign]));
    closers.map(|closer| [opener, &closer].concat()).collect()
}

/// For any other pattern. A name that is made up must be none that the text has, so an `example` with
/// a letter gets variants: other letters in place of that one, and then longer words.
pub fn with_variants(example: &[u8], is_match: impl Fn(&[u8]) -> bool) -> Vec<Vec<u8>> {
    let mut texts = vec![example.to_vec()];
    let Some(at) = example.iter().rposition(u8::is_ascii_alphabetic) else { return texts };
    let letters = (b'a'..=b'z').map(|letter| vec![letter]);
    let repeats = [2, 3, 5, 11, 23].map(|count| vec![example[at]; count]);
    for mut word in letters.chain([b"missing".to_vec()]).chain(repeats) {
        if example[at].is_ascii_uppercase() {
            word.make_ascii_uppercase();
        }
        let text = [&example[..at], &word, &example[at + 1..]].concat();
        if text != example && is_match(&text) {
            texts.push(text);
        }
    }
    texts
}
