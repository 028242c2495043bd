//! `#[when(flag && PARAMETER == "text")]`. As in Rust, `!` binds tightest, and `||` loosest.

use super::attributes::{Attribute, Attributes};
use super::cursor::Cursor;
use super::{Condition, Read, Reader};
use lr_core::diagnostic::Diagnostic;
use proc_macro2::Delimiter;

impl Reader<'_> {
    /// Takes out each `#[when]`.
    pub(super) fn conditions(&mut self, attributes: &mut Attributes) -> Vec<Condition> {
        let all = std::iter::from_fn(|| attributes.next("when"));
        all.filter_map(|attribute| self.when(attribute).ok()).collect()
    }

    fn when(&mut self, mut attribute: Attribute) -> Read<Condition> {
        let mut arguments = self.arguments(&mut attribute)?;
        self.disjunction(&mut arguments, 0)
    }

    /// Reads all that is left at `cursor`.
    fn disjunction(&mut self, cursor: &mut Cursor, depth: usize) -> Read<Condition> {
        let mut any = Vec::new();
        while any.is_empty() || cursor.eat("||") {
            let mut all = Vec::new();
            while all.is_empty() || cursor.eat("&&") {
                all.push(self.operand(cursor, depth)?);
            }
            any.push(if all.len() == 1 { all.remove(0) } else { Condition::All(all) });
        }
        self.expect_end(cursor, "`&&`, `||`, or a comparison by `==` or `!=`")?;
        Ok(if any.len() == 1 { any.remove(0) } else { Condition::Any(any) })
    }

    fn operand(&mut self, cursor: &mut Cursor, depth: usize) -> Read<Condition> {
        self.within_nesting_limit(cursor, depth)?;
        if let Some(mut inside) = cursor.group(Delimiter::Parenthesis) {
            return self.disjunction(&mut inside, depth + 1);
        } else if cursor.eat("!") {
            return Ok(Condition::Not(self.operand(cursor, depth + 1)?.into()));
        }
        let name = self.identifier(cursor, "a flag, or a parameter of the template")?;
        let is_equal = cursor.eat("==");
        if !is_equal && !cursor.eat("!=") {
            return Ok(Condition::Flag(name));
        }
        let text = self.name(cursor, "a text in quotes")?;
        if !text.is_quoted() {
            let message = format!("a condition compares with a text: write `\"{}\"`", text.text);
            let mut error = Diagnostic::error(text.site, message);
            if ["true", "false"].contains(&text.text.as_str()) {
                error = error.help(format!("a flag is tested as `{0}` or `!{0}`", name.text));
            }
            return Err(self.fail(error));
        }
        Ok(Condition::Comparison { parameter: name, is_equal, text })
    }
}
