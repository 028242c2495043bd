//! A [`Scanner`] as the body of `Grammar::scan`.

use super::nesting::Nesting;
use crate::backend::scanner::{Ending, ScanBlock, Scanner};
use crate::backend::{BlockId, Layout};
use crate::emit::number;
use lr_core::id::Id;
use lr_core::lexer::ByteSet;
use proc_macro2::TokenStream;
use quote::quote;

/// A run of bytes is tested a word at a time, at a few instructions for each range of bytes. A run with more
/// ranges goes byte by byte.
const MAX_RANGES: usize = 6;
/// A `match` with this many cases should be a jump table. rustc makes one of single values, but not of ranges.
const MANY_CASES: usize = 4;

/// `first_skip` is the number of the first pattern that is skipped. A grammar that `has_tree` asks for its
/// trivia with `Likely::SKIPS`.
pub fn scanner_code(scanner: &Scanner, has_tree: bool, first_skip: usize) -> TokenStream {
    let code = ScanWriter { scanner, has_tree, first_skip }.nest(BlockId::new(0));
    let piece = quote! {
        let __start = __at;
        '__tables: { #code }
        return __lr::Piece::new(__lr::Piece::UNSURE, __start, __start);
    };
    let goes_on = scanner
        .blocks
        .values()
        .any(|block| matches!(block.ending, Ending::Skip { stops: false, .. }));
    if goes_on { quote!('__next: loop { #piece }) } else { piece }
}

struct ScanWriter<'w> {
    scanner: &'w Scanner,
    has_tree: bool,
    first_skip: usize,
}

impl<'w> Nesting<'w> for ScanWriter<'w> {
    fn layout(&self) -> &'w Layout {
        &self.scanner.layout
    }

    fn block(&mut self, id: BlockId) -> TokenStream {
        let ScanBlock { run, cases, ending } = &self.scanner.blocks[id];
        let default = self.ending(*ending);
        let run = match low_bits(run).filter(|_| self.is_blank(id)) {
            Some(set) => quote! {
                let __lr::Some(__end) = __lr::blanks(__text, __at, #set) else { break '__tables };
                __at = __end;
            },
            None if run.is_empty() => quote!(),
            None => run_code(run),
        };
        if cases.is_empty() {
            return quote!(#run #default);
        }
        let mut blank_tests = TokenStream::new();
        let mut arms = TokenStream::new();
        let contested = &self.scanner.contested;
        if id.index() == 0 && !contested.is_empty() {
            let pattern = pattern(contested, true);
            arms.extend(quote!(#pattern if __is_contested(__at) => break '__tables,));
        }
        for (target, bytes) in
            cases.iter().filter(|case| case.0.is_some() || *ending != Ending::UseTables)
        {
            let pattern = pattern(bytes, cases.len() >= MANY_CASES);
            let Some(to) = *target else {
                arms.extend(quote!(#pattern => break '__tables,));
                continue;
            };
            let jump = self.jump(id, to);
            let reachable = self.scanner.reachable[to];
            // `__likely` is a constant at each inlined copy, so the optimiser drops the arms that it rules out.
            match low_bits(bytes) {
                _ if id.index() > 0 => arms.extend(quote!(#pattern => { __at += 1; #jump })),
                Some(set) if self.is_blank(to) && bytes.intersection(contested).is_empty() => {
                    blank_tests
                        .extend(quote!(if __lr::is_among(#set, __byte) { __at += 1; #jump }));
                }
                _ => arms.extend(
                    quote!(#pattern if __likely.0 & #reachable != 0 => { __at += 1; #jump }),
                ),
            }
        }
        let covered: usize = cases.values().map(ByteSet::len).sum();
        let is_open = covered < 256
            || id.index() == 0
            || *ending == Ending::UseTables && cases.contains_key(&None);
        let default = is_open.then(|| quote!(_ => { #default }));
        quote! {
            #run
            let __lr::Some(&__byte) = <[_]>::get(__text, __at) else { break '__tables };
            #blank_tests
            match __byte { #arms #default }
        }
    }
}

impl ScanWriter<'_> {
    /// Whether `id` skips a run of blanks. Such runs are as common as all tokens together, and mostly short,
    /// so they are tested first and byte by byte.
    fn is_blank(&self, id: BlockId) -> bool {
        let ScanBlock { run, ending, .. } = &self.scanner.blocks[id];
        matches!(ending, Ending::Skip { .. }) && run.contains(b' '.into())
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
            Ending::Skip { index, stops } => {
                let pattern = number(self.first_skip + index);
                let stop = piece(quote!(__lr::TerminalId(#pattern)));
                match self.has_tree {
                    _ if stops => stop,
                    true => quote!(if __likely == __lr::Likely::SKIPS { #stop } continue '__next),
                    false => quote!(continue '__next),
                }
            }
            Ending::UseTables => quote!(break '__tables),
        }
    }
}

/// `bytes` as the bits of one word, if all are below 64.
fn low_bits(bytes: &ByteSet) -> Option<u64> {
    bytes.iter().try_fold(0, |set, byte| Some(set | 1_u64.checked_shl(byte as u32)?))
}

fn ranges(bytes: impl Iterator<Item = usize>) -> Vec<(usize, usize)> {
    let bytes = Vec::from_iter(bytes);
    bytes.chunk_by(|a, b| a + 1 == *b).map(|range| (range[0], range[range.len() - 1])).collect()
}

fn pattern(bytes: &ByteSet, is_spelt_out: bool) -> TokenStream {
    let parts = ranges(bytes.iter()).into_iter().map(|(first, last)| {
        let from = number(first);
        let to = number(last);
        let all = (first..=last).map(number);
        if first == last || is_spelt_out && last < 0x80 {
            quote!(#(#all)|*)
        } else {
            quote!(#from..=#to)
        }
    });
    quote!(#(#parts)|*)
}

/// Statements that move `__at` past a run of these bytes.
fn run_code(bytes: &ByteSet) -> TokenStream {
    let high = (0x80..0x100).filter(|&byte| bytes.contains(byte)).count();
    let ascii = |is_member| ranges((0..0x80).filter(|&byte| bytes.contains(byte) == is_member));
    let members = ascii(true);
    let others = ascii(false);
    // The test lists the members or the others, whichever is cheaper. Among the others, a range of one byte
    // or one that begins at zero costs half.
    let cost = |&(first, last): &(usize, usize)| if first == last || first == 0 { 1 } else { 2 };
    let are_members = 2 * members.len() < others.iter().map(cost).sum();
    let listed = if are_members { members } else { others };
    let has_high = high > 0;
    if listed.len() > MAX_RANGES || high % 0x80 != 0 {
        let pattern = pattern(bytes, false);
        return quote!(while let __lr::Some(#pattern) = <[_]>::get(__text, __at) { __at += 1; });
    }
    let firsts = listed.iter().map(|&(first, _)| number(first));
    let lasts = listed.iter().map(|&(_, last)| number(last));
    quote! {
        let __lr::Some(__end) = __lr::run(__text, __at, [#((#firsts, #lasts)),*], #are_members, #has_high) else { break '__tables };
        __at = __end;
    }
}
