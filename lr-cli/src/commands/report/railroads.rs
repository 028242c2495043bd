//! Each rule as it is written, as a railroad diagram.

use crate::read::rust;
use lr_codegen::syntax::{Block, Definition, Production, Term, TermKind};
use lr_core::id::Id;
use railroad::{
    Choice, Comment, Diagram, Empty, LabeledBox, Link, Node, NonTerminal, Optional, Repeat,
    Sequence, SimpleEnd, SimpleStart, Terminal,
};
use serde_json::{Value, json};

type Track = Box<dyn Node>;

pub fn all(block: &Block) -> Value {
    let rule = |definition: &Definition| {
        let drawing = Drawing { block, definition };
        let track: Vec<Track> = vec![Box::new(SimpleStart), drawing.rule(), Box::new(SimpleEnd)];
        let parameters: Vec<_> =
            definition.parameters.iter().map(|parameter| parameter.text.as_str()).collect();
        json!({
            "name": definition.name.text,
            "parameters": parameters,
            "isEntry": definition.visibility.is_some(),
            "docs": docs(definition),
            "svg": Diagram::new(Sequence::new(track)).to_string(),
        })
    };
    block.definitions.values().map(rule).collect()
}

fn docs(definition: &Definition) -> String {
    let mut lines = Vec::new();
    lr_codegen::tokens::any_run(&definition.docs, |run| {
        lines.extend(rust::string(&run[0]).map(|line| line.trim().to_owned()));
        false
    });
    lines.join("\n")
}

struct Drawing<'d> {
    block: &'d Block,
    definition: &'d Definition,
}

impl Drawing<'_> {
    /// Each level is a box around its productions.
    fn rule(&self) -> Track {
        let Definition { productions, levels, .. } = self.definition;
        let runs =
            productions.chunk_by(|a, b| a.level.is_some() && a.level == b.level).map(|run| {
                let Some(level) = run[0].level else { return self.production(&run[0]) };
                let end = match level.index() + 1 {
                    _ if levels.len() == 1 => "",
                    1 => ", loosest",
                    last if last == levels.len() => ", tightest",
                    _ => "",
                };
                let label = Comment::new(format!("{}{end}", levels[level].associativity.name()));
                let choice = Choice::new(run.iter().map(|own| self.production(own)).collect());
                Box::new(LabeledBox::new(choice, label))
            });
        Box::new(Choice::new(runs.collect()))
    }

    fn production(&self, Production { conditions, mistake, elements, .. }: &Production) -> Track {
        let symbols = self.sequence(elements.iter().map(|element| &element.term));
        if conditions.is_empty() && mistake.is_none() {
            return symbols;
        }
        let mistake = mistake.iter().map(|(message, _)| format!("#[mistake({message:?})]"));
        let notes = conditions.iter().map(ToString::to_string).chain(mistake);
        let notes = notes.map(|note| Box::new(Comment::new(note)) as Track);
        Box::new(Sequence::new(notes.chain([symbols]).collect()))
    }

    /// The names, if each argument is one that leads to no diagram.
    fn plain_names<'t>(&self, arguments: &'t [Term]) -> Option<Vec<&'t str>> {
        let is_rule =
            |name: &str| self.block.definitions.values().any(|rule| rule.name.text == name);
        let plain = |argument: &'t Term| match &argument.kind {
            TermKind::Named(name, own) if own.is_empty() && !is_rule(&name.text) => {
                Some(&*name.text)
            }
            _ => None,
        };
        arguments.iter().map(plain).collect()
    }

    fn is_terminal(&self, name: &str) -> bool {
        name == "error" || self.block.terminals.iter().any(|terminal| terminal.name.text == name)
    }

    fn sequence<'t>(&self, terms: impl IntoIterator<Item = &'t Term>) -> Track {
        let tracks: Vec<_> = terms.into_iter().map(|term| self.term(term)).collect();
        if tracks.is_empty() { Box::new(Empty) } else { Box::new(Sequence::new(tracks)) }
    }

    fn term(&self, term: &Term) -> Track {
        match &term.kind {
            _ if term.is_restriction() => Box::new(Comment::new(term.to_string())),
            TermKind::Named(name, arguments) if term.settings.is_empty() => {
                self.named(&name.text, arguments)
            }
            TermKind::Named(name, arguments) => {
                let settings = Vec::from_iter(term.settings.iter().map(ToString::to_string));
                let label = Comment::new(settings.join(", "));
                Box::new(LabeledBox::new(self.named(&name.text, arguments), label))
            }
            TermKind::Group(all) => {
                Box::new(Choice::new(all.iter().map(|terms| self.sequence(terms)).collect()))
            }
            TermKind::Optional(inner) => Box::new(Optional::new(self.term(inner))),
            TermKind::OneOrMore(item) => Box::new(Repeat::new(self.term(item), Empty)),
            TermKind::ZeroOrMore(item) => {
                Box::new(Optional::new(Repeat::new(self.term(item), Empty)))
            }
        }
    }

    fn named(&self, name: &str, arguments: &[Term]) -> Track {
        let is_named =
            |rule: &Definition| rule.name.text == name && rule.parameters.len() == arguments.len();
        let index = self.block.definitions.values().position(is_named);
        match (index.map(|index| format!("#rules/{index}")), arguments) {
            _ if self.definition.parameters.iter().any(|parameter| parameter.text == name) => {
                Box::new(NonTerminal::new(name.to_owned()))
            }
            (Some(link), []) => Box::new(Link::new(NonTerminal::new(name.to_owned()), link)),
            (Some(link), _) => {
                // An argument may be there only for `#[when]`, so it must not look like a symbol.
                if let Some(names) = self.plain_names(arguments) {
                    let instance = NonTerminal::new(format!("{name}<{}>", names.join(", ")));
                    return Box::new(Link::new(instance, link));
                }
                let label = Link::new(Comment::new(name.to_owned()), link);
                Box::new(LabeledBox::new(self.sequence(arguments), label))
            }
            // `sep` and its relatives.
            (None, [item, separator]) => {
                let mut list = Sequence::<Track>::default();
                list.push(Box::new(Repeat::new(self.term(item), self.term(separator))));
                if name.ends_with("trailing") {
                    list.push(Box::new(Optional::new(self.term(separator))));
                }
                if name.contains('1') { Box::new(list) } else { Box::new(Optional::new(list)) }
            }
            (None, _) if self.is_terminal(name) => Box::new(Terminal::new(name.to_owned())),
            (None, _) => Box::new(Comment::new(name.to_owned())),
        }
    }
}
