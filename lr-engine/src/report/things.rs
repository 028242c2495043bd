//! What was expected, as a few things that a person would name.

use super::quoting::mention;
use crate::error::{Context, Expectation, List};
use crate::tables::{Role, TerminalId, Thing, Trait};
use alloc::{format, string::String, vec::Vec};

const MAX_NAMED: usize = 5;
pub const OPERATOR: &str = "an operator";

/// In the order of a sentence. What ends or goes on with the open construct comes first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    Closer,
    Terminal,
    Noun,
    Infix,
    Postfix,
}

#[derive(Clone, Copy)]
pub struct Named {
    pub kind: Kind,
    pub text: &'static str,
    /// Of the stack where it would come.
    height: usize,
    is_separator: bool,
    is_end: bool,
    is_label: bool,
}

/// All the things, the likeliest to be wanted first.
pub fn things(context: &Context) -> Vec<Named> {
    let mut all =
        Vec::from_iter(context.expected.iter().flat_map(|&expected| names_of(context, expected)));
    let operators = all.iter().filter(|thing| thing.kind >= Kind::Infix).count();
    // A call or an index is an operator too.
    if operators > 1 && all.iter().any(|thing| thing.kind == Kind::Infix) {
        let label = all
            .iter()
            .find(|thing| thing.kind == Kind::Infix && thing.is_label)
            .map(|thing| thing.text);
        for named in all.iter_mut().filter(|thing| thing.kind >= Kind::Infix && !thing.is_label) {
            named.kind = Kind::Infix;
            named.text = label.unwrap_or(OPERATOR);
        }
    }
    let has_noun = all.iter().any(|thing| thing.kind == Kind::Noun);
    all.sort_by_key(|thing| {
        let place = match thing.kind {
            _ if thing.is_end => 4,
            Kind::Closer => 0,
            Kind::Terminal if thing.is_separator => 1,
            Kind::Infix => 2,
            Kind::Terminal if has_noun => 4,
            Kind::Terminal | Kind::Noun => 3,
            Kind::Postfix => 5,
        };
        (place, thing.height)
    });
    let mut distinct = Vec::<Named>::new();
    for named in all {
        distinct.extend(distinct.iter().all(|earlier| earlier.text != named.text).then_some(named));
    }
    distinct
}

/// The things that one expected terminal begins.
fn names_of(context: &Context, Expectation { terminal, state, height }: Expectation) -> Vec<Named> {
    let hints = &context.tables.hints;
    let itself = Thing::Terminal(terminal);
    let own = hints
        .awaited(state)
        .filter(|awaited| awaited.0 == itself)
        .min_by_key(|awaited| awaited.1 as u8);
    let nouns =
        hints.awaited(state).filter(|awaited| own.is_none() && matches!(awaited.0, Thing::Noun(_)));
    let is_closer = terminal == TerminalId::END || hints.has(terminal, Trait::Closer);
    let name = |(thing, role)| {
        let kind = match (thing, role) {
            (_, Role::Infix) => Kind::Infix,
            (_, Role::Postfix) => Kind::Postfix,
            (Thing::Noun(_), _) => Kind::Noun,
            _ if is_closer => Kind::Closer,
            _ => Kind::Terminal,
        };
        let text =
            if let Thing::Noun(noun) = thing { noun } else { mention(context.tables, terminal) };
        Named {
            kind,
            text,
            height,
            is_separator: hints.has(terminal, Trait::Separator),
            is_end: terminal == TerminalId::END,
            is_label: false,
        }
    };
    let mut names = Vec::from_iter(own.into_iter().chain(nouns).map(name));
    names.extend(names.is_empty().then(|| name((itself, Role::Plain))));
    match context.labels.iter().find(|label| label.terminals.iter().any(|id| id == terminal.0)) {
        Some(label) => [Named {
            kind: names[0].kind.max(Kind::Noun),
            text: label.text,
            is_label: true,
            ..names[0]
        }]
        .into(),
        None => names,
    }
}

/// At most five of `things`, in no more than `room` characters if one will fit.
pub fn listed(things: &[Named], room: usize) -> String {
    let list = |count: usize| {
        let mut shown = things[..count].to_vec();
        shown.sort_by_key(|thing| (thing.is_end, !thing.is_separator, thing.kind));
        let mut words = Vec::from_iter(shown.iter().map(|thing| String::from(thing.text)));
        words.extend((count < things.len()).then(|| format!("{} more", things.len() - count)));
        format!("{}", List::new(&words, "or"))
    };
    let most = if things.len() > MAX_NAMED { MAX_NAMED - 1 } else { things.len() };
    (2..=most)
        .rev()
        .map(list)
        .find(|list| list.chars().count() <= room)
        .unwrap_or_else(|| list(most.min(1)))
}
