//! `NAME = @line_end`, `@indent` and `@dedent` in a `lexer`, and the attributes of the first.

use super::attributes::Attributes;
use super::cursor::Cursor;
use super::{LayoutEntry, Name, Read, Reader};
use lr_core::diagnostic::Diagnostic;
use lr_core::grammar::{Empty, Policy};
use lr_core::spelling::suggest;
use proc_macro2::Delimiter;

const COMMA: &str = "`,`";

/// The attributes that are about a terminal's text.
const OF_TEXTS: [&str; 6] =
    ["rank", "ignore_case", "verbatim", "not_before", "line_start", "fallback"];

impl Reader<'_> {
    /// Reads what follows the `=`.
    pub(super) fn layout_entry(
        &mut self,
        cursor: &mut Cursor,
        attributes: &mut Attributes,
    ) -> Read<LayoutEntry> {
        let start = cursor.position;
        let word = format!("@{}", cursor.word_at(1).unwrap_or_default());
        cursor.advance(if word == "@" { 1 } else { 2 });
        let site = self.since(cursor, start);
        let role = Empty::ALL.into_iter().find(|role| role.name() == word);
        for attribute in OF_TEXTS {
            if let Some(own) = self.single(attributes, attribute).filter(|_| role.is_some()) {
                let message = format!("`{word}` has no text, so it cannot have `#[{attribute}]`");
                self.fail(Diagnostic::error(own.site, message));
            }
        }
        let mut entry = LayoutEntry {
            role: role.unwrap_or(Empty::LineEnd),
            policy: Policy::Always,
            brackets: Vec::new(),
            after: None,
            or_before: Vec::new(),
            site,
        };
        if entry.role == Empty::LineEnd {
            self.line_end_attributes(attributes, &mut entry);
        } else if let Some(site) = self.flag(attributes, "contextual") {
            let message = format!("only the margin decides where `{word}` comes");
            let help =
                "put `#[contextual]` on the `@line_end`, since margins count only after that";
            self.fail(Diagnostic::error(site, message).help(help));
        }
        if role.is_none() {
            let error = Diagnostic::error(site, format!("unknown terminal `{word}`"));
            let help = "those without a text are `@line_end`, `@indent` and `@dedent`";
            return Err(self.fail(suggest(error, &word, Empty::ALL.map(Empty::name)).help(help)));
        }
        Ok(entry)
    }

    fn line_end_attributes(&mut self, attributes: &mut Attributes, entry: &mut LayoutEntry) {
        let outside = self.value_of(attributes, "outside", |reader, inside| {
            reader.list(inside, COMMA, Self::bracket_pair)
        });
        entry.brackets = outside.unwrap_or_default();
        entry.after = self
            .value_of(attributes, "after", |reader, inside| reader.terminal_list(inside, COMMA));
        let contextual = self.flag(attributes, "contextual");
        entry.policy = if contextual.is_some() { Policy::Contextual } else { Policy::Always };
        let Some(mut last_resort) = self.single(attributes, "last_resort") else { return };
        entry.policy = Policy::LastResort;
        if let Some(site) = contextual {
            let message = "a `#[last_resort]` is made only where it is expected already";
            self.fail(Diagnostic::error(site, message).help("remove `#[contextual]`"));
        }
        if !last_resort.rest.is_done() {
            let arguments = self.arguments(&mut last_resort);
            entry.or_before =
                arguments.and_then(|inside| self.or_before(inside)).unwrap_or_default();
        }
    }

    fn or_before(&mut self, mut cursor: Cursor) -> Read<Vec<Name>> {
        let inside = cursor.eat_word("or_before").then(|| cursor.group(Delimiter::Parenthesis));
        let Some(mut inside) = inside.flatten() else {
            cursor.position = 0;
            return Err(self
                .expected(&cursor, "`or_before(…)`, with the terminals that count as a line end"));
        };
        self.expect_end(&cursor, "`)`")?;
        self.terminal_list(&mut inside, COMMA)
    }

    fn bracket_pair(&mut self, cursor: &mut Cursor) -> Read<[Name; 2]> {
        let opener = self.name(cursor, "an opener and its closer, as in `\"(\" \")\"`")?;
        let closer = self
            .name(cursor, &format!("the closer of `{}`, with no comma before it", opener.text))?;
        Ok([opener, closer])
    }
}
