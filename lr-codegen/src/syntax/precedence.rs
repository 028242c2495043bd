//! `precedence { left "+" "-"; … }`.

use super::cursor::Cursor;
use super::{Block, Level, Read, Reader};
use lr_core::grammar::Associativity;
use proc_macro2::Delimiter;

impl Reader<'_> {
    pub(super) fn precedence(&mut self, cursor: &mut Cursor, block: &mut Block) -> Read<()> {
        if !block.levels.is_empty() {
            self.fail_ahead(cursor, 1, "a grammar has just one `precedence` block");
        }
        cursor.advance(1);
        let Some(mut body) = cursor.group(Delimiter::Brace) else {
            return Err(self.expected(cursor, "the precedence levels, in braces"));
        };
        while !body.is_done() {
            if let Ok(level) = self.attributed(&mut body, |reader, body, _| reader.level(body)) {
                block.levels.extend(level);
            }
            body.skip_until(|body| body.sees(";"));
            body.advance(1);
        }
        Ok(())
    }

    fn level(&mut self, cursor: &mut Cursor) -> Read<Level> {
        if cursor.sees("%") {
            return Err(self.yacc_directive(cursor));
        }
        let start = cursor.position;
        let associativity = self.choice(cursor, &Associativity::NAMED)?;
        let mut names = Vec::new();
        while names.is_empty() || !cursor.is_done() && !cursor.sees(";") {
            if cursor.sees(",") {
                let message = "only spaces stand between the names of a level, and `;` ends it";
                return Err(self.fail_ahead(cursor, 1, message));
            }
            names.push(self.name(cursor, "a terminal or a marker for `#[prec]`")?);
        }
        Ok(Level { associativity, names, site: self.since(cursor, start) })
    }
}
