//! From text to the file as it is written. It stops at the first fault.

mod attributes;
mod comments;
mod syntax;

use super::ast::{Code, Entry, Grammar, Kind, Rule, Symbol, Terminal, Tier, Type};
use super::scan::{self, Class};
use crate::read::fault::{Fault, Place};
use comments::Comments;
use lr_rt::{ErrorKind, LabelKind};

/// The passes recurse into symbols.
const MAX_DEPTH: usize = 64;
/// For the symbols, arguments or parameters in a row.
const MAX_WIDTH: usize = 200;
/// What looks for a name in an action goes over it once for each.
const MAX_CODE_TOKENS: usize = 10_000;
/// Some passes go over all the rules once for each.
const MAX_RULES: usize = 5_000;

/// The state of the parser in `syntax.rs`.
struct Reader<'t> {
    text: &'t str,
    comments: Comments<'t>,
    grammar: Grammar,
    /// The tier of `match` that is being read.
    tier: Tier,
    /// The types in the pattern that is being read.
    values: Vec<Type>,
}

pub fn grammar(text: &str) -> Result<Grammar, Fault> {
    let (comments, mut tokens): (Vec<_>, Vec<_>) =
        scan::tokens(text)?.into_iter().partition(|token| token.class == Class::Comment);
    for index in 1..tokens.len() {
        if let [.., name, opener] = &mut tokens[..=index]
            && matches!(name.class, Class::Word | Class::Escaped)
            && text[name.place.end..opener.place.end] == *"<"
        {
            opener.class = Class::ArgumentsOpener;
        }
    }
    let mut comments = Comments::new(text, comments, &tokens);
    let first = tokens.first().map_or(0, |token| token.place.start);
    let mut grammar = Grammar { preface: comments.leading(&(first..first)), ..Grammar::default() };
    grammar.tokens.catch_all = Some(Tier(0));
    let mut reader = Reader { text, comments, grammar, tier: Tier(0), values: Vec::new() };
    let tokens = tokens.into_iter().map(|token| ((token.class, token.text), token.place));
    let Err(error) = reader.parse_file(tokens) else {
        return Ok(Grammar { closing: reader.comments.before(text.len()), ..reader.grammar });
    };
    let is_at_end = error.span().is_empty();
    let diagnostic = error.diagnostic(text);
    let opener = diagnostic.labels.iter().find(|label| label.kind == LabelKind::Opener);
    Err(match (error.kind(), opener) {
        (ErrorKind::Action(fault), _) => fault.clone(),
        (ErrorKind::TooDeep { .. }, _) => too_deep(&error.span()),
        (_, Some(opener)) if is_at_end => Fault::new(
            &opener.span,
            format!("this `{}` is never closed", &text[opener.span.clone()]),
        ),
        _ => Fault::new(&error.span(), diagnostic.message),
    })
}

/// The longer actions of the grammar.
impl Reader<'_> {
    fn add_rule(&mut self, rule: Rule) -> Result<(), Fault> {
        if self.grammar.rules.len() == MAX_RULES {
            let message = format!("the file passes {MAX_RULES} nonterminals here");
            return Err(Fault::new(&rule.place, message));
        }
        self.grammar.rules.push(rule);
        Ok(())
    }

    fn set_type(&mut self, name: &str, of_type: Type, keyword: Place) -> Result<(), Fault> {
        let message = "the types of `extern` are `Location` and `Error`, once each";
        match (name, &mut self.grammar) {
            ("Location", Grammar { location: setting @ None, .. })
            | ("Error", Grammar { error: setting @ None, .. }) => *setting = Some(of_type),
            _ => return Err(Fault::new(&keyword, message)),
        }
        Ok(())
    }

    fn add_token_comments(&mut self, token: Place) {
        self.grammar.tokens.comments.extend(self.comments.leading(&token));
    }

    fn begin_tokens(&mut self, keyword: Place) -> Result<(), Fault> {
        if !self.grammar.tokens.place.is_empty() {
            let message = "a grammar has one `match`, or one `enum` in `extern`";
            return Err(Fault::new(&keyword, message));
        }
        self.grammar.tokens.comments.extend(self.comments.before(keyword.start));
        self.grammar.tokens.place = keyword;
        self.grammar.tokens.catch_all = None;
        Ok(())
    }

    /// `place` is that of the pattern, and `end` is where the entry ends.
    fn add_entry(
        &mut self,
        terminal: Option<Terminal>,
        pattern: Terminal,
        place: Place,
        end: usize,
    ) {
        let entries = &mut self.grammar.tokens.entries;
        let mut notes = self.comments.notes(place.start..end);
        if entries.last().is_some_and(|last| last.tier != self.tier) {
            notes.before.insert(0, String::new());
        }
        entries.push(Entry { notes, tier: self.tier, pattern, terminal, place });
    }

    fn code(&mut self, place: Place) -> Result<Code, Fault> {
        let text = self.text[place.clone()].to_owned();
        if scan::code(&text).len() > MAX_CODE_TOKENS {
            return Err(Fault::new(&place, format!("this code passes {MAX_CODE_TOKENS} tokens")));
        }
        self.comments.leave_in(&place);
        Ok(Code { text, place })
    }
}

fn too_deep(place: &Place) -> Fault {
    Fault::new(place, format!("this is nested more than {MAX_DEPTH} levels deep"))
}

fn symbol(kind: Kind, place: Place) -> Result<Symbol, Fault> {
    fn height(symbol: &Symbol) -> usize {
        symbol.parts().iter().map(|part| 1 + height(part)).max().unwrap_or(0)
    }
    let symbol = Symbol::new(kind, &place);
    if height(&symbol) > MAX_DEPTH { Err(too_deep(&place)) } else { Ok(symbol) }
}

fn within_width<T>(row: Vec<T>, place: Place) -> Result<Vec<T>, Fault> {
    let message = format!("more than {MAX_WIDTH} symbols, arguments or parameters stand in a row");
    if row.len() > MAX_WIDTH { Err(Fault::new(&place, message)) } else { Ok(row) }
}
