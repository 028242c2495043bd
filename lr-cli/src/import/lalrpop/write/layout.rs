//! Comments, literals and the user's code, as they stand in the new file.

use crate::import::lalrpop::ast::Notes;
use crate::import::lalrpop::scan::{self, Class};
use crate::import::lalrpop::text::Text;
use crate::shown::{printable, printable_lines};

pub const WIDTH: usize = 100;

pub fn indent(depth: usize) -> String {
    "    ".repeat(depth)
}

/// `comment` as an ordinary one. LALRPOP allows a doc comment where Rust allows none.
fn plain(comment: &str) -> String {
    let (opener, rest) = comment.split_at(2);
    let is_doc = rest.starts_with('!')
        || rest.starts_with(&opener[1..]) && !rest[1..].starts_with(&opener[1..]) && rest != "*/";
    let rest = match rest.get(1..) {
        _ if !is_doc => rest.to_owned(),
        Some(text) if opener == "//" && (text.is_empty() || text.starts_with(' ')) => {
            text.to_owned()
        }
        _ => format!(" {rest}"),
    };
    opener.to_owned() + printable_lines(&rest).trim_end()
}

impl Text {
    /// Adds a blank line, unless there is one or a block has just been opened.
    pub fn blank_line(&mut self) {
        if !self.rust.is_empty() && !self.rust.ends_with("\n\n") && !self.rust.ends_with("{\n") {
            self.push("\n");
        }
    }

    pub fn comments(&mut self, depth: usize, comments: &[String]) {
        for comment in comments {
            match comment.is_empty() {
                true => self.blank_line(),
                false => self.line(depth, plain(comment)),
            }
        }
    }

    pub fn line(&mut self, depth: usize, line: impl Into<Text>) {
        self.push(Text::from(indent(depth)).then(line).then("\n"));
    }

    /// `item` under its comments and `attributes`.
    pub fn item(
        &mut self,
        depth: usize,
        notes: &Notes,
        attributes: &[String],
        item: impl Into<Text>,
    ) {
        self.comments(depth, &notes.before);
        attributes.iter().for_each(|attribute| self.line(depth, format!("#[{attribute}]")));
        let after = notes.after.iter().map(|comment| format!(" {}", plain(comment)));
        self.line(depth, item.into().then(String::from_iter(after)));
    }
}

pub fn cfgs(predicates: &[String]) -> Vec<String> {
    predicates.iter().map(|predicate| format!("cfg({predicate})")).collect()
}

/// `text` as a raw string, if it can be read in one.
pub fn raw(text: &str) -> String {
    if printable(text) != text {
        return format!("{text:?}");
    }
    let runs =
        text.split('"').skip(1).map(|after| 1 + after.len() - after.trim_start_matches('#').len());
    match runs.max().unwrap_or(0) {
        count @ ..=255 => format!("r{0}\"{text}\"{0}", "#".repeat(count)),
        _ => format!("{text:?}"),
    }
}

/// `code` for a line at `depth`: its later lines move together, but for those within a string.
pub fn reindented(code: &str, depth: usize) -> String {
    let tokens = scan::tokens(code).unwrap_or_default();
    let is_fixed =
        |at| scan::token_at(&tokens, at).is_some_and(|token| token.class != Class::Comment);
    let mut starts =
        Vec::from_iter(code.match_indices('\n').map(|(at, _)| at).filter(|&at| !is_fixed(at)));
    starts.push(code.len());
    let lines = Vec::from_iter(starts.windows(2).map(|pair| {
        let line = &code[pair[0] + 1..pair[1]];
        let text = line.trim_start_matches([' ', '\t']);
        (line[..line.len() - text.len()].replace('\t', "    ").len(), text)
    }));
    let least =
        lines.iter().filter(|line| !line.1.is_empty()).map(|line| line.0).min().unwrap_or(0);
    let closes = lines.iter().any(|line| line.0 == least && line.1.starts_with(['}', ')', ']']));
    let margin = indent(depth + usize::from(!closes));
    let moved = lines.iter().map(|(own, text)| match text.is_empty() {
        true => "\n".to_owned(),
        false => format!("\n{margin}{}{text}", " ".repeat(own - least)),
    });
    code[..starts[0]].to_owned() + &String::from_iter(moved)
}
