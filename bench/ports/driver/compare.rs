//! `compare FILE…`: the original and the port on real files, and on broken copies of them.
//!
//! A probe's `outcome` gives the tree with its spans, if there is one, and the diagnostics. Each of
//! those is in two parts: what is wrong and where, and what is said to be expected there.

mod breaking;
mod files;

use std::collections::BTreeSet;
use std::process::ExitCode;

const BROKEN_COPIES: usize = 2000;

#[derive(Default)]
struct Tally {
    inputs: usize,
    trees: usize,
    /// The original's, and the port's.
    diagnostics: [usize; 2],
    /// Inputs on which the tree differs, or a diagnostic in its first part.
    differing: usize,
    /// Of the diagnostics that are the same but for what is expected, both wordings.
    other_lists: Vec<String>,
}

impl Tally {
    /// An input that differs is saved in the current folder, with both outcomes.
    fn add(&mut self, extension: &str, text: &str, origin: &str) {
        let theirs = original::probe::outcome(extension, text);
        let ours = port::probe::outcome(extension, text);
        self.inputs += 1;
        self.trees += usize::from(theirs.0.is_some());
        self.diagnostics[0] += theirs.1.len();
        self.diagnostics[1] += ours.1.len();
        let pairs = || theirs.1.iter().zip(&ours.1);
        if theirs.0 == ours.0 && theirs.1.len() == ours.1.len() && pairs().all(|(a, b)| a.0 == b.0)
        {
            let others = pairs().filter(|(a, b)| a.1 != b.1);
            self.other_lists
                .extend(others.map(|(a, b)| format!("{}\n- {}\n+ {}\n", a.0, a.1, b.1)));
            return;
        }
        self.differing += 1;
        if self.differing <= 3 {
            let name = format!("differs-{}.{extension}", self.inputs);
            std::fs::write(&name, text).unwrap();
            std::fs::write(format!("{name}.original"), format!("{theirs:#?}")).unwrap();
            std::fs::write(format!("{name}.port"), format!("{ours:#?}")).unwrap();
            println!("  THEY DIFFER on {name}, from {origin}");
        }
    }

    /// Whether all agree.
    fn report(&self, title: &str) -> bool {
        let Self { inputs, trees, diagnostics: [theirs, ours], differing, other_lists } = self;
        println!(
            "{inputs} {title}: {differing} differ; {trees} trees; {theirs} diagnostics in the \
             original and {ours} in the port, {} with other expected terminals",
            other_lists.len()
        );
        *differing == 0
    }
}

fn main() -> ExitCode {
    let files = files::read(std::env::args().skip(1));
    assert!(!files.is_empty(), "there are no files to compare on");
    let mut is_same = true;
    for extension in BTreeSet::from_iter(files.iter().map(|file| file.extension)) {
        let files = Vec::from_iter(files.iter().filter(|file| file.extension == extension));
        let (mut real, mut broken) = (Tally::default(), Tally::default());
        files.iter().for_each(|file| real.add(extension, file.text, file.path));
        is_same &= real.report(&format!("real .{extension} files"));
        let mut random = fastrand::Rng::with_seed(1);
        for file in files.iter().cycle().take(BROKEN_COPIES) {
            broken.add(extension, &breaking::broken(file.text, &mut random), file.path);
        }
        is_same &= broken.report("broken copies");
        let lists = [real.other_lists, broken.other_lists].concat().concat();
        std::fs::write(format!("expected.{extension}.diff"), lists).unwrap();
    }
    if is_same { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
