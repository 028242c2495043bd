//! Warnings about a grammar that has a parser: what was meant to settle conflicts and does not,
//! the productions that settling leaves no use for, and the messages that cannot be shown.

use crate::analysis::{Nullable, first_sets};
use crate::automaton::StateId;
use crate::conflicts::Contest;
use crate::diagnostic::{Diagnostic, Diagnostics, Site};
use crate::grammar::{Grammar, LevelId, RuleKind, Symbol};
use crate::graph;
use crate::id::Seen;
use crate::ordered::{OrderedMap, OrderedSet};
use crate::parser::Parser;
use crate::precedence::{ResolvedBy, resolution};
use crate::tables::Step;

/// A declaration is in use even if only a known mistake needs it.
pub(crate) fn check_declarations(
    grammar: &Grammar,
    parser: &Parser,
    diagnostics: &mut Diagnostics,
) {
    idle_priorities(grammar, parser, diagnostics);
    idle_messages(grammar, diagnostics);
}

/// This is for the parser without the known mistakes.
pub(crate) fn check_settling(grammar: &Grammar, parser: &Parser, diagnostics: &mut Diagnostics) {
    hidden_conflicts(grammar, &parser.contests).for_each(|warning| diagnostics.push(warning));
    if !parser.contests.is_empty() {
        never_reduced(grammar, parser, diagnostics);
    }
}

/// A warning for each reduce/reduce conflict on a token that `nonassoc` makes an error.
pub fn hidden_conflicts(
    grammar: &Grammar,
    contests: &[Contest],
) -> impl Iterator<Item = Diagnostic> {
    contests.iter().filter_map(|contest| {
        let [first, second, ..] = *contest.settlement.hidden else { return None };
        let terminal = grammar.mention(contest.terminal);
        let nonassoc = grammar.dialect.pick("nonassoc", "%nonassoc");
        let [first_text, second_text] = [first, second].map(|id| grammar.show(id, None));
        let message =
            format!("before {terminal}, the parser could reduce `{first_text}` or `{second_text}`");
        let detail =
            format!("it does neither, because `{nonassoc}` makes the token an error there");
        Some(Diagnostic::warning(grammar.productions[second].site, message).detail(detail))
    })
}

/// The declarations that are there to settle conflicts, and settle none.
pub struct Idle {
    /// The lines of `precedence`.
    pub lines: OrderedSet<LevelId>,
    /// The `#[prec]`s.
    pub precs: OrderedSet<Site>,
    /// The `#[prefer]`s.
    pub prefers: OrderedSet<Site>,
}

impl Idle {
    /// Finds the declarations that no contest of `parser` uses.
    pub fn new(grammar: &Grammar, parser: &Parser) -> Self {
        let mut idle = Self {
            lines: grammar.levels.ids().collect(),
            precs: grammar.attributes.iter().filter_map(|priority| priority.prec).collect(),
            prefers: grammar
                .attributes
                .iter()
                .filter_map(|priority| Some(priority.prefer?.1))
                .collect(),
        };
        let mut resolutions = Seen::default();
        for contest in &parser.contests {
            let state = &parser.automaton.states[contest.state];
            if state.successor(Symbol::Terminal(contest.terminal)).is_some() {
                let is_open = |id: &_| contest.by_levels.ending.iter().all(|ruled| ruled.0 != *id);
                let open = state.reductions_on(contest.terminal).filter(is_open);
                open.for_each(|production| _ = resolutions.insert((contest.terminal, production)));
            }
        }
        for resolution in
            resolutions.values().filter_map(|&(terminal, id)| resolution(grammar, terminal, id))
        {
            match resolution.resolved_by {
                ResolvedBy::Precedence(lines, prec) => {
                    lines.iter().for_each(|line| idle.lines.remove(line));
                    prec.iter().for_each(|site| idle.precs.remove(site));
                }
                ResolvedBy::Prefer(site) => idle.prefers.remove(&site),
                ResolvedBy::RuleLevels(_) => {}
            }
        }
        idle
    }
}

fn idle_priorities(grammar: &Grammar, parser: &Parser, diagnostics: &mut Diagnostics) {
    let Idle { lines, precs, prefers } = Idle::new(grammar, parser);
    for site in lines.into_iter().map(|line| grammar.levels[line].site) {
        diagnostics.push(Diagnostic::warning(site, "this precedence level settles no conflict"));
    }
    let precs = precs.into_iter().map(|site| (site, grammar.dialect.pick("#[prec]", "%prec")));
    for (site, name) in
        OrderedSet::from_iter(precs.chain(prefers.into_iter().map(|site| (site, "#[prefer]"))))
    {
        diagnostics.push(Diagnostic::warning(site, format!("this `{name}` settles no conflict")));
    }
}

/// A `#[message]` is shown where a token after it in its production is expected, so there must be one.
fn idle_messages(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    if grammar.productions.values().all(|production| production.messages.is_empty()) {
        return;
    }
    let first = first_sets(grammar, &Nullable::new(grammar));
    let has_tokens =
        |symbol: &Symbol| symbol.rule().is_none_or(|rule| first[rule].iter().next().is_some());
    let mut sites = OrderedMap::new();
    let mut shown = OrderedSet::new();
    for production in grammar.productions.values() {
        for (dot, text) in &production.messages {
            sites.entry(&**text).or_insert(production.site);
            if production.symbols[*dot..].iter().any(has_tokens) {
                shown.insert(&**text);
            }
        }
    }
    for (text, site) in sites.into_iter().filter(|(text, _)| !shown.contains(text)) {
        let message =
            format!("the message {text:?} is never shown: no token follows it in its production");
        let help = "put it before the symbol that comes next, where this rule is used";
        diagnostics.push(Diagnostic::warning(site, message).help(help));
    }
}

/// A production as written is in use if any of its forms is.
fn never_reduced(
    grammar: &Grammar,
    Parser { automaton, rows, .. }: &Parser,
    diagnostics: &mut Diagnostics,
) {
    let mut reduced = OrderedSet::new();
    graph::reachable(rows.len(), grammar.entries.ids().map(StateId::start), |state| {
        let mut next: Vec<_> = automaton.states[state].gotos.iter().map(|goto| goto.1).collect();
        for step in rows[state].steps() {
            match step {
                Step::Shift(target) => next.push(target),
                Step::Reduce(production) => {
                    _ = reduced.insert(grammar.productions[production].site)
                }
                _ => {}
            }
        }
        next
    });
    let reachable = crate::analysis::reachable_rules(grammar);
    for (id, production) in grammar.productions.iter() {
        let is_written = reachable.contains(production.rule)
            && grammar.rules[production.rule].kind != RuleKind::Start;
        if is_written && reduced.insert(production.site) {
            let message = format!(
                "`{}` is never reduced: its conflicts are all settled against it",
                grammar.show(id, None)
            );
            diagnostics.push(Diagnostic::warning(production.site, message));
        }
    }
}
