//! Random grammars with a `lexer`, and texts for them.

mod expression;
mod skips;

pub use expression::{Choose, Expression, Letters};

use crate::{Rng, Spec, Symbol};

/// What spoils a text. Some differ from a letter, or from its other case, in one bit.
const NOISE: [&str; 12] = ["a", "b", "A", "_", " ", "\n", "@", "[", "\0", "\x7F", "á", "😀"];

/// One entry of a `lexer`.
#[derive(Clone, Debug, Default)]
pub struct Entry {
    pub text: String,
    pub is_literal: bool,
    pub ignores_case: bool,
    pub is_contextual: bool,
    pub rank: usize,
    pub samples: Vec<Vec<u8>>,
    /// Of a skip: the expressions of the comments that it was made of.
    pub comments: Vec<String>,
}

impl Entry {
    pub fn literal(text: &str, ignores_case: bool) -> Self {
        let capitals = text.to_uppercase();
        let samples = [text, if ignores_case { &capitals } else { text }].map(Vec::from).into();
        Self { text: text.to_owned(), is_literal: true, ignores_case, samples, ..Self::default() }
    }

    pub fn expression(text: &str, samples: &[&str]) -> Self {
        let samples = samples.iter().copied().map(Vec::from).collect();
        Self { text: text.to_owned(), samples, ..Self::default() }
    }

    pub fn chosen(choose: Choose<'_>, letters: Letters, depth: usize) -> Self {
        let Expression { text, samples, .. } = Expression::new(choose, letters, depth);
        match str::from_utf8(&samples[0]) {
            // A terminal's name has its control characters escaped.
            Ok(text) if choose(4) == 3 && !text.contains(char::is_control) => {
                Self::literal(text, text.is_ascii() && choose(3) == 2)
            }
            _ => Self { text, samples, ..Self::default() },
        }
    }
}

#[derive(Clone, Debug)]
pub struct Language {
    pub is_bytes: bool,
    /// One for each terminal of `spec`, and then those that are skipped.
    pub entries: Vec<Entry>,
    pub spec: Spec,
}

impl Language {
    /// Its sentences are all lists of tokens. No two entries have one rank.
    pub fn chosen(choose: Choose<'_>) -> Self {
        let letters = [Letters::Unicode, Letters::Bytes, Letters::Few][choose(5) % 3];
        let mut entries =
            Vec::from_iter((0..=choose(5)).map(|_| Entry::chosen(choose, letters, 3)));
        for (index, entry) in entries.iter_mut().enumerate() {
            entry.rank = 10 * choose(3) + index + 1;
        }
        // With it every text is a sentence, and so is checked to its end.
        if choose(4) != 3 {
            let any = if letters == Letters::Bytes { "(?s-u)." } else { "(?s)." };
            entries.push(Entry::expression(any, &["-"]));
        }
        let skips = (0..choose(3)).map(|index| {
            let Expression { text, samples, .. } = Expression::new(choose, letters, 2);
            Entry { text, samples, rank: 10 * choose(3) + index + 8, ..Entry::default() }
        });
        Self::list(letters == Letters::Bytes, entries, skips.collect())
    }

    pub fn random(seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        Self::chosen(&mut |bound| rng.usize(..bound))
    }

    /// Names, and keywords that are much alike, with lengths on each side of one word and of two.
    pub fn with_keywords(seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        let name = ["[a-zA-Z_@]+", r"[^ 0-9]+", "[a-z_@]+", r"[\w@--0-9][\w@]*"][seed as usize % 4];
        let mut entries =
            vec![Entry::expression(name, &["a", "abab_abab"]), Entry::expression("[0-9]+", &["7"])];
        let lengths = if seed % 5 == 4 { &[1, 2, 7, 8][..] } else { &[1, 2, 7, 8, 9, 15, 16, 17] };
        let mut words = std::collections::BTreeSet::new();
        for &length in lengths.iter().cycle().take(rng.usize(8..30)) {
            let mut word = vec!['a'; length];
            word[rng.usize(..length)] = ['a', 'z', '_', '@'][rng.usize(..4)];
            words.insert(String::from_iter(word));
        }
        // None, all or some of them ignore case.
        let mut ignores_case = || [false, true, rng.bool()][seed as usize % 3];
        entries.extend(words.iter().map(|word| Entry::literal(word, ignores_case())));
        for entry in &mut entries {
            entry.samples.iter_mut().for_each(|sample| sample.push(b' '));
        }
        Self::list(seed % 7 == 6, entries, vec![Entry::expression(" +", &[" "])])
    }

    /// A random grammar, whose terminals overlap. The first is contextual, and others may be.
    pub fn contextual(seed: u64) -> Self {
        let (spec, mut rng) = (Spec::random(seed), Rng::with_seed(!seed));
        let terminals = spec.alphabet().map(|token| Entry {
            is_contextual: token == 0 || rng.bool(),
            rank: 10 * rng.usize(..3) + usize::from(token),
            ..Entry::chosen(&mut |bound| rng.usize(..bound), Letters::Few, 2)
        });
        let mut entries = Vec::from_iter(terminals);
        entries.push(Entry {
            rank: 9,
            comments: vec!["cc".into()],
            ..Entry::expression(" |cc", &[" "])
        });
        Self { is_bytes: false, entries, spec }
    }

    /// Of two equal literals it keeps the first.
    pub fn list(is_bytes: bool, mut entries: Vec<Entry>, skips: Vec<Entry>) -> Self {
        let mut literals = std::collections::BTreeSet::new();
        entries.retain(|entry| !entry.is_literal || literals.insert(entry.text.clone()));
        let more = String::from_iter((0..entries.len()).map(|token| format!(" | r0 t{token}")));
        entries.extend(skips);
        Self { is_bytes, entries, spec: Spec::textbook(&format!("r0 → ε{more}")) }
    }

    /// What the runtime calls the terminal of an entry.
    pub fn name(&self, index: usize) -> String {
        let Entry { text, is_literal, .. } = &self.entries[index];
        if *is_literal { text.clone() } else { format!("TERMINAL_{index}") }
    }

    fn symbol(&self, index: usize) -> String {
        let name = self.name(index);
        if self.entries[index].is_literal { format!("{name:?}") } else { name }
    }

    /// The entry point is `r0`. The actions add each token's name and span to the field of `user`.
    pub fn block(&self, user: &str, options: &str) -> String {
        let text = if self.is_bytes { "[u8]" } else { "str" };
        let mut block = format!("#[lr({options})] impl<'s> {user} {{\nlexer &'s {text} {{\n");
        for (index, entry) in self.entries.iter().enumerate() {
            block += &format!("#[rank({})] ", entry.rank);
            block += if entry.is_contextual { "#[contextual] " } else { "" };
            block += if entry.ignores_case { "#[ignore_case] " } else { "" };
            block += &match entry {
                _ if index >= self.spec.terminals.len() => format!("skip {:?},\n", entry.text),
                Entry { is_literal: true, .. } => format!("{:?},\n", entry.text),
                _ => format!("{} = {:?},\n", self.name(index), entry.text),
            };
        }
        block += "}\n";
        for rule in 0..self.spec.rules.len() {
            block += &format!("{}rule r{rule} {{\n", if rule == 0 { "pub " } else { "" });
            for production in self.spec.productions.iter().filter(|it| it.rule == rule) {
                block += &self.production(&production.symbols);
            }
            block += "}\n";
        }
        block + "}\n"
    }

    fn production(&self, symbols: &[Symbol]) -> String {
        let (mut written, mut action) = (String::new(), String::new());
        for (place, &symbol) in symbols.iter().enumerate() {
            match symbol {
                Symbol::Terminal(token) => {
                    let name = self.name(token.into());
                    written += &format!("_s{place}:{} ", self.symbol(token.into()));
                    action += &format!("self.0.push(({name:?}.to_owned(), span!(_s{place})));");
                }
                Symbol::Rule(rule) => written += &format!("r{rule} "),
                Symbol::Error => written += "error ",
            }
        }
        format!("{} => {{ {action} }},\n", if symbols.is_empty() { "()" } else { &written })
    }

    /// Sentences spelt out, and spoilt here and there. Most are long enough for a generated scanner.
    pub fn texts(&self, seed: u64, count: usize) -> Vec<Vec<u8>> {
        let (mut rng, skips) = (Rng::with_seed(seed), &self.entries[self.spec.terminals.len()..]);
        let spell = |tokens: Vec<crate::Token>| {
            let (mut text, is_spoilt) = (Vec::new(), rng.bool());
            for token in tokens {
                let skip = rng.choice(skips).filter(|_| rng.bool());
                for entry in skip.into_iter().chain([&self.entries[usize::from(token)]]) {
                    let mut sample = rng.choice(&entry.samples).unwrap().clone();
                    if is_spoilt && rng.u8(..3) == 0 {
                        spoil(&mut sample, &mut rng);
                    }
                    text.extend(sample);
                }
            }
            text.extend(
                rng.choice(skips).iter().flat_map(|it| it.samples[0].repeat(rng.usize(..10))),
            );
            if self.is_bytes { text } else { String::from_utf8_lossy(&text).into_owned().into() }
        };
        self.spec.inputs(seed, count, 12).into_iter().map(spell).collect()
    }
}

fn spoil(text: &mut Vec<u8>, rng: &mut Rng) {
    let (at, noise) = (rng.usize(..text.len()), NOISE[rng.usize(..NOISE.len())].bytes());
    match rng.u8(..4) {
        0 => text.truncate(at),
        1 => text[at] ^= 0x20,
        2 => _ = text.splice(at..=at, noise),
        _ => _ = text.splice(at..at, noise),
    }
}
