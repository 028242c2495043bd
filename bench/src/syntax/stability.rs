//! How much of a Lua file's tree one wrong token leaves as it was.

use super::grammars::Lua;
use super::sitter;
use crate::reports::SEED;
use crate::reports::mistakes::{Mistake, mistakes};
use lr_rt::syntax::Event;
use std::ops::Range;

/// A node or a token that is no trivia.
struct Part {
    depth: usize,
    kind: &'static str,
    span: Range<usize>,
}

/// In preorder.
type Parts = Vec<Part>;

fn by_lr(text: &[u8]) -> Parts {
    let (syntax, mut depth, mut parts) = (Lua.syntax_block(text), 0, Vec::new());
    for event in syntax.node().walk() {
        match event {
            Event::Enter(node) => {
                parts.push(Part { depth, kind: node.kind().name(), span: node.span() });
                depth += 1;
            }
            Event::Token(token) if token.is_trivia() => {}
            Event::Token(token) => {
                parts.push(Part { depth, kind: token.kind().name(), span: token.span() })
            }
            Event::Leave(_) => depth -= 1,
        }
    }
    parts
}

fn by_sitter(text: &[u8]) -> Parts {
    let tree = sitter("lua").parse(text, None).unwrap();
    let (mut cursor, mut depth, mut parts) = (tree.walk(), 0, Vec::new());
    loop {
        let node = cursor.node();
        if node.kind() != "comment" {
            parts.push(Part { depth, kind: node.kind(), span: node.byte_range() });
            if cursor.goto_first_child() {
                depth += 1;
                continue;
            }
        }
        while !cursor.goto_next_sibling() {
            if !cursor.goto_parent() {
                return parts;
            }
            depth -= 1;
        }
    }
}

/// The subtree of the first of `parts`, wherever it stands.
fn shape(parts: &[Part]) -> impl Iterator<Item = (usize, &str, usize, usize)> {
    let top = &parts[0];
    let own =
        parts.iter().enumerate().take_while(|(index, part)| *index == 0 || part.depth > top.depth);
    own.map(|(_, it)| {
        (it.depth - top.depth, it.kind, it.span.start - top.span.start, it.span.len())
    })
}

/// The top-level statements away from `mistake`, those whose subtrees are unchanged, and those of
/// them that are still at the top.
fn count(mistake: &Mistake, original: &[Part], broken: &[Part]) -> [usize; 3] {
    let mut counts = [0; 3];
    for (index, stmt) in original.iter().enumerate().filter(|it| it.1.depth == 1) {
        let start = match &stmt.span {
            span if span.end < mistake.before => span.start,
            span if span.start > mistake.after => {
                span.start + mistake.text.len() - mistake.original.len()
            }
            _ => continue,
        };
        let first = broken.partition_point(|part| part.span.start < start);
        let mut candidates = (first..broken.len()).take_while(|&at| broken[at].span.start == start);
        let same = candidates.find(|&at| shape(&broken[at..]).eq(shape(&original[index..])));
        let holds = [true, same.is_some(), same.is_some_and(|at| broken[at].depth == 1)];
        counts.iter_mut().zip(holds).for_each(|(count, holds)| *count += usize::from(holds));
    }
    counts
}

pub fn run() {
    let all = mistakes(SEED, 5, false);
    println!(
        "\none wrong token, {} files: statements away from it; % unchanged; and still at the top",
        all.len()
    );
    for (name, parse) in [("lr", by_lr as fn(&[u8]) -> Parts), ("tree-sitter", by_sitter)] {
        let mut totals = [0; 3];
        for own in all.chunk_by(|a, b| a.original == b.original) {
            let original = parse(&own[0].original);
            for mistake in own {
                let counts = count(mistake, &original, &parse(&mistake.text));
                totals.iter_mut().zip(counts).for_each(|(total, count)| *total += count);
            }
        }
        let [same, top] =
            [totals[1], totals[2]].map(|count| 100.0 * count as f64 / totals[0] as f64);
        println!("  {name:<20}{:>9}{same:>9.2}{top:>9.2}", totals[0]);
    }
}
