//! Earley's recogniser, with none of its refinements. It knows what can come after each token, so
//! it is the oracle for errors and soft keywords on inputs too long for counting derivations.

use crate::{Spec, Symbol, Token};
use std::collections::BTreeSet;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Item {
    /// The symbol after the dot. It comes first, so that a set is sorted by it.
    next: Option<Symbol>,
    production: usize,
    dot: usize,
    origin: usize,
}

/// What can come at one place in an input.
#[derive(Debug, Default)]
pub struct Place {
    pub expected: BTreeSet<Token>,
    pub is_complete: bool,
    /// The productions that are under way, each with how many of its symbols have been read.
    pub items: BTreeSet<(usize, usize)>,
}

pub struct Reading {
    /// What each token counts as, up to the first that cannot come. A soft keyword is itself unless its
    /// fallback gets further, and an earlier one chooses first.
    pub taken: Vec<Token>,
    /// Before each of those, and after the last, under all the readings of the soft keywords.
    pub places: Vec<Place>,
    pub is_sentence: bool,
}

/// The items before each token so far, and after the last.
type Chart = Vec<BTreeSet<Item>>;

/// The terminals that a token may count as.
type Choices = Vec<Token>;

impl Spec {
    /// Precedence aside. Every rule must derive something, with `error` as a terminal.
    pub fn read(&self, input: &[Token], fallback: impl Fn(Token) -> Option<Token>) -> Reading {
        let choices = |&token: &Token| Vec::from_iter([token].into_iter().chain(fallback(token)));
        let mut input = Vec::from_iter(input.iter().map(choices));
        let mut chart = vec![self.close(self.predict(self.start, 0).collect(), &[])];
        let is_whole = self.scan(&mut chart, &input);
        let places = Vec::from_iter(chart.iter().map(|set| self.place(set)));
        let is_sentence = is_whole && places[places.len() - 1].is_complete;

        input.truncate(chart.len() - 1);
        let last_soft = input.iter().rposition(|choices| choices.len() > 1);
        chart.truncate(1);
        for at in 0..last_soft.map_or(0, |last| last + 1) {
            if let [keyword, fallback] = *input[at] {
                let mut survives = |terminal, horizon: usize| {
                    let rest = &input[at + 1..input.len().min(at + 1 + horizon)];
                    let must_end = is_sentence && at + 1 + rest.len() == input.len();
                    let survives = self.scan(&mut chart, &[vec![terminal]])
                        && self.scan(&mut chart, rest)
                        && (!must_end || self.place(&chart[chart.len() - 1]).is_complete);
                    chart.truncate(at + 1);
                    survives
                };
                // One of the two gets as far as both do, so a short look mostly tells which.
                let is_keyword = survives(keyword, 4)
                    && (!survives(fallback, 4) || survives(keyword, input.len()));
                input[at] = vec![if is_keyword { keyword } else { fallback }];
            }
            assert!(self.scan(&mut chart, &input[at..=at]));
        }
        Reading { taken: input.concat(), places, is_sentence }
    }

    /// Adds a set for each token of `input`, and says whether all of them can come.
    fn scan(&self, chart: &mut Chart, input: &[Choices]) -> bool {
        input.iter().all(|choices| {
            let past = |&terminal| self.past(&chart[chart.len() - 1], Symbol::Terminal(terminal));
            let set = self.close(choices.iter().flat_map(past).collect(), chart);
            let can_come = !set.is_empty();
            chart.extend(can_come.then_some(set));
            can_come
        })
    }

    fn item(&self, production: usize, dot: usize, origin: usize) -> Item {
        let next = self.productions[production].symbols.get(dot).copied();
        Item { next, production, dot, origin }
    }

    fn advance(&self, item: Item) -> Item {
        self.item(item.production, item.dot + 1, item.origin)
    }

    fn predict(&self, rule: usize, origin: usize) -> impl Iterator<Item = Item> {
        self.productions_of(rule).map(move |(production, _)| self.item(production, 0, origin))
    }

    /// The items of `set` that wait for `symbol`, with the dot moved past it.
    fn past(&self, set: &BTreeSet<Item>, symbol: Symbol) -> Vec<Item> {
        let least = Item { next: Some(symbol), production: 0, dot: 0, origin: 0 };
        let waiting = set.range(least..).take_while(|item| item.next == Some(symbol));
        waiting.map(|&item| self.advance(item)).collect()
    }

    fn close(&self, mut work: Vec<Item>, earlier: &[BTreeSet<Item>]) -> BTreeSet<Item> {
        let here = earlier.len();
        let mut set = BTreeSet::new();
        let mut predicted = BTreeSet::new();
        // Each rule that ends here, with the place where it began.
        let mut completed = BTreeSet::new();
        while let Some(item) = work.pop() {
            if !set.insert(item) {
                continue;
            }
            match item.next {
                Some(Symbol::Rule(rule)) => {
                    if predicted.insert(rule) {
                        work.extend(self.predict(rule, here));
                    }
                    if completed.contains(&(rule, here)) {
                        work.push(self.advance(item));
                    }
                }
                Some(Symbol::Terminal(_) | Symbol::Error) => {}
                None => {
                    let rule = self.productions[item.production].rule;
                    if completed.insert((rule, item.origin)) {
                        let origin = earlier.get(item.origin).unwrap_or(&set);
                        work.extend(self.past(origin, Symbol::Rule(rule)));
                    }
                }
            }
        }
        set
    }

    fn place(&self, set: &BTreeSet<Item>) -> Place {
        let mut place = Place::default();
        for &item in set {
            place.items.insert((item.production, item.dot));
            match item.next {
                Some(Symbol::Terminal(token)) => _ = place.expected.insert(token),
                None if item.origin == 0 => {
                    place.is_complete |= self.productions[item.production].rule == self.start
                }
                _ => {}
            }
        }
        place
    }

    /// Checks that `reductions`, by their indices and children first, derive `input`. It gives each
    /// one's children: for a terminal its position, and for a rule the position of its reduction.
    pub fn check_derivation(&self, reductions: &[usize], input: &[Token]) -> Vec<Vec<usize>> {
        let mut children = vec![Vec::new(); reductions.len() + 1];
        let (mut reductions, mut tokens) =
            (reductions.iter().enumerate(), input.iter().enumerate());
        let mut open = vec![(Symbol::Rule(self.start), children.len() - 1)];
        while let Some((symbol, parent)) = open.pop() {
            let (at, found) = if let Symbol::Rule(_) = symbol {
                let (at, &index) = reductions.next_back().expect("too few reductions");
                open.extend(self.productions[index].symbols.iter().map(|&symbol| (symbol, at)));
                (at, Symbol::Rule(self.productions[index].rule))
            } else {
                let (at, &token) = tokens.next_back().expect("too few tokens");
                (at, Symbol::Terminal(token))
            };
            assert_eq!(found, symbol, "at {at}");
            children[parent].insert(0, at);
        }
        assert_eq!((reductions.len(), tokens.len()), (0, 0), "reductions and tokens are left over");
        children.pop();
        children
    }
}
