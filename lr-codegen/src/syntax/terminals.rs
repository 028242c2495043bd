//! `tokens TYPE { TERMINAL = PATTERN, … }`.

use super::attributes::Attributes;
use super::cursor::{Cursor, sees_braces};
use super::{Block, Name, Read, Reader, Terminal, TypeSlot};
use lr_core::diagnostic::{Diagnostic, Site};
use proc_macro2::{Delimiter, TokenStream};
use quote::quote_spanned;

impl Reader<'_> {
    pub(super) fn tokens(&mut self, cursor: &mut Cursor, block: &mut Block) -> Read<()> {
        let site = self.here(cursor);
        cursor.advance(1);
        let token_type = self.written_type(cursor, sees_braces);
        self.set_token_type(block, token_type, site, false);
        let Some(body) = cursor.group(Delimiter::Brace) else {
            return Err(self.expected(cursor, "the terminals, in braces"));
        };
        block.terminals.extend(self.declarations(body, Self::terminal));
        Ok(())
    }

    /// From the `tokens` or the `lexer` at `site`.
    pub(super) fn set_token_type(
        &mut self,
        block: &mut Block,
        slot: TypeSlot,
        site: Site,
        is_lexer: bool,
    ) {
        let message = match (&block.token_type, block.lexer.is_some(), is_lexer) {
            (TypeSlot::Absent, ..) => return block.token_type = slot,
            (_, false, false) => "a grammar has just one `tokens` block",
            (_, true, true) => "a grammar has just one `lexer` block",
            _ => "a grammar has `lexer` or `tokens`, and not both",
        };
        self.fail(Diagnostic::error(site, message));
    }

    /// What stands between the commas of `body`, as far as it can be read.
    pub(super) fn declarations<T>(
        &mut self,
        mut body: Cursor,
        read: impl Fn(&mut Self, &mut Cursor, &mut Attributes) -> Read<T>,
    ) -> Vec<T> {
        let mut all = Vec::new();
        while !body.is_done() {
            match self.attributed(&mut body, &read) {
                Ok(one) => all.extend(one),
                Err(_) => body.skip_until(ends_terminal),
            }
            if body.sees(";") {
                self.wrong_separator(&body, "terminals");
            }
            body.advance(usize::from(ends_terminal(&body)));
        }
        all
    }

    /// A terminal whose name can be read is kept, so that its uses are no further errors.
    fn terminal(&mut self, cursor: &mut Cursor, attributes: &mut Attributes) -> Read<Terminal> {
        if cursor.word_at(0).as_deref() == Some("skip")
            && !cursor.sees_at(1, "=")
            && !declares_value(cursor)
        {
            return self.skipped_token(cursor, attributes);
        }
        let name = self.name(cursor, "a terminal: an identifier or a string literal")?;
        let mut terminal = Terminal::named(name);
        if self
            .value(cursor, &mut terminal)
            .and_then(|()| self.equals(cursor))
            .and_then(|()| self.pattern(cursor, &mut terminal))
            .is_err()
        {
            cursor.skip_until(ends_terminal);
        }
        self.terminal_attributes(attributes, &mut terminal);
        Ok(terminal)
    }

    /// `skip NAME = PATTERN`, or `skip PATTERN`.
    fn skipped_token(&mut self, cursor: &mut Cursor, attributes: &Attributes) -> Read<Terminal> {
        let mut name = Name { text: Terminal::UNNAMED.to_owned(), site: self.here(cursor) };
        cursor.advance(1);
        if cursor.sees_at(1, "=") {
            name = self.identifier(cursor, "a name")?;
            self.equals(cursor)?;
        }
        let mut terminal =
            Terminal { is_skipped: true, lints: attributes.lints.clone(), ..Terminal::named(name) };
        self.pattern(cursor, &mut terminal)?;
        Ok(terminal)
    }

    /// Takes out the attributes that a terminal can have both in `tokens` and in `lexer`.
    pub(super) fn terminal_attributes(
        &mut self,
        attributes: &mut Attributes,
        terminal: &mut Terminal,
    ) {
        terminal.lints = attributes.lints.clone();
        terminal.label = self.text(attributes, "label").map(|label| label.0);
        terminal.highlight = self.highlight(attributes);
        terminal.placeholder = self.placeholder(attributes, terminal).unwrap_or_default();
        terminal.fallback = self.fallback(attributes).unwrap_or_default();
    }

    fn placeholder(
        &mut self,
        attributes: &mut Attributes,
        terminal: &Terminal,
    ) -> Read<Option<TokenStream>> {
        let Some(mut attribute) = self.single(attributes, "placeholder") else { return Ok(None) };
        if !terminal.has_value() {
            let message =
                format!("`{}` carries no value, so it needs no placeholder", terminal.name.text);
            return Err(self.fail(Diagnostic::error(attribute.site, message)));
        }
        let arguments = self.arguments(&mut attribute)?;
        self.rest_as_value(&arguments).map(Some)
    }

    fn fallback(
        &mut self,
        attributes: &mut Attributes,
    ) -> Read<Option<(Name, Option<TokenStream>)>> {
        let Some(mut attribute) = self.single(attributes, "fallback") else { return Ok(None) };
        let mut arguments = self.arguments(&mut attribute)?;
        let name = self.name(&mut arguments, "the terminal to fall back to")?;
        if arguments.is_done() {
            return Ok(Some((name, None)));
        }
        self.expect(&mut arguments, "=", "`=` and a value")?;
        Ok(Some((name, Some(self.rest_as_value(&arguments)?))))
    }

    pub(super) fn rest_as_value(&mut self, cursor: &Cursor) -> Read<TokenStream> {
        if cursor.is_done() {
            Err(self.expected(cursor, "a value"))
        } else {
            Ok(cursor.rest().iter().cloned().collect())
        }
    }

    fn value(&mut self, cursor: &mut Cursor, terminal: &mut Terminal) -> Read<()> {
        let Some(mut inside) = cursor.group(Delimiter::Parenthesis) else { return Ok(()) };
        terminal.value_type = TypeSlot::Invalid;
        let mut types = Vec::new();
        let span = inside.span();
        while types.is_empty() || inside.eat(",") && !inside.is_done() {
            let start = inside.position;
            let binding = inside.ident();
            if binding.is_none() || !inside.eat(":") || inside.sees(":") {
                inside.position = start;
                return Err(
                    self.expected(&inside, "the value's name and type, as in `NUM(n: f64)`")
                );
            }
            terminal.bindings.extend(binding);
            match self.written_type(&mut inside, |inside| inside.sees(",")) {
                TypeSlot::Type(tokens) => types.push(tokens),
                _ => return Ok(()),
            }
        }
        terminal.value_type = TypeSlot::Type(match &*types {
            [only] => only.clone(),
            several => quote_spanned!(span=> (#(#several),*)),
        });
        self.expect_end(&inside, "`)`")
    }

    fn equals(&mut self, cursor: &mut Cursor) -> Read<()> {
        if cursor.sees("=>") {
            let site = self.here(cursor);
            let message = "a terminal and its pattern are joined by `=`, not `=>`";
            self.diagnostics.push(Diagnostic::error(site, message));
            cursor.advance(2);
            return Ok(());
        }
        self.expect(cursor, "=", "`=` and the pattern that the terminal's tokens match")
    }

    fn pattern(&mut self, cursor: &mut Cursor, terminal: &mut Terminal) -> Read<()> {
        if cursor.sees("@") {
            let message =
                "`@line_end`, `@indent` and `@dedent` come from the text, so they need `lexer`";
            let help = "with `tokens`, your own lexer makes such tokens, and this is their pattern";
            let error = Diagnostic::error(self.here(cursor), message);
            return Err(self.fail(error.help(help)));
        }
        let start = cursor.position;
        while !ends_terminal(cursor) && cursor.word_at(0).as_deref() != Some("if") {
            if cursor.sees("=") {
                cursor.position -=
                    1 + usize::from(cursor.since(start).len() > 2 && follows_value(cursor));
                return Err(self.expected(cursor, "`,` before the next terminal"));
            } else if cursor.sees("<") {
                let open = cursor.position;
                cursor.skip_type_until(|cursor| cursor.position > open);
            } else if !cursor.eat("..=") {
                cursor.advance(1);
            }
        }
        if cursor.position == start {
            return Err(self.expected(cursor, "a pattern"));
        }
        let pattern = cursor.stream_since(start);
        if cursor.eat_word("if") {
            let guard = self.rust_expression(cursor, "a condition")?;
            if !ends_terminal(cursor) {
                return Err(self.expected(cursor, "`,` before the next terminal"));
            }
            terminal.guard = Some(guard);
        }
        terminal.pattern = pattern;
        Ok(())
    }
}

pub(super) fn ends_terminal(cursor: &Cursor) -> bool {
    cursor.is_done() || cursor.sees(",") || cursor.sees(";")
}

/// Whether `NAME(value: Type) =` comes next.
fn declares_value(cursor: &Cursor) -> bool {
    cursor.group_at(1, Delimiter::Parenthesis).is_some() && cursor.sees_at(2, "=")
}

/// Whether the last token was the parenthesis of `NAME(value: Type)`.
fn follows_value(cursor: &Cursor) -> bool {
    matches!(cursor.since(0).last(), Some(proc_macro2::TokenTree::Group(_)))
}
