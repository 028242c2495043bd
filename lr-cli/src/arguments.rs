//! The command line.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum};
use lr_core::options::Algorithm;
use std::path::PathBuf;

/// See a grammar, step through it, and bring one over from yacc.
#[derive(Parser)]
#[command(name = "cargo-lr", bin_name = "cargo lr", version)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Show the macro's diagnostics, with no compile, and the grammar's LR classes
    Check(Check),
    /// Print FIRST, FOLLOW, the item sets, ACTION and GOTO
    Table(Input),
    /// Print each step of a parse: stack, input and action
    Trace(Trace),
    /// Write one self-contained HTML page, or a graph for Graphviz
    Report(Report),
    /// Print random sentences that the parser accepts, one a line
    Sample(Sample),
    /// Turn a yacc or Bison file into Rust
    Import(Input),
}

#[derive(Args)]
pub struct Input {
    /// Rust source with `grammar!` blocks, or a yacc or Bison file
    pub file: PathBuf,
    /// Use this algorithm, whatever the grammar says
    #[arg(long, value_parser = algorithms())]
    pub algorithm: Option<Algorithm>,
    /// Use this many tokens of lookahead, whatever the grammar says
    #[arg(long, value_name = "K", value_parser = clap::value_parser!(u8).range(1..=32))]
    pub lookahead: Option<u8>,
    /// The grammar to use: the name of its type, or its place in the file from 1
    #[arg(long, value_name = "NAME")]
    pub grammar: Option<String>,
    /// The entry point to start from; by default the first
    #[arg(long, value_name = "RULE")]
    pub entry: Option<String>,
    /// Take a `cfg` option as set, as in `--cfg 'feature="x"'`; any other is unset
    #[arg(long, value_name = "OPTION")]
    pub cfg: Vec<String>,
    /// Search this many times as long as the macro does for the examples of a conflict
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u16).range(1..=200))]
    pub effort: u16,
}

fn algorithms() -> impl TypedValueParser<Value = Algorithm> {
    let named = |name: String| {
        Algorithm::NAMED
            .iter()
            .find(|named| named.0 == name)
            .map(|named| named.1)
            .unwrap_or_default()
    };
    PossibleValuesParser::new(Algorithm::NAMED.map(|named| named.0)).map(named)
}

#[derive(Args)]
pub struct Check {
    #[command(flatten)]
    pub input: Input,
    /// Print one JSON object a line for each grammar
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
pub struct Trace {
    #[command(flatten)]
    pub input: Input,
    /// The input, as the names of terminals
    #[arg(value_name = "TERMINAL")]
    pub terminals: Vec<String>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Graph {
    /// The LR automaton
    Automaton,
    /// The nondeterministic automaton of items
    Nfa,
}

#[derive(Args)]
pub struct Report {
    #[command(flatten)]
    pub input: Input,
    /// The file to write; by default standard output
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
    /// Write a graph in the DOT language instead of a page
    #[arg(long, value_name = "GRAPH", num_args = 0..=1, default_missing_value = "automaton")]
    pub dot: Option<Graph>,
}

#[derive(Args)]
pub struct Sample {
    #[command(flatten)]
    pub input: Input,
    /// The same seed gives the same sentences
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub seed: u64,
    /// How many sentences
    #[arg(long, value_name = "N", default_value_t = 10)]
    pub count: u64,
    /// The most tokens in a sentence, unless the grammar needs more
    #[arg(long, value_name = "N", default_value_t = 40)]
    pub size: u32,
    /// Instead of a count: as many as it takes to use every production
    #[arg(long, conflicts_with = "count")]
    pub cover: bool,
}
