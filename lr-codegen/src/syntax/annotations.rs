//! `#[message]` and `#[highlight]`, which stand before a symbol.

use super::attributes::Attributes;
use super::cursor::Cursor;
use super::{Annotations, Block, Read, Reader};
use lr_core::diagnostic::Diagnostic;
use lr_core::spelling::suggest;
use std::sync::Arc;

/// The types of semantic token in version 3.18 of the Language Server Protocol.
const CLASSES: [&str; 24] = [
    "class",
    "comment",
    "decorator",
    "enum",
    "enumMember",
    "event",
    "function",
    "interface",
    "keyword",
    "label",
    "macro",
    "method",
    "modifier",
    "namespace",
    "number",
    "operator",
    "parameter",
    "property",
    "regexp",
    "string",
    "struct",
    "type",
    "typeParameter",
    "variable",
];

impl Reader<'_> {
    /// Reads the annotations that come next. `is_first` says whether they begin an alternative of a
    /// group, and `help` is the advice if another attribute stands here.
    pub(super) fn annotations(
        &mut self,
        cursor: &mut Cursor,
        is_first: bool,
        help: &str,
    ) -> Read<Annotations> {
        if !cursor.sees("#") {
            return Ok(Annotations::default());
        }
        let start = cursor.position;
        let read = self.attributed(cursor, |reader, _, attributes| {
            let message = reader.text(attributes, "message").map(|text| text.0.into());
            Ok((
                Annotations { message, highlight: reader.highlight(attributes) },
                attributes.is_plain(),
            ))
        })?;
        let (message, help) = match read {
            Some((Annotations { message: Some(_), .. }, true)) if is_first => (
                "a `#[message]` cannot begin a group's alternative",
                "put it before the whole group",
            ),
            Some((annotations, true)) => return Ok(annotations),
            _ => ("only `#[message]` and `#[highlight]` can stand between symbols", help),
        };
        let error = Diagnostic::error(self.since(cursor, start), message);
        Err(self.fail(error.help(help)))
    }

    /// Takes out `#[highlight("class")]`.
    pub(super) fn highlight(&mut self, attributes: &mut Attributes) -> Option<Arc<str>> {
        let (class, site) = self.text(attributes, "highlight")?;
        if !CLASSES.contains(&class.as_str()) {
            let message = format!(
                "`{class}` is not among the semantic tokens of LSP, so an editor may not know it"
            );
            self.diagnostics.push(suggest(Diagnostic::warning(site, message), &class, CLASSES));
        }
        let class = Arc::from(class);
        if !attributes.disabled && self.classes.iter().all(|(own, _)| *own != class) {
            self.classes.push((Arc::clone(&class), site));
        }
        Some(class)
    }

    /// Gives `block` the classes that have been read.
    pub(super) fn add_classes(&mut self, block: &mut Block) {
        if let Some(&(_, site)) = self.classes.first()
            && block.options.syntax.is_none()
        {
            let error =
                Diagnostic::error(site, "`#[highlight]` is for the syntax tree, and there is none");
            self.diagnostics.push(error.help("put `#[lr(syntax = view)]` on the `impl`"));
        }
        block.classes = self.classes.drain(..).map(|(class, _)| class).collect();
    }
}
