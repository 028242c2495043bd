//! Checking the examples that explain a conflict.

use crate::Analysed;
use lr_core::grammar::{Grammar, ProductionId, RuleKind, Symbol, TerminalId};
use lr_explain::{Derivation, Reason};

/// The productions of `tree` in preorder, after checking that each node is an instance of its own.
fn preorder(grammar: &Grammar, tree: &Derivation) -> Vec<Option<ProductionId>> {
    let (mut work, mut productions) = (vec![tree.root()], Vec::new());
    while let Some(node) = work.pop().map(|id| &tree.nodes[id]) {
        if let Some(production) = node.production.map(|id| &grammar.productions[id]) {
            assert_eq!(node.symbol, Symbol::Rule(production.rule));
            assert!(
                node.children
                    .iter()
                    .map(|&child| &tree.nodes[child].symbol)
                    .eq(&production.symbols)
            );
        }
        productions.push(node.production);
        work.extend(node.children.iter().rev());
    }
    productions
}

impl Analysed {
    /// Checks every example, and gives the reason of each cause.
    pub fn check_examples(&self) -> Vec<Reason> {
        let Some((grammar, _)) = &self.built else { return Vec::new() };
        for explanation in &self.explanations {
            let message = &explanation.diagnostic.message;
            let is_ambiguous = explanation.reason == Reason::Ambiguous;
            assert_eq!(message.starts_with("ambiguous grammar"), is_ambiguous);
            let trees =
                explanation.examples.as_ref().unwrap_or_else(|| panic!("no example: {message}"));
            let [a, b] = trees
                .each_ref()
                .map(|tree| (tree.nodes[tree.root()].symbol, tree.leaves(), tree.dot()));
            assert_ne!(preorder(grammar, &trees[0]), preorder(grammar, &trees[1]), "{message}");
            if is_ambiguous {
                assert_eq!(a, b, "{message}");
                continue;
            }
            assert_eq!(a.1[..a.2], b.1[..b.2], "{message}");
            for (root, leaves, dot) in [a, b] {
                assert_eq!(grammar.rules[root.rule().unwrap()].kind, RuleKind::Start, "{message}");
                let next = leaves.get(dot).map_or(Some(TerminalId::END), |next| next.terminal());
                assert_eq!(next, Some(explanation.contest.terminal), "{message}");
            }
        }
        self.explanations.iter().map(|explanation| explanation.reason).collect()
    }
}
