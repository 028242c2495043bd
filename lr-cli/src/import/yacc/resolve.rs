//! What can be settled about a yacc file only when all of it is read.

use super::{Name, Production, Spelling, Yacc};
use crate::read::fault::Fault;
use std::collections::{BTreeMap, BTreeSet};

fn word(text: &str) -> Spelling {
    Spelling::Word(text.to_owned())
}

impl Yacc {
    pub(super) fn resolve(&mut self) {
        if self.grmtools.is_some() {
            self.unite_tokens();
        }
        let is_written =
            |rule: &&Name| !matches!(&rule.spelling, Spelling::Word(name) if name.contains('@'));
        let first = self.productions.iter().map(|production| &production.rule).find(is_written);
        self.starts.extend(first.filter(|_| self.starts.is_empty()).cloned());
        let end = self.end.clone().unwrap_or(word("YYEOF"));
        self.aliases.insert(word("YYerror"), word("error"));
        let in_productions = self
            .productions
            .iter_mut()
            .flat_map(|production| production.symbols.iter_mut().chain(&mut production.prec));
        for name in in_productions
            .chain(self.levels.iter_mut().flat_map(|level| &mut level.names))
            .chain(&mut self.terminals)
        {
            name.spelling = self.aliases.get(&name.spelling).unwrap_or(&name.spelling).clone();
        }
        let is_end_gone = self.remove_end(&end);
        let used: Vec<_> =
            self.productions.iter().flat_map(|production| &production.symbols).collect();
        // A literal needs no declaration.
        let is_implied =
            |name: &&&Name| !matches!(&name.spelling, Spelling::Word(text) if text != "YYUNDEF");
        self.terminals.extend(used.iter().filter(is_implied).map(|&name| name.clone()));
        // What is only in a precedence line is a marker, and no token is ever one.
        let ranked: BTreeSet<_> = self
            .levels
            .iter()
            .flat_map(|level| &level.names)
            .map(|name| name.spelling.clone())
            .collect();
        let used: BTreeSet<_> = used.into_iter().map(|name| &name.spelling).collect();
        let mut seen = BTreeSet::from([word("error")]);
        seen.extend(is_end_gone.then_some(end));
        self.terminals.retain(|Name { spelling, .. }| {
            (used.contains(spelling) || !ranked.contains(spelling)) && seen.insert(spelling.clone())
        });
        self.check_precedence(&ranked);
        self.check_ranks();
    }

    /// lr never shifts the end of input. Where it only ends the start rule it can be left out, and
    /// otherwise it becomes an ordinary terminal. Says whether it is gone.
    fn remove_end(&mut self, end: &Spelling) -> bool {
        let used: BTreeSet<_> =
            self.productions.iter().flat_map(|p| &p.symbols).map(|name| &name.spelling).collect();
        let inner = self.productions.iter().find_map(|Production { rule, symbols, .. }| {
            let is_outermost = self.starts.iter().any(|start| start.spelling == rule.spelling)
                && !used.contains(&rule.spelling);
            symbols.iter().rev().skip(usize::from(is_outermost)).find(|name| name.spelling == *end)
        });
        if let Some(name) = inner.cloned() {
            let message = "the end token is an ordinary terminal here: the lexer must yield it where the grammar reads it, and only there";
            self.warnings.push(Fault::new(&name.place, message));
            self.terminals.push(name);
            return false;
        }
        for production in &mut self.productions {
            production.symbols.pop_if(|last| last.spelling == *end);
        }
        true
    }

    /// Bison chooses by `%dprec` only between two productions that both have one, and otherwise
    /// reports an ambiguity. In lr, one without `#[rank]` loses.
    fn check_ranks(&mut self) {
        let mut rules = BTreeMap::<_, Vec<_>>::new();
        for production in self.productions.iter_mut().filter(|_| self.is_glr) {
            // No input is ever read as `error`, so that production meets no other.
            if production.symbols.iter().all(|name| name.spelling != word("error")) {
                rules.entry(production.rule.spelling.clone()).or_default().push(production);
            }
        }
        for mut productions in rules.into_values() {
            let ranks: BTreeSet<_> = productions.iter().filter_map(|it| it.rank).collect();
            let message = match ranks.len() {
                0 => continue,
                1 => {
                    "this production has no `%dprec`, so its rule's other `%dprec` chooses nothing: where they meet, the input is ambiguous"
                }
                _ => {
                    "this production has no `%dprec`: where it meets one that has, Bison reports an ambiguity, but lr takes the other"
                }
            };
            let unranked = productions.iter().filter(|it| it.rank.is_none());
            self.warnings.extend(unranked.map(|it| Fault::new(&it.place, message)));
            productions.iter_mut().filter(|_| ranks.len() == 1).for_each(|it| it.rank = None);
        }
    }

    /// lr has no way to take a production's precedence away.
    fn check_precedence(&mut self, ranked: &BTreeSet<Spelling>) {
        let terminals: BTreeSet<_> = self.terminals.iter().map(|name| &name.spelling).collect();
        for production in &mut self.productions {
            let last = production.symbols.iter().rfind(|name| terminals.contains(&name.spelling));
            let idle = production
                .prec
                .take_if(|prec| !ranked.contains(&prec.spelling))
                .map(|prec| prec.place);
            let removal =
                idle.or(self.no_default_prec.clone().filter(|_| production.prec.is_none()));
            let message =
                "taking away the precedence of a production's last token is not supported";
            self.errors.extend(
                removal
                    .filter(|_| last.is_some_and(|last| ranked.contains(&last.spelling)))
                    .map(|place| Fault::new(&place, message)),
            );
        }
    }
}
