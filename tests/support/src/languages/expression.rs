//! Random regular expressions, each with some texts that it matches.

/// Gives a number below its argument. A fuzzer's bytes can stand in for a generator.
pub type Choose<'c> = &'c mut dyn FnMut(usize) -> usize;

const SAMPLES: usize = 4;

type Atom = (&'static str, &'static [&'static [u8]]);

/// So few letters make expressions overlap.
const NARROW: &[Atom] = &[
    ("a", &[b"a"]),
    ("b", &[b"b"]),
    ("c", &[b"c"]),
    ("[ab]", &[b"a", b"b"]),
    ("[bc]", &[b"b", b"c"]),
];

/// Characters of each width, the edges of ranges, and classes with few ranges and with many.
const WIDE: &[Atom] = &[
    ("ab", &[b"ab"]),
    ("[a-z]", &[b"a", b"z", b"k"]),
    ("[0-9A-Z_a-z]", &[b"0", b"9", b"A", b"Z", b"_"]),
    ("[acegikmo]", &[b"a", b"c", b"o"]),
    (r"[\x00\x7F]", &[b"\0", b"\x7F"]),
    (r"\s", &[b" ", b"\n", "\u{a0}".as_bytes(), "\u{2028}".as_bytes()]),
    ("[^a]", &[b"b", b"`", b"\0", b"\x7F", "é".as_bytes(), "😀".as_bytes()]),
    (r"[^b\n]", &[b"a", b"c", b" ", "€".as_bytes()]),
    (".", &[b"a", b"{", "\u{80}".as_bytes(), "\u{10ffff}".as_bytes()]),
    ("é", &["é".as_bytes()]),
    ("[é€😀]", &["é".as_bytes(), "€".as_bytes(), "😀".as_bytes()]),
    (r"[^\x00-\x7F]", &["\u{7ff}".as_bytes(), "\u{800}".as_bytes(), "\u{e000}".as_bytes()]),
    (r"\p{Greek}", &["α".as_bytes(), "Ω".as_bytes(), "\u{1d200}".as_bytes()]),
    ("(?i:k)", &[b"k", b"K", "\u{212a}".as_bytes()]),
];

const BYTES: &[Atom] = &[
    (r"(?-u:\xFF)", &[b"\xFF"]),
    (r"(?-u:[^a])", &[b"b", b"\x80", b"\xE1", b"\xFF"]),
    (r"(?-u:[\x80-\xBF])", &[b"\x80", b"\xBF"]),
    (r"(?-u:[a\x80-\xFF])", &[b"a", b"\x80", b"\xC3"]),
];

/// What an expression may be made of.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Letters {
    /// `a`, `b` and `c`.
    Few,
    Unicode,
    Bytes,
}

pub struct Expression {
    pub text: String,
    pub samples: Vec<Vec<u8>>,
    can_be_empty: bool,
}

impl Expression {
    /// It does not match the empty text.
    pub fn new(choose: Choose<'_>, letters: Letters, depth: usize) -> Self {
        match Self::any(choose, letters, depth) {
            empty if empty.can_be_empty && choose(2) == 0 => empty.and(Self::atom(choose, letters)),
            empty if empty.can_be_empty => Self::atom(choose, letters).and(empty),
            other => other,
        }
    }

    fn atom(choose: Choose<'_>, letters: Letters) -> Self {
        let atoms = [NARROW, WIDE, BYTES][choose(letters as usize + 1)];
        let (text, samples) = atoms[choose(atoms.len())];
        let samples = (0..SAMPLES).map(|_| samples[choose(samples.len())].to_vec()).collect();
        Self { text: text.to_owned(), samples, can_be_empty: false }
    }

    fn any(choose: Choose<'_>, letters: Letters, depth: usize) -> Self {
        let kind = if depth == 0 { 0 } else { choose(6) };
        let mut part = || Self::any(choose, letters, depth - 1);
        match kind {
            0 => Self::atom(choose, letters),
            1 | 2 => part().and(part()),
            3 => part().or(part()),
            _ => part().repeated(choose),
        }
    }

    fn and(mut self, next: Self) -> Self {
        self.samples.iter_mut().zip(next.samples).for_each(|(own, more)| own.extend(more));
        let can_be_empty = self.can_be_empty && next.can_be_empty;
        Self { text: self.text + &next.text, can_be_empty, ..self }
    }

    fn or(mut self, other: Self) -> Self {
        self.samples.iter_mut().zip(other.samples).step_by(2).for_each(|(own, it)| *own = it);
        let can_be_empty = self.can_be_empty || other.can_be_empty;
        Self { text: format!("({}|{})", self.text, other.text), can_be_empty, ..self }
    }

    /// Some runs are longer than a word of the scanner.
    fn repeated(self, choose: Choose<'_>) -> Self {
        let long = if self.samples.iter().all(|it| it.len() <= 4) { 18 } else { 3 };
        let forms = [("*", 0, long), ("+", 1, long), ("?", 0, 1), ("{2}", 2, 2), ("{1,3}", 1, 3)];
        let (sign, least, most) = forms[choose(forms.len() + 2) % forms.len()];
        let sample = |_| {
            let count = least + choose(most - least + 1);
            (0..count).flat_map(|_| self.samples[choose(SAMPLES)].clone()).collect()
        };
        Self {
            samples: (0..SAMPLES).map(sample).collect(),
            text: format!("(?:{}){sign}", self.text),
            can_be_empty: self.can_be_empty || least == 0,
        }
    }
}
