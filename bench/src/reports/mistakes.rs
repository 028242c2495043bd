//! The Lua files with one token deleted, inserted or replaced, and what lr says of them.

use crate::lua::ast::Ast;
use crate::lua::example::without_first_line;
use crate::lua::lexer;
use lr_test_support::Rng;
use std::collections::BTreeMap;
use std::ops::Range;
use std::rc::Rc;

const CLOSERS: [&str; 5] = [")", "]", "}", "end", "until"];

/// A text that is no longer Lua.
pub struct Mistake {
    pub text: Vec<u8>,
    /// Where the wrong token is, or the right one was.
    pub at: usize,
    /// The end of the token before that.
    pub before: usize,
    /// The text as it was, and where in that the token after the mistake starts.
    pub original: Rc<[u8]>,
    pub after: usize,
}

impl Mistake {
    /// From 1.
    pub fn line(&self, at: usize) -> usize {
        1 + self.text[..at].iter().filter(|&&byte| byte == b'\n').count()
    }
}

/// What a parser makes of a mistake.
pub struct Verdict {
    /// Whether there is one report, with none merged into it and no token skipped.
    pub is_single: bool,
    /// The lines that the first report points to.
    pub lines: Vec<usize>,
}

/// So many attempts on each file: at any token, or else at deleting a closer. The kind of edit, its
/// place and the new token's terminal are each uniform. Those that leave the file valid are left out.
pub fn mistakes(seed: u64, attempts: usize, of_closers: bool) -> Vec<Mistake> {
    let (mut samples, mut files) = (BTreeMap::new(), Vec::new());
    for path in lr_test_support::corpus::lua_files() {
        let text = without_first_line(&std::fs::read(path).unwrap()).into_owned();
        let mut spans = Vec::<(Range<usize>, _)>::new();
        for leaf in Ast::default().tree_chunk(lexer::tokens(&text)).unwrap().leaves() {
            samples.entry(leaf.terminal().name()).or_insert_with(|| text[leaf.span()].to_vec());
            spans.push((leaf.span(), leaf.terminal().name()));
        }
        files.push((Rc::<[u8]>::from(text), spans));
    }
    let (mut rng, samples, mut all) =
        (Rng::with_seed(seed), Vec::from_iter(samples.values()), Vec::new());
    for (text, spans) in &files {
        let places = Vec::from_iter(
            (0..spans.len()).filter(|&at| !of_closers || CLOSERS.contains(&spans[at].1)),
        );
        for _ in 0..attempts {
            let Some(&index) = rng.choice(&places) else { continue };
            let (Range { start, end }, new) =
                (spans[index].0.clone(), samples[rng.usize(..samples.len())]);
            // A blank keeps tokens apart, and is left out where it would change the indentation.
            let gap: &[u8] =
                if text[..start].last().is_none_or(u8::is_ascii_whitespace) { b"" } else { b" " };
            let (middle, end) = match if of_closers { 0 } else { rng.u8(..3) } {
                0 => (
                    gap.to_vec(),
                    end + usize::from(gap.is_empty() && text.get(end) == Some(&b' ')),
                ),
                kind => ([gap, new, b" "].concat(), if kind == 1 { start } else { end }),
            };
            let (original, next) = (text.clone(), spans.get(index + usize::from(end > start)));
            let text = [&text[..start], &middle, &text[end..]].concat();
            if Ast::default().parse_block(&text).is_err() {
                all.push(Mistake {
                    text,
                    at: start,
                    after: next.map_or(original.len(), |it| it.0.start),
                    original,
                    before: index.checked_sub(1).map_or(0, |it| spans[it].0.end),
                });
            }
        }
    }
    all
}

fn verdict<L: std::fmt::Debug>(mistake: &Mistake, errors: &[lr_rt::Error<L>]) -> Verdict {
    let is_skip = |repair: &lr_rt::Repair| matches!(repair, lr_rt::Repair::Skip { .. });
    let is_single = matches!(errors, [only] if lr_rt::__private::merged(only) == 0 && !only.repairs().iter().any(is_skip));
    let labels = errors[0].diagnostic(&mistake.text).labels;
    Verdict {
        is_single,
        lines: labels.iter().map(|label| mistake.line(label.span.start)).collect(),
    }
}

pub fn with_lexer(mistake: &Mistake) -> Verdict {
    verdict(mistake, &Ast::default().recover_block(&mistake.text).errors)
}

pub fn with_tokens(mistake: &Mistake) -> Verdict {
    verdict(mistake, &Ast::default().recover_chunk(lexer::tokens(&mistake.text)).errors)
}

/// Prints the shares of one report, of a label on the mistake's line, and of one there or on the
/// line of the token before, which is where a missing token is shown.
pub fn tally(name: &str, mistakes: &[Mistake], judge: &dyn Fn(&Mistake) -> Verdict) {
    let mut counts = [0; 3];
    for mistake in mistakes {
        let Verdict { is_single, lines } = judge(mistake);
        let [is_on_line, is_before] =
            [mistake.at, mistake.before].map(|at| lines.contains(&mistake.line(at)));
        for (count, holds) in
            counts.iter_mut().zip([is_single, is_on_line, is_on_line || is_before])
        {
            *count += u32::from(holds);
        }
    }
    let [single, on_line, near] =
        counts.map(|count| 100.0 * f64::from(count) / mistakes.len() as f64);
    println!("  {name:<12}{single:>8.1}{on_line:>8.1}{near:>8.1}");
}
