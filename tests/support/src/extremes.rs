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

/// Operators with a chain of optional modifiers, all inlined, whose keywords are names as well.
fn modifiers(options: &str) -> String {
    let levels = each(6, |i| format!("left t{} t{} t{};", 3 * i, 3 * i + 1, 3 * i + 2));
    let operators = each(18, |i| format!("e t{i} options e,"));
    let rules = format!(
        "rule e {{ t18, t19, t20, t21, t22, t23 e t24, {operators} range, #[prec(t3)] sign e }}
        precedence {{ {levels} }}
        #[inline] rule options {{ joins, joins t20 size, joins t21 size, joins t22 size, joins t21 size t22 size, joins t22 size t21 size }}
        #[inline] rule joins {{ flag, keys, keys t25 maybe_names, keys t26 maybe_names }}
        rule maybe_names {{ (), names }}
        #[inline] rule keys {{ flag t27 names, flag t28 names }}
        #[inline] rule flag {{ (), t29 }}
        rule names {{ t23 t19 t24 }}
        rule size {{ t23 t18 t24 }}
        rule range {{ t18, #[prec(t3)] sign range, range t0 range, range t3 range, t23 range t24 }}
        rule sign {{ t0, t1 }}"
    );
    block(options, 30, &rules)
}

/// 300 rules of random productions, with conflicts all over.
fn tangle(options: &str) -> String {
    let rng = std::cell::RefCell::new(crate::Rng::with_seed(1));
    let pick = |count| rng.borrow_mut().usize(..count);
    let symbol =
        |_| if pick(3) == 0 { format!("t{} ", pick(40)) } else { format!("r{} ", pick(300)) };
    let productions = || each(3, |_| each(2 + pick(3), symbol) + ",");
    let rule =
        |i| format!("rule r{i} {{ t{}, t0 r{}, {} }}", pick(40), (i + 1) % 300, productions());
    block(options, 40, &each(300, rule))
}

/// Blocks with many conflicts, each with its title. They get errors, if only that of a limit.
pub fn conflicted() -> Vec<(&'static str, String)> {
    vec![
        ("inlined modifiers", modifiers("")),
        ("the same, with lalr", modifiers("algorithm = lalr")),
        ("300 random rules", tangle("")),
        ("the same, with lalr", tangle("algorithm = lalr")),
        ("the same, with lookahead = 3 too", tangle("algorithm = lalr, lookahead = 3")),
    ]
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
