//! Doing what a conflict's help says, from its words alone.

use crate::Analysed;
use lr_core::diagnostic::Diagnostic;
use lr_core::grammar::Term;
use std::ops::Range;

/// Where the rule `name` is in `text`, from its visibility to its closing brace.
fn rule(text: &str, name: &str) -> Option<Range<usize>> {
    let start = [" ", "<"].iter().find_map(|next| text.find(&format!("rule {name}{next}")))?;
    let (mut depth, mut is_quoted) = (0, false);
    let is_end = |c: char| {
        is_quoted ^= c == '"';
        depth += i32::from(c == '{' && !is_quoted) - i32::from(c == '}' && !is_quoted);
        depth == 0 && c == '}' && !is_quoted
    };
    let before = &text[..start];
    let before = before.strip_suffix("pub ").unwrap_or(before);
    Some(
        before.strip_suffix("#[inline] ").unwrap_or(before).len()
            ..start + text[start..].find(is_end)? + 1,
    )
}

/// Where the production of these `symbols` begins in `text`, from `start` on.
fn production(text: &str, start: usize, symbols: &str) -> Option<usize> {
    let is_whole = |&(at, _): &(usize, &str)| {
        let (before, after) =
            (text[..at].trim_end_matches(' '), text[at + symbols.len()..].trim_start());
        at > start
            && before.ends_with(['{', '}', ',', ']', '\n'])
            && after.starts_with([',', '}', '='])
    };
    text.match_indices(symbols).find(is_whole).map(|found| found.0)
}

/// Where the line of `precedence` that has `name` is, without its `;`.
fn line(text: &str, name: &str) -> Option<Range<usize>> {
    let mut start = text.find("precedence {")? + "precedence {".len();
    text[start..].split(';').find_map(|line| {
        start += line.len() + 1;
        line.split_whitespace().any(|word| word == name).then(|| start - 1 - line.len()..start - 1)
    })
}

impl Analysed {
    /// `block` as each help of `error` would have it, if that is an instruction.
    pub fn follow(&self, block: &str, error: &Diagnostic) -> Vec<String> {
        let written = &self.built.as_ref().unwrap().0.written;
        let this = written.productions.values().find(|it| it.site == error.site).and_then(|it| {
            let (own, symbols) = (&written.rules[it.rule], Term::joined(&it.terms, " "));
            let all = own.productions.iter().map(|&id| &written.productions[id]);
            let mut alike = all.filter(|other| {
                other.site <= it.site && Term::joined(&other.terms, " ") == symbols
            });
            alike.try_fold(rule(block, &own.name.text)?.start, |start, _| {
                production(block, start, &symbols)
            })
        });
        let followed =
            |help: &String| follow(block, help, this).unwrap_or_else(|| panic!("{help}\n{block}"));
        let unconditional =
            error.help.iter().filter(|help| !help.starts_with("if ") && !help.starts_with("or "));
        unconditional.map(followed).filter(|text| text != block).collect()
    }
}

fn follow(block: &str, help: &str, this: Option<usize>) -> Option<String> {
    let (mut text, parts) = (block.to_owned(), Vec::from_iter(help.split('`')));
    let shown = help.split_once(":\n").map_or("", |parts| parts.1);
    for name in shown.split("rule ").skip(1).filter_map(|rest| rest.split([' ', '<']).next()) {
        let end = text.rfind('}')?;
        text.replace_range(rule(&text, name).unwrap_or(end..end), &shown[rule(shown, name)?]);
    }
    for index in (1..parts.len()).step_by(2) {
        let (words, next) = (parts[index], parts.get(index + 2).copied().unwrap_or_default());
        match (words, parts[index + 1]) {
            ("#[inline]", _) => {
                for name in parts[..index].iter().skip(1).step_by(2) {
                    text.insert_str(rule(&text, name)?.start, "#[inline] ");
                }
            }
            ("algorithm", _) => text = text.split_once(")]")?.1.to_owned(),
            ("level", " to ") => {
                let line = line(&text, parts[index + 4])?;
                text.replace_range(line.clone(), &text[line].replace("level", next));
            }
            (_, " on this production") => text.insert_str(this?, &format!("{words} ")),
            (_, " on ") => text.insert_str(production(&text, 0, next)?, &format!("{words} ")),
            (_, " to the line of ") => {
                text.insert_str(line(&text, next)?.end, &format!(" {words}"))
            }
            (_, " after the line of ") => {
                text.insert_str(line(&text, next)?.end + 1, &format!(" {words}"))
            }
            (_, " before the line of ") => {
                text.insert_str(line(&text, next)?.start, &format!(" {words}"))
            }
            _ if words.starts_with("#[lr(") && words.contains("lookahead") => {
                text = format!("{words} {}", text.split_once(")]").map_or(&*text, |parts| parts.1));
            }
            _ if words.starts_with("precedence { ") => {
                text = text.replace("precedence {\n}", "");
                text.insert_str(text.rfind('}')?, words);
            }
            _ => {}
        }
    }
    Some(text)
}
