//! A change to a file, as `diff -u` shows it.

use similar::TextDiff;

/// Empty if the texts are the same.
pub fn unified(name: &str, old: &str, new: &str) -> String {
    TextDiff::from_lines(old, new).unified_diff().header(name, name).to_string()
}

#[cfg(test)]
mod tests {
    use super::unified;

    #[test]
    fn a_change_has_three_lines_around_it() {
        assert_eq!(
            unified("g.rs", "1\n2\n3\n4\n5\n6", "1\n2\n3\n4\nfive\n6"),
            "--- g.rs\n+++ g.rs\n@@ -2,5 +2,5 @@\n 2\n 3\n 4\n-5\n+five\n 6\n\\ No newline at end of file\n"
        );
        assert_eq!(unified("g.rs", "1\n", "1\n"), "");
    }
}
