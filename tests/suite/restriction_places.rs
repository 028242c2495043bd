//! Where `@same_line`, `@adjacent` and `@not` stand in the plain productions.

use lr_codegen::lower::lower;
use lr_codegen::syntax::{Sites, read};
use lr_core::diagnostic::Diagnostics;
use lr_core::grammar::{Grammar, RestrictionKind, RuleId, Symbol, Term};

fn lowered(rules: &str) -> Grammar {
    let block = format!(r#"impl<'s> G {{ lexer &'s str {{ N = "n" }} {rules} }}"#);
    let mut sites = Sites::default();
    let mut diagnostics = Diagnostics::default();
    let block = read(block.parse().unwrap(), &mut |_| true, &mut sites, &mut diagnostics).unwrap();
    let (grammar, _) = lower(&block, &mut sites, &mut diagnostics);
    assert_eq!(diagnostics.into_vec(|_| false).len(), 0);
    grammar
}

/// Every sentence of a `rule` that has no recursion, with its restrictions and without quotes.
fn sentences(grammar: &Grammar, rule: RuleId) -> Vec<String> {
    let mut all = Vec::new();
    for production in grammar.rules[rule].productions.iter().map(|&id| &grammar.productions[id]) {
        let mut texts = vec![String::new()];
        for dot in 0..=production.symbols.len() {
            for (_, restriction) in production.restrictions.iter().filter(|own| own.0 == dot) {
                let sign = match &restriction.kind {
                    RestrictionKind::SameLine => "~".to_owned(),
                    RestrictionKind::Adjacent => "^".to_owned(),
                    RestrictionKind::Not(terminals) => format!("!({})", grammar.spell(terminals)),
                };
                texts.iter_mut().for_each(|text| *text += &sign);
            }
            let next = match production.symbols.get(dot) {
                Some(&Symbol::Rule(inner)) => sentences(grammar, inner),
                Some(&terminal) => vec![grammar.name(terminal).to_owned()],
                None => break,
            };
            texts = texts
                .iter()
                .flat_map(|text| next.iter().map(move |own| text.clone() + own))
                .collect();
        }
        all.extend(texts.iter().map(|text| text.replace('"', "")));
    }
    all.sort();
    all
}

fn sentences_of(rules: &str) -> Vec<String> {
    let grammar = lowered(rules);
    sentences(&grammar, grammar.rules.ids().next().unwrap())
}

#[test]
fn they_stand_anywhere_and_have_no_value() {
    let rules = r#"pub rule s -> &'s str { @not("{", N) (@same_line "a")? without<"b"> @adjacent }
                   #[inline] rule without<T> -> &'s str { @not(T) N }"#;
    assert_eq!(sentences_of(rules), ["!(N {)!(b)N^", "!(N {)~a!(b)N^"]);
}

#[test]
fn tails_keep_them_in_place() {
    let letters = ["a", "b", "c", "d", "e", "f", "g"];
    let parts = letters.map(|letter| format!(r#"(@same_line "{letter}")? @not("{letter}")"#));
    let mut wanted = vec!["^".to_owned()];
    for letter in letters {
        let ways =
            |text: &String| [format!("{text}!({letter})"), format!("{text}~{letter}!({letter})")];
        wanted = wanted.iter().flat_map(ways).collect();
    }
    wanted.sort();
    let rules = format!("pub rule s {{ @adjacent {} }} pub rule t {{ N }}", parts.join(" "));
    assert!(lowered(&rules).rules.len() > 4, "there are tails");
    assert_eq!(sentences_of(&rules), wanted);
}

#[test]
fn advice_prints_them_and_does_not_count_them() {
    let symbols = r#"@not("{", N) N (@same_line N)? @adjacent "!" @same_line"#;
    let grammar = lowered(&format!("pub rule s {{ {symbols} }}"));
    let terms = &grammar.written.productions.values().next().unwrap().terms;
    assert_eq!((terms.len(), Term::joined(terms, " ").as_str()), (3, symbols));
}
