//! What can be settled about a yacc file only when all of it is read.

use super::{Name, Production, Spelling, Yacc};
use crate::read::fault::Fault;
use std::collections::{BTreeMap, BTreeSet};

const LONE_RANK: &str = "this production has no `%dprec`, so its rule's other `%dprec` chooses \
    nothing: where they meet, the input is ambiguous";
const MISSING_RANK: &str = "this production has no `%dprec`: where it meets one that has, Bison \
    reports an ambiguity, but lr takes the other";

fn word(text: &str) -> Spelling {
    Spelling::Word(text.to_owned())
}

fn spellings<'n>(names: impl Iterator<Item = &'n Name>) -> BTreeSet<Spelling> {
    names.map(|name| name.spelling.clone()).collect()
}

impl Yacc {
    pub(super) fn resolve(&mut self) {
        let is_ignored = !self.is_glr && !self.is_grmtools;
        if let Some(count) = self.expected_reduce_reduce.take_if(|_| is_ignored) {
            self.warnings
                .push(Fault::new(&count.place, "`%expect-rr` counts only with `%glr-parser`"));
        }
        if self.starts.is_empty() {
            let is_written = |rule: &&Name| !rule.spelling.text().contains('@');
            let first = self.rules().find(is_written).cloned();
            self.starts.extend(first);
        }
        if self.is_grmtools {
            self.unite_tokens();
        }
        self.aliases.insert(word("YYerror"), word("error"));
        self.replace(&self.aliases.clone());
        let removed_end = self.remove_end();

        // A literal needs no declaration.
        let is_implied =
            |name: &&Name| !matches!(&name.spelling, Spelling::Word(text) if text != "YYUNDEF");
        let implied = Vec::from_iter(self.symbols().filter(is_implied).cloned());
        self.terminals.extend(implied);
        // A name that is only in a line of precedence is a marker for `%prec`, and no terminal.
        let with_level = spellings(self.levels.iter().flat_map(|level| &level.names));
        let used = spellings(self.symbols());
        let mut seen = BTreeSet::from_iter(removed_end.into_iter().chain([word("error")]));
        self.terminals.retain(|Name { spelling, .. }| {
            (used.contains(spelling) || !with_level.contains(spelling))
                && seen.insert(spelling.clone())
        });
        self.check_precedence(&with_level);
        self.check_ranks();
    }

    /// Brings the productions of each rule together, as lr has them. Another order can leave other
    /// conflicts, so the file's `%expect` no longer holds.
    pub fn gather_rules(&mut self) {
        let mut first_places = BTreeMap::new();
        for (index, rule) in self.rules().enumerate() {
            first_places.entry(rule.spelling.clone()).or_insert(index);
        }
        self.productions.sort_by_key(|production| first_places[&production.rule.spelling]);
        self.expected_shift_reduce = None;
        self.expected_reduce_reduce = None;
    }

    /// The left side of each production.
    pub(super) fn rules(&self) -> impl Iterator<Item = &Name> {
        self.productions.iter().map(|production| &production.rule)
    }

    fn symbols(&self) -> impl Iterator<Item = &Name> {
        self.productions.iter().flat_map(|production| &production.symbols)
    }

    /// Respells every name that is a key of `replacements`.
    fn replace(&mut self, replacements: &BTreeMap<Spelling, Spelling>) {
        let mut names = Vec::from_iter(self.terminals.iter_mut().chain(&mut self.starts));
        names.extend(self.levels.iter_mut().flat_map(|level| &mut level.names));
        for Production { rule, symbols, prec, .. } in &mut self.productions {
            names.extend(symbols.iter_mut().chain(prec).chain([rule]));
        }
        for name in names {
            name.spelling = replacements.get(&name.spelling).unwrap_or(&name.spelling).clone();
        }
    }

    /// To grmtools a token is the same with quotes and without, so one that is declared loses them.
    /// And `error` is an ordinary name to it, where lr has another use for that.
    fn unite_tokens(&mut self) {
        let rules = spellings(self.rules());
        let quoted = |name: &Spelling| Spelling::Text(name.text().to_owned());
        let mut replacements = BTreeMap::new();
        for Name { spelling, .. } in &self.terminals {
            if !spelling.is_text() && !rules.contains(spelling) && spelling.text() != "error" {
                replacements.insert(quoted(spelling), spelling.clone());
            }
        }
        let error = word("error");
        let renamed = if rules.contains(&error) { word("error_") } else { quoted(&error) };
        if let Some(of_type) = self.rust.types.remove(&error) {
            self.rust.types.insert(renamed.clone(), of_type);
        }
        replacements.insert(error, renamed);
        self.replace(&replacements);
    }

    /// lr never shifts the end of input. If that token only ends the start rule, this takes it out
    /// and gives it. Otherwise it becomes an ordinary terminal.
    fn remove_end(&mut self) -> Option<Spelling> {
        let end = self.end.clone().unwrap_or(word("YYEOF"));
        let outermost = &spellings(self.starts.iter()) - &spellings(self.symbols());
        for Production { rule, symbols, .. } in &self.productions {
            let mut inner = symbols.iter().rev().skip(outermost.contains(&rule.spelling).into());
            if let Some(name) = inner.find(|name| name.spelling == end) {
                let message = "the end token is an ordinary terminal here: the lexer must yield it \
                    where the grammar reads it, and only there";
                self.warnings.push(Fault::new(&name.place, message));
                self.terminals.push(name.clone());
                return None;
            }
        }
        for production in &mut self.productions {
            production.symbols.pop_if(|last| last.spelling == end);
        }
        Some(end)
    }

    /// Bison chooses by `%dprec` only between two productions that both have one, and otherwise
    /// reports an ambiguity. In lr, one without `#[rank]` loses.
    fn check_ranks(&mut self) {
        let mut rules = BTreeMap::<_, Vec<_>>::new();
        for production in &mut self.productions {
            production.rank.take_if(|_| !self.is_glr);
            // No input is ever read as `error`, so that production meets no other.
            if production.symbols.iter().all(|name| name.spelling != word("error")) {
                rules.entry(production.rule.spelling.clone()).or_default().push(production);
            }
        }
        for productions in rules.into_values() {
            let ranks = BTreeSet::from_iter(productions.iter().filter_map(|own| own.rank)).len();
            for production in productions {
                match (ranks, production.rank) {
                    (0, _) | (2.., Some(_)) => {}
                    (1, Some(_)) => production.rank = None,
                    (1, None) => self.warnings.push(Fault::new(&production.place, LONE_RANK)),
                    (2.., None) => self.warnings.push(Fault::new(&production.place, MISSING_RANK)),
                }
            }
        }
    }

    /// lr has no way to take a production's precedence away.
    fn check_precedence(&mut self, with_level: &BTreeSet<Spelling>) {
        let terminals = spellings(self.terminals.iter());
        for Production { symbols, prec, .. } in &mut self.productions {
            let last = symbols.iter().rfind(|name| terminals.contains(&name.spelling));
            let removal = match prec.take_if(|prec| !with_level.contains(&prec.spelling)) {
                Some(without_level) => Some(without_level.place),
                None => self.no_default_prec.clone().filter(|_| prec.is_none()),
            };
            if let Some(place) =
                removal.filter(|_| last.is_some_and(|last| with_level.contains(&last.spelling)))
            {
                let message =
                    "taking away the precedence of a production's last token is not supported";
                self.errors.push(Fault::new(&place, message));
            }
        }
    }
}
