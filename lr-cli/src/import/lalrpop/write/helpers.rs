//! The rules that the translation adds.

use super::Writer;
use super::rules::{DEPTH, UNUSED};
use crate::import::lalrpop::text::Text;

impl Writer<'_> {
    pub(super) fn helpers(&self, out: &mut Text) {
        let mut add = |comment: &str, rule: String| {
            out.blank_line();
            let text = format!("// {comment}\n#[{UNUSED}]\n#[inline]\n{rule}");
            text.lines().for_each(|line| out.line(DEPTH, line));
        };
        if self.values.drops_any() {
            add("`X` without its value.", format!("rule {}<X> {{ X }}", self.names.dropping));
        }
        if self.values.inner_unit_has_value() {
            let rule = format!("rule {} -> () {{ () }}", self.names.unit);
            add("Nothing, with a value that counts.", rule);
        }
        if self.values.needs_recovery() {
            add("`error`, with the value that LALRPOP gives `!`.", self.recovery());
        }
    }

    fn recovery(&self) -> String {
        let name = &self.names.recovery;
        let of_type = self.types.of_util("ErrorRecovery");
        let action = format!("{}::error_recovery(e)", self.conversions);
        format!("rule {name} -> {of_type} {{\n    e:error => {action},\n}}")
    }
}
