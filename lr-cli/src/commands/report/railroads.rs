//! Each rule as it is written, as a railroad diagram.

use lr_codegen::syntax::{Block, Definition, Term, TermKind};
use proc_macro2::TokenTree;
use railroad::{
    Choice, Diagram, Empty, Link, Node, NonTerminal, Optional, Repeat, Sequence, SimpleEnd,
    SimpleStart, Terminal,
};
use serde_json::{Value, json};

type Track = Box<dyn Node>;

pub fn all(block: &Block) -> Value {
    let rule = |definition: &Definition| {
        let drawing = Drawing { block, definition };
        let productions = definition.productions.iter().map(|production| {
            drawing.sequence(production.elements.iter().map(|element| &element.term))
        });
        let track: Vec<Track> = vec![
            Box::new(SimpleStart),
            Box::new(Choice::new(productions.collect())),
            Box::new(SimpleEnd),
        ];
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
        if let TokenTree::Literal(literal) = &run[0]
            && let syn::Lit::Str(line) = syn::Lit::new(literal.clone())
        {
            lines.push(line.value().trim().to_owned());
        }
        false
    });
    lines.join("\n")
}

struct Drawing<'d> {
    block: &'d Block,
    definition: &'d Definition,
}

impl Drawing<'_> {
    fn sequence<'t>(&self, terms: impl IntoIterator<Item = &'t Term>) -> Track {
        let tracks: Vec<_> = terms.into_iter().map(|term| self.term(term)).collect();
        if tracks.is_empty() { Box::new(Empty) } else { Box::new(Sequence::new(tracks)) }
    }

    fn term(&self, term: &Term) -> Track {
        match &term.kind {
            TermKind::Named(name, arguments) => self.named(&name.text, arguments),
            TermKind::Group(alternatives) => Box::new(Choice::new(
                alternatives.iter().map(|terms| self.sequence(terms)).collect(),
            )),
            TermKind::Optional(inner) => Box::new(Optional::new(self.term(inner))),
            TermKind::OneOrMore(item) => Box::new(Repeat::new(self.term(item), Empty)),
            TermKind::ZeroOrMore(item) => {
                Box::new(Optional::new(Repeat::new(self.term(item), Empty)))
            }
        }
    }

    fn named(&self, name: &str, arguments: &[Term]) -> Track {
        let is_it =
            |rule: &Definition| rule.name.text == name && rule.parameters.len() == arguments.len();
        match (self.block.definitions.values().position(is_it), arguments) {
            _ if self.definition.parameters.iter().any(|parameter| parameter.text == name) => {
                Box::new(NonTerminal::new(name.to_owned()))
            }
            (Some(index), []) => {
                Box::new(Link::new(NonTerminal::new(name.to_owned()), format!("#rules/{index}")))
            }
            (Some(index), _) => {
                let label =
                    Link::new(railroad::Comment::new(name.to_owned()), format!("#rules/{index}"));
                Box::new(railroad::LabeledBox::new(self.sequence(arguments), label))
            }
            (None, [item, separator]) => {
                let mut list: Vec<Track> =
                    vec![Box::new(Repeat::new(self.term(item), self.term(separator)))];
                list.extend(
                    name.ends_with("trailing")
                        .then(|| Box::new(Optional::new(self.term(separator))) as Track),
                );
                if name.contains('1') {
                    Box::new(Sequence::new(list))
                } else {
                    Box::new(Optional::new(Sequence::new(list)))
                }
            }
            (None, _) => Box::new(Terminal::new(name.to_owned())),
        }
    }
}
