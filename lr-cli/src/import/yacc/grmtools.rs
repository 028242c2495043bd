//! What grmtools' dialect has beside yacc: Rust types and code, and one namespace for tokens.

use super::lexer::{Kind, is_in_grmtools_name};
use super::{Reader, Spelling, Yacc};
use crate::read::fault::Fault;
use std::collections::{BTreeMap, BTreeSet};

#[derive(Default)]
pub struct Grmtools {
    /// From `rule -> TYPE:`.
    pub types: BTreeMap<Spelling, String>,
    /// From `%actiontype`, for the rules that have none of their own.
    pub action_type: Option<String>,
    /// From `%parse-param NAME: TYPE`, and from `%parse-generics`.
    pub parameter: Option<String>,
    pub generics: Option<String>,
    /// From `%epp`, by the token's name.
    pub labels: BTreeMap<String, String>,
    /// What follows the second `%%`.
    pub program: String,
}

const OWN_DIRECTIVES: [&str; 6] =
    ["%grmtools", "%actiontype", "%epp", "%avoid_insert", "%expect-unused", "%parse-generics"];

/// Whether `text` has one of its directives, or a type on its first rule.
pub fn is_dialect(text: &str) -> bool {
    let (declarations, mut rules) = text.split_once("%%").unwrap_or((text, ""));
    let is_own = |line: &str| OWN_DIRECTIVES.iter().any(|own| line.trim_start().starts_with(own));
    rules = past_comments(past_comments(rules).trim_start_matches(is_in_grmtools_name));
    rules.starts_with("->") || declarations.lines().any(is_own)
}

fn past_comments(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        let comment = [("//", "\n"), ("/*", "*/")].into_iter().find(|it| text.starts_with(it.0));
        let Some((_, end)) = comment else { return text };
        text = text.split_once(end).map_or("", |parts| parts.1);
    }
}

impl Reader<'_> {
    /// Whether `directive` is grmtools' own, and so has been read.
    pub(super) fn grmtools_directive(&mut self, directive: &str) -> Result<bool, Fault> {
        let Some(mut own) = self.yacc.grmtools.take() else { return Ok(false) };
        let line =
            if let Kind::Rust(line) = &self.peek(0).kind { Some(line.clone()) } else { None };
        let mut is_own = true;
        match directive {
            "actiontype" => own.action_type = line,
            "parse-param" => own.parameter = line,
            "parse-generics" => own.generics = line,
            "epp" => {
                let token = self.name().ok_or_else(|| self.expected("a token after `%epp`"))?;
                let label =
                    self.name().ok_or_else(|| self.expected("the token's name in quotes"))?;
                own.labels.insert(
                    token.spelling.text().to_owned(),
                    label.spelling.text().replace("\\\"", "\"").replace("\\'", "'"),
                );
            }
            // These bear on the build, on warnings and on recovery.
            "grmtools" | "expect-unused" | "avoid-insert" => {}
            _ => is_own = false,
        }
        self.yacc.grmtools = Some(own);
        if is_own {
            self.arguments();
        }
        Ok(is_own)
    }
}

impl Yacc {
    /// A token is the same with quotes and without, so one that is declared loses them. `error` is
    /// an ordinary name, and lr has another use for it.
    pub(super) fn unite_tokens(&mut self) {
        let rules: BTreeSet<_> =
            self.productions.iter().map(|it| it.rule.spelling.clone()).collect();
        let words = self
            .terminals
            .iter()
            .map(|name| &name.spelling)
            .filter(|it| matches!(it, Spelling::Word(_)));
        let quoted = |word: &Spelling| Spelling::Text(word.text().to_owned());
        let mut same: BTreeMap<_, _> = words
            .filter(|it| !rules.contains(it))
            .map(|word| (quoted(word), word.clone()))
            .collect();
        let error = Spelling::Word("error".to_owned());
        same.remove(&quoted(&error));
        same.insert(
            error.clone(),
            if rules.contains(&error) {
                Spelling::Word("error_".to_owned())
            } else {
                quoted(&error)
            },
        );
        let in_productions = self
            .productions
            .iter_mut()
            .flat_map(|it| it.symbols.iter_mut().chain(&mut it.prec).chain([&mut it.rule]));
        let ranked = self.levels.iter_mut().flat_map(|level| &mut level.names);
        for name in in_productions.chain(ranked).chain(&mut self.terminals).chain(&mut self.starts)
        {
            name.spelling = same.get(&name.spelling).unwrap_or(&name.spelling).clone();
        }
        if let Some(Grmtools { types, .. }) = &mut self.grmtools
            && let Some(own) = types.remove(&error)
        {
            types.insert(same[&error].clone(), own);
        }
    }
}
