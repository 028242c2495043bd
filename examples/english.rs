//! Every reading of an ambiguous sentence, with `glr`:
//! `cargo run --example english -- I saw the man on the hill with a telescope`.

struct English;

lr_rt::grammar! {
    #[lr(glr)]
    impl<'s> English {
        tokens &'s str {
            PRONOUN(word: &'s str) = word @ ("I" | "you" | "we"),
            ARTICLE(word: &'s str) = word @ ("a" | "the"),
            VERB(word: &'s str) = word @ ("saw" | "met" | "shot"),
            PREPOSITION(word: &'s str) = word @ ("in" | "on" | "with"),
            NOUN(word: &'s str) = word,
        }

        pub rule sentence -> String { subject:thing rest:deed => format!("{subject} {rest}") }

        rule deed -> String {
            verb:VERB object:thing => format!("{verb} {object}"),
            deed:deed how:place => format!("({deed}) {how}"),
        }

        rule thing -> String {
            word:PRONOUN => word.to_owned(),
            article:ARTICLE noun:NOUN => format!("{article} {noun}"),
            thing:thing which:place => format!("({thing} {which})"),
        }

        rule place -> String { word:PREPOSITION thing:thing => format!("{word} {thing}") }
    }
}

/// The number of readings, and the first few.
fn readings(text: &str) -> Result<String, lr_rt::Error> {
    let offset = |word: &str| word.as_ptr().addr() - text.as_ptr().addr();
    let forest = || {
        English.forest_sentence(
            text.split_whitespace().map(|word| (word, offset(word)..offset(word) + word.len())),
        )
    };
    let all = forest()?;
    let mut lines = vec![format!("readings: {}", all.count())];
    for derivation in all.derivations().take(10) {
        // Evaluating uses a forest's tokens up, so each reading takes a forest of its own.
        lines.push(forest()?.evaluate(&mut English, &derivation)?);
    }
    Ok(lines.join("\n"))
}

fn main() -> std::process::ExitCode {
    lr_examples::answer("I saw the man on the hill with a telescope", |text| {
        readings(text).map_err(|error| error.diagnostic(text))
    })
}

#[test]
fn a_phrase_can_belong_to_the_verb_or_the_noun() {
    let readings = readings("I saw the man with a telescope").unwrap();
    let mut lines: Vec<_> = readings.lines().collect();
    lines.sort_unstable();
    assert_eq!(
        lines,
        ["I (saw the man) with a telescope", "I saw (the man with a telescope)", "readings: 2"]
    );
}
