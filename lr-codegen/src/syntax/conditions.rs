//! `#[when(PARAMETER == "text")]`.

use super::attributes::{Attribute, Attributes};
use super::{Condition, Read, Reader};
use lr_core::diagnostic::Diagnostic;

impl Reader<'_> {
    /// Takes out each `#[when]`.
    pub(super) fn conditions(&mut self, attributes: &mut Attributes) -> Vec<Condition> {
        let all = std::iter::from_fn(|| attributes.next("when"));
        all.filter_map(|attribute| self.condition(attribute).ok()).collect()
    }

    fn condition(&mut self, mut attribute: Attribute) -> Read<Condition> {
        let mut arguments = self.arguments(&mut attribute)?;
        let parameter = self.identifier(&mut arguments, "a parameter of the template")?;
        let is_equal = arguments.eat("==");
        if !is_equal {
            self.expect(&mut arguments, "!=", "`==` or `!=`")?;
        }
        let text = self.name(&mut arguments, "a text in quotes")?;
        if !text.is_quoted() {
            let message = format!("a condition compares with a text: write `\"{}\"`", text.text);
            return Err(self.fail(Diagnostic::error(text.site, message)));
        }
        if !arguments.is_done() {
            let error =
                Diagnostic::error(self.here(&arguments), "a `#[when]` holds one comparison");
            let help = "write one for each: the production is kept where they all hold";
            return Err(self.fail(error.help(help)));
        }
        Ok(Condition { parameter, is_equal, text })
    }
}
