//! Terms as the user would write them.

use super::flags::FlagSet;
use super::term::{Resolved, Term, TermId};
use lr_core::grammar::with_arguments;

/// How flags are spelt.
#[derive(Clone, Copy)]
pub enum Flags {
    /// As `+flag` and `-flag`, wherever the user has set them.
    Written,
    /// Not at all.
    Hidden,
    /// These are on. Each rule shows those of them that it depends on.
    On(FlagSet),
}

#[derive(Clone, Copy)]
pub struct Speller<'s> {
    pub resolved: &'s Resolved<'s>,
    /// Whether to leave out the arguments that a template only compares.
    pub hides_texts: bool,
    pub flags: Flags,
    /// What to put before a [`Term::Bound`], if not its name.
    pub binding: Option<&'s dyn Fn(TermId) -> String>,
}

impl Resolved<'_> {
    pub fn spell(&self, term: TermId) -> String {
        self.speller(Flags::Written).spell(term)
    }

    pub fn speller(&self, flags: Flags) -> Speller<'_> {
        Speller { resolved: self, hides_texts: false, flags, binding: None }
    }
}

impl Speller<'_> {
    pub fn spell(self, term: TermId) -> String {
        self.with_settings(term, Vec::new())
    }

    /// `term`, with `settings` after its arguments.
    fn with_settings(self, term: TermId, mut settings: Vec<String>) -> String {
        let resolved = self.resolved;
        let joined = |terms: &[TermId], between| {
            Vec::from_iter(terms.iter().map(|&term| self.spell(term))).join(between)
        };
        let signed = |sign: char, flags: FlagSet| {
            flags.names(resolved.block).map(move |name| format!("{sign}{name}"))
        };
        let inner = |term| self.with_settings(term, settings.clone());
        let text = match &resolved.terms[term] {
            Term::Instance(id, arguments) => {
                let flags =
                    if let Flags::Hidden = self.flags { Flags::Hidden } else { Flags::Written };
                let mut spelt = Vec::new();
                for (index, &argument) in arguments.iter().enumerate() {
                    let is_hidden = self.hides_texts && resolved.parameters.is_text(*id, index);
                    spelt.push(match is_hidden {
                        true => String::new(),
                        false => Self { flags, ..self }.spell(argument),
                    });
                }
                if let Flags::On(flags) = self.flags {
                    spelt.extend(signed('+', flags.intersection(resolved.infos[term].depends_on)));
                }
                spelt.append(&mut settings);
                return with_arguments(&resolved.block.definitions[*id].name.text, &spelt);
            }
            Term::Flagged(inner, own) => {
                let mut flags = self.flags;
                match &mut flags {
                    Flags::Written => {
                        settings.extend(signed('+', own.on).chain(signed('-', own.off)))
                    }
                    Flags::Hidden => {}
                    Flags::On(on) => *on = own.applied(*on),
                }
                return Self { flags, ..self }.with_settings(*inner, settings);
            }
            Term::List(item, Some(separator)) => {
                settings.insert(0, joined(&[*item, *separator], ", "));
                return with_arguments("sep1", &settings);
            }
            Term::Trailing(list, _) => return inner(*list).replacen("sep1", "sep1_trailing", 1),
            Term::OrEmpty(list) => match resolved.terms[*list] {
                Term::List(item, None) => format!("{}*", self.repeated(item)),
                _ => return inner(*list).replacen("sep1", "sep", 1),
            },
            Term::List(item, None) => format!("{}+", self.repeated(*item)),
            Term::Optional(inner) => format!("{}?", self.repeated(*inner)),
            Term::Terminal(id) => resolved.terminal_name(*id).to_owned(),
            Term::BoundError => "error".to_owned(),
            Term::Marker(marker) => marker.name().to_owned(),
            Term::Restriction(kind) => kind.spell(&|id| resolved.terminal_name(id)),
            Term::Text(text) => text.clone(),
            Term::Unknown => "_".to_owned(),
            Term::Group(alternatives) => {
                let alternatives = alternatives.iter().map(|terms| joined(terms, " "));
                format!("({})", Vec::from_iter(alternatives).join(" | "))
            }
            Term::Cases(cases) => {
                let cases = cases.iter().map(|case| match &resolved.terms[*case] {
                    Term::Group(only) if only.len() == 1 => joined(&only[0], " "),
                    _ => self.spell(*case),
                });
                format!("({})", Vec::from_iter(cases).join(" | "))
            }
            Term::Bound { name, inner, .. } => {
                let binding = self.binding.map_or_else(|| format!("{name}:"), |spell| spell(term));
                binding + &self.spell(*inner)
            }
            // Two lists that differ only in these can conflict, and the error must tell them apart.
            Term::Annotated(annotations, inner) => format!("{annotations}{}", self.spell(*inner)),
        };
        with_arguments(&text, &settings)
    }

    /// `term` before a `?`, `*` or `+`, which bind tighter than a binding does.
    fn repeated(self, term: TermId) -> String {
        let text = self.spell(term);
        match self.resolved.terms[term] {
            Term::Bound { inner, .. } if text != self.spell(inner) => format!("({text})"),
            _ => text,
        }
    }
}
