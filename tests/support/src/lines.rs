//! A small language of lines under each kind of `@line_end`, and a naive tokenizer for it.
//!
//! Each token is one character. Any can come anywhere, but for what the [`Policy`] says.

use std::ops::Range;

const PIECES: [&str; 24] = [
    "a", "a", "b", "+", "(", ")", " ", " ", "  ", "\t", "\n", "\n", "\n ", "\n  ", "\r\n", "\r",
    "\n\t", "\x0C", "#x", "# (\n", "<x>", "<\n >", "\\\n", "\u{2028}",
];

#[derive(Clone, Copy, PartialEq)]
pub enum Policy {
    Always,
    /// No line end can come after a `+`.
    Contextual,
    /// As that, and neither `a` nor `)` can come after an `a`. A `)` counts as a line end.
    LastResort,
}

pub struct Lines {
    policy: Policy,
    is_outside: bool,
    /// Whether a line ends only after `a` or `)`.
    is_after: bool,
    has_margins: bool,
    has_more_line_ends: bool,
}

/// The name and the span of a token.
pub type Token = (String, Range<usize>);

impl Lines {
    /// `choose` gives a number below its argument.
    pub fn chosen(choose: &mut dyn FnMut(usize) -> usize) -> Self {
        let policy =
            [Policy::Always, Policy::Always, Policy::Contextual, Policy::LastResort][choose(4)];
        let mut flag = || choose(2) == 0;
        Self {
            policy,
            is_outside: flag(),
            is_after: flag(),
            has_margins: flag(),
            has_more_line_ends: flag(),
        }
    }

    pub fn text(choose: &mut dyn FnMut(usize) -> usize) -> String {
        let mark = if choose(8) == 0 { "\u{feff}" } else { "" };
        (0..choose(16)).fold(mark.to_owned(), |text, _| text + PIECES[choose(PIECES.len())])
    }

    pub fn block(&self, options: &str) -> String {
        let only = |is_wanted, text| if is_wanted { text } else { "" };
        let line_ends = only(self.has_more_line_ends, r#"#[line_ends(r"[\n\r\u{2028}]")]"#);
        let outside = only(self.is_outside, r#"#[outside("(" ")")]"#);
        let after = only(self.is_after, r#"#[after("a", ")")]"#);
        let margins = only(self.has_margins, "INDENT = @indent, DEDENT = @dedent");
        let others = only(self.has_margins, "INDENT, DEDENT,");
        let (policy, items) = match self.policy {
            Policy::Always => ("", r#""a", "+""#),
            Policy::Contextual => ("#[contextual]", r#""a", "+" @not(END)"#),
            Policy::LastResort => {
                (r#"#[last_resort(or_before(")"))]"#, r#""a" @not("a", ")"), "+" @not(END)"#)
            }
        };
        format!(
            r##"#[lr({options})] impl<'s> Lines {{
                {line_ends} lexer &'s str {{
                    skip r"\s+", skip r"#[^\r\n]*", skip "<[^>]*>", #[joins_lines] skip r"\\\n",
                    {outside} {after} {policy} END = @line_end, {margins}
                }}
                pub rule all {{ item* }}
                rule item {{ "b", "(", ")", END, {others} {items} }}
            }}"##
        )
    }

    /// The tokens of one of the texts, unless it has an error.
    pub fn tokens(&self, text: &str) -> Option<Vec<Token>> {
        let mut tokens = Vec::<Token>::new();
        let mut margins = vec![""];
        let mut depth = 0_usize;
        let mut end = if text.starts_with('\u{feff}') { 3 } else { 0 };
        let mut last = None;
        loop {
            let (start, line) = self.gap(text, end)?;
            let next = text[start..].chars().next();
            let is_refused = self.policy == Policy::LastResort
                && last == Some('a')
                && matches!(next, Some('a' | ')'));
            let is_made = depth == 0
                && last.is_some_and(|last| !self.is_after || "a)".contains(last))
                && match self.policy {
                    Policy::Always => line.is_some() || next.is_none(),
                    Policy::Contextual => (line.is_some() || next.is_none()) && last != Some('+'),
                    Policy::LastResort => is_refused && (line.is_some() || next == Some(')')),
                };
            let mut add = |name: &str| tokens.push((name.to_owned(), end..end));

            is_made.then(|| add("END"));
            let margin = match next {
                None => Some(""),
                Some(_) if last.is_none() => Some(margin(&text[line.unwrap_or(end)..])),
                Some(_) => line.filter(|_| is_made).map(|line| margin(&text[line..])),
            };
            if let Some(margin) = margin.filter(|_| self.has_margins && depth == 0) {
                if margin != *margins.last()? && margin.starts_with(margins.last()?) {
                    margins.push(margin);
                    add("INDENT");
                }
                while *margins.last()? != margin {
                    margins.pop();
                    add("DEDENT");
                }
            }
            let Some(next) = next else { return Some(tokens) };
            if is_refused && !is_made || !"ab+()".contains(next) {
                return None;
            }
            depth = if self.is_outside {
                (depth + usize::from(next == '(')).saturating_sub((next == ')').into())
            } else {
                0
            };
            end = start + 1;
            tokens.push((next.to_string(), start..end));
            last = Some(next);
        }
    }

    /// Where the gap at `at` ends, and where the last line in it begins.
    fn gap(&self, text: &str, mut at: usize) -> Option<(usize, Option<usize>)> {
        let is_line_end =
            |own| own == '\n' || own == '\r' || own == '\u{2028}' && self.has_more_line_ends;
        let mut line = None;
        loop {
            let rest = &text[at..];
            let length = match rest.chars().next() {
                Some('\\') if rest.starts_with("\\\n") => {
                    at += 2;
                    continue;
                }
                Some('#') => rest.find(['\r', '\n']).unwrap_or(rest.len()),
                Some('<') => rest.find('>')? + 1,
                Some(blank) if blank.is_whitespace() => blank.len_utf8(),
                _ => return Some((at, line)),
            };
            let last = rest[..length].char_indices().rfind(|&(_, own)| is_line_end(own));
            line = last.map(|(index, own)| at + index + own.len_utf8()).or(line);
            at += length;
        }
    }
}

fn margin(line: &str) -> &str {
    let blanks = &line[..line.len() - line.trim_start_matches([' ', '\t', '\x0C']).len()];
    blanks.rsplit('\x0C').next().unwrap_or(blanks)
}
