//! What the grammars' actions and tokens use.

#[derive(Debug)]
#[allow(dead_code, reason = "`Debug` reads them")]
pub struct Pair<'t> {
    pub number: u32,
    pub name: &'t str,
}

pub fn pair(number: u32, name: &str) -> Pair<'_> {
    Pair { number, name }
}

pub trait Scale {
    type Output;
    fn scaled(&self, number: u32) -> Self::Output;
}

impl Scale for f64 {
    type Output = f64;

    fn scaled(&self, number: u32) -> f64 {
        self * f64::from(number)
    }
}

/// It hides a `&mut`.
pub type Log<'l> = &'l mut Vec<String>;

pub fn note(log: Log<'_>, line: String) {
    log.push(line);
}

#[derive(Clone, Copy, Debug, Default)]
#[allow(dead_code, reason = "`Debug` reads it")]
pub struct At(pub usize);

#[derive(Clone, Debug)]
pub struct Stray;

#[derive(Clone, Debug)]
#[allow(dead_code, reason = "`Debug` reads them")]
pub enum Token<'t> {
    Zero(u8, u8),
    Number(u32),
    Pair(u32, bool, &'t str),
    Range { from: u32, to: (u32, u32), step: u32 },
    Word(&'t str),
    Sign(char),
}

/// A token for each word, which is the name of a terminal. Its values come from its place.
pub fn tokens(text: &str) -> impl Iterator<Item = Result<(At, Token<'_>, At), Stray>> {
    text.split_whitespace().map(move |word| {
        let start = word.as_ptr().addr() - text.as_ptr().addr();
        let number = start as u32;
        let token = match word {
            "@" => return Err(Stray),
            "zero" => Token::Zero(0, 1),
            "NUM" => Token::Number(number),
            "pair" => Token::Pair(number, true, word),
            "range" => Token::Range { from: number, to: (number + 1, 0), step: 2 },
            _ => word.parse().map_or(Token::Word(word), Token::Sign),
        };
        Ok((At(start), token, At(start + word.len())))
    })
}
