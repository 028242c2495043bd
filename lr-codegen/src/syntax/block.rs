//! The `impl` and its items.

use super::attributes::Attributes;
use super::cursor::{Cursor, sees_braces};
use super::masking::Masks;
use super::{Block, Read, Reader, TypeSlot, generics, lexer};
use lr_core::diagnostic::{Diagnostic, Site};
use proc_macro2::{Delimiter, Span, TokenStream};
use syn::parse::{ParseStream, Parser};

/// The words that an ordinary item can begin with, after its visibility.
const ITEM_WORDS: [&str; 5] = ["fn", "const", "async", "unsafe", "extern"];

impl Reader<'_> {
    pub(super) fn block(&mut self, input: TokenStream) -> Read<Option<Block>> {
        let mut cursor = Cursor::new(input, Span::call_site());
        let block = self.attributed(&mut cursor, |reader, cursor, attributes| {
            let mut block =
                reader.header(cursor).inspect_err(|_| _ = reader.options(attributes))?;
            let Some(mut body) = cursor.group(Delimiter::Brace) else {
                return Err(reader.expected(cursor, "the grammar, in braces"));
            };
            reader.attributes(&mut body, &["#", "!"], attributes);
            block.options = reader.options(attributes);
            block.docs = attributes.docs.clone();
            block.lints = attributes.lints.clone();
            while !body.is_done() {
                let start = body.position;
                if reader.item(&mut body, &mut block).is_err() {
                    body.position = body.position.max(start + 1);
                    body.skip_until(begins_item);
                }
                body.open();
            }
            _ = reader.expect_end(cursor, "nothing after the `impl`: a `grammar!` holds just one");
            Ok(block)
        })?;
        let Some(mut block) = block else { return Ok(None) };
        block.allowed = std::mem::take(&mut self.allowed).into_values().collect();
        lexer::add_literals(&mut block);
        self.add_classes(&mut block);
        self.check_location(&mut block);
        if matches!(block.token_type, TypeSlot::Absent) && !self.diagnostics.is_damaged() {
            let error = Diagnostic::error(block.site, "the grammar does not declare its tokens");
            let error = error
                .help("to read text, add `lexer &'s str { skip r\"\\s+\", NAME = \"[a-z]+\" }`");
            self.fail(
                error
                    .help("for a lexer of your own, add `tokens Token { \"+\" = Token::Plus, … }`"),
            );
        }
        Ok(Some(block))
    }

    fn header(&mut self, cursor: &mut Cursor) -> Read<Block> {
        cursor.open();
        let keyword = cursor.span();
        if !cursor.eat_word("impl") {
            return Err(self.expected(cursor, "`impl` and the type that the parser belongs to"));
        }
        let start = cursor.position;
        let opening = if cursor.sees("<") { cursor.span() } else { keyword };
        cursor.skip_type_until(sees_braces);
        let header = |input: ParseStream<'_>| {
            let mut generics: syn::Generics = input.parse()?;
            let self_type: syn::Type = input.parse()?;
            if input.peek(syn::Token![for]) {
                return Err(input.error("a grammar is an inherent `impl`, not that of a trait"));
            }
            generics.where_clause = input.parse()?;
            Ok((generics, self_type))
        };
        self.check_type_depth(cursor.stream_since(start), 0)?;
        let whole = self.since(cursor, start);
        let mut masks = Masks::default();
        let read = header.parse2(masks.mask(&cursor.stream_since(start)));
        let (generics, self_type) = read.map_err(|error| self.syn_error(&error, whole))?;
        let header = generics::header(&generics, &masks, self.holds);
        let self_type = masks.unmask(self_type);
        let site = self.sites.over(&self_type.clone().into_iter().collect::<Vec<_>>());
        Ok(Block { header, opening, self_type, ..Block::empty(site) })
    }

    fn item(&mut self, cursor: &mut Cursor, block: &mut Block) -> Read<()> {
        if let Some(item) = ordinary_item(cursor) {
            block.items.push(item);
            return Ok(());
        }
        self.attributed(cursor, |reader, cursor, attributes| {
            // What `#[cfg]` turns off is read all the same, into a block that is thrown away.
            let mut unused;
            let block = if attributes.disabled {
                unused = Block::empty(block.site);
                &mut unused
            } else {
                block
            };
            let visibility = visibility(cursor);
            let word = cursor.word_at(0);
            let is_public = visibility.is_some();
            if is_public && word.as_deref() == Some("lexer") && cursor.sees_at(1, "&") {
                reader.fail_ahead(
                    cursor,
                    1,
                    "a `lexer` has no visibility: only rules are entry points",
                );
                return reader.lexer(cursor, attributes, block);
            }
            match word.as_deref() {
                Some("rule") => reader.rule(cursor, attributes, visibility, block),
                Some("tokens") if !is_public => {
                    block.token_lints = attributes.lints.clone();
                    reader.tokens(cursor, block)
                }
                Some("lexer") if !is_public => {
                    block.token_lints = attributes.lints.clone();
                    reader.lexer(cursor, attributes, block)
                }
                Some("precedence") if !is_public => reader.precedence(cursor, block),
                Some("flag") if !is_public => reader.declared_flag(cursor, block),
                Some("type") => reader.declared_type(cursor, attributes, block),
                _ => Err(reader.foreign_item(cursor, visibility, block)),
            }
        })?;
        if cursor.sees(";") || cursor.sees(",") {
            let site = self.here(cursor);
            let found = cursor.describe().unwrap_or_default();
            let message = format!("nothing stands between items: remove this `{found}`");
            self.diagnostics.push(Diagnostic::error(site, message));
            cursor.advance(1);
        }
        Ok(())
    }

    /// `flag NAME;`.
    fn declared_flag(&mut self, cursor: &mut Cursor, block: &mut Block) -> Read<()> {
        cursor.advance(1);
        block.flags.push(self.identifier(cursor, "the flag's name, as in `flag in_loop;`")?);
        self.expect(cursor, ";", "`;` after the flag's name")
    }

    /// `type Error = …;` or `type Location = …;`.
    fn declared_type(
        &mut self,
        cursor: &mut Cursor,
        attributes: &mut Attributes,
        block: &mut Block,
    ) -> Read<()> {
        cursor.advance(1);
        let site = self.here(cursor);
        let name = cursor.word_at(0).unwrap_or_default();
        let (slot, meaning) = match name.as_str() {
            "Error" => (&mut block.error_type, "the actions' errors"),
            "Location" => (&mut block.location_type, "the tokens' positions"),
            _ => {
                return Err(self.expected(
                    cursor,
                    "`Error` or `Location`, the types that a grammar can declare",
                ));
            }
        };
        cursor.advance(1);
        if name == "Location"
            && let Some(mut attribute) = self.single(attributes, "default")
        {
            block.origin = self
                .arguments(&mut attribute)
                .and_then(|arguments| self.rest_as_value(&arguments))
                .ok();
        }
        if !matches!(slot, TypeSlot::Absent) {
            return Err(
                self.fail(Diagnostic::error(site, format!("`type {name}` is declared twice")))
            );
        }
        *slot = TypeSlot::Invalid;
        self.expect(cursor, "=", &format!("`=` and the type of {meaning}"))?;
        *slot = self.written_type(cursor, |next| next.sees(";") || begins_rule(next));
        self.expect(cursor, ";", "`;`")
    }

    /// A `lexer` knows only one kind of position.
    fn check_location(&mut self, block: &mut Block) {
        let (Some(_), TypeSlot::Type(tokens)) = (&block.lexer, &block.location_type) else {
            return;
        };
        if tokens.to_string() != "usize" {
            let site = self.sites.over(&Vec::from_iter(tokens.clone()));
            let error = Diagnostic::error(
                site,
                "the positions of a `lexer` are byte offsets, of type `usize`",
            );
            self.fail(
                error.help("convert them in the actions, and with `map_location` on an error"),
            );
            block.location_type = TypeSlot::Invalid;
        }
        block.origin = None;
    }
}

impl Block {
    /// A block with nothing in it.
    pub fn empty(site: Site) -> Self {
        Self {
            dialect: Default::default(),
            options: Default::default(),
            docs: TokenStream::new(),
            lints: TokenStream::new(),
            header: Default::default(),
            opening: Span::call_site(),
            self_type: TokenStream::new(),
            token_type: TypeSlot::Absent,
            lexer: None,
            allowed: TokenStream::new(),
            token_lints: TokenStream::new(),
            terminals: Vec::new(),
            levels: Vec::new(),
            flags: Vec::new(),
            classes: Default::default(),
            definitions: Default::default(),
            error_type: TypeSlot::Absent,
            location_type: TypeSlot::Absent,
            origin: None,
            items: Vec::new(),
            site,
        }
    }
}

pub(super) fn begins_rule(cursor: &Cursor) -> bool {
    match cursor.word_at(0).as_deref() {
        Some("rule") => cursor.word_at(1).is_some(),
        Some("pub") => true,
        _ => cursor.sees("#"),
    }
}

/// Where to go on after an error.
fn begins_item(cursor: &Cursor) -> bool {
    let after_item = cursor.since(0).last().is_some_and(|last| {
        let last = Cursor::new(last.clone().into(), last.span());
        last.sees(";") || sees_braces(&last)
    });
    let word = cursor.word_at(0);
    begins_rule(cursor)
        || cursor.sees("%")
        || word
            .is_some_and(|word| after_item || ["tokens", "lexer", "precedence"].contains(&&*word))
}

fn visibility(cursor: &mut Cursor) -> Option<TokenStream> {
    cursor.open();
    let start = cursor.position;
    if !cursor.eat_word("pub") {
        return None;
    }
    cursor.group(Delimiter::Parenthesis);
    Some(cursor.stream_since(start))
}

/// Whether a path and a `!` come next.
fn is_macro_call(cursor: &Cursor) -> bool {
    let mut ahead = if cursor.sees("::") { 2 } else { 0 };
    while cursor.word_at(ahead).is_some() && cursor.sees_at(ahead + 1, "::") {
        ahead += 3;
    }
    cursor.word_at(ahead).is_some() && cursor.sees_at(ahead + 1, "!")
}

/// A `fn`, a `const` or a macro call, with its attributes.
fn ordinary_item(cursor: &mut Cursor) -> Option<TokenStream> {
    let start = cursor.position;
    while cursor.sees("#") {
        cursor.advance(2);
    }
    visibility(cursor);
    let first = cursor.word_at(0);
    let second = cursor.word_at(1);
    let is_item_word =
        |word: &Option<String>| word.as_deref().is_some_and(|w| ITEM_WORDS.contains(&w));
    let is_call = !is_item_word(&first) && is_macro_call(cursor);
    if first.as_deref() == Some("const") && !is_item_word(&second) {
        cursor.skip_until(|cursor| cursor.sees(";"));
    } else if first.as_deref() == Some("extern") && cursor.group_at(1, Delimiter::Brace).is_some() {
        cursor.position = start;
        return None;
    } else if is_item_word(&first) || is_call {
        cursor.skip_type_until(|cursor| {
            let is_body = |group: &proc_macro2::Group| sees_braces(&Cursor::inside(group));
            cursor.sees(";")
                || sees_braces(cursor)
                || is_call && cursor.group_at(0, Delimiter::Brace).is_some()
                || cursor.group_at(0, Delimiter::None).is_some_and(is_body)
        });
    } else {
        cursor.position = start;
        return None;
    }
    cursor.advance(1);
    Some(cursor.stream_since(start))
}
