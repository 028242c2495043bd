//! A general parser that is slow and plainly right: it counts the derivations of every rule over
//! every stretch of the input, shortest first.

use crate::{Spec, Symbol, Token};

struct Chart<'c> {
    input: &'c [Token],
    /// By rule, start and end.
    counts: Vec<Vec<Vec<u128>>>,
}

impl Chart<'_> {
    fn sequence(&self, symbols: &[Symbol], from: usize, to: usize) -> u128 {
        let Some((first, rest)) = symbols.split_first() else { return u128::from(from == to) };
        let split_at = |middle: usize| {
            let count = match *first {
                Symbol::Terminal(token) => u128::from(self.input[from..middle] == [token]),
                Symbol::Rule(rule) => self.counts[rule][from][middle],
                Symbol::Error => 0,
            };
            if count == 0 { 0 } else { count * self.sequence(rest, middle, to) }
        };
        (from..=to).map(split_at).sum()
    }
}

impl Spec {
    /// The number of derivations of `input`, precedence aside. No rule may derive itself.
    pub fn derivations(&self, input: &[Token]) -> u128 {
        let bound = input.len() + 1;
        let mut chart =
            Chart { input, counts: vec![vec![vec![0; bound]; bound]; self.rules.len()] };
        for (from, to) in
            (0..bound).flat_map(|length| (length..bound).map(move |to| (to - length, to)))
        {
            let mut changed = true;
            while std::mem::take(&mut changed) {
                for rule in 0..self.rules.len() {
                    let each = self
                        .productions_of(rule)
                        .map(|(_, p)| chart.sequence(&p.symbols, from, to));
                    let count = each.sum();
                    changed |= std::mem::replace(&mut chart.counts[rule][from][to], count) != count;
                }
            }
        }
        chart.counts[self.start][0][input.len()]
    }
}
