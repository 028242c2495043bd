//! Attributes. `cfg`, doc comments and lint levels go anywhere; each place takes the rest by name.

use super::cursor::Cursor;
use super::{Name, Read, Reader};
use lr_core::diagnostic::{Diagnostic, Site};
use lr_core::spelling::suggest;
use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::quote;

/// The lints whose `#[allow]` also silences lr's own warnings.
const SILENCING: [&str; 4] = ["unused", "dead_code", "deprecated", "warnings"];

/// lr's attributes, and where each belongs.
const HOMES: [(&str, &str); 25] = [
    ("label", "a terminal or a rule"),
    ("placeholder", "a terminal"),
    ("fallback", "a terminal"),
    ("message", "a symbol after a production's first"),
    ("highlight", "a terminal, or a symbol of a production"),
    ("rank", "a production, or an entry of `lexer`"),
    ("contextual", "a terminal in `lexer`"),
    ("ignore_case", "`lexer`, or a literal in it"),
    ("verbatim", "a terminal in `lexer`"),
    ("not_before", "a terminal or a `skip` in `lexer`"),
    ("line_start", "a terminal or a `skip` in `lexer`"),
    ("joins_lines", "a `skip`"),
    ("line_ends", "`lexer`"),
    ("outside", "a `@line_end`"),
    ("after", "a `@line_end`"),
    ("last_resort", "a `@line_end`"),
    ("default", "`type Location`"),
    ("lr", "the `impl`"),
    ("inline", "a rule"),
    ("mistake", "a production"),
    ("node", "a production"),
    ("prec", "a production"),
    ("prefer", "a production"),
    ("when", "a production or a level"),
    ("view", "a rule"),
];

pub struct Attribute {
    pub name: Name,
    /// What follows the name.
    pub rest: Cursor,
    pub site: Site,
}

#[derive(Default)]
pub struct Attributes {
    /// Whether some `#[cfg]` is false.
    pub disabled: bool,
    has_cfg: bool,
    pub docs: TokenStream,
    pub lints: TokenStream,
    others: Vec<Attribute>,
}

impl Attributes {
    /// Whether there are only lr's own.
    pub fn is_plain(&self) -> bool {
        !self.has_cfg && self.docs.is_empty() && self.lints.is_empty()
    }

    /// Takes out the next attribute called `name`.
    pub fn next(&mut self, name: &str) -> Option<Attribute> {
        let index = self.others.iter().position(|attribute| attribute.name.text == name)?;
        Some(self.others.remove(index))
    }
}

impl Reader<'_> {
    /// Reads some attributes and what they stand on, which an `#[allow]` among them covers.
    pub(super) fn attributed<T>(
        &mut self,
        cursor: &mut Cursor,
        read: impl FnOnce(&mut Self, &mut Cursor, &mut Attributes) -> Read<T>,
    ) -> Read<Option<T>> {
        let was_quiet = self.sites.quiet;
        let mut attributes = Attributes::default();
        self.attributes(cursor, &["#"], &mut attributes);
        let value = read(self, cursor, &mut attributes);
        self.sites.quiet = was_quiet;
        let value = value?;
        attributes.others.into_iter().for_each(|stray| self.stray_attribute(&stray.name));
        Ok((!attributes.disabled).then_some(value))
    }

    /// Reads the attributes that begin with `signs`: the outer ones, or the inner.
    pub(super) fn attributes(
        &mut self,
        cursor: &mut Cursor,
        signs: &[&str],
        attributes: &mut Attributes,
    ) {
        cursor.open();
        while signs.iter().enumerate().all(|(at, sign)| cursor.sees_at(at, sign))
            && cursor.group_at(signs.len(), Delimiter::Bracket).is_some()
        {
            cursor.advance(signs.len());
            if let Some(inside) = cursor.group(Delimiter::Bracket) {
                _ = self.attribute(inside, attributes);
            }
            cursor.open();
        }
    }

    fn attribute(&mut self, mut cursor: Cursor, attributes: &mut Attributes) -> Read<()> {
        let name = self.identifier(&mut cursor, "the name of an attribute")?;
        let word = cursor.stream_since(0);
        let rest: TokenStream = cursor.rest().iter().cloned().collect();
        let site = self.sites.between(self.sites.first(name.site), last_span(&cursor));
        let mut attribute = Attribute { name, rest: cursor, site };
        match attribute.name.text.as_str() {
            "doc" => attributes.docs.extend(quote!(#[#word #rest])),
            "warn" | "deny" | "forbid" => attributes.lints.extend(quote!(#[#word #rest])),
            // An expectation would be copied to every action, and fail on most of them.
            "allow" | "expect" => {
                let allow = Ident::new("allow", self.sites.first(attribute.name.site));
                attributes.lints.extend(quote!(#[#allow #rest]));
                self.allowed.insert(rest.to_string(), quote!(#[#allow #rest]));
                let lints = self.arguments(&mut attribute)?;
                let silences = |lint: &TokenTree| SILENCING.contains(&lint.to_string().as_str());
                self.sites.quiet |= lints.rest().iter().any(silences);
            }
            "cfg" => {
                attributes.has_cfg = true;
                let mut arguments = self.arguments(&mut attribute)?;
                attributes.disabled |= !self.predicate(&mut arguments)?;
                self.expect_end(&arguments, "one predicate")?;
            }
            "cfg_attr" => {
                let mut arguments = self.arguments(&mut attribute)?;
                let holds = self.predicate(&mut arguments)?;
                while holds && !arguments.is_done() {
                    let inner = up_to_comma(&mut arguments);
                    self.attribute(Cursor::new(inner, arguments.span()), attributes)?;
                }
            }
            _ => attributes.others.push(attribute),
        }
        Ok(())
    }

    fn predicate(&mut self, arguments: &mut Cursor) -> Read<bool> {
        if arguments.is_done() || arguments.sees(",") {
            return Err(self.expected(arguments, "a `cfg` predicate"));
        }
        Ok((self.holds)(&up_to_comma(arguments)))
    }

    /// What stands in the parentheses of `#[name(…)]`.
    pub(super) fn arguments(&mut self, attribute: &mut Attribute) -> Read<Cursor> {
        let Some(arguments) = attribute.rest.group(Delimiter::Parenthesis) else {
            let name = &attribute.name.text;
            let message = format!("`{name}` takes its argument in parentheses: `#[{name}(…)]`");
            return Err(self.fail(Diagnostic::error(attribute.site, message)));
        };
        self.expect_end(&attribute.rest, "`]`")?;
        Ok(arguments)
    }

    /// Takes out the attribute `name`, which may be given once.
    pub(super) fn single(&mut self, attributes: &mut Attributes, name: &str) -> Option<Attribute> {
        let first = attributes.next(name);
        while let Some(again) = attributes.next(name) {
            self.fail(Diagnostic::error(again.site, format!("`#[{name}]` is given twice")));
        }
        first
    }

    /// Takes out `#[name(…)]`, all of whose parentheses `read` must read.
    pub(super) fn argument<T>(
        &mut self,
        attributes: &mut Attributes,
        name: &str,
        read: impl FnOnce(&mut Self, &mut Cursor) -> Read<T>,
    ) -> Read<Option<(T, Site)>> {
        let Some(mut attribute) = self.single(attributes, name) else { return Ok(None) };
        let mut arguments = self.arguments(&mut attribute)?;
        let value = read(self, &mut arguments)?;
        self.expect_end(&arguments, "`)`")?;
        Ok(Some((value, attribute.site)))
    }

    /// As [`Self::argument`], but gives just the value, and `None` after an error too.
    pub(super) fn value_of<T>(
        &mut self,
        attributes: &mut Attributes,
        name: &str,
        read: impl FnOnce(&mut Self, &mut Cursor) -> Read<T>,
    ) -> Option<T> {
        Some(self.argument(attributes, name, read).ok()??.0)
    }

    /// Takes out `#[name]`.
    pub(super) fn flag(&mut self, attributes: &mut Attributes, name: &str) -> Option<Site> {
        let attribute = self.single(attributes, name)?;
        _ = self.expect_end(&attribute.rest, &format!("`]`: `{name}` takes no argument"));
        Some(attribute.site)
    }

    /// Takes out `#[name("text")]`.
    pub(super) fn text(
        &mut self,
        attributes: &mut Attributes,
        name: &str,
    ) -> Option<(String, Site)> {
        let mut attribute = self.single(attributes, name)?;
        let mut arguments = self.arguments(&mut attribute).ok()?;
        if let Some(syn::Lit::Str(text)) = arguments.literal().map(syn::Lit::new)
            && !text.value().is_empty()
        {
            self.expect_end(&arguments, "`)`").ok()?;
            return Some((text.value(), attribute.site));
        }
        arguments.position = 0;
        self.expected(&arguments, "some words in quotes");
        None
    }

    fn stray_attribute(&mut self, Name { text, site }: &Name) {
        let error = match HOMES.iter().find(|home| home.0 == text) {
            Some((_, home)) => Diagnostic::error(*site, format!("`#[{text}]` belongs on {home}")),
            None => {
                let error = Diagnostic::error(*site, format!("unknown attribute `{text}`"));
                suggest(error, text, HOMES.iter().map(|home| home.0).chain(["cfg", "allow"]))
            }
        };
        self.fail(error);
    }
}

fn up_to_comma(cursor: &mut Cursor) -> TokenStream {
    let start = cursor.position;
    cursor.skip_until(|cursor| cursor.sees(","));
    let tokens = cursor.stream_since(start);
    cursor.eat(",");
    tokens
}

fn last_span(cursor: &Cursor) -> proc_macro2::Span {
    cursor.rest().last().or(cursor.since(0).last()).map_or(cursor.span(), TokenTree::span)
}
