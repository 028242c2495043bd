//! Recovery from one token inserted, deleted or replaced: in real Lua, beside lrpar, and in
//! sentences of Java. Edits that leave the input valid are left out.

use crate::lua::ast::Ast;
use crate::lua_by_lrpar::Lrpar;
use lr_test_support::{Rng, Spec, corpus};
use lr_tests::Interpreter;
use std::collections::BTreeMap;
use std::time::{Duration, Instant};

/// For each broken input: whether it gave a value, its errors, and the time that recovery added.
#[derive(Default)]
struct Tally(Vec<(bool, usize, Duration)>);

impl Tally {
    fn add<T>(&mut self, whole: &T, broken: &T, recover: impl Fn(&T) -> (bool, usize)) {
        let timed = |input| {
            let start = Instant::now();
            (recover(input), start.elapsed())
        };
        let ((_, plain), ((has_value, errors), time)) = (timed(whole), timed(broken));
        self.0.push((has_value, errors, time.saturating_sub(plain)));
    }

    fn print(mut self, title: &str) {
        self.0.sort_by_key(|run| run.2);
        let mean = |of: fn(&(bool, usize, Duration)) -> usize| {
            self.0.iter().map(of).sum::<usize>() as f64 / self.0.len() as f64
        };
        let (rate, errors, p99) = (
            100.0 * mean(|run| run.0.into()),
            mean(|run| run.1),
            self.0[self.0.len() * 99 / 100].2,
        );
        println!(
            "{title}: {} inputs, {rate:.2}% give a value, {errors:.3} errors each, 99th percentile {p99:.1?}",
            self.0.len()
        );
    }
}

pub fn run() {
    lua();
    java();
}

fn lua() {
    // One token of each terminal, and each file as indices of those.
    let (mut spec, mut samples, mut indices) = (Spec::default(), Vec::new(), BTreeMap::new());
    let mut files = Vec::new();
    for tokens in crate::lua::files() {
        let tree = Ast::default().tree_chunk(tokens).unwrap();
        let file = tree.leaves().map(|leaf| {
            *indices.entry(leaf.terminal().name()).or_insert_with(|| {
                spec.terminals.push(leaf.terminal().name().to_owned());
                samples.push(*leaf.token());
                u16::try_from(samples.len() - 1).unwrap()
            })
        });
        files.push(file.collect::<Vec<_>>());
    }
    let ours = |input: &Vec<u16>| {
        let recovered =
            Ast::default().recover_chunk(input.iter().map(|&token| samples[usize::from(token)]));
        (recovered.value.is_some(), recovered.errors.len())
    };
    let lrpar = Lrpar::new();
    let theirs = |input: &Vec<u16>| {
        let (has_value, errors) =
            lrpar.recover(&Vec::from_iter(input.iter().map(|&token| samples[usize::from(token)])));
        (has_value, errors.len())
    };
    let (mut rng, mut lr, mut lrpar) = (Rng::with_seed(11), Tally::default(), Tally::default());
    for file in files.iter().flat_map(|file| [file; 5]) {
        let broken = spec.broken(&mut rng, file);
        if ours(&broken).1 > 0 {
            lr.add(file, &broken, ours);
            lrpar.add(file, &broken, theirs);
        }
    }
    lr.print("Lua, lr");
    lrpar.print("Lua, lrpar");
}

fn java() {
    let (spec, mut rng, mut tally) =
        (corpus::grammar("java7"), Rng::with_seed(1), Tally::default());
    let parser = Interpreter::new(&spec, "").unwrap();
    for sentence in
        spec.sentences(&mut rng, 6000, 1000).into_iter().filter(|sentence| sentence.len() >= 20)
    {
        let broken = spec.broken(&mut rng, &sentence);
        if parser.parse(&broken).is_err() {
            tally.add(&sentence, &broken, |input| {
                let recovered = parser.recover(input);
                (recovered.value.is_some(), recovered.errors.len())
            });
        }
    }
    tally.print("Java, lr");
}
