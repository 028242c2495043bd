//! How well one mistake in a real Lua file is reported, beside `luac` and lrpar.

pub mod mistakes;

use crate::lua::lexer;
use crate::lua_by_lrpar::Lrpar;
use lr_test_support::scratch::Scratch;
use mistakes::{Mistake, Verdict, tally};

/// Repairs were developed on the seed 1, and never on this.
pub const SEED: u64 = 20_261_224;

/// It stops at the first error, so it always has one report. Its message may name an opener's line.
fn by_luac(scratch: &Scratch, mistake: &Mistake) -> Verdict {
    std::fs::write(scratch.root.join("f"), &mistake.text).unwrap();
    let output = scratch.command("luac5.4").args(["-p", "f"]).output().expect("luac5.4 is needed");
    let message = String::from_utf8_lossy(&output.stderr);
    let number = |marker| {
        message.split_once(marker)?.1.split(|c: char| !c.is_ascii_digit()).next()?.parse().ok()
    };
    Verdict { is_single: true, lines: [" f:", "at line "].into_iter().filter_map(number).collect() }
}

fn by_lrpar(lrpar: &Lrpar, mistake: &Mistake) -> Verdict {
    let tokens =
        lexer::tokens(&mistake.text).filter_map(|(token, span)| Some((token.ok()?, span.start)));
    let (tokens, starts): (Vec<_>, Vec<_>) = tokens.unzip();
    let (has_value, errors) = lrpar.recover(&tokens);
    let start = |&index: &usize| starts.get(index).or(starts.last()).map(|&at| mistake.line(at));
    Verdict {
        is_single: has_value && errors.len() == 1,
        lines: errors.first().and_then(start).into_iter().collect(),
    }
}

pub fn run() {
    let (scratch, lrpar) = (Scratch::new("luac"), Lrpar::new());
    for (title, attempts, of_closers) in
        [("one wrong token", 5, false), ("a deleted closer", 2, true)]
    {
        let all = mistakes::mistakes(SEED, attempts, of_closers);
        println!(
            "{title}, {} files: % with one report; with a label on the line; or on that of the token before",
            all.len()
        );
        tally("lr, lexer", &all, &mistakes::with_lexer);
        tally("lr, tokens", &all, &mistakes::with_tokens);
        tally("luac", &all, &|mistake| by_luac(&scratch, mistake));
        tally("lrpar", &all, &|mistake| by_lrpar(&lrpar, mistake));
    }
}
