//! Productions and their terms.

use super::attributes::Attributes;
use super::cursor::Cursor;
use super::expression::{expression_length, needs_no_comma};
use super::{Element, Marker, Name, NodeName, Production, Read, Reader, Term, TermKind};
use crate::tokens::is_punct;
use crate::words::is_group;
use lr_core::diagnostic::{Diagnostic, Site};
use lr_core::grammar::{Associativity, Prefer};
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use std::sync::Arc;

impl Reader<'_> {
    pub(super) fn production(
        &mut self,
        cursor: &mut Cursor,
        attributes: &mut Attributes,
        first: usize,
    ) -> Read<Production> {
        let conditions = self.conditions(attributes);
        let prec = self.prec(attributes).unwrap_or_default();
        let prefer = self.prefer(attributes).unwrap_or_default();
        let rank = self.rank(attributes).unwrap_or_default();
        let node = self.node(attributes).unwrap_or_default();
        let start = cursor.position;
        let mut elements = Vec::new();
        while !ends_symbols(cursor) {
            if level_word(cursor).is_some() {
                let site = self.here(cursor);
                self.fail(Diagnostic::error(site, "a `,` is missing before this level"));
                break;
            }
            elements.push(self.element(cursor)?);
        }
        if elements.is_empty() {
            return Err(self.empty_production(cursor));
        }
        let site = self.since(cursor, start);
        let action = if cursor.eat("=>") { Some(self.action(cursor)?) } else { None };
        Ok(Production {
            lints: attributes.lints.clone(),
            docs: attributes.docs.clone(),
            node,
            level: None,
            conditions,
            extent: self.since(cursor, first),
            prec,
            prefer,
            rank,
            elements,
            action,
            site,
        })
    }

    fn element(&mut self, cursor: &mut Cursor) -> Read<Element> {
        let message = self.message(cursor, "if this begins a production, put a `,` before it")?;
        let binding = binding(cursor);
        let term = Term { message, ..self.term(cursor, 0)? };
        if binding.is_some() {
            self.check_bindable(&term)?;
        }
        Ok(Element { binding, term })
    }

    fn check_bindable(&mut self, term: &Term) -> Read<()> {
        if !term.is_restriction() {
            return Ok(());
        }
        let error = Diagnostic::error(term.site, format!("`{term}` has no value to bind"));
        Err(self.fail(error.help("put the binding on a symbol, as in `@same_line x:symbol`")))
    }

    /// The `#[message]` before a symbol, if there is one. `help` is for any other attribute.
    fn message(&mut self, cursor: &mut Cursor, help: &str) -> Read<Option<Arc<str>>> {
        if !cursor.sees("#") {
            return Ok(None);
        }
        let start = cursor.position;
        let read = self.attributed(cursor, |reader, _, attributes| {
            Ok((reader.text(attributes, "message"), attributes.is_plain()))
        })?;
        let Some((text, true)) = read else {
            let site = self.since(cursor, start);
            let error = Diagnostic::error(site, "only `#[message]` can stand between symbols");
            return Err(self.fail(error.help(help)));
        };
        Ok(text.map(|text| text.0.into()))
    }

    pub(super) fn rank(&mut self, attributes: &mut Attributes) -> Read<Option<(usize, Site)>> {
        self.argument(attributes, "rank", |reader, inside| reader.number(inside, 0..=u32::MAX))
    }

    fn prec(&mut self, attributes: &mut Attributes) -> Read<Option<Name>> {
        let what = "a name from the `precedence` block";
        let read = self.argument(attributes, "prec", |reader, inside| reader.name(inside, what))?;
        Ok(read.map(|(name, _)| name))
    }

    fn node(&mut self, attributes: &mut Attributes) -> Read<Option<NodeName>> {
        let Some(mut attribute) = self.single(attributes, "node") else { return Ok(None) };
        let mut arguments = self.arguments(&mut attribute)?;
        let Ok(name) = self.identifier(&mut arguments, "an identifier, to name the node") else {
            // Without a `#[node]`, the production would get a second error.
            return Ok(Some(NodeName { text: None, site: attribute.site }));
        };
        self.expect_end(&arguments, "`)`")?;
        Ok(Some(NodeName { text: Some(name.text), site: name.site }))
    }

    fn prefer(&mut self, attributes: &mut Attributes) -> Read<Option<(Prefer, Site)>> {
        let sides = [("shift", Prefer::Shift), ("reduce", Prefer::Reduce)];
        self.argument(attributes, "prefer", |reader, inside| reader.choice(inside, &sides))
    }

    fn action(&mut self, cursor: &mut Cursor) -> Read<TokenStream> {
        if cursor.sees("?") {
            return Err(self.fallible_arrow(cursor));
        }
        let start = cursor.position;
        cursor.advance(expression_length(cursor.rest()));
        if cursor.position == start {
            return Err(self.expected(cursor, "an action after `=>`"));
        }
        let is_ended = cursor.is_done() || cursor.sees(",") || cursor.sees(";");
        if cursor.sees("=>") || !is_ended && !needs_no_comma(cursor.since(start)) {
            self.missing_comma(cursor, start)?;
        }
        Ok(cursor.stream_since(start))
    }

    /// The action from `start` has run into the next production.
    fn missing_comma(&mut self, cursor: &mut Cursor, start: usize) -> Read<()> {
        let is_bar = |token: &TokenTree| is_punct(token, '|');
        let action = cursor.since(start);
        // A single `|` is yacc's separator, and the caller reports that.
        if let Some(bar) = action.iter().rposition(is_bar)
            && bar > 0
            && !action[..bar].iter().any(is_bar)
        {
            cursor.position = start + bar;
        } else if cursor.sees("=>") {
            let message = "a `,` is missing before the production of this `=>`";
            return Err(self.fail_ahead(cursor, 2, message));
        } else {
            // In `0 (a | b) c`, the parentheses are a group of the next production, and no call.
            if let [.., TokenTree::Literal(_) | TokenTree::Group(_), last] = action
                && is_group(last, Delimiter::Parenthesis)
            {
                cursor.position -= 1;
            }
            let site = self.since(cursor, start);
            self.fail(Diagnostic::error(site, "a `,` is missing after this action"));
        }
        Ok(())
    }

    fn term(&mut self, cursor: &mut Cursor, mut depth: usize) -> Read<Term> {
        self.within_nesting_limit(cursor, depth)?;
        cursor.open();
        let start = cursor.position;
        let kind = if let Some(mut inside) = cursor.group(Delimiter::Parenthesis) {
            TermKind::Group(self.alternatives(&mut inside, depth + 1)?)
        } else if matches!(cursor.peek(0), Some(TokenTree::Ident(_) | TokenTree::Literal(_))) {
            let name = self.name(cursor, "a symbol")?;
            TermKind::Named(name, self.template_arguments(cursor, depth + 1)?)
        } else if let Some(text) = built_in(cursor) {
            cursor.advance(2);
            let name = Name { text, site: self.since(cursor, start) };
            let terminals =
                if name.text == Term::NOT { self.excluded(cursor, name.site)? } else { Vec::new() };
            TermKind::Named(name, terminals)
        } else {
            return Err(self.foreign_term(cursor));
        };
        let mut term = Term::new(kind, self.since(cursor, start));
        loop {
            let repeat = match cursor.peek(0) {
                Some(TokenTree::Punct(punct)) if punct.as_char() == '?' => TermKind::Optional,
                Some(TokenTree::Punct(punct)) if punct.as_char() == '*' => TermKind::ZeroOrMore,
                Some(TokenTree::Punct(punct)) if punct.as_char() == '+' => TermKind::OneOrMore,
                _ => return Ok(term),
            };
            if term.is_restriction() {
                let message =
                    format!("`{term}` is no symbol, so it cannot be optional or repeated");
                let help = format!("put it in a group with what follows, as in `({term} x)?`");
                let error = Diagnostic::error(self.here(cursor), message).help(help);
                return Err(self.fail(error));
            }
            depth += 1;
            self.within_nesting_limit(cursor, depth)?;
            cursor.advance(1);
            term = Term::new(repeat(Box::new(term)), self.since(cursor, start));
        }
    }

    /// The terminals in the parentheses after the `@not` at `site`.
    fn excluded(&mut self, cursor: &mut Cursor, site: Site) -> Read<Vec<Term>> {
        let Some(mut inside) = cursor.group(Delimiter::Parenthesis) else {
            let message = "`@not` takes terminals in parentheses: `@not(\"{\", NAME)`";
            return Err(self.fail(Diagnostic::error(site, message)));
        };
        let mut terminals = Vec::new();
        while terminals.is_empty() || !inside.is_done() {
            let name = self.name(&mut inside, "a terminal")?;
            let site = name.site;
            terminals.push(Term::new(TermKind::Named(name, Vec::new()), site));
            if !inside.is_done() {
                self.expect(&mut inside, ",", "`,` between the terminals of `@not`")?;
            }
        }
        Ok(terminals)
    }

    /// A term inside a group or among a template's arguments.
    fn inner_term(&mut self, cursor: &mut Cursor, depth: usize) -> Read<Term> {
        let start = cursor.position;
        if binding(cursor).is_some() {
            let error =
                Diagnostic::error(self.since(cursor, start), "a binding cannot stand in here");
            let help =
                "bind the whole: a group gives its one value, or a tuple as in `(a, b):(x y)`";
            return Err(self.fail(error.help(help)));
        }
        self.term(cursor, depth)
    }

    fn alternatives(&mut self, cursor: &mut Cursor, depth: usize) -> Read<Vec<Vec<Term>>> {
        let mut alternatives = Vec::new();
        if cursor.is_done() {
            return Ok(vec![Vec::new()]);
        }
        while alternatives.is_empty() || cursor.eat("|") {
            let mut terms = Vec::new();
            while !cursor.is_done() && !cursor.sees("|") {
                let message = match terms.is_empty() {
                    true => None,
                    false => {
                        self.message(cursor, "for any other attribute, make the group a rule")?
                    }
                };
                terms.push(Term { message, ..self.inner_term(cursor, depth)? });
            }
            if terms.is_empty() {
                return Err(self.expected(cursor, "a symbol, or `()` for an empty alternative"));
            }
            alternatives.push(terms);
        }
        Ok(alternatives)
    }

    fn template_arguments(&mut self, cursor: &mut Cursor, depth: usize) -> Read<Vec<Term>> {
        let mut arguments = Vec::new();
        // In `a <x:b>` the bracket is LALRPOP's, and is answered as the next term.
        if cursor.sees_at(2, ":") || !cursor.sees("<") {
            return Ok(arguments);
        }
        let open = cursor.position;
        cursor.advance(1);
        while arguments.is_empty() || !cursor.eat(">") {
            let argument = self.inner_term(cursor, depth).and_then(|argument| {
                if !cursor.sees(">") {
                    self.expect(cursor, ",", "`,` or `>`; put several symbols in parentheses")?;
                }
                Ok(argument)
            });
            // From the `<`, recovery can tell these commas from the one after the production.
            arguments.push(argument.inspect_err(|_| cursor.position = open)?);
        }
        Ok(arguments)
    }
}

/// The name of the marker or the restriction that comes next.
fn built_in(cursor: &Cursor) -> Option<String> {
    let name = format!("@{}", cursor.word_at(1).filter(|_| cursor.sees("@"))?);
    (Marker::named(&name).is_some() || Term::RESTRICTIONS.contains(&name.as_str())).then_some(name)
}

fn ends_symbols(cursor: &Cursor) -> bool {
    match cursor.peek(0) {
        Some(TokenTree::Punct(punct)) => {
            matches!(punct.as_char(), ',' | ';' | '|') || cursor.sees("=>")
        }
        next => next.is_none(),
    }
}

/// The pattern of `x:`, `mut x:`, `(a, b):` or `Point { x, y }:`.
fn binding(cursor: &mut Cursor) -> Option<TokenStream> {
    let colon_at = |ahead| cursor.sees_at(ahead, ":") && !cursor.sees_at(ahead, "::");
    let length = if colon_at(1) && !matches!(cursor.peek(0)?, TokenTree::Literal(_)) {
        1
    } else if colon_at(2)
        && (cursor.word_at(0)? == "mut" || cursor.group_at(1, Delimiter::Brace).is_some())
    {
        2
    } else {
        return None;
    };
    let start = cursor.position;
    cursor.advance(length);
    let pattern = cursor.stream_since(start);
    cursor.advance(1);
    Some(pattern)
}

/// The word of the level that comes next. `left { x }:point` is a binding.
pub fn level_word(cursor: &Cursor) -> Option<Associativity> {
    cursor.group_at(1, Delimiter::Brace).filter(|_| !cursor.sees_at(2, ":"))?;
    let word = cursor.word_at(0)?;
    Associativity::NAMED.iter().find(|named| named.0 == word).map(|named| named.1)
}
