//! Random sentences, kept if the parser accepts them, as precedence may forbid some. With a lexer,
//! there must also be a text that it cuts into just their terminals.

mod generator;
mod spelling;
mod words;

use crate::load::Chosen;
use crate::run::interpreter::{Event, Interpreter, Run};
use crate::run::text::reader::Reader;
use generator::Generator;
use lr_core::automaton::StateId;
use lr_core::grammar::{ProductionId, TerminalId};
use lr_core::id::Id;
use spelling::Speller;
use std::cmp::Reverse;
use std::collections::BTreeSet;

pub const TRIES: usize = 60;
/// After this many tries, the target production is reached by another path.
const TRIES_PER_PATH: usize = 4;
/// The number of tokens that an example aims at.
const EXAMPLE_SIZE: usize = 10;
/// If the grammar needs more tokens than this, there is no example.
const MAX_EXAMPLE_SIZE: usize = 100;

pub struct Sentence {
    pub terminals: Vec<TerminalId>,
    /// The parser's steps on it.
    pub events: Vec<Event>,
    /// If there is a lexer.
    pub text: Option<Vec<u8>>,
}

pub struct Sentences<'s> {
    generator: Generator,
    interpreter: Interpreter,
    speller: Option<Speller<'s>>,
    start: StateId,
    /// Where the last sentence that got no text was misread: a terminal, with its neighbours.
    pub misread: Vec<TerminalId>,
}

impl<'s> Sentences<'s> {
    pub fn new(
        chosen @ Chosen { grammar, parser, options, start, .. }: &'s Chosen,
        seed: u64,
    ) -> Self {
        let interpreter = Interpreter::new(grammar, parser, options);
        let speller = chosen.lexer().unwrap_or_default().map(|(lexicon, lexer)| {
            Speller::new(Reader::new(interpreter, lexicon), *start, lexicon, lexer, seed)
        });
        let mut barred = vec![TerminalId::ERROR];
        barred.extend(speller.iter().flat_map(Speller::unwritable));
        let entry = grammar.entries[Id::new(start.index())];
        let generator = Generator::new(grammar, entry, &barred, seed);
        Self { generator, interpreter, speller, start: *start, misread: Vec::new() }
    }

    /// A sentence whose parse uses `target`, of at most `size` tokens if it can be.
    pub fn accepted(&mut self, target: Option<ProductionId>, size: usize) -> Option<Sentence> {
        self.misread.clear();
        let mut detours = None;
        (0..TRIES).find_map(|tried| {
            // A restriction may bar the target from the place that is nearest to the start.
            if target.is_some() && tried > 0 && tried % TRIES_PER_PATH == 0 {
                detours = Some(self.generator.detours(tried));
            }
            let aim = target.unwrap_or(self.generator.start);
            // Later tries are smaller, and so less likely to meet what precedence forbids.
            let size = size * (TRIES - tried) / TRIES;
            let terminals = self.generator.sentence(aim, detours.as_ref(), size)?;
            let parsed = self.parse(terminals)?;
            target.is_none_or(|id| parsed.events.contains(&Event::Reduce(id))).then_some(())?;
            self.spell(parsed)
        })
    }

    /// The terminals of a short sentence that shows much of the grammar.
    pub fn example(&mut self) -> Option<Vec<TerminalId>> {
        let start = self.generator.start;
        let tries = (0..TRIES).map_while(|_| self.generator.sentence(start, None, EXAMPLE_SIZE));
        let short = Vec::from_iter(tries.take_while(|tried| tried.len() <= MAX_EXAMPLE_SIZE));
        let accepted = short.into_iter().filter_map(|terminals| self.parse(terminals));
        let best = accepted.max_by_key(|Sentence { terminals, events, .. }| {
            (BTreeSet::from_iter(terminals).len(), Reverse(events.len()))
        });
        Some(best?.terminals)
    }

    fn parse(&self, terminals: Vec<TerminalId>) -> Option<Sentence> {
        let Run { events, outcome, .. } = self.interpreter.run(self.start, &terminals);
        outcome.is_ok().then_some(Sentence { terminals, events, text: None })
    }

    fn spell(&mut self, sentence: Sentence) -> Option<Sentence> {
        let Some(speller) = &mut self.speller else { return Some(sentence) };
        let terminals = &sentence.terminals;
        match speller.spell(terminals) {
            Ok(text) => Some(Sentence { text: Some(text), ..sentence }),
            Err(at) => {
                self.misread =
                    terminals[at.saturating_sub(1)..terminals.len().min(at + 2)].to_vec();
                None
            }
        }
    }
}
