//! Random grammars of expressions, with prefix, postfix, infix and mixfix operators.

use crate::{Actions, Rng, Spec};

/// The rule of a layer. It has the type of the first rule, and those between have another or none.
fn index_of(depth: usize) -> usize {
    depth / 2 * 4 + depth % 2
}

fn layer(depth: usize) -> String {
    format!("r{}", index_of(depth))
}

impl Spec {
    /// The block of [`Spec::operators`]. Two in three have spans.
    pub fn operators_block(seed: u64, user: &str, backend: &str) -> String {
        let actions = if seed.is_multiple_of(3) { Actions::Digests } else { Actions::Spans };
        Self::operators(seed).block(user, &format!("resolve = yacc, backend = {backend}"), actions)
    }

    /// An even seed has few levels and an odd one many. They are rules, or lines of `precedence`.
    pub fn operators(seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        let is_small = seed.is_multiple_of(2);
        let count = if is_small { rng.usize(2..=3) } else { rng.usize(5..=9) };
        let is_layered = rng.bool();
        // Only the terminals with even numbers have values.
        let mut signs = (1..).step_by(2).map(|token| format!("t{token}"));
        let mut sign = || signs.next().unwrap();
        let (open, close) = (sign(), sign());
        let mut rules = vec![Vec::new(); 2 * count + 4];
        let mut levels = Vec::new();
        for depth in 0..count {
            let (index, own, next) = match is_layered {
                true => (index_of(depth), layer(depth), layer(depth + 1)),
                false => (0, layer(0), layer(0)),
            };
            let operators = Vec::from_iter(
                (0..if is_small && depth < 2 { 2 } else { rng.usize(1..=2) }).map(|_| sign()),
            );
            let (kind, seconds) = (rng.u8(..12), [sign(), sign()]);
            for operator in &operators {
                rules[index].extend(match kind {
                    0 => vec![format!("{operator} {own}")],
                    1 => vec![format!("{own} {operator}")],
                    2 if is_layered => seconds
                        .iter()
                        .map(|it| format!("{own} {operator} t2 {it} {next}"))
                        .collect(),
                    3 => vec![format!("{next} {operator} {own}")],
                    4 => vec![format!("{next} {operator} {next}")],
                    _ => vec![format!("{own} {operator} {next}")],
                });
            }
            let associativity =
                ["right", "left", "left", "right", "nonassoc"].get(usize::from(kind));
            levels.push(format!("{} {}", associativity.unwrap_or(&"left"), operators.join(" ")));
            rules[index].extend(is_layered.then_some(next));
        }
        let mut atoms = vec!["t0".to_owned(), format!("{open} r0 {close}")];
        let rare = [
            format!("{} r2 {close}", sign()),
            format!("{} r3 t0 r3", sign()),
            format!("{} t0 t2 t0 t2 t0 t2 t0 {open} r0 {close} t2", sign()),
        ];
        atoms.extend(rare.into_iter().filter(|_| rng.u8(..4) == 0));
        rules[if is_layered { index_of(count) } else { 0 }].extend(atoms);
        rules[2] = vec!["ε".to_owned(), format!("r2 {} r0", sign())];
        rules[3] = vec!["ε".to_owned(), sign()];
        let text = rules.iter().enumerate().map(|(index, all)| match all.is_empty() {
            true => format!("r{index} → t0"),
            false => format!("r{index} → {}", all.join(" | ")),
        });
        let last: u16 = sign()[1..].parse().unwrap();
        let terminals = (0..last).map(|token| format!("\"t{token}\"")).collect();
        let quoted = |line: &String| {
            line.split(' ')
                .map(|it| if it.starts_with('t') { format!("{it:?} ") } else { format!("{it} ") })
                .collect()
        };
        let levels = levels.iter().filter(|_| !is_layered).map(quoted).collect();
        Self { terminals, levels, ..Self::default() }.extended(&Vec::from_iter(text).join("; "))
    }
}
