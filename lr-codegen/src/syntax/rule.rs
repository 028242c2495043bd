//! `pub rule name<X> -> Type { PRODUCTION, left { PRODUCTION, … } … }`.

use super::attributes::Attributes;
use super::block::begins_rule;
use super::cursor::{Cursor, sees_braces};
use super::production::level_word;
use super::{Block, Definition, Name, Read, Reader, RuleLevel, TypeSlot};
use lr_core::diagnostic::Diagnostic;
use lr_core::grammar::Associativity;
use proc_macro2::{Delimiter, TokenStream};

impl Definition {
    /// A rule of which only the name is known so far.
    pub fn named(name: Name, visibility: Option<TokenStream>) -> Self {
        Self {
            docs: TokenStream::new(),
            lints: TokenStream::new(),
            inline: false,
            label: None,
            view: None,
            visibility,
            name,
            parameters: Vec::new(),
            value_type: TypeSlot::Invalid,
            levels: Default::default(),
            productions: Vec::new(),
            incomplete: true,
        }
    }
}

impl Reader<'_> {
    /// A rule whose name can be read is kept, so that its uses are no further errors.
    pub(super) fn rule(
        &mut self,
        cursor: &mut Cursor,
        attributes: &mut Attributes,
        visibility: Option<TokenStream>,
        block: &mut Block,
    ) -> Read<()> {
        cursor.advance(1);
        let mut rule = Definition::named(self.identifier(cursor, "the rule's name")?, visibility);
        rule.docs = attributes.docs.clone();
        rule.lints = attributes.lints.clone();
        if let Some(inline) = self.single(attributes, "inline") {
            rule.inline = true;
            _ = self.expect_end(&inline.rest, "`]`: `#[inline]` takes no argument");
        }
        rule.label = self.text(attributes, "label").map(|label| label.0);
        rule.view = self.value_of(attributes, "view", |reader, inside| {
            reader.identifier(inside, "an identifier, to name the view")
        });
        let read = self.signature(cursor, &mut rule).and_then(|()| self.body(cursor, &mut rule));
        block.definitions.push(rule);
        read
    }

    fn signature(&mut self, cursor: &mut Cursor, rule: &mut Definition) -> Read<()> {
        if cursor.eat("<") {
            while rule.parameters.is_empty() || !cursor.eat(">") {
                rule.parameters.push(self.identifier(cursor, "the name of a parameter")?);
                if !cursor.sees(">") {
                    self.expect(cursor, ",", "`,` or `>`")?;
                }
            }
            if rule.visibility.take().is_some() {
                let message = "a template cannot be an entry point";
                let help = "use it, with its arguments, in a `pub rule` that has no parameters";
                self.fail(Diagnostic::error(rule.name.site, message).help(help));
            }
        }
        let ends_type = |next: &Cursor| {
            sees_braces(next) || next.sees("=") || next.sees("::=") || begins_rule(next)
        };
        if cursor.eat("->") {
            rule.value_type = self.written_type(cursor, ends_type);
        } else if sees_braces(cursor) {
            rule.value_type = TypeSlot::Absent;
        }
        Ok(())
    }

    fn body(&mut self, cursor: &mut Cursor, rule: &mut Definition) -> Read<()> {
        let Some(mut body) = cursor.group(Delimiter::Brace) else {
            return Err(self.foreign_rule(cursor, &rule.name));
        };
        rule.incomplete = false;
        self.productions(&mut body, rule, false);
        Ok(())
    }

    fn productions(&mut self, body: &mut Cursor, rule: &mut Definition, is_in_level: bool) {
        while !body.is_done() {
            let first = body.position;
            let read = self.attributed(body, |reader, body, attributes| match level_word(body) {
                Some(word) => {
                    reader.rule_level(body, attributes, rule, word, first, is_in_level);
                    Ok(None)
                }
                None => reader.production(body, attributes, first).map(Some),
            });
            match read {
                Ok(production) => rule.productions.extend(production.flatten()),
                Err(_) => {
                    rule.incomplete = true;
                    body.skip_type_until(|body| body.sees(",") || body.sees(";"));
                }
            }
            if body.sees(";") || body.sees("|") {
                self.wrong_separator(body, "productions");
                body.advance(1);
            }
            body.eat(",");
        }
    }

    /// Adds a level and its productions to `rule`.
    fn rule_level(
        &mut self,
        body: &mut Cursor,
        attributes: &mut Attributes,
        rule: &mut Definition,
        associativity: Associativity,
        first: usize,
        is_nested: bool,
    ) {
        let conditions = self.conditions(attributes);
        let site = self.here(body);
        body.advance(1);
        let Some(mut inside) = body.group(Delimiter::Brace) else { return };
        let extent = self.since(body, first);
        let known = rule.productions.len();
        self.productions(&mut inside, rule, true);
        let refusal = if attributes.disabled {
            rule.productions.truncate(known);
            return;
        } else if is_nested {
            ("a level cannot stand in another", "write them one after the other, loosest first")
        } else if rule.inline {
            (
                "an `#[inline]` rule cannot have levels",
                "its productions get the level of the place where it is used",
            )
        } else {
            let level = rule.levels.push(RuleLevel { associativity, site, extent });
            for production in &mut rule.productions[known..] {
                production.level = Some(level);
                production.conditions.extend(conditions.iter().cloned());
                let own = std::mem::replace(&mut production.lints, attributes.lints.clone());
                production.lints.extend(own);
            }
            return;
        };
        self.fail(Diagnostic::error(site, refusal.0).help(refusal.1));
    }
}
