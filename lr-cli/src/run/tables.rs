//! The tables of a parser that was built just now, in the runtime's form.

use lr_core::Parser;
use lr_core::grammar::Grammar;
use lr_core::lexer::PackedLexer;
use lr_core::options::{Options, Resync};
use lr_core::tables::{Effects, PackedCells, PackedMatrix, PackedPhrase};
use lr_engine::__private::{self as rt, Cells, Hints, Matrix, Phrase, Tables};

fn cells(cells: PackedCells) -> Cells {
    Cells { width: cells.width, bytes: cells.bytes.leak() }
}

fn matrix(packed: PackedMatrix) -> Matrix {
    Matrix {
        stride: packed.stride,
        rows: cells(packed.rows),
        pages: cells(packed.pages),
        cells: cells(packed.cells),
    }
}

/// The runtime takes its tables to be `static`, so these are never freed.
pub fn leaked(grammar: &Grammar, parser: &Parser, options: &Options) -> &'static Tables {
    let packed = parser.packed(grammar, &Effects::untyped(grammar));
    let text = |text: String| &*text.leak();
    let phrase = |p: PackedPhrase| Phrase {
        text: text(p.text),
        states: cells(p.states),
        terminals: cells(p.terminals),
    };
    Box::leak(Box::new(Tables {
        steps: matrix(packed.steps),
        default_steps: cells(packed.default_steps),
        forks: cells(packed.forks),
        gotos: cells(packed.gotos),
        columns: cells(packed.columns),
        row_states: cells(packed.row_states),
        actions: cells(packed.actions),
        rules: cells(packed.rules),
        lengths: cells(packed.lengths),
        ranks: cells(packed.ranks),
        numbers: cells(packed.numbers),
        fallbacks: cells(packed.fallbacks),
        insertable: cells(packed.insertable),
        skipped: cells(packed.skipped),
        stacks: cells(packed.stacks),
        names: Vec::from_iter(packed.names.into_iter().map(|names| (text(names.0), text(names.1))))
            .leak(),
        rule_names: Vec::from_iter(packed.rule_names.into_iter().map(text)).leak(),
        labels: Vec::from_iter(packed.labels.into_iter().map(phrase)).leak(),
        messages: Vec::from_iter(packed.messages.into_iter().map(phrase)).leak(),
        hints: Hints {
            traits: cells(packed.hints.traits),
            offsets: cells(packed.hints.offsets),
            records: cells(packed.hints.records),
            closers: cells(packed.hints.closers),
            nouns: Vec::from_iter(packed.hints.nouns.into_iter().map(text)).leak(),
        },
        is_glr: parser.follows_forks(options),
        lexicon: parser.lexer.as_ref().map(|lexer| lexicon(lexer.packed.clone())),
        layout: rt::Layout {
            terminals: cells(packed.layout.terminals),
            variants: cells(packed.layout.variants),
            bases: cells(packed.layout.bases),
            has_brackets: packed.layout.has_brackets,
            has_after: packed.layout.has_after,
        },
        mistakes: packed.mistakes.map(|packed| {
            &*Box::leak(Box::new(rt::Mistakes {
                offsets: cells(packed.offsets),
                records: cells(packed.records),
                inside: cells(packed.inside),
                rows: cells(packed.rows),
                marks: cells(packed.marks),
                messages: Vec::from_iter(packed.messages.into_iter().map(text)).leak(),
            }))
        }),
        lookahead: options.lookahead,
        max_depth: options.max_depth,
        max_errors: options.max_errors,
        repair: options.repair,
        resync: options.resync.map(|resync| match resync {
            Resync::All => rt::Resync::All,
            Resync::Lalrpop => rt::Resync::Lalrpop,
        }),
        catches: grammar.uses_error(),
    }))
}

fn lexicon(packed: PackedLexer) -> &'static rt::Lexicon {
    let texts =
        |texts: Vec<Vec<u8>>| &*Vec::from_iter(texts.into_iter().map(|text| &*text.leak())).leak();
    Box::leak(Box::new(rt::Lexicon {
        classes: Box::leak(Box::new(packed.classes)),
        line_end_bytes: packed.line_end_bytes,
        steps: matrix(packed.steps),
        winners: cells(packed.winners),
        aims: cells(packed.aims),
        runners_up: cells(packed.runners_up),
        followers: cells(packed.followers),
        starts: cells(packed.starts),
        verbatims: cells(packed.verbatims),
        traits: cells(packed.traits),
        contests: cells(packed.contests),
        rivals: cells(packed.rivals),
        comments: cells(packed.comments),
        skips_mark: packed.skips_mark,
        skips: Vec::from_iter(packed.skips.into_iter().map(|name| &*name.leak())).leak(),
        spellings: Vec::from_iter(packed.spellings.into_iter().map(texts)).leak(),
    }))
}
