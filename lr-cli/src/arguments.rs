//! The command line.

use crate::failure::{Failure, Outcome};
use cargo_metadata::cargo_platform::Cfg;
use clap::builder::{OsStringValueParser, PossibleValuesParser, TypedValueParser};
use clap::{Args, ColorChoice, CommandFactory, FromArgMatches, Parser, Subcommand, ValueEnum};
use lr_core::options::Algorithm;
use std::ffi::OsString;
use std::path::PathBuf;

/// See a grammar, fix its conflicts, step through it, and bring one over from LALRPOP or yacc.
#[derive(Parser)]
#[command(name = "cargo-lr", bin_name = "cargo lr", version)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// When to use colours; by default as `CARGO_TERM_COLOR` says, or else `auto`
    // Only for help and for checking: `colour` has read it by now.
    #[arg(long, global = true, value_name = "WHEN", display_order = 100)]
    color: Option<ColorChoice>,
}

impl Arguments {
    /// Ends the process after help, or if the `words` are wrong.
    pub fn read(words: Vec<OsString>, colour: ColorChoice) -> Self {
        let matches = Self::command().color(colour).get_matches_from(words);
        Self::from_arg_matches(&matches).unwrap_or_else(|error| error.exit())
    }
}

/// What `--color` says, or else `CARGO_TERM_COLOR`. It is read ahead of the other `words`, since
/// help and the errors about them have colours too.
pub fn colour(words: &[OsString]) -> Outcome<ColorChoice> {
    let words = Vec::from_iter(words.iter().map(|word| word.to_string_lossy()));
    let flags = words.iter().enumerate().take_while(|(_, word)| *word != "--");
    let values = flags.filter_map(|(index, word)| match word.strip_prefix("--color")? {
        "" => words.get(index + 1).map(|value| &**value),
        joined => joined.strip_prefix('='),
    });
    if let Some(value) = values.last() {
        // clap refuses a wrong one.
        return Ok(value.parse().unwrap_or_default());
    }
    let Some(value) = std::env::var_os("CARGO_TERM_COLOR").filter(|value| !value.is_empty()) else {
        return Ok(ColorChoice::Auto);
    };
    ColorChoice::from_str(&value.to_string_lossy(), true).map_err(|_| {
        let found = value.display();
        Failure::Unusable(format!("CARGO_TERM_COLOR must be auto, always or never, not `{found}`"))
    })
}

#[derive(Subcommand)]
pub enum Command {
    /// Show the macro's diagnostics, with no compile, and the grammar's LR classes
    Check(Check),
    /// Apply, in place, every fix for a conflict that loses no sentence
    Fix(Fix),
    /// Print FIRST, FOLLOW, the item sets, ACTION and GOTO
    Table(Input),
    /// Print each step of a parse: stack, input and action
    Trace(Trace),
    /// Write one self-contained HTML page, or a graph for Graphviz
    Report(Report),
    /// Print random sentences that the parser accepts; as text, if it has a `lexer`
    Sample(Sample),
    /// Print a file with each `grammar!` replaced by Rust that needs only `lr-engine`
    Expand(Expand),
    /// Turn a LALRPOP, yacc, Bison or grmtools file into Rust
    Import(Import),
}

#[derive(Args, Clone)]
pub struct Input {
    /// Rust source with `grammar!` blocks, files that `import` reads, or folders; by default the
    /// package
    // clap's own parser refuses an empty word, which `trace` takes for an empty input.
    #[arg(value_name = "PATH", value_parser = OsStringValueParser::new().map(PathBuf::from))]
    pub paths: Vec<PathBuf>,
    /// Search every package of the workspace
    #[arg(long, conflicts_with = "paths")]
    pub workspace: bool,
    /// Use this algorithm, whatever the grammar says
    #[arg(long, value_parser = algorithms())]
    pub algorithm: Option<Algorithm>,
    /// Use this many tokens of lookahead, whatever the grammar says
    #[arg(long, value_name = "K", value_parser = clap::value_parser!(u8).range(1..=32))]
    pub lookahead: Option<u8>,
    /// The grammar to use: the name of its type, or its place among those found, from 1
    #[arg(long, value_name = "NAME")]
    pub grammar: Option<String>,
    /// The entry point to start from; by default the first
    #[arg(long, value_name = "RULE")]
    pub entry: Option<String>,
    /// Search this many times as long as the macro does for the examples of a conflict
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u16).range(1..=200))]
    pub effort: u16,
    #[command(flatten)]
    pub configuration: Configuration,
}

/// What decides a `#[cfg]`. The flags are spelt as Cargo's and rustc's are.
#[derive(Args, Clone, Default, PartialEq)]
pub struct Configuration {
    /// Turn on these features, separated by commas or blanks
    #[arg(short = 'F', long, value_name = "FEATURES")]
    features: Vec<String>,
    /// Turn on every feature
    #[arg(long)]
    pub all_features: bool,
    /// Do not turn on the `default` feature
    #[arg(long)]
    pub no_default_features: bool,
    /// Take the `cfg` options of this platform; by default the one that Cargo builds for
    #[arg(long, value_name = "TRIPLE")]
    pub target: Option<String>,
    /// Set one more `cfg` option, as in `--cfg loom` or `--cfg 'key="value"'`
    #[arg(long, value_name = "OPTION")]
    pub cfg: Vec<Cfg>,
}

impl Configuration {
    /// Each word of `--features`.
    pub fn features(&self) -> impl Iterator<Item = &str> {
        let lists = self.features.iter().flat_map(|list| list.split(','));
        lists.flat_map(str::split_whitespace)
    }
}

fn algorithms() -> impl TypedValueParser<Value = Algorithm> {
    let named = |name: String| Algorithm::NAMED.into_iter().find(|(own, _)| *own == name);
    let names = PossibleValuesParser::new(Algorithm::NAMED.map(|(name, _)| name));
    names.map(move |name| named(name).unwrap_or_default().1)
}

#[derive(Args)]
pub struct Check {
    #[command(flatten)]
    pub input: Input,
    /// Print one JSON object a line for each grammar
    #[arg(long)]
    pub json: bool,
    /// How to give the diagnostics; the JSON formats are Cargo's, and can be combined
    #[arg(
        long,
        value_name = "FMT",
        value_delimiter = ',',
        ignore_case = true,
        conflicts_with = "json"
    )]
    pub message_format: Vec<MessageFormat>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum MessageFormat {
    Human,
    Short,
    Json,
    JsonDiagnosticShort,
    JsonDiagnosticRenderedAnsi,
    JsonRenderDiagnostics,
}

#[derive(Args)]
pub struct Fix {
    #[command(flatten)]
    pub input: Input,
    /// Print a diff, and change no file
    #[arg(long)]
    pub dry_run: bool,
}

#[derive(Args)]
pub struct Expand {
    /// A Rust file with `grammar!` blocks
    pub file: PathBuf,
    /// Print nothing, and fail unless this file has what would be printed
    #[arg(long, value_name = "OUT")]
    pub check: Option<PathBuf>,
}

#[derive(Args)]
pub struct Import {
    #[command(flatten)]
    pub input: Input,
    /// Also write LALRPOP's `XParser::new().parse(…)`, so that no call of the parser changes
    #[arg(long)]
    pub drop_in: bool,
}

#[derive(Args)]
pub struct Trace {
    #[command(flatten)]
    pub input: Input,
    /// Read the input from this file; `-` is standard input
    #[arg(short = 'i', long = "input", value_name = "FILE")]
    pub file: Option<PathBuf>,
    /// The input: text if the grammar has a `lexer`, and else the names of terminals. After one
    /// file, the `--` can be left out
    #[arg(value_name = "INPUT", last = true)]
    pub words: Vec<OsString>,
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
    /// Write each sentence to a file in this folder: `1.txt`, `2.txt` and so on
    #[arg(short, long, value_name = "FOLDER")]
    pub output: Option<PathBuf>,
    /// Replace such files where the folder has them already
    #[arg(long, requires = "output")]
    pub force: bool,
}
