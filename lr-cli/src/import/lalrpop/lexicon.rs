//! The patterns of the built-in lexer, and which of them wins a tie.
//!
//! In LALRPOP that is the one in the earlier tier of `match`, and then a literal. In lr it is a
//! literal, and then the higher rank. So a literal that ever loses becomes an expression.

use super::ast::{Entry, Grammar, Kind, Notes, Terminal, Tier, joined, within};
use super::expansion::Expansion;
use super::regex;
use crate::read::fault::{Checked, Fault, Place, unless_any};
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

/// The pairs grow with the square of the patterns.
const MAX_TIES: usize = 20;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Strength {
    Never(usize),
    /// By its tier, and then by whether it is a literal.
    Written(Reverse<Tier>, bool),
    /// White space, where the file skips nothing itself.
    Default,
}

pub struct Pattern {
    pub entry: Entry,
    pub regex: String,
    /// Whether `match` has it.
    pub is_listed: bool,
    /// When it is in the lexer, if not always.
    pub cfg: Option<String>,
    pub can_win: bool,
    strength: Strength,
    /// The patterns that share a text with it, and lose that.
    beats: BTreeSet<usize>,
    is_beaten: bool,
}

#[derive(Default)]
pub struct Lexicon {
    pub patterns: Vec<Pattern>,
}

impl Pattern {
    fn new(entry: Entry, is_listed: bool) -> Result<Self, Fault> {
        let regex = match &entry.pattern {
            Terminal::Regex(regex) => regex::without_empty(regex),
            Terminal::Literal(text) | Terminal::Bare(text) => {
                regex::without_empty(&regex_syntax::escape(text))
            }
        };
        let is_literal = matches!(entry.pattern, Terminal::Literal(_));
        Ok(Self {
            regex: regex.map_err(|message| Fault::new(&entry.place, message))?,
            strength: Strength::Written(Reverse(entry.tier), is_literal),
            entry,
            is_listed,
            cfg: None,
            can_win: false,
            beats: BTreeSet::new(),
            is_beaten: false,
        })
    }

    fn unlisted(pattern: Terminal, tier: Tier, place: &Place) -> Result<Self, Fault> {
        let (notes, terminal) = (Notes::default(), Some(pattern.clone()));
        Self::new(Entry { notes, tier, pattern, terminal, place: place.clone() }, false)
    }

    /// Whether lr can have it as a string in the productions.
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
        let (tokens, mut faults, mut patterns) = (&grammar.tokens, Vec::new(), Vec::new());
        let mut add =
            |it: Result<_, _>| it.map(|it| patterns.push(it)).unwrap_or_else(|it| faults.push(it));
        tokens.entries.iter().for_each(|entry| add(Pattern::new(entry.clone(), true)));
        let declared = tokens.conversions.iter().map(|it| &it.terminal);
        let declared =
            BTreeSet::from_iter(declared.chain(tokens.entries.iter().flat_map(|it| &it.terminal)));
        let mut used = Vec::from_iter(expansion.nodes.values().map(|node| &node.symbol));
        used.sort_by_key(|symbol| symbol.place.start);
        let mut cfgs = conditional_terminals(grammar);
        for symbol in used {
            let Kind::Terminal(terminal) = &symbol.kind else { continue };
            match tokens.catch_all {
                _ if declared.contains(terminal) || matches!(terminal, Terminal::Bare(_)) => {}
                Some(tier) => add(Pattern::unlisted(terminal.clone(), tier, &symbol.place)
                    .map(|it| Pattern { cfg: cfgs.remove(terminal), ..it })),
                None => {
                    let home =
                        if grammar.has_lexer() { "`match`, which has no `_`" } else { "`extern`" };
                    add(Err(Fault::new(&symbol.place, format!("this terminal is not in {home}"))));
                }
            }
        }
        let mut lexicon = unless_any(faults, Self { patterns })?;
        if grammar.has_lexer() {
            lexicon.complete(grammar)?;
            lexicon.compare(&grammar.header.place)?;
        }
        Ok(lexicon)
    }

    fn complete(&mut self, grammar: &Grammar) -> Result<(), Fault> {
        if self.patterns.iter().all(|it| it.entry.terminal.is_some()) {
            let blanks = Terminal::Regex(r"\s+".to_owned());
            let mut skip = Pattern::unlisted(blanks, Tier(0), &grammar.header.place)?;
            (skip.entry.terminal, skip.strength) = (None, Strength::Default);
            self.patterns.insert(0, skip);
        }
        // What always loses to the first pattern is never matched.
        for (index, (terminal, place)) in grammar.tokens.never.iter().enumerate() {
            let mut never =
                Pattern::unlisted(Terminal::Regex(self.patterns[0].regex.clone()), Tier(0), place)?;
            (never.entry.terminal, never.strength) =
                (Some(terminal.clone()), Strength::Never(index));
            self.patterns.push(never);
        }
        Ok(())
    }

    fn compare(&mut self, header: &Place) -> Checked {
        let patterns = &mut self.patterns;
        let regexes = Vec::from_iter(patterns.iter().map(|it| it.regex.as_str()));
        let contests = regex::contests(&regexes).ok_or_else(|| {
            Fault::new(header, format!("the lexer's automaton passes {} bytes", regex::MAX_SIZE))
        })?;
        let mut ties = BTreeSet::new();
        for mut rivals in contests {
            rivals.sort_by_key(|&it| (patterns[it].strength, it));
            if let [.., second, first] = rivals[..]
                && patterns[second].strength == patterns[first].strength
                && [second, first].iter().all(|&it| patterns[it].cfg.is_none())
            {
                ties.insert((first, second));
            }
            rivals.last().into_iter().for_each(|&winner| patterns[winner].can_win = true);
            for (at, &rival) in rivals.iter().enumerate() {
                patterns[rival].beats.extend(&rivals[..at]);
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

    /// The lowest rank for each pattern. Those that are `literal` win without one.
    pub fn ranks(&self, is_literal: impl Fn(&Pattern) -> bool) -> Vec<usize> {
        let mut order =
            Vec::from_iter((0..self.patterns.len()).filter(|&it| !is_literal(&self.patterns[it])));
        order.sort_by_key(|&it| (self.patterns[it].strength, it));
        let mut ranks = vec![0; self.patterns.len()];
        for at in order {
            ranks[at] = self.patterns[at].beats.iter().map(|&it| ranks[it] + 1).max().unwrap_or(0);
        }
        ranks
    }
}

/// The terminals that only productions with a `#[cfg]` have, and when one of those is there.
fn conditional_terminals(grammar: &Grammar) -> BTreeMap<&Terminal, String> {
    let mut uses = BTreeMap::<_, BTreeSet<Vec<String>>>::new();
    for (rule, production) in grammar.productions() {
        for symbol in within(&production.symbols) {
            if let Kind::Terminal(terminal) = &symbol.kind {
                uses.entry(terminal).or_default().insert([&*rule.cfgs, &production.cfgs].concat());
            }
        }
    }
    uses.retain(|_, all| !all.contains(&Vec::new()));
    let any = |all: BTreeSet<Vec<_>>| {
        joined("any", &Vec::from_iter(all.iter().map(|it| joined("all", it))))
    };
    uses.into_iter().map(|(terminal, all)| (terminal, any(all))).collect()
}
