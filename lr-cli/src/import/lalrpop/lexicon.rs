//! The patterns of the built-in lexer, and which of them wins a tie.
//!
//! In LALRPOP that is the one in the earlier tier of `match`, and then a literal. In lr it is a
//! literal, and then the higher rank. So a literal that ever loses becomes an expression.

use super::ast::{Entry, Grammar, Notes, Symbol, Terminal, Tier, joined, within};
use super::expansion::Expansion;
use super::regex;
use crate::read::fault::{Checked, Fault, Place, unless_any};
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

/// The most ties that are reported. Their number can grow with the square of the patterns.
const MAX_TIES: usize = 20;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Strength {
    /// For a terminal that must match no token. The number keeps those from tying with each other.
    Never(usize),
    /// An earlier tier wins, and within a tier a literal does.
    Written { tier: Reverse<Tier>, is_literal: bool },
    /// White space, where the file skips nothing itself.
    Default,
}

pub struct Pattern {
    pub entry: Entry,
    pub regex: String,
    /// Whether `match` has it.
    pub is_listed: bool,
    /// The predicate under which it is in the lexer, if that is not always.
    pub cfg: Option<String>,
    pub can_win: bool,
    strength: Strength,
    /// The indices of the patterns that match some text that it matches too, and lose to it there.
    beats: BTreeSet<usize>,
    is_beaten: bool,
}

#[derive(Default)]
pub struct Lexicon {
    pub patterns: Vec<Pattern>,
}

impl Pattern {
    fn new(entry: Entry, is_listed: bool) -> Result<Self, Fault> {
        let is_literal = matches!(entry.pattern, Terminal::Literal(_));
        let text = entry.pattern.text();
        let regex = if is_literal { regex_syntax::escape(text) } else { text.to_owned() };
        let regex = regex::without_empty(&regex);
        Ok(Self {
            regex: regex.map_err(|message| Fault::new(&entry.place, message))?,
            strength: Strength::Written { tier: Reverse(entry.tier), is_literal },
            entry,
            is_listed,
            cfg: None,
            can_win: false,
            beats: BTreeSet::new(),
            is_beaten: false,
        })
    }

    fn unlisted(pattern: Terminal, tier: Tier, place: &Place) -> Result<Self, Fault> {
        let notes = Notes::default();
        let terminal = Some(pattern.clone());
        Self::new(Entry { notes, tier, pattern, terminal, place: place.clone() }, false)
    }

    /// Whether it can be a plain string in lr's productions, with no name and no rank.
    pub fn is_plain(&self) -> bool {
        let Entry { pattern, terminal, .. } = &self.entry;
        matches!(pattern, Terminal::Literal(_))
            && terminal.as_ref() == Some(pattern)
            && !self.is_beaten
    }
}

impl Lexicon {
    /// For a grammar with `extern` tokens, it is empty, and only checks that they are declared.
    pub fn new(grammar: &Grammar, expansion: &Expansion) -> Checked<Self> {
        let tokens = &grammar.tokens;
        let mut all =
            Vec::from_iter(tokens.entries.iter().map(|entry| Pattern::new(entry.clone(), true)));
        let declared = BTreeSet::from_iter(grammar.declared_terminals());
        let home = if grammar.has_lexer() { "`match`, which has no `_`" } else { "`extern`" };
        let mut used = Vec::from_iter(expansion.nodes.values().map(|node| &node.symbol));
        used.sort_by_key(|symbol| symbol.place.start);
        let mut cfgs = conditional_terminals(grammar);
        for symbol in used {
            let Some(terminal) = symbol.terminal().filter(|own| !declared.contains(own)) else {
                continue;
            };
            let pattern = match tokens.catch_all {
                _ if matches!(terminal, Terminal::Bare(_)) => continue,
                Some(tier) => Pattern::unlisted(terminal.clone(), tier, &symbol.place),
                None => Err(Fault::new(&symbol.place, format!("this terminal is not in {home}"))),
            };
            all.push(pattern.map(|pattern| Pattern { cfg: cfgs.remove(terminal), ..pattern }));
        }
        let faults = all.iter().filter_map(|pattern| pattern.as_ref().err().cloned()).collect();
        let mut lexicon =
            unless_any(faults, Self { patterns: all.into_iter().flatten().collect() })?;
        if grammar.has_lexer() {
            lexicon.complete(grammar)?;
            lexicon.compare(&grammar.header.place)?;
        }
        Ok(lexicon)
    }

    /// Adds the patterns that the file does not spell out.
    fn complete(&mut self, grammar: &Grammar) -> Result<(), Fault> {
        if self.patterns.iter().all(|pattern| pattern.entry.terminal.is_some()) {
            let blanks = Terminal::Regex(r"\s+".to_owned());
            let mut skip = Pattern::unlisted(blanks, Tier(0), &grammar.header.place)?;
            skip.entry.terminal = None;
            skip.strength = Strength::Default;
            self.patterns.insert(0, skip);
        }
        // A weaker copy of the first pattern is never matched.
        for (index, (terminal, place)) in grammar.tokens.never.iter().enumerate() {
            let copy = Terminal::Regex(self.patterns[0].regex.clone());
            let mut never = Pattern::unlisted(copy, Tier(0), place)?;
            never.entry.terminal = Some(terminal.clone());
            never.strength = Strength::Never(index);
            self.patterns.push(never);
        }
        Ok(())
    }

    /// Finds out which patterns beat which. Fails if two of equal strength share a text.
    fn compare(&mut self, header: &Place) -> Checked {
        let patterns = &mut self.patterns;
        let regexes = Vec::from_iter(patterns.iter().map(|pattern| pattern.regex.as_str()));
        let contests = regex::contests(&regexes).ok_or_else(|| {
            Fault::new(header, format!("the lexer's automaton passes {} bytes", regex::MAX_SIZE))
        })?;
        let mut ties = BTreeSet::new();
        for mut rivals in contests {
            rivals.sort_by_key(|&id| (patterns[id].strength, id));
            if let [.., second, first] = rivals[..]
                && patterns[second].strength == patterns[first].strength
                && [second, first].iter().all(|&id| patterns[id].cfg.is_none())
            {
                ties.insert((first, second));
            }
            for (at, &rival) in rivals.iter().enumerate() {
                patterns[rival].beats.extend(&rivals[..at]);
                patterns[rival].can_win |= at + 1 == rivals.len();
                patterns[rival].is_beaten |= at + 1 < rivals.len();
            }
        }
        let fault = |(first, second): (usize, usize)| {
            let other = &patterns[second].entry.pattern;
            let message =
                format!("this and `{other}` can match the same text, in one tier of `match`");
            Fault::new(&patterns[first].entry.place, message)
        };
        unless_any(ties.into_iter().take(MAX_TIES).map(fault).collect(), ())
    }

    /// The file's own patterns as LALRPOP numbers them: from the weakest, and then by their text.
    pub fn in_lalrpop_order(&self) -> Vec<&Pattern> {
        let is_written = |pattern: &&Pattern| matches!(pattern.strength, Strength::Written { .. });
        let mut all = Vec::from_iter(self.patterns.iter().filter(is_written));
        all.sort_by_key(|pattern| (pattern.strength, pattern.entry.pattern.text()));
        all
    }

    /// The lowest `#[rank]` by which each pattern wins its ties. A literal wins without one.
    pub fn ranks(&self, is_literal: impl Fn(&Pattern) -> bool) -> Vec<usize> {
        let mut order =
            Vec::from_iter((0..self.patterns.len()).filter(|&id| !is_literal(&self.patterns[id])));
        order.sort_by_key(|&id| (self.patterns[id].strength, id));
        let mut ranks = vec![0; self.patterns.len()];
        for at in order {
            ranks[at] =
                self.patterns[at].beats.iter().map(|&loser| ranks[loser] + 1).max().unwrap_or(0);
        }
        ranks
    }
}

/// The terminals that only productions with a `#[cfg]` use, each with the predicate for some use.
fn conditional_terminals(grammar: &Grammar) -> BTreeMap<&Terminal, String> {
    let mut uses = BTreeMap::<_, BTreeSet<Vec<String>>>::new();
    for (rule, production) in grammar.productions() {
        for terminal in within(&production.symbols).filter_map(Symbol::terminal) {
            uses.entry(terminal).or_default().insert([&*rule.cfgs, &production.cfgs].concat());
        }
    }
    uses.retain(|_, all| !all.contains(&Vec::new()));
    let any = |all: BTreeSet<Vec<_>>| {
        joined("any", &Vec::from_iter(all.iter().map(|cfgs| joined("all", cfgs))))
    };
    uses.into_iter().map(|(terminal, all)| (terminal, any(all))).collect()
}
