//! The sentences that `sample` gave, with blanks of all sizes, and broken in a few places.

use fastrand::Rng;

const BLANKS: [&str; 4] = [" ", "  ", "\n", " \t "];

/// How many texts come of one sentence. The first is not broken.
const VERSIONS: usize = 12;

/// `extra` are words that no sentence has.
pub fn inputs(grammar: &str, extra: &[&str]) -> Vec<String> {
    let mut files = Vec::from_iter(
        std::fs::read_dir(format!("samples/{grammar}")).unwrap().map(|entry| entry.unwrap().path()),
    );
    files.sort();
    let sentences = Vec::from_iter(files.iter().map(|file| std::fs::read_to_string(file).unwrap()));
    let mut words = Vec::from_iter(sentences.iter().flat_map(|sentence| sentence.split_whitespace()));
    words.sort();
    words.dedup();
    let mut random = Rng::with_seed(1);
let mut all = sentences.clone();
    for sentence in &sentences {
        for version in 0..VERSIONS {
            let mut own = Vec::from_iter(sentence.split_whitespace());
            for _ in 0..version.div_ceil(4) {
                let pool = if random.u8(..4) == 0 { extra } else { &words };
                let word = pool[random.usize(..pool.len())];
let at = random.usize(..=own.len());
                match random.u8(..7) {
                    0 => own.truncate(at),
                    1 | 2 if at < own.len() => _ = own.remove(at),
                    3 | 4 if at < own.len() => own[at] = word,
                    _ => own.insert(at, word),
                }
            }
            let spaced =
                own.iter().chain([&""]).map(|word| [BLANKS[random.usize(..BLANKS.len())], word]);
            all.push(spaced.flatten().collect());
        }
    }
    all
}
