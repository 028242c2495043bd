//! A [`Scanner`] as the body of `Grammar::scan`.

use super::nesting::Nesting;
use super::number;
use crate::backend::scanner::{Ending, ScanBlock, Scanner};
use crate::backend::{BlockId, Layout};
use lr_core::id::Id;
use lr_core::lexer::ByteSet;
use proc_macro2::TokenStream;
use quote::quote;

/// Each costs a few instructions for every word. A run with more goes byte by byte.
const MAX_RANGES: usize = 6;
/// With so many cases a `match` is to be one jump, which rustc makes only of single values.
const MANY_CASES: usize = 4;

/// What a scanner does after the match of a skip. If it stops, it gives the skip's pattern.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum AtSkip {
    GoOn,
    /// A syntax tree asks for its trivia with `Likely::SKIPS`.
    StopIfAsked,
    /// A contextual terminal may come next, or may have begun within the match.
    Stop,
}

/// `first_skip` is the number of the first pattern that is skipped.
pub fn scanner_code(scanner: &Scanner, at_skip: AtSkip, first_skip: usize) -> TokenStream {
    let code = ScanWriter { scanner, at_skip, first_skip }.nest(BlockId::new(0));
    let piece = quote! {
        let __start = __at;
        '__unsure: { #code }
        return __lr::Piece::new(__lr::Piece::UNSURE, __start, __start);
    };
    let goes_on = at_skip != AtSkip::Stop
        && scanner.blocks.values().any(|block| matches!(block.ending, Ending::Skip(_)));
    if goes_on { quote!('__next: loop { #piece }) } else { piece }
}

struct ScanWriter<'w> {
    scanner: &'w Scanner,
    at_skip: AtSkip,
    first_skip: usize,
}

impl<'w> Nesting<'w> for ScanWriter<'w> {
    fn layout(&self) -> &'w Layout {
        &self.scanner.layout
    }

    fn block(&mut self, id: BlockId) -> TokenStream {
        let ScanBlock { run, cases, ending } = &self.scanner.blocks[id];
        let (code, default) = ((!run.is_empty()).then(|| run_code(run)), self.ending(*ending));
        let run = match low_bits(run).filter(|_| self.is_blank(id)) {
            Some(set) => quote! {
                let __lr::Some(__end) = __lr::blanks(__text, __at, #set) else { break '__unsure };
                __at = __end;
            },
            None => quote!(#code),
        };
        if cases.is_empty() {
            return quote!(#run #default);
        }
        let (mut first, mut arms) = (TokenStream::new(), TokenStream::new());
        for (target, bytes) in
            cases.iter().filter(|case| case.0.is_some() || *ending != Ending::Unsure)
        {
            let pattern = pattern(bytes, cases.len() >= MANY_CASES);
            let Some(to) = *target else {
                arms.extend(quote!(#pattern => break '__unsure,));
                continue;
            };
            let (jump, aims) = (self.jump(id, to), self.scanner.aims[to]);
            match low_bits(bytes) {
                _ if id.index() > 0 => arms.extend(quote!(#pattern => { __at += 1; #jump })),
                Some(set) if self.is_blank(to) => {
                    first.extend(quote!(if __lr::is_among(#set, __byte) { __at += 1; #jump }));
                }
                _ => {
                    arms.extend(quote!(#pattern if __likely.0 & #aims != 0 => { __at += 1; #jump }))
                }
            }
        }
        let covered: usize = cases.values().map(ByteSet::len).sum();
        let is_open = covered < 256
            || id.index() == 0
            || *ending == Ending::Unsure && cases.contains_key(&None);
        let default = is_open.then(|| quote!(_ => { #default }));
        quote! {
            #run
            let __lr::Some(&__byte) = <[_]>::get(__text, __at) else { break '__unsure };
            #first
            match __byte { #arms #default }
        }
    }
}

impl ScanWriter<'_> {
    /// Whether `id` skips a run of blanks. That is as likely as all else together, and mostly short.
    fn is_blank(&self, id: BlockId) -> bool {
        let ScanBlock { run, ending, .. } = &self.scanner.blocks[id];
        matches!(ending, Ending::Skip(_)) && run.contains(b' '.into())
    }

    fn ending(&self, ending: Ending) -> TokenStream {
        let piece = |matched| quote!(return __lr::Piece::new(#matched, __start, __at));
        match ending {
            Ending::Token(id) => {
                let id = number(id);
                piece(quote!(__lr::TerminalId(#id)))
            }
            Ending::Word(id) => {
                let id = number(id);
                quote!(return __lr::Keywords::find(&__KEYWORDS, __text, __start, __at, __lr::TerminalId(#id)))
            }
            Ending::Skip(index) => {
                let pattern = number(self.first_skip + index);
                let stop = piece(quote!(__lr::TerminalId(#pattern)));
                match self.at_skip {
                    AtSkip::GoOn => quote!(continue '__next),
                    AtSkip::StopIfAsked => {
                        quote!(if __likely == __lr::Likely::SKIPS { #stop } continue '__next)
                    }
                    AtSkip::Stop => stop,
                }
            }
            Ending::Unsure => quote!(break '__unsure),
        }
    }
}

fn low_bits(bytes: &ByteSet) -> Option<u64> {
    bytes.iter().try_fold(0, |set, byte| Some(set | 1_u64.checked_shl(byte as u32)?))
}

fn ranges(bytes: impl Iterator<Item = usize>) -> Vec<(usize, usize)> {
    let bytes = Vec::from_iter(bytes);
    bytes.chunk_by(|a, b| a + 1 == *b).map(|range| (range[0], range[range.len() - 1])).collect()
}

fn pattern(bytes: &ByteSet, is_spelt_out: bool) -> TokenStream {
    let parts = ranges(bytes.iter()).into_iter().map(|(first, last)| {
        let (from, to, all) = (number(first), number(last), (first..=last).map(number));
        if first == last || is_spelt_out && last < 0x80 {
            quote!(#(#all)|*)
        } else {
            quote!(#from..=#to)
        }
    });
    quote!(#(#parts)|*)
}

fn run_code(bytes: &ByteSet) -> TokenStream {
    let high = (0x80..0x100).filter(|&byte| bytes.contains(byte)).count();
    let [members, others] =
        [true, false].map(|it| ranges((0..0x80).filter(|&byte| bytes.contains(byte) == it)));
    // A stop that is one byte, or all up to some byte, has a test of half the cost.
    let cost = |&(first, last): &(usize, usize)| if first == last || first == 0 { 1 } else { 2 };
    let are_members = 2 * members.len() < others.iter().map(cost).sum();
    let (listed, has_high) = (if are_members { members } else { others }, high > 0);
    if listed.len() > MAX_RANGES || high % 0x80 != 0 {
        let pattern = pattern(bytes, false);
        return quote!(while let __lr::Some(#pattern) = <[_]>::get(__text, __at) { __at += 1; });
    }
    let (firsts, lasts): (Vec<_>, Vec<_>) =
        listed.into_iter().map(|it| (number(it.0), number(it.1))).unzip();
    quote! {
        let __lr::Some(__end) = __lr::run(__text, __at, [#((#firsts, #lasts)),*], #are_members, #has_high) else { break '__unsure };
        __at = __end;
    }
}
