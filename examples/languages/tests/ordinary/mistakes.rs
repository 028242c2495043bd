//! Snapshots of the reports of ordinary mistakes. `SNAPSHOTS=overwrite` writes them anew.

use lr_rt::{Error, LexError};

/// Each mistake has a title and a text, which is reported as the file `name`.
pub fn assert_reports<A>(
    language: &str,
    name: &str,
    mistakes: &[(&str, impl AsRef<str>)],
    errors: impl Fn(&str) -> Vec<Error<LexError, A>>,
) {
    let mut reports = String::new();
    for (title, text) in mistakes {
        let text = text.as_ref();
        let errors = errors(text);
        assert!(!errors.is_empty(), "{title}");
        reports += &format!("# {title}\n");
        for error in errors {
            reports += &format!("{}\n\n", error.report(name, text));
        }
    }
    let path = format!("{}/tests/mistakes/{language}.txt", env!("CARGO_MANIFEST_DIR"));
    if std::env::var_os("SNAPSHOTS").is_some_and(|mode| mode == "overwrite") {
        std::fs::write(&path, &reports).unwrap();
    }
    let wanted = std::fs::read_to_string(&path).unwrap();
    assert!(reports.lines().eq(wanted.lines()), "{path} is now:\n{reports}");
}
