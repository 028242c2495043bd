//! The states in which a run of the lexer's automaton can begin.

use super::comments::comments;
use super::contextual::OwnStart;
use super::expression::Trees;
use super::limit::TooLarge;
use super::nfa::{Nfa, NodeId};
use super::subsets::Subsets;
use super::texts::Texts;
use crate::grammar::{Grammar, Lexicon, Pattern, PatternId};
use crate::id::IdVec;
use crate::lexer::DfaStateId;
use regex_syntax::hir::Hir;

/// The starts of the expressions that match no token: the comments in each skip, the class of each
/// `#[not_before]`, and a line end.
pub struct SideNodes {
    comments: IdVec<PatternId, Option<NodeId>>,
    not_before: IdVec<PatternId, Option<NodeId>>,
    line_ends: Option<NodeId>,
}

impl SideNodes {
    pub fn add(
        grammar: &Grammar,
        lexicon: &Lexicon,
        trees: &Trees,
        nfa: &mut Nfa,
    ) -> Result<Self, TooLarge> {
        let mut add = |id, tree: Option<&Hir>| tree.map(|tree| nfa.add(id, tree)).transpose();
        let mut nodes =
            Self { comments: IdVec::default(), not_before: IdVec::default(), line_ends: None };
        let is_contextual = lexicon.is_contextual();
        for (id, pattern) in lexicon.patterns.iter() {
            let may_hide = is_contextual && pattern.terminal().is_none();
            let own = may_hide.then(|| comments(&trees.patterns[id])).flatten();
            nodes.comments.push(add(id, own.as_ref())?);
            nodes.not_before.push(add(id, trees.not_before[id].as_ref())?);
        }
        // It does not matter which pattern a line end counts as.
        if let Some(any) = lexicon.patterns.ids().next() {
            nodes.line_ends = add(any, grammar.knows_lines().then_some(&trees.line_ends))?;
        }
        Ok(nodes)
    }
}

pub struct Starts {
    /// The start of the patterns which are neither contextual nor only for the start of a line.
    pub ordinary: DfaStateId,
    /// In the order of `lr-engine`'s `Start`.
    pub others: [Option<DfaStateId>; 5],
    pub own: IdVec<PatternId, Option<OwnStart>>,
    pub comments: IdVec<PatternId, Option<DfaStateId>>,
    pub not_before: IdVec<PatternId, Option<DfaStateId>>,
}

impl Starts {
    pub fn new(
        lexicon: &Lexicon,
        subsets: &mut Subsets<'_>,
        own: IdVec<PatternId, Option<OwnStart>>,
        side: &SideNodes,
    ) -> Result<Self, TooLarge> {
        let patterns = &lexicon.patterns;
        let ordinary = || patterns.iter().filter(|(_, pattern)| !pattern.is_contextual());
        let has_line_start = ordinary().any(|(_, own)| own.context.is_line_start);
        let has_joins = ordinary().any(|(_, own)| own.context.joins_lines);
        let has_verbatim = patterns.values().any(|own| own.context.is_verbatim);
        let mut start_of = |is_member: fn(&Pattern) -> bool| {
            let members = ordinary().filter(|(_, pattern)| is_member(pattern));
            subsets.start(&Vec::from_iter(members.map(|(id, _)| id)))
        };
        let mut start_if =
            |is_used: bool, is_member| is_used.then(|| start_of(is_member)).transpose();
        let of_line = start_if(has_line_start, |_| true)?;
        let of_line_without_skips =
            start_if(has_line_start && has_verbatim, |own| own.terminal().is_some())?;
        let without_skips =
            start_if(has_verbatim, |own| own.terminal().is_some() && !own.context.is_line_start)?;
        let joins = start_if(has_joins, |own| own.context.joins_lines)?;
        let ordinary = start_of(|own| !own.context.is_line_start)?;
        let mut start_at =
            |node: &Option<NodeId>| node.map(|node| subsets.start_at(&[node])).transpose();
        let line_ends = start_at(&side.line_ends)?;
        Ok(Self {
            ordinary,
            others: [of_line, of_line_without_skips, without_skips, line_ends, joins],
            own,
            comments: side.comments.values().map(&mut start_at).collect::<Result<_, _>>()?,
            not_before: side.not_before.values().map(&mut start_at).collect::<Result<_, _>>()?,
        })
    }

    pub fn line_ends(&self) -> Option<DfaStateId> {
        self.others[3]
    }

    /// Whether a line end by itself matches some skip that is not `#[joins_lines]`.
    pub fn skips_line_end(&self, lexicon: &Lexicon, subsets: &Subsets<'_>) -> bool {
        let dfa = &subsets.dfa;
        let Some(line_ends) = self.line_ends() else { return false };
        let texts = Texts::new(dfa, line_ends);
        let ends = texts.order.iter().filter(|&&state| dfa.states[state].winner.is_some());
        let all = ends.map(|&state| texts.to(state)).chain([b"\r\n".into()]);
        let counts = |&id: &PatternId| {
            let pattern = &lexicon.patterns[id];
            pattern.terminal().is_none() && !pattern.context.joins_lines
        };
        all.filter_map(|text| dfa.after(self.ordinary, &text))
            .any(|state| subsets.matches[state].iter().any(counts))
    }

    /// All of them, the ordinary one first.
    pub fn each_mut(&mut self) -> impl Iterator<Item = &mut DfaStateId> {
        let own = self.own.values_mut().flatten().map(|own| &mut own.start);
        let optional =
            self.comments.values_mut().chain(self.not_before.values_mut()).chain(&mut self.others);
        [&mut self.ordinary].into_iter().chain(own).chain(optional.flatten())
    }
}
