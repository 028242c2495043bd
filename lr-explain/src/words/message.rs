//! An explanation in words. They are the user's own names, never a state or a helper rule.

use crate::cause::{Cause, Kind};
use crate::examples::derivation::Mark;
use crate::{Advice, Change, Context, Derivation, Explanation, Reason, Settling};
use lr_core::automaton::ItemId;
use lr_core::conflicts::{Contest, Separation};
use lr_core::diagnostic::{Diagnostic, Site, counted, prose_list};
use lr_core::grammar::{Production, ProductionId, RuleKind, WrittenId};
use lr_core::ordered::{OrderedMap, OrderedSet};

/// The most names in a list, and symbols on each side of an example's dot.
const MAX_LISTED: usize = 8;
const MAX_SYMBOLS: usize = 24;
/// The most other places that get an error.
const MAX_RELATED: usize = 4;
/// The most productions that are shown to tell one reading from the other.
const MAX_ANCESTORS: usize = 5;

fn listed(names: impl IntoIterator<Item = String>, conjunction: &str) -> String {
    let mut names: Vec<_> = names.into_iter().collect();
    if names.len() > MAX_LISTED + 1 {
        let rest = names.split_off(MAX_LISTED);
        names.push(format!("{} more", rest.len()));
    }
    prose_list(names, conjunction)
}

impl Context<'_> {
    pub(crate) fn message(&self, cause: &Cause<'_>, explanation: &Explanation) -> Diagnostic {
        let Explanation { items, examples, contest, .. } = explanation;
        let sites =
            [0, 1].map(|side| self.site(items[side], examples.as_ref().map(|trees| &trees[side])));
        let to_change = usize::from(
            !self.is_reduction(items[0])
                || self.grammar.is_start(self.automaton.items[items[0]].production),
        );
        let mut error = Diagnostic::error(sites[to_change], self.headline(explanation));
        if let Some(trees) = examples {
            error.details = self.readings(explanation, trees);
        }
        error.details.extend(self.further_details(cause, explanation));
        error.details.extend(explanation.refused.iter().map(|refused| self.refusal(refused)));
        error.help = self.help(cause, explanation);
        if let Some(culprit) = self.culprit(explanation) {
            // The other productions of the example are not at fault.
            return Diagnostic { site: self.grammar.written.productions[culprit].site, ..error };
        }

        let most = match (&cause.kind, &explanation.advice) {
            // The help shows them all, and none is more at fault than another.
            (Kind::Operators(_), Some(Advice::Settle(_))) => 0,
            (Kind::Operators(_), _) => 1,
            _ => MAX_RELATED,
        };
        let mut told = OrderedSet::from_iter([sites[to_change]]);
        let mut others = Vec::from_iter(self.shift_items(contest));
        for &id in &contest.settlement.reductions {
            others.push(self.automaton.items.last(self.grammar, id));
        }
        others.retain(|item| !items.contains(item));
        others.insert(0, items[1 - to_change]);
        for (index, &item) in others.iter().enumerate().take(most) {
            let site = if index == 0 { sites[1 - to_change] } else { self.site(item, None) };
            if told.insert(site) {
                let own = self.choice(item);
                let other = self.choice(items[to_change]);
                let terminal = self.grammar.mention(contest.terminal);
                error = error.related(
                    site,
                    format!("conflict on {terminal}: the parser could {own} here, or {other}"),
                );
            }
        }
        error
    }

    /// The production to change, if it need not be the one that could end.
    fn culprit(&self, Explanation { advice, contest, .. }: &Explanation) -> Option<WrittenId> {
        match advice.as_ref()? {
            Advice::Rewrite(pattern) => Some(pattern.culprit()),
            Advice::Settle(Settling { change: Change::Levels(_), .. }) => {
                let involved = self.subject.involved(contest);
                let is_new = |&id: &WrittenId| {
                    self.grammar
                        .forms(id)
                        .all(|form| form.rule_level.is_none() && form.priority.level.is_none())
                };
                involved.iter().copied().find(is_new).filter(|new| involved.first() != Some(new))
            }
            _ => None,
        }
    }

    fn headline(
        &self,
        explanation @ Explanation { reason, items, examples, contest, advice, .. }: &Explanation,
    ) -> String {
        if let Some([one, other]) = self.lists_bound_apart(explanation) {
            return format!(
                "`{one}` and `{other}` can both begin here, and their bindings make them two rules"
            );
        }
        let next = match *crate::word(contest) {
            [only] => self.grammar.mention(only),
            ref word => format!("`{}`", self.grammar.spell(word)),
        };
        let choices = format!(
            "before {next}, the parser could {} or {}",
            self.choice(items[0]),
            self.choice(items[1])
        );
        match (reason, examples) {
            (Reason::Ambiguous, Some([tree, _])) => {
                let mut marks = tree.marks();
                marks.retain(|mark| !matches!(mark, Mark::Open | Mark::Close));
                format!("ambiguous grammar: `{}` can be read in two ways", self.spell(&marks))
            }
            (Reason::Artefact, _) => format!(
                "this conflict is an artefact of `{}`: {choices}",
                self.options.algorithm.name()
            ),
            (Reason::TooEarly, _) => format!("the grammar needs more lookahead: {choices}"),
            _ => match advice {
                Some(Advice::Rewrite(pattern)) => {
                    format!("conflict over {}: {choices}", pattern.name())
                }
                _ => format!("conflict of undetermined cause: {choices}"),
            },
        }
    }

    fn readings(
        &self,
        Explanation { items, contest, .. }: &Explanation,
        trees: &[Derivation; 2],
    ) -> Vec<String> {
        let labels = items.map(|item| match self.is_reduction(item) {
            true if self.grammar.is_start(self.automaton.items[item].production) => {
                "accept:".to_owned()
            }
            true => format!("reduce {}:", self.grammar.rules[self.rule_of(item)].name),
            false => format!("shift {}:", self.grammar.terminals[contest.terminal].name),
        });
        let width = labels.iter().map(|label| label.chars().count()).max().unwrap_or(0);
        let lines = trees.each_ref().map(|tree| self.spell(&tree.marks()));
        // Where the brackets fall alike, only the rules tell the readings apart.
        let reading = |side: usize| {
            let rules = if lines[0] == lines[1] {
                format!("  as {}", self.ancestry(&trees[side]))
            } else {
                String::new()
            };
            format!("{:width$} {}{rules}", labels[side], lines[side])
        };
        vec![reading(0), reading(1)]
    }

    /// The productions from the root down to the conflict.
    fn ancestry(&self, tree: &Derivation) -> String {
        let productions =
            tree.spine.iter().rev().filter_map(|&(node, _)| tree.nodes[node].production);
        let mut shown: Vec<_> = productions
            .filter(|&id| !self.grammar.is_start(id))
            .map(|id| self.grammar.show(id, None))
            .collect();
        if shown.len() > MAX_ANCESTORS {
            shown.splice(2..shown.len() - 2, ["…".to_owned()]);
        }
        shown.join(", ")
    }

    /// Lines about the cause's other terminals and productions, and about a search that failed.
    fn further_details(
        &self,
        cause: &Cause<'_>,
        Explanation { reason, contest, items, advice, .. }: &Explanation,
    ) -> Vec<String> {
        let mut lines = Vec::new();
        if matches!(advice, Some(Advice::Rewrite(_))) {
            return lines;
        }
        let terminals: OrderedSet<_> =
            cause.contests.iter().map(|contest| contest.terminal).collect();
        let on = listed(terminals.iter().map(|&terminal| self.grammar.mention(terminal)), "and");
        let reductions = self.reductions_in_one_instance(cause, contest);
        let is_shown = |&id| {
            items
                .iter()
                .any(|&item| self.is_reduction(item) && self.automaton.items[item].production == id)
        };
        if terminals.len() > 1 || *reason == Reason::Ambiguous && self.is_reduction(items[0]) {
            lines.push(format!("the conflict is on {on}"));
        }
        let lists_them =
            matches!(advice, Some(Advice::Settle(Settling { change: Change::Levels(_), .. })));
        if !reductions.iter().all(is_shown) && !lists_them {
            let others = reductions
                .iter()
                .filter(|id| !is_shown(id))
                .map(|&id| format!("`{}`", self.grammar.show(id, None)));
            lines.push(format!("it also involves {}", listed(others, "and")));
        }
        let prefers = |&id: &_| self.grammar.productions[id].priority.prefer.is_some();
        if contest.settlement.reductions.len() > 1
            && contest.settlement.reductions.iter().any(prefers)
        {
            lines.push("`#[prefer]` does not choose between two reductions".to_owned());
        }
        let k = counted(self.options.lookahead, "token");
        match &contest.separation {
            Some(Separation::Unknown) => {
                lines.push(format!("checking whether {k} decide it passed the limit on steps"))
            }
            Some(Separation::Endless) => lines.push(
                "a rule is left-recursive behind an empty one, so no lookahead is enough"
                    .to_owned(),
            ),
            _ if *reason == Reason::Undetermined => lines.push(
                "the search ended without finding an ambiguity, or a lookahead that is enough"
                    .to_owned(),
            ),
            _ => {}
        }
        lines
    }

    /// The reductions of `cause`. Of a template's instances one stands for all: that of the
    /// conflict which is `shown`, if it has a part there.
    fn reductions_in_one_instance(
        &self,
        cause: &Cause<'_>,
        shown: &Contest,
    ) -> OrderedSet<ProductionId> {
        let others = cause.contests.iter().flat_map(|contest| &contest.settlement.reductions);
        let mut instances = OrderedMap::new();
        let is_in_first_instance = |&id: &ProductionId| {
            let Production { site, rule, .. } = self.grammar.productions[id];
            self.grammar.is_same_rule(*instances.entry(site).or_insert(rule), rule)
        };
        let reductions = shown.settlement.reductions.iter().chain(others);
        reductions.copied().filter(is_in_first_instance).collect()
    }

    /// The production of `item`; for a list, its use in `example`.
    fn site(&self, item: ItemId, example: Option<&Derivation>) -> Site {
        let own = &self.grammar.productions[self.automaton.items[item].production];
        let is_list =
            |production: &Production| self.grammar.rules[production.rule].kind == RuleKind::List;
        let used_at = example.filter(|_| is_list(own)).and_then(|tree| {
            tree.spine.iter().find_map(|&(node, position)| {
                let production = &self.grammar.productions[tree.nodes[node].production?];
                (!is_list(production)).then(|| production.symbol_sites[position])
            })
        });
        used_at.unwrap_or(own.site)
    }

    fn is_reduction(&self, item: ItemId) -> bool {
        self.automaton.items[item].next.is_none()
    }

    fn choice(&self, id: ItemId) -> String {
        let item = self.automaton.items[id];
        match item.next {
            Some(_) => format!("shift in `{}`", self.grammar.show(item.production, Some(item.dot))),
            None if self.grammar.is_start(item.production) => "accept the input".to_owned(),
            None => format!("reduce `{}`", self.grammar.show(item.production, None)),
        }
    }

    fn spell(&self, marks: &[Mark]) -> String {
        let word = |mark: &Mark| match *mark {
            Mark::Leaf(symbol) if self.grammar.is_tail(symbol) => "…",
            Mark::Leaf(symbol) => self.grammar.name(symbol),
            Mark::Open => "[",
            Mark::Close => "]",
            Mark::Dot => "•",
        };
        let dot = marks.iter().position(|&mark| mark == Mark::Dot).unwrap_or(0);
        let near = |index: usize| {
            index.abs_diff(dot) <= MAX_SYMBOLS || !matches!(marks[index], Mark::Leaf(_))
        };
        let mut words: Vec<_> = marks
            .iter()
            .enumerate()
            .map(|(index, mark)| if near(index) { word(mark) } else { "…" })
            .collect();
        words.dedup_by(|a, b| *a == "…" && *b == "…");
        words.join(" ")
    }
}
