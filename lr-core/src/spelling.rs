//! "Did you mean": the known name nearest to a misspelt one.

use crate::diagnostic::Diagnostic;

/// Adds to `diagnostic` the nearest of `known` to `name`, if one is near enough to be a typo.
pub fn suggest<'k>(
    diagnostic: Diagnostic,
    name: &str,
    known: impl IntoIterator<Item = &'k str>,
) -> Diagnostic {
    match nearest(name, known) {
        Some(candidate) => diagnostic.help(format!("did you mean `{candidate}`?")),
        None => diagnostic,
    }
}

/// That name.
pub fn nearest<'k>(name: &str, known: impl IntoIterator<Item = &'k str>) -> Option<&'k str> {
    let plain = |name: &str| name.trim_matches('"').to_lowercase().chars().collect::<Vec<_>>();
    let wanted = plain(name);
    let tolerance = (wanted.len() + 1) / 3;
    known
        .into_iter()
        .map(|candidate| (plain(candidate), candidate))
        .filter(|(letters, _)| letters.len().abs_diff(wanted.len()) <= tolerance)
        .map(|(letters, candidate)| (distance(&wanted, &letters), candidate))
        .filter(|&(distance, _)| distance <= tolerance)
        .min()
        .map(|nearest| nearest.1)
}

/// The number of letters to insert, delete, replace or swap to turn `a` into `b`.
fn distance(a: &[char], b: &[char]) -> usize {
    let mut rows = vec![(0..=b.len()).collect::<Vec<_>>()];
    for i in 1..=a.len() {
        let mut row = vec![i];
        for j in 1..=b.len() {
            let replace = rows[i - 1][j - 1] + usize::from(a[i - 1] != b[j - 1]);
            let mut best = replace.min(rows[i - 1][j] + 1).min(row[j - 1] + 1);
            if i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1] {
                best = best.min(rows[i - 2][j - 2] + 1);
            }
            row.push(best);
        }
        rows.push(row);
    }
    rows[a.len()][b.len()]
}
