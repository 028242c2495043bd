//! Patterns that nothing chooses between, and patterns that are never chosen.

use super::subsets::Subsets;
use super::texts::{Texts, shown};
use super::together::{MAX_STEPS, Meeting};
use crate::diagnostic::{Diagnostic, Diagnostics, prose_list};
use crate::grammar::{Lexicon, Pattern, PatternId};
use crate::id::{IdVec, Seen};
use crate::ordered::{Order, OrderedMap, OrderedSet};

/// The pairs grow with the square of the patterns.
const MAX_REPORTED: usize = 20;
const MAX_NAMED: usize = 3;

/// An error for each two patterns of one strength that match one of `texts`, if they can `meet`.
/// If that cannot be found out within the limit, the error says so, and is the last.
pub fn report(
    lexicon: &Lexicon,
    subsets: &Subsets<'_>,
    texts: &Texts,
    mut meet: impl FnMut(PatternId, PatternId) -> Meeting,
    diagnostics: &mut Diagnostics,
) {
    let patterns = &lexicon.patterns;
    let mut seen = Seen::default();
    let mut left = MAX_REPORTED;
    for &state in texts.order.iter().filter(|&&state| subsets.matches[state].len() > 1) {
        for equals in subsets.matches[state]
            .chunk_by(|&a, &b| patterns[a].strength() == patterns[b].strength())
        {
            for (index, &second) in equals.iter().enumerate() {
                for &first in &equals[..index] {
                    let both = [&patterns[first], &patterns[second]];
                    if !seen.insert((first, second)) || is_declared_twice(both[0], both[1]) {
                        continue;
                    }
                    let meeting = meet(first, second);
                    if meeting != Meeting::Never {
                        diagnostics.push(overlap(both, &texts.to(state), meeting));
                        left -= 1;
                    }
                    if left == 0 || meeting == Meeting::Unknown {
                        return;
                    }
                }
            }
        }
    }
}

/// A terminal that is declared twice has an error already.
fn is_declared_twice(first: &Pattern, second: &Pattern) -> bool {
    first.name == second.name && first.terminal().is_some()
}

fn overlap(mut both: [&Pattern; 2], text: &[u8], meeting: Meeting) -> Diagnostic {
    both.order_by_key(|pattern| pattern.site);
    let [first, second] = both;
    let message =
        |a: &Pattern, b: &Pattern| format!("{} and {} both match {}", a.name, b.name, shown(text));
    let mut error = Diagnostic::error(second.site, message(second, first));
    error.details.extend(match meeting {
        Meeting::Always | Meeting::Never => None,
        Meeting::OnOneStack => Some("the parser may expect both at one place".to_owned()),
        Meeting::AfterFork => Some(
            "both can follow one terminal, and this parser may follow several readings at once"
                .to_owned(),
        ),
        Meeting::Unknown => Some(format!(
            "finding out whether they can come at one place passed the limit of {MAX_STEPS} steps"
        )),
    });
    if first.terminal().is_some() != second.terminal().is_some() {
        // A rank alone would still lose a line end to the run of blanks around it.
        error = error.help("take it out of the `skip`, or make the terminal `#[contextual]`");
    }
    let rank = first.rank + 1;
    error
        .help(format!("put `#[rank({rank})]` on the one that is to win, or make them differ"))
        .related(first.site, message(first, second))
}

/// A warning for each ordinary pattern that has no example, since others win all its texts.
pub fn report_losers(
    lexicon: &Lexicon,
    subsets: &Subsets<'_>,
    texts: &Texts,
    examples: &IdVec<PatternId, Option<Vec<u8>>>,
    diagnostics: &mut Diagnostics,
) {
    let mut losers = OrderedMap::new();
    for &state in &texts.order {
        let [winner, ref others @ ..] = *subsets.matches[state] else { continue };
        for &loser in others.iter().filter(|&&id| examples[id].is_none()) {
            losers.entry(loser).or_insert((state, OrderedSet::new())).1.insert(winner);
        }
    }
    for (loser, (state, winners)) in losers {
        let Pattern { name, site, .. } = &lexicon.patterns[loser];
        let names = winners.iter().take(MAX_NAMED).map(|&id| lexicon.patterns[id].name.clone());
        let names = prose_list(
            names.chain((winners.len() > MAX_NAMED).then(|| "another".to_owned())),
            "or",
        );
        let message = format!("{name} can never win: all that it matches goes to {names}");
        let detail = format!("for instance {}", shown(&texts.to(state)));
        let help = "on a tie a literal wins, and then the higher `#[rank]`";
        diagnostics.push(Diagnostic::warning(*site, message).detail(detail).help(help));
    }
}
