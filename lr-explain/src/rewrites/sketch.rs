//! A rule as advice shows it: the user's own productions, without their bindings and actions.

use crate::order::levels::LevelsFix;
use lr_core::diagnostic::Site;
use lr_core::grammar::{
    Associativity, DefinitionId, Grammar, Name, Term, TermKind, WrittenId, WrittenRule,
    with_arguments,
};
use std::fmt;

/// A rule that is longer than this takes several lines.
const WIDTH: usize = 76;
const MAX_UNCHANGED: usize = 12;

/// A production.
#[derive(Clone)]
pub struct Line {
    /// The written production that it shows. None for a new one.
    pub id: Option<WrittenId>,
    pub attributes: Vec<String>,
    pub terms: Vec<Term>,
    pub is_changed: bool,
}

#[derive(Clone)]
pub struct Sketch {
    pub name: String,
    pub parameters: Vec<String>,
    pub is_entry: bool,
    pub is_inline: bool,
    pub levels: Vec<(Associativity, Vec<Line>)>,
    /// The productions that are in no level.
    pub plain: Vec<Line>,
    /// If more than this many of `plain` are unchanged, a `…` stands for them.
    pub most_unchanged: usize,
}

/// Which ends of a production count.
#[derive(Clone, Copy, PartialEq)]
pub enum Ends {
    Left,
    Both,
}

impl Line {
    pub fn of(grammar: &Grammar, id: WrittenId) -> Self {
        let written = &grammar.written.productions[id];
        let mut attributes = Vec::from_iter(written.conditions.iter().map(ToString::to_string));
        attributes.extend(written.prec.as_ref().map(|name| format!("#[prec({})]", name.text)));
        attributes.extend(written.prefer.map(|(side, _)| side.attribute().to_owned()));
        attributes
            .extend(written.mistake.as_ref().map(|message| format!("#[mistake({message:?})]")));
        Self { id: Some(id), attributes, terms: written.terms.clone(), is_changed: false }
    }

    pub fn new(terms: Vec<Term>) -> Self {
        Self { id: None, attributes: Vec::new(), terms, is_changed: true }
    }

    /// Whether the term at `index` can stand at one of these `ends`.
    pub fn is_at(&self, ends: Ends, index: usize) -> bool {
        self.terms[..index].iter().all(can_be_empty)
            || ends == Ends::Both && self.terms[index + 1..].iter().all(can_be_empty)
    }

    /// The indices of all such terms.
    pub fn at(&self, ends: Ends) -> Vec<usize> {
        Vec::from_iter((0..self.terms.len()).filter(|&index| self.is_at(ends, index)))
    }

    /// Lets `edit` change each name in the term at `index`, and its arguments.
    pub fn edit(&mut self, index: usize, edit: &mut dyn FnMut(&mut String, &mut Vec<Term>)) {
        let old = self.terms[index].clone();
        edit_names(&mut self.terms[index], edit);
        self.is_changed |= old != self.terms[index];
    }

    /// Renames the rule `from` in the term at `index`.
    pub fn rename(&mut self, index: usize, from: &str, to: &str) {
        self.edit(index, &mut |name, _| {
            if name == from {
                to.clone_into(name);
            }
        });
    }
}

impl Sketch {
    /// `rule` as it is, or with a `fix`.
    pub fn of(grammar: &Grammar, rule: DefinitionId, fix: Option<&LevelsFix>) -> Self {
        let written = &grammar.written.rules[rule];
        let own = written.levels.iter().map(|&level| grammar.rule_levels[level].associativity);
        let words: Vec<_> = fix.map_or_else(
            || own.collect(),
            |fix| fix.slots.iter().map(|slot| slot.associativity).collect(),
        );
        let mut sketch = Self {
            parameters: written.parameters.clone(),
            is_entry: written.is_entry,
            is_inline: written.is_inline,
            levels: words.into_iter().map(|word| (word, Vec::new())).collect(),
            ..Self::new(written.name.text.clone(), Vec::new())
        };
        for &id in &written.productions {
            let mut line = Line::of(grammar, id);
            let level = grammar.written.productions[id].level;
            let own = || written.levels.iter().position(|&own| Some(own) == level);
            match fix.map_or_else(own, |fix| fix.slot_of(grammar, id)) {
                Some(index) => {
                    line.is_changed = level.is_none();
                    line.attributes
                        .retain(|attribute| level.is_some() || !attribute.starts_with("#[prec"));
                    sketch.levels[index].1.push(line);
                }
                None => sketch.plain.push(line),
            }
        }
        sketch
    }

    pub fn new(name: String, plain: Vec<Line>) -> Self {
        Self {
            name,
            parameters: Vec::new(),
            is_entry: false,
            is_inline: false,
            levels: Vec::new(),
            plain,
            most_unchanged: MAX_UNCHANGED,
        }
    }

    /// A new rule beside this one, which has the same parameters.
    pub fn sibling(&self, name: String, plain: Vec<Line>) -> Self {
        Self { parameters: self.parameters.clone(), ..Self::new(name, plain) }
    }

    /// A use of it that passes on its parameters.
    pub fn term(&self, site: Site) -> Term {
        let arguments = self.parameters.iter().map(|parameter| named(parameter, site));
        applied(&self.name, arguments.collect(), site)
    }

    /// The productions of each level, and then the others.
    pub fn groups(&mut self) -> impl Iterator<Item = &mut Vec<Line>> {
        self.levels.iter_mut().map(|level| &mut level.1).chain([&mut self.plain])
    }

    pub fn lines(&mut self) -> impl Iterator<Item = &mut Line> {
        self.groups().flatten()
    }

    /// The index of the level that has the production `id`.
    pub fn level_of(&self, id: WrittenId) -> Option<usize> {
        self.levels.iter().position(|(_, lines)| lines.iter().any(|line| line.id == Some(id)))
    }

    /// Puts `lines` in the place of the production `id`.
    pub fn replace(&mut self, id: WrittenId, lines: &[Line]) {
        for group in self.groups() {
            if let Some(index) = group.iter().position(|line| line.id == Some(id)) {
                group.splice(index..=index, lines.iter().cloned());
            }
        }
    }
}

impl fmt::Display for Line {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.attributes.iter().try_for_each(|attribute| write!(out, "{attribute} "))?;
        out.write_str(&Term::joined(&self.terms, " "))
    }
}

impl fmt::Display for Sketch {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut parts = Vec::new();
        for (word, lines) in self.levels.iter().filter(|level| !level.1.is_empty()) {
            let lines = Vec::from_iter(lines.iter().map(Line::to_string));
            parts.push(match format!("{} {{ {} }}", word.name(), lines.join(", ")) {
                short if short.len() <= WIDTH => short,
                _ => format!("{} {{\n        {},\n    }}", word.name(), lines.join(",\n        ")),
            });
        }
        let is_long =
            self.plain.iter().filter(|line| !line.is_changed).count() > self.most_unchanged;
        for line in self.plain.iter().filter(|line| line.is_changed || !is_long) {
            parts.push(format!("{line},"));
        }
        parts.extend(is_long.then(|| "…".to_owned()));
        let inline = if self.is_inline { "#[inline] " } else { "" };
        let visibility = if self.is_entry { "pub " } else { "" };
        let name = with_arguments(&self.name, &self.parameters);
        let header = format!("{inline}{visibility}rule {name}");
        match format!("{header} {{ {} }}", parts.join(" ").trim_end_matches(',')) {
            short if short.len() <= WIDTH && self.levels.is_empty() => out.write_str(&short),
            _ => write!(out, "{header} {{\n    {}\n}}", parts.join("\n    ")),
        }
    }
}

pub fn named(text: &str, site: Site) -> Term {
    applied(text, Vec::new(), site)
}

pub fn applied(text: &str, arguments: Vec<Term>, site: Site) -> Term {
    Term::new(TermKind::Named(Name { text: text.to_owned(), site }, arguments), site)
}

/// Whether `test` holds of a name in `term`.
pub fn mentions(term: &Term, test: &dyn Fn(&str) -> bool) -> bool {
    term.walk().into_iter().filter_map(Term::name).any(|name| test(&name.text))
}

/// Whether `term` can be empty, as far as its sugar shows.
pub fn can_be_empty(term: &Term) -> bool {
    match &term.kind {
        TermKind::Optional(_) | TermKind::ZeroOrMore(_) => true,
        TermKind::OneOrMore(_) => false,
        TermKind::Group(alternatives) => {
            alternatives.iter().any(|terms| terms.iter().all(can_be_empty))
        }
        TermKind::Named(name, arguments) => {
            arguments.len() == 2 && ["sep", "sep_trailing"].contains(&&*name.text)
        }
    }
}

fn edit_names(term: &mut Term, edit: &mut dyn FnMut(&mut String, &mut Vec<Term>)) {
    match &mut term.kind {
        TermKind::Named(name, arguments) => {
            arguments.iter_mut().for_each(|argument| edit_names(argument, edit));
            edit(&mut name.text, arguments);
        }
        TermKind::Group(alternatives) => {
            alternatives.iter_mut().flatten().for_each(|part| edit_names(part, edit))
        }
        TermKind::Optional(inner) | TermKind::ZeroOrMore(inner) | TermKind::OneOrMore(inner) => {
            edit_names(inner, edit)
        }
    }
}

/// `wanted`, or something like it that names nothing in `grammar`.
pub fn fresh(grammar: &Grammar, wanted: &str) -> String {
    let is_taken = |name: &String| {
        let has_it = |rule: &WrittenRule| rule.name.text == *name || rule.parameters.contains(name);
        grammar.written.rules.values().any(has_it)
            || grammar.terminals.values().any(|terminal| terminal.name == *name)
    };
    let mut numbered = (1..)
        .map(|number| if number == 1 { wanted.to_owned() } else { format!("{wanted}{number}") });
    numbered.find(|name| !is_taken(name)).unwrap_or_default()
}
