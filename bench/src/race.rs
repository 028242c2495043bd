//! Timing several parsers in turn, round after round, so that noise falls on all alike.

use std::fmt::Debug;
use std::hint::black_box;
use std::time::{Duration, Instant};

const ROUNDS: usize = 15;

type Run<'r, R> = Box<dyn Fn() -> (Duration, R) + 'r>;

/// Parsers of one input, whose results come down to an `R`. The first is the yardstick.
pub struct Race<'r, R> {
    entrants: Vec<(&'static str, Run<'r, R>)>,
}

impl<'r, R: PartialEq + Debug> Race<'r, R> {
    pub fn new() -> Self {
        Self { entrants: Vec::new() }
    }

    /// Only `parse` is timed, and not dropping its result.
    pub fn enter<T>(
        &mut self,
        name: &'static str,
        parse: impl Fn() -> T + 'r,
        result: impl Fn(T) -> R + 'r,
    ) {
        let run = move || {
            // glibc puts off most of freeing until a large request, which would be this parser's.
            drop(black_box(Vec::<u8>::with_capacity(1 << 14)));
            let start = Instant::now();
            let value = black_box(parse());
            (start.elapsed(), result(value))
        };
        self.enter_timed(name, run);
    }

    /// For a parser that takes its own time.
    pub fn enter_timed(&mut self, name: &'static str, run: impl Fn() -> (Duration, R) + 'r) {
        self.entrants.push((name, Box::new(run)));
    }

    /// Prints each parser's best time for each of `count` things, and its ratio to the first's.
    pub fn run(self, title: &str, count: usize, thing: &str) {
        let wanted = (self.entrants[0].1)().1;
        let mut best = vec![Duration::MAX; self.entrants.len()];
        for round in 0..ROUNDS {
            // How a parser leaves the heap matters to the next, so the order changes.
            let mut turns = Vec::from_iter(self.entrants.iter().zip(&mut best));
            turns.rotate_left(round / 2 % self.entrants.len());
            if round % 2 == 1 {
                turns.reverse();
            }
            for ((name, run), best) in turns {
                let (time, result) = run();
                assert!(result == wanted, "{name} gives another result on {title}");
                *best = time.min(*best);
            }
        }
        println!("\n{title}, {count} {thing}s: ns a {thing}, and times the first");
        for ((name, _), time) in self.entrants.iter().zip(&best) {
            let each = time.as_secs_f64() * 1e9 / count as f64;
            println!("  {name:<28}{each:>9.2}{:>8.2}", time.div_duration_f64(best[0]));
        }
    }
}
