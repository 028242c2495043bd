//! A fix that gives operators lines of `precedence`: in a yacc file, for operators of several rules,
//! and for a production that stands for signs of several levels.

use super::operators::Operators;
use super::slots::{Slot, slot_for, tie};
use crate::signs::Class;
use crate::subject::Subject;
use lr_core::analysis::Continuation;
use lr_core::grammar::{
    Associativity, DefinitionId, Dotted, Grammar, Level, LevelId, TerminalId, WrittenId,
};
use lr_core::ordered::{OrderedMap, OrderedSet};

/// The lines that `precedence` is to have.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LinesFix {
    /// The rules to mark `#[inline]` first, because they hide signs.
    pub inline: Vec<DefinitionId>,
    /// Loosest first, with the names to add as lr spells them.
    pub slots: Vec<Slot<LevelId, String>>,
    /// The productions to give a `#[prec]`, and its name.
    pub precs: OrderedMap<WrittenId, String>,
}

impl LinesFix {
    /// There is none if operators of different classes begin with one terminal.
    pub(crate) fn new(operators: &Operators<'_>, left_out: &[WrittenId]) -> Option<Self> {
        let subject @ Subject { grammar, corners, .. } = operators.subject;
        let open =
            || operators.all.iter().filter(|(id, own)| own.is_open && !left_out.contains(id));
        let last = |ending: Dotted| {
            grammar.before(ending).iter().rev().find_map(|symbol| symbol.terminal())
        };

        // The class of each sign after an operand, and of each form that ends with one.
        let mut signs = OrderedMap::<TerminalId, Class>::new();
        let mut endings = OrderedMap::new();
        let mut wanted = OrderedSet::new();
        for (id, operator) in &operators.all {
            let whole = operator.placement.class;
            let is_mixed = operator.is_mixed;
            let is_wanted = operator.is_open && !left_out.contains(id);
            endings.extend(operator.ending.iter().map(|&ending| (ending, whole)));
            for &continuing in &operator.continuing {
                for terminal in corners.first_of(grammar.after(continuing)).iter() {
                    let class = if is_mixed {
                        operators.placement_at(operator, continuing, terminal).class
                    } else {
                        whole
                    };
                    let known = *signs.entry(terminal).or_insert(class);
                    let has_line = grammar.terminals[terminal].level.is_some();
                    (known == class || has_line || !is_wanted).then_some(())?;
                    wanted.extend(is_wanted.then_some(terminal));
                    let is_own = |ending: &&Dotted| {
                        subject.is_same_form(ending.production, continuing.production)
                    };
                    endings.extend(operator.ending.iter().filter(is_own).map(|&end| (end, class)));
                }
            }
        }
        // The first word of a clause gets the class of the shorter form: `else` gets that of `if`.
        for (_, operator) in open() {
            for &short in &operator.ending {
                for long in endings.keys() {
                    let continuing = Dotted { dot: short.dot, ..*long };
                    if long.dot > short.dot
                        && grammar.before(continuing) == grammar.before(short)
                        && corners.continuation(short, continuing) == Some(Continuation::Clause)
                        && let Some(terminal) = grammar.after(continuing)[0].terminal()
                    {
                        signs.entry(terminal).or_insert(endings[&short]);
                        wanted.insert(terminal);
                    }
                }
            }
        }

        let old = |(line, level): (LevelId, &Level)| {
            let sign = signs.iter().find(|(sign, _)| grammar.terminals[**sign].level == Some(line));
            let ending = endings.iter().find(|(ending, _)| {
                grammar.productions[ending.production].priority.level == Some(line)
            });
            let associativity = match (level.associativity, sign, ending) {
                (Associativity::Unspecified, Some((sign, &class)), Some(_))
                    if wanted.contains(sign) =>
                {
                    tie(class)
                }
                (associativity, ..) => associativity,
            };
            let class = sign.map(|(_, &class)| class).or(ending.map(|(_, &class)| class));
            Slot::kept(Some(line), associativity, class)
        };
        let mut slots: Vec<Slot<LevelId, String>> = grammar.levels.iter().map(old).collect();
        let add = |slots: &mut Vec<Slot<_, String>>, name: &str, class| {
            let index = slot_for(slots, class);
            if !slots[index].added.iter().any(|added| added == name) {
                slots[index].added.push(name.to_owned());
            }
        };
        for &terminal in
            wanted.iter().filter(|&&terminal| grammar.terminals[terminal].level.is_none())
        {
            add(&mut slots, &grammar.terminals[terminal].name, signs[&terminal]);
        }
        let mut precs = OrderedMap::new();
        for (&id, operator) in open() {
            for ending in &operator.ending {
                let class = endings[ending];
                let priority = grammar.productions[ending.production].priority;
                match last(*ending)
                    .map(|terminal| (terminal, *signs.entry(terminal).or_insert(class)))
                {
                    Some((terminal, own)) if own == class && priority.level.is_none() => {
                        add(&mut slots, &grammar.terminals[terminal].name, class);
                    }
                    // A prefix operator has a line only by chance if its sign is an infix one too.
                    Some((_, own))
                        if priority.level.is_some()
                            && (own == class || !operator.continuing.is_empty()) => {}
                    _ if priority.prec.is_some() => {}
                    _ => {
                        let name = marker(grammar, class);
                        add(&mut slots, &name, class);
                        precs.entry(id).or_insert(name);
                    }
                }
            }
        }
        Some(Self { inline: Vec::new(), slots, precs })
    }

    /// `grammar` with these lines.
    pub(crate) fn applied(&self, grammar: &Grammar) -> Grammar {
        let level =
            |slot: &Slot<_, _>| Level { associativity: slot.associativity, site: grammar.site };
        let mut changed =
            Grammar { levels: self.slots.iter().map(level).collect(), ..grammar.clone() };
        let lines = Vec::from_iter(changed.levels.ids());
        let mut moved = grammar.levels.map(|_| None);
        let mut new = OrderedMap::new();
        for (slot, &line) in self.slots.iter().zip(&lines) {
            slot.old.into_iter().for_each(|old| moved[old] = Some(line));
            new.extend(slot.added.iter().map(|name| (name.as_str(), line)));
        }
        let added = |name: &str| new.get(name).copied();
        for terminal in changed.terminals.values_mut() {
            terminal.level = terminal.level.map_or_else(|| added(&terminal.name), |old| moved[old]);
        }
        for production in changed.productions.values_mut() {
            let last = production.symbols.iter().rev().find_map(|symbol| symbol.terminal());
            let prec = production.written.and_then(|id| self.precs.get(&id));
            production.priority.level = match (prec, production.priority.level) {
                (Some(name), _) => added(name),
                (None, Some(old)) => moved[old],
                (None, None) => last.and_then(|last| changed.terminals[last].level),
            };
        }
        changed
    }
}

/// A name for `#[prec]` that the grammar does not have.
fn marker(grammar: &Grammar, class: Class) -> String {
    let is_taken = |name: &str| {
        let mut precs = grammar.written.productions.values().filter_map(|own| own.prec.as_ref());
        precs.any(|prec| prec.text == name)
            || grammar.terminals.values().any(|terminal| terminal.name == name)
    };
    let mut name = format!("{class:?}").to_uppercase();
    while is_taken(&name) {
        name.push('_');
    }
    name
}
