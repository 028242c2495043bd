//! The lists from which an error gets LALRPOP's spelling, order and number of each terminal.

use super::layout::{WIDTH, cfgs, indent, raw};
use super::{Version, Writer};
use crate::import::lalrpop::ast::Terminal;
use lr_codegen::syntax::Name;
use lr_core::tables::terminal_name;
use std::collections::BTreeSet;

struct Row<'g> {
    /// None for a skip, which counts in the numbers of the built-in lexer's tokens.
    terminal: Option<&'g Terminal>,
    /// A row is left out with its terminal, so the later numbers move as LALRPOP's do.
    cfgs: &'g [String],
}

impl Writer<'_> {
    /// `TERMINALS`, and with the built-in lexer the function `index`.
    pub(super) fn terminal_items(&self) -> Vec<String> {
        let mut rows = Vec::new();
        for conversion in &self.grammar.tokens.conversions {
            rows.push(Row { terminal: Some(&conversion.terminal), cfgs: &conversion.cfgs });
        }
        for pattern in self.lexicon.in_lalrpop_order() {
            rows.push(Row {
                terminal: pattern.entry.terminal.as_ref(),
                cfgs: pattern.cfg.as_slice(),
            });
        }
        let is_sorted = self.settings.version <= Version::V0_20;
        let mut items = Vec::new();
        if self.grammar.has_lexer() {
            let list = if is_sorted { "PATTERNS" } else { "TERMINALS" };
            items.push(index_function(list));
            items.extend(is_sorted.then(|| self.list(list, "the order of their numbers", &rows)));
        }
        if is_sorted {
            rows.retain(|row| row.terminal.is_some());
            rows.sort_by_key(|row| row.terminal);
        }
        items.insert(0, self.list("TERMINALS", "LALRPOP's order", &rows));
        items
    }

    fn list(&self, name: &str, order: &str, rows: &[Row<'_>]) -> String {
        let in_block = |terminal: &Terminal| match self.names.terminals.get(terminal) {
            Some(name) => name.clone(),
            None => Name::quoted(terminal.text()),
        };
        let declared =
            BTreeSet::from_iter(rows.iter().filter_map(|row| row.terminal).map(in_block));
        let mut text = format!(
            "/// The terminals' names in lr and in LALRPOP, in {order}.\n\
             #[rustfmt::skip]\nconst {name}: &[(&str, &str)] = &["
        );
        let mut column = WIDTH;
        for row in rows {
            let mut entry =
                String::from_iter(cfgs(row.cfgs).iter().map(|cfg| format!("#[{cfg}] ")));
            entry += &match row.terminal {
                Some(terminal) => {
                    let name = terminal_name(&in_block(terminal), |other| declared.contains(other));
                    format!("({name:?}, {}),", literal(&terminal.to_string()))
                }
                None => r#"("", "a skip"),"#.to_owned(),
            };
            if column + entry.len() < WIDTH {
                text.push(' ');
                column += 1;
            } else {
                text += "\n    ";
                column = indent(2).len();
            }
            column += entry.len();
            text += &entry;
        }
        text + "\n];"
    }
}

fn index_function(list: &str) -> String {
    format!(
        "\
/// The number in a `Token` of this terminal.
fn index(terminal: Option<lr_rt::Terminal>) -> usize {{
    let name = terminal.map(lr_rt::Terminal::name);
    {list}.iter().take_while(|entry| Some(entry.0) != name).count()
}}"
    )
}

/// `text` as a Rust string, which is a raw one only if that saves escapes.
fn literal(text: &str) -> String {
    if text.contains(['"', '\\']) { raw(text) } else { format!("{text:?}") }
}
