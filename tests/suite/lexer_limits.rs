//! A lexer of any size is built, or gets one error that names a limit.

use lr_tests::Analysed;

fn each(count: usize, entry: impl Fn(usize) -> String) -> String {
    (0..count).map(entry).collect()
}

/// The entries of each lexer, and the limit that it meets.
fn extremes() -> Vec<(String, Option<&'static str>)> {
    let one = |expression: &str| format!("A = r\"{expression}\",");
    vec![
        (one("(a|b)*a(a|b){30}"), Some("30000 states")),
        (one(r"\w*a\w{12}"), Some("more than")),
        (one("(?s).*a.{20}"), Some("more than")),
        (one("a{1000}{1000}{1000}"), Some("100000 parts")),
        (one("a{4294967295}"), Some("100000 parts")),
        (one("a(){4294967295}"), None),
        (one("(a?){3000}b"), Some("steps")),
        (one("(a{1,200}){1,200}"), Some("steps")),
        (one(r"\w{1,100}"), Some("30000 states")),
        (one(r"\w{1,20}"), None),
        (one("a{25000}"), None),
        (one("(a|b)*a(a|b){12}"), None),
        (one(&format!("{}a{}", "(".repeat(300), ")".repeat(300))), Some("nested")),
        (one(&format!("{}a{}", "(b".repeat(60), ")+".repeat(60))), None),
        (each(2000, |n| format!("\"word{n}\",")) + &one(r"\w+"), None),
        (each(200, |n| format!("#[rank({n})] A{n} = r\"{n}\\w+\",")), Some("more than")),
        (each(30, |n| format!("#[rank({n})] A{n} = \".*{n}x.*\",")), Some("more than")),
        (each(200, |n| format!("#[contextual] A{n} = \"[a-z]+\",")), None),
    ]
}

#[test]
fn an_extreme_lexer_is_built_or_gets_one_error() {
    for (entries, limit) in extremes() {
        let block =
            format!("impl<'s> P {{ lexer &'s str {{ {entries} }} pub rule e {{ \"!\" }} }}");
        let (Analysed { built, errors, .. }, title) =
            (Analysed::new(&block), &entries[..entries.len().min(60)]);
        match (limit, errors.as_slice()) {
            (None, []) => assert!(built.unwrap().1.lexer.is_some(), "{title}"),
            (Some(limit), [error]) => assert!(error.message.contains(limit), "{title}: {error:?}"),
            _ => panic!("{title}: {:?}", &errors[..errors.len().min(3)]),
        }
    }
}
