//! `recover_` on text.

use lr_rt::{Error, ErrorKind, LexError, Repair};

/// Each error's place and repairs, with what is inserted or left out as its text.
fn repairs(text: &str, errors: &[Error<LexError>]) -> String {
    let repair = |repair: &Repair| match repair {
        Repair::Insert { text, .. } => format!(" +{}", text.unwrap()),
        Repair::Delete { span, .. } | Repair::Skip { span, .. } => {
            format!(" -{}", &text[span.clone()])
        }
        other => panic!("{other:?}"),
    };
    let error = |error: &Error<LexError>| {
        format!("{}{}", error.span().start, String::from_iter(error.repairs().iter().map(repair)))
    };
    Vec::from_iter(errors.iter().map(error)).join(", ")
}

on_each_backend! {
    struct Settings;

    grammar! {
        impl<'s> Settings {
            lexer &'s str {
                skip r"\s+",
                NAME = "[a-z]+",
                COLOUR = "#[0-9a-f]{3}",
                STRING = r#""([^"\\\n]|\\["n])*""#,
                #[placeholder("none")] UNIT = "%[a-z]*",
            }
            pub rule all -> String { all:(setting ";")* => all.join(" ") }
            rule setting -> String {
                name:NAME "=" value:STRING => format!("{name}={value}"),
                "a" colour:COLOUR => u16::from_str_radix(&colour[1..], 16).unwrap().to_string(),
                "in" unit:UNIT => unit.to_owned(),
            }
        }
    }

    #[test]
    fn stray_characters_in_a_row_are_told_as_one() {
        let text = "b ?¿? = \"\";";
        let [error] = &*Settings.recover_all(text).errors else { panic!() };
        assert_eq!(error.to_string(), "invalid token: unexpected character `?`; deleted the token");
        assert_eq!(&text[error.diagnostic(text).labels[0].span.clone()], "?¿?");
        let first = Settings.parse_all(text).unwrap_err();
        assert_eq!(first.diagnostic(text).labels, error.diagnostic(text).labels);
    }

    #[test]
    fn stray_characters_are_one_error_however_many_and_however_they_are_passed() {
        struct Repairing;
        struct Catching;
        struct Resyncing;
        grammar! {
            impl<'s> Repairing {
                lexer &'s str { skip " +" }
                pub rule all { (sum ";")* }
                rule sum { left { sum "+" sum } "1", "(" sum ")" }
            }
        }
        grammar! {
            #[lr(repair = false)]
            impl<'s> Catching { lexer &'s str { skip " +" } pub rule all { ("1" ";" | error ";")* } }
        }
        grammar! {
            #[lr(resync)]
            impl<'s> Resyncing { lexer &'s str { skip " +" } pub rule all { ("1" ";" | error ";")* } }
        }
        for count in [2, 20, 1000] {
            let text = &format!("1{} ; 1$;", "$".repeat(count));
            for recovered in [Repairing.recover_all(text), Catching.recover_all(text), Resyncing.recover_all(text)] {
                let marked = recovered.errors.iter().map(|it| it.diagnostic(text).labels[0].span.clone());
                assert_eq!(Vec::from_iter(marked), [1..count + 1, count + 5..count + 6]);
                assert_eq!(recovered.value, Some(()));
            }
            let text = &format!("1 + {};", "$".repeat(count));
            let [error] = &*Repairing.recover_all(text).errors else { panic!("{count}") };
            let [edit] = &*error.diagnostic(text).edits else { panic!("{count}") };
            assert_eq!((edit.span.clone(), &*edit.text), (4..count + 4, "1"));
        }
    }

    #[test]
    fn a_repair_reads_past_stray_characters_and_spells_what_it_inserts() {
        for (text, value, made) in [
            ("b ? = \"\"; é c = \"\";", "b=\"\" c=\"\"", "2 -?, 10 -é"),
            ("b ?? = \"\";", "b=\"\"", "2 -??"),
            ("b ~ \"\"; a #00f;", "b=\"\" 15", "2 += -~"),
            (r#"b = "x\q; y"; c = "z";"#, r#"b="" c="z""#, r#"4 +"" -"x\q; y""#),
            ("b = \"x;\nc = \"z\";", "b=\"\" c=\"z\"", "4 +\"\" -\"x; +;"),
            ("a; = \"\";", "2730 b=\"\"", "1 +#aaa +b"),
            ("in;", "none", "2 +%"),
            ("\u{feff}a #001  ", "1", "9 +;"),
        ] {
            let recovered = Settings.recover_all(text);
            assert_eq!(repairs(text, &recovered.errors), made);
            assert_eq!(recovered.value.unwrap(), value);
        }
    }

    #[test]
    fn an_error_production_catches_wrong_tokens() {
        struct Caught;
        grammar! {
            #[lr(repair = false)]
            impl<'s> Caught {
                lexer &'s str { skip " +", NAME = "[a-z]+", #[contextual] REST = "=[^;]*" }
                pub rule all -> Vec<&'s str> { (item ";")* }
                rule item -> &'s str { NAME REST => "set", error => "wrong" }
            }
        }
        let recovered = Caught.recover_all("a = 1; b c d; e = 2; f ? = 3; g =;");
        assert_eq!(recovered.value.unwrap(), ["set", "wrong", "set", "set", "set"]);
        assert_eq!(Vec::from_iter(recovered.errors.iter().map(Error::span)), [9..10, 23..24]);
    }

    struct Script;

    grammar! {
        impl<'s> Script {
            lexer &'s str { skip r"\s+", NAME = "[a-z]+", #[contextual] TEXT = r#"[^"$]+"# }
            pub rule all -> String { all:statement* => all.join(" ") }
            rule statement -> String { name:NAME "=" value:expr ";" => format!("{name}={value}") }
            rule expr -> String {
                left { l:expr "+" r:expr => format!("{l}+{r}") }
                name:NAME => name.to_owned(),
                "(" expr ")",
                "\"" parts:part* "\"" => format!("<{}>", parts.concat()),
            }
            rule part -> String { text:TEXT => text.to_owned(), "${" inner:expr "}" => format!("[{inner}]") }
        }
    }

    #[test]
    fn a_string_is_read_as_its_repair_would_have_it() {
        for (text, value) in [
            (r#"x = "b ${c, d?"; y = z;"#, "x=<b [c], d?> y=z"),
            ("x = \"b ${c,\n d?\"; y = z;", "x=<b [c],\n d?> y=z"),
            (r#"x = "b ${c +} d"; y = z;"#, "x=<b [c+a] d> y=z"),
            (r#"x = "b ${} d"; y = z;"#, "x=<b [a] d> y=z"),
            (r#"x = "b ${c ?} d"; y = z;"#, "x=<b [c] d> y=z"),
            (r#"x = "b $ d"; y = z;"#, "x=<b  d> y=z"),
            (r#"x = y "b c"; y = z;"#, "x=y+<b c> y=z"),
            (r#"x = "b c" y = z;"#, "x=<b c> y=z"),
            (r#"x = ?, b!"; y = z;"#, "x=< ?, b!> y=z"),
            (r#"x = "b ${(c"#, "x=<b [c]>"),
            (r#"x = "b c"#, "x=<b c>"),
        ] {
            let recovered = Script.recover_all(text);
            let made = repairs(text, &recovered.errors);
            assert_eq!((recovered.value.unwrap().as_str(), recovered.errors.len()), (value, 1), "{made}");
        }
    }

    #[test]
    fn errors_are_still_found_in_what_an_unfinished_token_would_have_taken() {
        struct Tags;
        grammar! {
            impl<'s> Tags {
                lexer &'s str { skip " +", #[contextual] TAG = "<[^>]*>", #[contextual] "<" }
                pub rule all -> usize { "(" all:(item ";")* ")" => all.len() }
                rule item { TAG, "x" "<" "y" }
            }
        }
        let recovered = Tags.recover_all("(< y; x < y; x < y ?; x < y;)");
        let causes = Vec::from_iter(recovered.errors.iter().map(|error| error.kind().clone()));
        assert_eq!((recovered.value, &causes[1..]), (Some(4), &[ErrorKind::Lexer(LexError::Stray('?'))][..]));
    }

    #[test]
    fn no_repair_makes_a_string_of_the_statements_after_it() {
        let mistakes = ["= = = = b", "((((b", ") ) ) ) b", "b ? ? ? ? ?", "", "b + + + + +", "\"${b ? ? ? ?}\""];
        let endings = ["", "s = \"\";", "s = \"t u\";", "s = \"${t}\";", "s = = t;", "s = \";\"; t = = u;"];
        for mistake in mistakes {
            for (ending, gap) in endings.into_iter().flat_map(|it| [(it, " "), (it, "\n")]) {
                let text = [&format!("x = {mistake};"), "m = n;", "o = p;", "q = r;", ending].join(gap);
                let recovered = Script.recover_all(&text);
                let (value, made) = (recovered.value.unwrap(), repairs(&text, &recovered.errors));
                assert!(value.contains("m=n o=p q=r"), "{text:?} gives {value:?} by {made}");
            }
        }
    }
}
