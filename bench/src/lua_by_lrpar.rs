//! lrpar's parser of Lua, with its own recovery.

use crate::lua::ast::Ast;
use crate::lua::token::Token;
use cfgrammar::yacc::{YaccGrammar, YaccKind, YaccOriginalActionKind};
use lrlex::{DefaultLexeme, DefaultLexerTypes, LRNonStreamingLexer};
use lrpar::{LexParseError, Lexeme, RTParserBuilder};
use std::collections::HashMap;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::mem::discriminant;

pub struct Lrpar {
    grammar: YaccGrammar<u32>,
    table: lrtable::StateTable<u32>,
    ids: HashMap<u64, u32>,
}

/// A discriminant has the token's lifetime, and its hash has none.
fn kind(token: &Token<'_>) -> u64 {
    BuildHasherDefault::<DefaultHasher>::default().hash_one(discriminant(token))
}

impl Lrpar {
    pub fn new() -> Self {
        let form = YaccKind::Original(YaccOriginalActionKind::NoAction);
        let text = include_str!("../peers/lua.grm").split_once('\n').unwrap().1;
        let grammar = YaccGrammar::<u32>::new(form, text).unwrap();
        let (_, table) = lrtable::from_yacc(&grammar, lrtable::Minimiser::Pager).unwrap();
        let mut ids = HashMap::new();
        for tokens in crate::lua::files() {
            for leaf in Ast::default().tree_chunk(tokens).unwrap().leaves() {
                ids.insert(
                    kind(leaf.token()),
                    grammar.token_idx(leaf.terminal().name()).unwrap().into(),
                );
            }
        }
        Self { grammar, table, ids }
    }

    /// Whether there is a value, and the index of the token at each error.
    pub fn recover(&self, tokens: &[Token<'_>]) -> (bool, Vec<usize>) {
        let text = " ".repeat(tokens.len());
        let id = |token| self.ids[&kind(token)];
        let lexemes =
            tokens.iter().enumerate().map(|(at, token)| Ok(DefaultLexeme::new(id(token), at, 1)));
        let lexer = LRNonStreamingLexer::<DefaultLexerTypes>::new(
            &text,
            lexemes.collect(),
            text.parse().unwrap(),
        );
        let (value, errors) =
            RTParserBuilder::new(&self.grammar, &self.table).parse_map(&lexer, &|_| (), &|_, _| ());
        let index = |error: &LexParseError<u32, DefaultLexerTypes>| match error {
            LexParseError::ParseError(error) => error.lexeme().span().start(),
            LexParseError::LexError(_) => unreachable!("the tokens are given"),
        };
        (value.is_some(), errors.iter().map(index).collect())
    }
}
