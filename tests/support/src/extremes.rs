//! Grammars that are too large in one way or another.

fn block(options: &str, terminals: usize, rules: &str) -> String {
    let terminals = each(terminals, |i| format!("t{i} = {i},"));
    format!(
        "#[lr({options})] #[allow(unused)] impl User {{ tokens u16 {{ {terminals} }} pub {rules} }}"
    )
}

fn each(count: usize, write: impl Fn(usize) -> String) -> String {
    (0..count).map(write).collect()
}

/// In `productions`, `NEXT` stands for the next rule.
fn chain(length: usize, attribute: &str, productions: &str) -> String {
    let rule = |i| {
        format!(
            "{attribute} rule r{i} {{ {} }}",
            productions.replace("NEXT", &format!("r{}", i + 1))
        )
    };
    block("", 3, &format!("rule start {{ r0 }} {} rule r{length} {{ t2 }}", each(length, rule)))
}

fn start(terminals: usize, productions: &str) -> String {
    block("", terminals, &format!("rule start {{ {productions} }}"))
}

/// Each block with its title, and a part of its one error unless it has a parser.
pub fn all() -> Vec<(&'static str, String, Option<&'static str>)> {
    let nested =
        |open: &str, core, close: &str, depth| open.repeat(depth) + core + &close.repeat(depth);
    let typed = |value: String| block("", 1, &format!("rule start -> {value} {{ t0 => todo!() }}"));
    let (states, items, deep) = (Some("50000 states"), Some("items in all"), Some("64 levels"));
    let template = "rule start { t<t0> } rule t<X> { X, t<(X t0)>, t<(t1 X)> }";
    vec![
        ("a chain of 5,000 unit rules", chain(5000, "", "NEXT"), None),
        ("the same, growing to the right", chain(5000, "", "t0 NEXT, t1"), None),
        ("the same, growing to the left", chain(5000, "", "NEXT t0"), None),
        ("the same, each predicting all later ones", chain(5000, "", "NEXT NEXT"), items),
        (
            "an exponential automaton",
            start(2, &format!("t0 start, t1 start, t0 {}", "(t0 | t1) ".repeat(30))),
            states,
        ),
        (
            "2,000 operators",
            start(2001, &(each(2000, |i| format!("start t{i} start,")) + "t2000")),
            items,
        ),
        ("an endless template", block("", 2, template), Some("does not end")),
        (
            "the same, with long actions",
            block(
                "",
                2,
                &template.replace("X,", &format!("X => {{ {} }},", "drop(1);".repeat(200))),
            ),
            Some("the instances pass"),
        ),
        (
            "the same, with many productions",
            block("", 2, &template.replace("X,", &"X t0,".repeat(300))),
            Some("the instances pass"),
        ),
        (
            "the same, with lists of nothing",
            block(
                "",
                2,
                "rule start { t<t0> } rule t<X> -> X { X, t<X?> => todo!(), t<X+> => todo!() }",
            ),
            Some("pass"),
        ),
        (
            "a type that doubles 60 times",
            block(
                "",
                1,
                &format!(
                    "rule start {{ {} }} rule two<X> -> (X, X) {{ a:X b:X => (a, b) }}",
                    nested("two<", "t0", ">", 60)
                ),
            ),
            Some("the type of this"),
        ),
        ("repetitions 30 deep", start(2, &nested("(t0 ", "", " t1)*", 30)), None),
        (
            "inlining that doubles 60 times",
            chain(60, "#[inline]", "NEXT NEXT, t0"),
            Some("inlining makes"),
        ),
        ("inlining 5,000 deep", chain(5000, "#[inline]", "NEXT"), Some("inlining goes")),
        ("3,000 optional parts", start(1, &"t0? ".repeat(3000)), Some("written out")),
        ("groups 900 deep", start(1, &nested("(", "t0", ")", 900)), deep),
        ("a type 900 deep", typed(nested("Vec<", "u8", ">", 900)), deep),
        ("900 references", typed(nested("&'static ", "u8", "", 900)), deep),
        (
            "an action 3,000 deep",
            start(1, &format!("t0 => {}", nested("(", "", ")", 3000))),
            Some("2500 levels"),
        ),
    ]
}
