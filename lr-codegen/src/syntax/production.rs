//! Productions and their terms.

use super::attributes::Attributes;
use super::cursor::Cursor;
use super::expression::needs_no_comma;
use super::{
    Element, LISTS, Marker, Name, NodeName, Production, Read, Reader, Setting, Term, TermKind,
};
use crate::tokens::is_punct;
use crate::words::is_group;
use lr_core::diagnostic::{Diagnostic, Site};
use lr_core::grammar::{Associativity, Prefer};
use proc_macro2::{Delimiter, TokenStream, TokenTree};

impl Reader<'_> {
    pub(super) fn production(
        &mut self,
        cursor: &mut Cursor,
        attributes: &mut Attributes,
        first: usize,
    ) -> Read<Production> {
        let conditions = self.conditions(attributes);
        let prec = self.value_of(attributes, "prec", |reader, inside| {
            reader.name(inside, "a name from the `precedence` block")
        });
        let prefer = self.prefer(attributes).unwrap_or_default();
        let rank = self.rank(attributes).unwrap_or_default();
        let node = self.node(attributes).unwrap_or_default();
        let mistake = self.text(attributes, "mistake");
        let highlight = self.highlight(attributes);
        let start = cursor.position;
        let mut elements = Vec::new();
        while !ends_symbols(cursor) {
            if level_word(cursor).is_some() {
                self.fail_ahead(cursor, 1, "a `,` is missing before this level");
                break;
            }
            elements.push(self.element(cursor)?);
        }
        let Some(Element { term, .. }) = elements.first_mut() else {
            return Err(self.empty_production(cursor));
        };
        term.annotations.highlight = highlight;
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
            mistake,
            elements,
            action,
            site,
        })
    }

    fn element(&mut self, cursor: &mut Cursor) -> Read<Element> {
        let annotations =
            self.annotations(cursor, false, "if this begins a production, put a `,` before it")?;
        let element = self.bound_element(cursor, |reader, cursor| reader.term(cursor, 0))?;
        Ok(Element { term: Term { annotations, ..element.term }, ..element })
    }

    pub(super) fn rank(&mut self, attributes: &mut Attributes) -> Read<Option<(usize, Site)>> {
        self.argument(attributes, "rank", |reader, inside| reader.number(inside, 0..=u32::MAX))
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
        self.rust_expression(cursor, "an action after `=>`")?;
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
        let mut settings = Vec::new();
        let kind = if let Some(mut inside) = cursor.group(Delimiter::Parenthesis) {
            TermKind::Group(self.alternatives(&mut inside, depth + 1)?)
        } else if matches!(cursor.peek(0), Some(TokenTree::Ident(_) | TokenTree::Literal(_))) {
            let name = self.name(cursor, "a symbol")?;
            // In `a <x:b>` the bracket is LALRPOP's, and is answered as the next term.
            let is_foreign = cursor.sees_at(2, ":") && !LISTS.contains(&name.text.as_str());
            let mut arguments = Vec::new();
            if cursor.sees("<") && !is_foreign {
                (arguments, settings) = self.template_arguments(cursor, depth + 1)?;
            }
            TermKind::Named(name, arguments)
        } else if let Some(text) = built_in(cursor) {
            cursor.advance(2);
            let name = Name { text, site: self.since(cursor, start) };
            let terminals =
                if name.text == Term::NOT { self.excluded(cursor, name.site)? } else { Vec::new() };
            TermKind::Named(name, terminals)
        } else {
            return Err(self.foreign_term(cursor));
        };
        let mut term = Term { settings, ..Term::new(kind, self.since(cursor, start)) };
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
        let names = self.terminal_list(&mut inside, "`,` between the terminals of `@not`")?;
        let term = |name: &Name| Term::new(TermKind::Named(name.clone(), Vec::new()), name.site);
        Ok(names.iter().map(term).collect())
    }

    /// A term inside a group or among a template's arguments.
    fn inner_term(&mut self, cursor: &mut Cursor, depth: usize) -> Read<Term> {
        self.bound_part(cursor, |reader, cursor| reader.term(cursor, depth))
    }

    fn alternatives(&mut self, cursor: &mut Cursor, depth: usize) -> Read<Vec<Vec<Term>>> {
        let mut alternatives = Vec::new();
        if cursor.is_done() {
            return Ok(vec![Vec::new()]);
        }
        while alternatives.is_empty() || cursor.eat("|") {
            let mut terms = Vec::new();
            while !cursor.is_done() && !cursor.sees("|") {
                let help = "for any other attribute, make the group a rule";
                let annotations = self.annotations(cursor, terms.is_empty(), help)?;
                terms.push(Term { annotations, ..self.inner_term(cursor, depth)? });
            }
            if terms.is_empty() {
                return Err(self.expected(cursor, "a symbol, or `()` for an empty alternative"));
            }
            alternatives.push(terms);
        }
        Ok(alternatives)
    }

    /// `<a, b, +flag>`.
    fn template_arguments(
        &mut self,
        cursor: &mut Cursor,
        depth: usize,
    ) -> Read<(Vec<Term>, Vec<Setting>)> {
        let mut arguments = Vec::new();
        let mut settings = Vec::new();
        let open = cursor.position;
        cursor.advance(1);
        while arguments.is_empty() && settings.is_empty() || !cursor.eat(">") {
            let is_on = cursor.eat("+");
            let read = if is_on || cursor.eat("-") {
                let flag = self.identifier(cursor, "the name of a flag");
                flag.map(|flag| settings.push(Setting { flag, is_on }))
            } else {
                self.inner_term(cursor, depth).map(|argument| arguments.push(argument))
            };
            let read = read.and_then(|()| match cursor.sees(">") {
                true => Ok(()),
                false => self.expect(cursor, ",", "`,` or `>`; put several symbols in parentheses"),
            });
            // From the `<`, recovery can tell these commas from the one after the production.
            read.inspect_err(|_| cursor.position = open)?;
        }
        Ok((arguments, settings))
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

/// The word of the level that comes next. `left { x }:point` is a binding.
pub fn level_word(cursor: &Cursor) -> Option<Associativity> {
    cursor.group_at(1, Delimiter::Brace).filter(|_| !cursor.sees_at(2, ":"))?;
    let word = cursor.word_at(0)?;
    Associativity::NAMED.iter().find(|named| named.0 == word).map(|named| named.1)
}
