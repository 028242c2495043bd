//! What `miette` is given.

use crate::{Calls, assert_shows, by_miette};
use lr_rt::{Diagnostic, LabelKind};
use miette::Diagnostic as _;

#[test]
fn a_report_outlives_its_source() {
    let report = {
        let source = String::from("g(a b, c)");
        miette::Report::new(Calls.parse_call(&source).unwrap_err().to_miette("input.txt", &source))
    };
    assert_eq!(report.to_string(), "expected `,` or `)`, found `b`");
    assert_shows(
        by_miette(&*report),
        "
  x expected `,` or `)`, found `b`
   ,-[input.txt:1:5]
 1 | g(a b, c)
   :  | ^^
   :  | `-- help: insert `,`
   :  `-- this `(` is still open
   `----
",
    );
}

#[test]
fn lines_and_columns_are_the_source_s_where_it_is_cut_and_folded() {
    let source = format!("\x1b[\r\r\r\r{0}oops{0}", "é,".repeat(1000));
    let diagnostic = Diagnostic::new("no", 3006..3010).with_label(LabelKind::Opener, 1..2, "open");
    assert_shows(
        by_miette(&diagnostic.to_miette("f", &source)),
        "
  x no
   ,-[f:1:2]
 1 | ␛[
   :  |
   :  `-- open
   `----
   ,-[f:5:2001]
 5 | ...é,é,é,é,é,é,é,é,é,é,é,é,é,é,é,é,é,é,oopsé,é,é,é,é,é,é,é,é,é,é,é,é,é,é,é,é,é,...
   :                                        ^^^^
   `----
",
    );
}

#[test]
fn offsets_are_the_source_s_where_its_lines_are_shown_as_they_are() {
    let diagnostic = Diagnostic::new("no", 14..15)
        .with_label(LabelKind::Note, 3..4, "first")
        .with_label(LabelKind::Note, 6..7, "second");
    let report = diagnostic.to_miette("f", "\u{feff}a\r\nb\n\n\n\né c");
    let labels = report.labels().unwrap().map(|label| (label.offset(), label.primary()));
    assert_eq!(Vec::from_iter(labels), [(3, false), (6, false), (14, true)]);
}

#[test]
fn an_error_alone_takes_a_source_later() {
    fn check(source: &str) -> miette::Result<()> {
        Ok(Calls.parse_call(source)?)
    }
    let report = check("g(a b, c)").unwrap_err();
    assert!(report.source_code().is_none());
    assert_shows(
        by_miette(&*report.with_source_code("g(a b, c)")),
        "
  x expected `,` or `)`, found a name
   ,----
 1 | g(a b, c)
   :    ^^
   :    `-- help: insert `,`
   `----
",
    );
}
