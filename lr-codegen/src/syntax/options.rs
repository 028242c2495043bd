//! `#[lr(…)]`.

use super::attributes::Attributes;
use super::cursor::Cursor;
use super::{Name, Read, Reader};
use lr_core::diagnostic::{Diagnostic, prose_list};
use lr_core::options::{Algorithm, Backend, Options, Positions, Resolve, Resync};
use lr_core::spelling::suggest;

const NAMES: [&str; 16] = [
    "algorithm",
    "lookahead",
    "glr",
    "resolve",
    "expect",
    "backend",
    "repair",
    "resync",
    "syntax",
    "prefix",
    "keep_token",
    "positions",
    "errors",
    "max_depth",
    "max_errors",
    "max_states",
];
const MAX_LOOKAHEAD: u32 = 32;

impl Reader<'_> {
    pub(super) fn options(&mut self, attributes: &mut Attributes) -> Options {
        let mut options = Options::default();
        let mut given = Vec::new();
        while let Some(mut attribute) = attributes.next("lr") {
            let Ok(mut cursor) = self.arguments(&mut attribute) else { continue };
            while !cursor.is_done() {
                if self.option(&mut cursor, &mut options, &mut given).is_ok() && !cursor.sees(",") {
                    _ = self.expect_end(&cursor, "`,` between options");
                }
                cursor.skip_until(|cursor| cursor.sees(","));
                cursor.eat(",");
            }
        }
        if options.resync == Some(Resync::Lalrpop) && given.iter().all(|name| name.text != "repair")
        {
            options.repair = false;
        }
        self.check_together(&options, &given);
        options
    }

    fn check_together(&mut self, options: &Options, given: &[Name]) {
        let has = |wanted: &str| given.iter().any(|name| name.text == wanted);
        for Name { text, site } in given {
            let (message, help) = match text.as_str() {
                "expect" if !has("resolve") => (
                    "`expect` counts the conflicts that `resolve = yacc` settles",
                    "add `resolve = yacc`",
                ),
                "resolve" if has("glr") => (
                    "`glr` follows the conflicts that `resolve` would settle",
                    "remove one of the two",
                ),
                "prefix" if has("glr") => (
                    "`glr` must see the whole input, so there is no `prefix_` with it",
                    "remove one of the two",
                ),
                "syntax" if has("glr") => (
                    "a syntax tree needs the repairs of `recover_`, and `glr` has none",
                    "remove one of the two; `tree_` works with `glr`",
                ),
                "resync" if has("glr") => {
                    ("`glr` has no `recover_` for `resync` to change", "remove one of the two")
                }
                "lookahead" if options.lookahead > 1 && options.algorithm == Algorithm::Lr0 => {
                    ("`lr0` has no lookahead", "the weakest algorithm that has is `slr`")
                }
                _ => continue,
            };
            self.fail(Diagnostic::error(*site, message).help(help));
        }
    }

    fn option(
        &mut self,
        cursor: &mut Cursor,
        options: &mut Options,
        given: &mut Vec<Name>,
    ) -> Read<()> {
        let start = cursor.position;
        let Name { text, site } = self.identifier(cursor, "the name of an option")?;
        if !NAMES.contains(&text.as_str()) {
            let error =
                suggest(Diagnostic::error(site, format!("unknown option `{text}`")), &text, NAMES);
            let names = prose_list(NAMES.map(|name| format!("`{name}`")), "and");
            return Err(self.fail(error.help(format!("the options are {names}"))));
        }
        if given.iter().any(|name| name.text == text) {
            return Err(self.fail(Diagnostic::error(site, format!("`{text}` is given twice"))));
        }
        given.push(Name { text: text.clone(), site });
        match text.as_str() {
            "glr" => options.resolve = Resolve::Glr,
            "prefix" => options.prefix = true,
            "keep_token" => options.keep_token = true,
            "resync" if !cursor.sees("=") => options.resync = Some(Resync::All),
            _ => return self.option_value(cursor, options, &text, start),
        }
        Ok(())
    }

    /// What follows the `name` of an option that begins at `start`.
    fn option_value(
        &mut self,
        cursor: &mut Cursor,
        options: &mut Options,
        name: &str,
        start: usize,
    ) -> Read<()> {
        self.expect(cursor, "=", &format!("`=` and a value for `{name}`"))?;
        match name {
            "resync" => {
                options.resync = Some(self.choice(cursor, &[("lalrpop", Resync::Lalrpop)])?)
            }
            "errors" => options.fails_late = self.choice(cursor, &[("lalrpop", true)])?,
            "syntax" => {
                options.syntax =
                    Some(self.identifier(cursor, "the name of a module for the views")?)
            }
            "positions" => {
                options.positions = self.choice(cursor, &[("lalrpop", Positions::Lalrpop)])?
            }
            "algorithm" => options.algorithm = self.choice(cursor, &Algorithm::NAMED)?,
            "lookahead" => options.lookahead = self.number(cursor, 1..=MAX_LOOKAHEAD)?,
            "repair" => {
                options.repair = self.choice(cursor, &[("true", true), ("false", false)])?
            }
            "resolve" => options.resolve = self.choice(cursor, &[("yacc", Resolve::Yacc)])?,
            "expect" => {
                options.expect =
                    Some((self.number(cursor, 0..=u32::MAX)?, self.since(cursor, start)))
            }
            "backend" => {
                let backends = [
                    ("direct", Backend::Direct),
                    ("threaded", Backend::Threaded),
                    ("tables", Backend::Tables),
                ];
                options.backend = Some(self.choice(cursor, &backends)?);
            }
            "max_depth" => options.max_depth = self.number(cursor, 1..=u32::MAX)?,
            "max_errors" => options.max_errors = self.number(cursor, 1..=u32::MAX)?,
            _ => options.max_states = self.number(cursor, 1..=u32::MAX)?,
        }
        Ok(())
    }

    /// One of a few words.
    pub(super) fn choice<T: Copy>(
        &mut self,
        cursor: &mut Cursor,
        choices: &[(&str, T)],
    ) -> Read<T> {
        match choices.iter().find(|choice| cursor.eat_word(choice.0)) {
            Some(choice) => Ok(choice.1),
            None => {
                let words = choices.iter().map(|choice| format!("`{}`", choice.0));
                Err(self.expected(cursor, &prose_list(words, "or")))
            }
        }
    }

    pub(super) fn number(
        &mut self,
        cursor: &mut Cursor,
        range: std::ops::RangeInclusive<u32>,
    ) -> Read<usize> {
        let start = cursor.position;
        if let Some(syn::Lit::Int(literal)) = cursor.literal().map(syn::Lit::new)
            && let Ok(number) = literal.base10_parse::<u32>()
            && range.contains(&number)
        {
            return Ok(number as usize);
        }
        cursor.position = start;
        Err(self
            .expected(cursor, &format!("a whole number from {} to {}", range.start(), range.end())))
    }
}
