//! The common paths of a lexer as a graph of blocks: the states nearest its start, on ASCII, without the
//! keywords. All else is left to the tables, so the code is small whatever the patterns are.

use super::{BlockId, Layout};
use lr_core::bitset::BitSet;
use lr_core::grammar::{Lexicon, Pattern, TerminalId};
use lr_core::graph;
use lr_core::id::{Id, IdVec, Interner};
use lr_core::lexer::{ByteSet, Dfa, DfaStateId, Edge, Lexer};
use lr_core::ordered::OrderedMap;

/// The most states that get code. This also bounds the nesting of the code.
const MAX_BLOCKS: usize = 160;

/// What a block does with a byte that it has no case for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// The token is of this terminal.
    Token(TerminalId),
    /// The same, unless it is a keyword.
    Word(TerminalId),
    /// What has been read is a match of a skip.
    Skip {
        /// Its index among the skips.
        index: usize,
        /// Whether the scanner returns after it, since a contextual terminal may begin inside it,
        /// or a `#[verbatim]` one in its place.
        stops: bool,
    },
    /// The tables must read the token again.
    UseTables,
}

/// A state of the lexer.
#[derive(Debug)]
pub struct ScanBlock {
    /// The bytes that leave the state as it is.
    pub run: ByteSet,
    /// The bytes that lead to each other block, or to a state that has none.
    pub cases: OrderedMap<Option<BlockId>, ByteSet>,
    /// For every other byte.
    pub ending: Ending,
}

impl ScanBlock {
    fn targets(&self) -> impl Iterator<Item = BlockId> {
        self.cases.keys().flatten().copied()
    }
}

/// A lexer as code. It begins at the first block.
#[derive(Debug)]
pub struct Scanner {
    /// The blocks.
    pub blocks: IdVec<BlockId, ScanBlock>,
    /// How they nest.
    pub layout: Layout,
    /// For each block, a bit for each of the terminals that it can end in; all, if it can end in a skip.
    pub reachable: IdVec<BlockId, u64>,
    /// The bytes that a contextual terminal can begin with.
    pub contested: ByteSet,
}

/// The bit of `terminal` in a set of one word. The later terminals share a bit, and the top bit is for skips.
pub(super) fn bit(terminal: TerminalId) -> u64 {
    1 << terminal.index().min(62)
}

impl Scanner {
    /// Plans a scanner.
    pub fn new(lexicon: &Lexicon, lexer: &Lexer) -> Self {
        let mut states = Interner::<BlockId, _>::default();
        let mut blocks = IdVec::<BlockId, _>::default();
        states.intern(lexer.bare_start);
        while blocks.len() < states.len() {
            let own = states[blocks.next_id()];
            let mut run = ByteSet::new(256);
            let mut cases = OrderedMap::new();
            for edge in edges(&lexer.dfa, own, lexicon.is_bytes) {
                let has_room = edge.first.is_ascii() && states.len() < MAX_BLOCKS;
                let known = states.iter().find(|state| *state.1 == edge.to).map(|state| state.0);
                let set = match known.or_else(|| has_room.then(|| states.intern(edge.to))) {
                    _ if edge.to == own => &mut run,
                    target => cases.entry(target).or_insert_with(|| ByteSet::new(256)),
                };
                edge.bytes().for_each(|byte| _ = set.insert(byte));
            }
            // Only the tables know what follows from a character that `#[not_before]` may refuse.
            let winner = lexer.dfa.states[own].winner;
            let refused = winner.and_then(|winner| lexer.not_before_starts[winner]);
            let refused = refused.iter().flat_map(|&start| &lexer.dfa.states[start].edges);
            for byte in refused.flat_map(Edge::bytes) {
                if !run.contains(byte) && !cases.values().any(|set: &ByteSet| set.contains(byte)) {
                    cases.entry(None).or_insert_with(|| ByteSet::new(256)).insert(byte);
                }
            }
            blocks.push(ScanBlock { run, cases, ending: ending(lexicon, lexer, own) });
        }
        let lay_out = |blocks: &IdVec<BlockId, ScanBlock>| {
            Layout::new(&blocks.map(|block| block.targets().collect()), BlockId::new(0))
        };
        // A second way into a loop is rare, and is left to the tables too.
        let layout = lay_out(&blocks);
        for from in blocks.ids() {
            let cases = &mut blocks[from].cases;
            for to in Vec::from_iter(
                cases.keys().flatten().copied().filter(|&to| !layout.allows(from, to)),
            ) {
                let bytes = cases.remove(&Some(to)).unwrap_or_else(|| ByteSet::new(256));
                cases.entry(None).or_insert_with(|| ByteSet::new(256)).union(&bytes);
            }
        }
        let keywords = lexer.keywords.iter().flat_map(|table| &table.members);
        let keywords = keywords.fold(0, |all, &keyword| all | bit(keyword));
        let own = |id: BlockId| match blocks[id].ending {
            Ending::Token(terminal) => bit(terminal),
            Ending::Word(terminal) => bit(terminal) | keywords,
            Ending::Skip { .. } => u64::MAX,
            Ending::UseTables => 0,
        };
        let reached = |id| graph::reachable(blocks.len(), [id], |id| blocks[id].targets());
        let reachable =
            blocks.ids().map(|id| reached(id).iter().map(own).fold(0, |a, b| a | b)).collect();
        for id in after_contested_bytes(&blocks, &lexer.contested).iter() {
            // A contextual terminal may begin inside such a skip, which only the tables can tell.
            let winner = lexer.dfa.states[states[id]].winner;
            if let Ending::Skip { stops, .. } = &mut blocks[id].ending {
                *stops |= winner.is_some_and(|skip| lexer.comment_starts[skip].is_some());
            }
        }
        Self { layout: lay_out(&blocks), blocks, reachable, contested: lexer.contested.clone() }
    }

    /// About how many blocks are left in a copy that is specialised to these terminals.
    pub(super) fn size_for(&self, terminals: u64) -> usize {
        self.reachable.values().filter(|&&reachable| reachable & terminals != 0).count()
    }
}

/// The blocks that a token can be in after one of the `contested` bytes, its first byte aside.
fn after_contested_bytes(
    blocks: &IdVec<BlockId, ScanBlock>,
    contested: &ByteSet,
) -> BitSet<BlockId> {
    let is_contested = |bytes: &ByteSet| !bytes.intersection(contested).is_empty();
    let mut first = Vec::new();
    for (id, block) in blocks.iter().skip(1) {
        first.extend(is_contested(&block.run).then_some(id));
        let cases = block.cases.iter().filter(|(_, bytes)| is_contested(bytes));
        first.extend(cases.filter_map(|(target, _)| *target));
    }
    graph::reachable(blocks.len(), first, |id| blocks[id].targets())
}

fn ending(lexicon: &Lexicon, lexer: &Lexer, state: DfaStateId) -> Ending {
    let winner = lexer.dfa.states[state].winner.map(|id| (id, &lexicon.patterns[id]));
    let Some((id, pattern)) = winner.filter(|(_, pattern)| {
        !pattern.has_function && !pattern.context.is_line_start && !pattern.context.joins_lines
    }) else {
        return Ending::UseTables;
    };
    match pattern.terminal() {
        None => Ending::Skip {
            index: id.index() - lexicon.patterns.values().filter_map(Pattern::terminal).count(),
            stops: lexicon.patterns.values().any(|own| own.context.is_verbatim),
        },
        Some(terminal) if lexer.keywords.iter().any(|table| table.hosts.contains(&terminal)) => {
            Ending::Word(terminal)
        }
        Some(terminal) => Ending::Token(terminal),
    }
}

/// The edges of `state`. If every character beyond ASCII leads to a state that loops on all of them, as in a
/// string or a comment, one edge takes all their bytes. A `str` is valid UTF-8, so they need no decoding.
fn edges(dfa: &Dfa, state: DfaStateId, is_bytes: bool) -> Vec<Edge> {
    let mut edges = dfa.states[state].edges.clone();
    if !is_bytes
        && let Some(to) = after_any_character(dfa, state)
        && after_any_character(dfa, to) == Some(to)
    {
        edges.retain(|edge| edge.first.is_ascii());
        edges.push(Edge { first: 0x80, last: 0xFF, to });
    }
    edges
}

/// The state that all the characters beyond ASCII lead to, if there is just one.
fn after_any_character(dfa: &Dfa, state: DfaStateId) -> Option<DfaStateId> {
    const REST: (u8, u8) = (0x80, 0xBF);
    const FORMS: [&[(u8, u8)]; 8] = [
        &[(0xC2, 0xDF), REST],
        &[(0xE0, 0xE0), (0xA0, 0xBF), REST],
        &[(0xE1, 0xEC), REST, REST],
        &[(0xED, 0xED), (0x80, 0x9F), REST],
        &[(0xEE, 0xEF), REST, REST],
        &[(0xF0, 0xF0), (0x90, 0xBF), REST, REST],
        &[(0xF1, 0xF3), REST, REST, REST],
        &[(0xF4, 0xF4), (0x80, 0x8F), REST, REST],
    ];
    let step = |state: DfaStateId, &(first, last): &(u8, u8)| {
        let covers = |edge: &&Edge| edge.first <= first && last <= edge.last;
        dfa.states[state].edges.iter().find(covers).map(|edge| edge.to)
    };
    let ends = FORMS.map(|form| form.iter().try_fold(state, step));
    ends[0].filter(|_| ends.iter().all(|&end| end == ends[0]))
}
