//! From a file to its grammars and their parsers, by the macro's own passes.

use crate::arguments::Input;
use crate::failure::{Failure, Outcome, tell};
use crate::source::Source;
use crate::{rust, snippets, yacc};
use lr_codegen::syntax::{Block, Sites};
use lr_core::Parser;
use lr_core::automaton::StateId;
use lr_core::diagnostic::{Diagnostic, Diagnostics, Site};
use lr_core::grammar::Grammar;
use lr_core::id::IdVec;
use lr_core::options::{Algorithm, Options, Resolve};
use std::io::{IsTerminal, Write};
use std::ops::Range;

/// Where each site is in the text.
pub enum Places {
    Spans,
    Listed(IdVec<Site, Range<usize>>),
}

/// A grammar as it has been read.
pub struct Written {
    pub block: Option<Block>,
    pub sites: Sites,
    pub diagnostics: Diagnostics,
    pub places: Places,
    pub expect: Option<yacc::Expect>,
}

/// Whether the conflicts are to be errors with explanations, which takes a while.
#[derive(Clone, Copy, PartialEq)]
pub enum Conflicts {
    Explained,
    Settled,
}

pub struct Analysed {
    pub name: String,
    pub block: Option<Block>,
    pub options: Options,
    pub built: Option<(Grammar, Parser)>,
    /// Each with its own place, and then those of its related messages.
    pub diagnostics: Vec<(Diagnostic, Vec<Range<usize>>)>,
}

/// A grammar that has an automaton, and the state to start in.
pub struct Chosen {
    pub name: String,
    pub block: Block,
    pub options: Options,
    pub grammar: Grammar,
    pub parser: Parser,
    pub start: StateId,
}

/// Says what is being done until it is dropped, if someone is watching.
pub struct Progress(bool);

impl Progress {
    pub fn new(what: &str) -> Self {
        Self(std::io::stderr().is_terminal() && write!(std::io::stderr(), "{what}…").is_ok())
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        _ = write!(std::io::stderr(), "{}", if self.0 { "\r\x1b[K" } else { "" });
    }
}

/// The grammars of the file, or the one that `--grammar` names.
pub fn read(input: &Input) -> Outcome<(Source, Vec<Written>)> {
    let source = Source::read(&input.file)?;
    let mut all = match yacc::is_yacc(&source) {
        true => vec![yacc::read(&source)?.written(&source)],
        false => rust::read(&source, &input.cfg)?,
    };
    if all.is_empty() {
        return Err(Failure::Unusable(format!(
            "{} has no `grammar!` block, and no `%%` as a yacc file has",
            source.name
        )));
    } else if let Some(wanted) = &input.grammar {
        let names: Vec<_> = all.iter().map(Written::name).collect();
        let index = (0..all.len())
            .find(|&index| names[index] == *wanted || (index + 1).to_string() == *wanted);
        let index = index.ok_or_else(|| {
            Failure::Unusable(format!(
                "{} has no grammar `{wanted}`, only: {}",
                source.name,
                names.join(", ")
            ))
        })?;
        all = vec![all.swap_remove(index)];
    }
    Ok((source, all))
}

/// The one grammar and entry point that a command works on.
pub fn choose(input: &Input, conflicts: Conflicts) -> Outcome<Chosen> {
    let (source, mut all) = read(input)?;
    if all.len() > 1 {
        tell(&format!(
            "note: using the first of {} grammars; `--grammar` picks another",
            all.len()
        ));
    }
    all.swap_remove(0).analyse(input, conflicts)?.choose(input, &source)
}

impl Written {
    /// The last name in the type's path.
    fn name(&self) -> String {
        let spelt =
            self.block.as_ref().map(|block| block.self_type.to_string()).unwrap_or_default();
        let path = spelt.split('<').next().unwrap_or_default();
        path.rsplit("::").next().unwrap_or_default().trim().to_owned()
    }

    pub fn analyse(self, input: &Input, conflicts: Conflicts) -> Outcome<Analysed> {
        let name = self.name();
        let _progress = Progress::new(&format!("building the parser of {name}"));
        let Self { block, mut sites, mut diagnostics, places, expect } = self;
        let mut options = block.as_ref().map(|block| block.options.clone()).unwrap_or_default();
        let own = (options.algorithm, options.lookahead);
        options.algorithm = input.algorithm.unwrap_or(options.algorithm);
        options.lookahead = input.lookahead.map_or(options.lookahead, usize::from);
        options.effort = input.effort.into();
        // The count is for the grammar's own algorithm.
        options.expect = options.expect.filter(|_| own == (options.algorithm, options.lookahead));
        if options.algorithm == Algorithm::Lr0
            && options.lookahead > 1
            && own != (Algorithm::Lr0, options.lookahead)
        {
            return Err(Failure::Unusable(
                "`lr0` has no lookahead; the weakest algorithm that has is `slr`".to_owned(),
            ));
        }
        let built = block.as_ref().and_then(|block| {
            let (grammar, _) = lr_codegen::lower::lower(block, &mut sites, &mut diagnostics);
            let is_expected = |diagnostics: &mut _| {
                expect.is_some_and(|expect| expect.check(&grammar, diagnostics))
            };
            if options.resolve == Resolve::Never
                && (conflicts == Conflicts::Settled || is_expected(&mut diagnostics))
            {
                options.resolve = Resolve::Yacc;
            }
            Parser::build(&grammar, &options, &mut diagnostics).map(|parser| (grammar, parser))
        });
        let place = |site: Site| match &places {
            Places::Spans => {
                sites.first(site).byte_range().start..sites.last(site).byte_range().end
            }
            Places::Listed(places) => places[site].clone(),
        };
        let placed = |diagnostic: Diagnostic| {
            let places = [diagnostic.site]
                .into_iter()
                .chain(diagnostic.related.iter().map(|related| related.0))
                .map(place)
                .collect();
            (diagnostic, places)
        };
        let diagnostics =
            diagnostics.into_vec(|site| sites.is_quiet(site)).into_iter().map(placed).collect();
        Ok(Analysed { name, block, options, built, diagnostics })
    }
}

impl Analysed {
    pub fn choose(self, input: &Input, source: &Source) -> Outcome<Chosen> {
        let (Some(block), Some((grammar, parser))) = (self.block, self.built) else {
            snippets::show(source, &self.diagnostics);
            return Err(Failure::Reported);
        };
        let names =
            grammar.entries.map(|&start| grammar.name(grammar.productions[start].symbols[0]));
        let entry = names
            .ids()
            .find(|&entry| input.entry.as_ref().is_none_or(|wanted| wanted == names[entry]));
        let entry = entry.ok_or_else(|| {
            let names: Vec<_> = names.into_values().collect();
            Failure::Unusable(format!(
                "`{}` is not among the entry points: {}",
                input.entry.as_deref().unwrap_or_default(),
                names.join(", ")
            ))
        })?;
        Ok(Chosen {
            name: self.name,
            block,
            options: self.options,
            grammar,
            parser,
            start: StateId::start(entry),
        })
    }
}
