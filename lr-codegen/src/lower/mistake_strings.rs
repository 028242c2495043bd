//! The strings that only known mistakes use. As terminals of the lexer they would take texts from the others:
//! `"print"` from `NAME`, or `"&&"` from `"&" "&"`. So they are rewritten, by what the lexer would make of them.
//!
//! | without the string, its text | it becomes |
//! |---|---|
//! | is one token | a soft keyword of that terminal |
//! | can be several tokens of a sentence | those, with `@adjacent` between them |
//! | is in no sentence | a terminal, as usual |

use crate::syntax::{Block, Matcher, Name, Term, TermKind, Terminal};
use lr_core::analysis::{Sound, next_terminals, reachable_rules};
use lr_core::diagnostic::{Diagnostic, Diagnostics};
use lr_core::grammar::{
    Dotted, Form, Grammar, Lexicon, PatternId, RestrictionKind, TerminalId, TerminalSet,
};
use lr_core::id::IdVec;
use lr_core::lexer::{Prefixes, prefixes};
use lr_core::ordered::OrderedSet;

/// A quick test on the names alone, which spares most grammars a second lowering.
pub fn may_exist(block: &Block) -> bool {
    if block.lexer.is_none() || !block.has_mistakes() {
        return false;
    }
    let mut used = OrderedSet::new();
    let mut work =
        Vec::from_iter(block.definitions.values().filter(|rule| rule.visibility.is_some()));
    while let Some(rule) = work.pop() {
        let mut names = Vec::new();
        for production in &rule.productions {
            match production.mistake {
                // A string may be passed to a template just for this.
                Some(_) if !rule.parameters.is_empty() => return true,
                Some(_) => {}
                None => production.elements.iter().for_each(|own| own.term.add_names(&mut names)),
            }
        }
        for name in names.into_iter().filter(|name| used.insert(name.text.as_str())) {
            work.extend(block.definitions.values().find(|rule| rule.name.text == name.text));
        }
    }
    block.terminals.iter().any(|own| own.is_implicit && !used.contains(own.name.text.as_str()))
}

/// Rewrites `block`, which has been lowered to `grammar` as it stands. `declared` has each of its terminals.
pub fn rewrite(
    block: &mut Block,
    grammar: &Grammar,
    declared: &[TerminalId],
    diagnostics: &mut Diagnostics,
) {
    let Some(lexicon) = grammar.lexicon.as_deref() else { return };
    let sound = Sound::new(grammar);
    let strings = only_in_mistakes(block, grammar, &sound, declared);
    let suffixes = strings.iter().flat_map(|MistakeString { text, .. }| {
        text.char_indices().map(|(start, _)| &text[start..])
    });
    let suffixes = &Vec::from_iter(suffixes);
    let Some(matches) = prefixes(lexicon, suffixes) else { return };
    let ignored = grammar.terminal_set(strings.iter().map(|string| string.terminal));
    let lexer = SoundLexer { grammar: &sound.grammar, lexicon, ignored, suffixes, matches };
    for MistakeString { name, text, .. } in &strings {
        match lexer.pieces(text) {
            Ok(pieces) => replace(block, name, &pieces),
            Err(pattern) => {
                let message = format!(
                    "only a mistake has {}, which would take a text from {}",
                    name.text, lexicon.patterns[pattern].name
                );
                let help = "write it as the tokens that the lexer reads there";
                diagnostics.push(Diagnostic::error(name.site, message).help(help));
            }
        }
    }
}

/// A string that is not listed in `lexer`, and that no sound production has.
struct MistakeString {
    terminal: TerminalId,
    name: Name,
    /// The name without its quotes and escapes. It is not empty.
    text: String,
}

fn only_in_mistakes(
    block: &Block,
    grammar: &Grammar,
    sound: &Sound,
    declared: &[TerminalId],
) -> Vec<MistakeString> {
    let reachable = reachable_rules(grammar);
    let mut in_mistakes = grammar.no_terminals();
    let mut elsewhere = grammar.no_terminals();
    for (id, production) in grammar.productions.iter().filter(|own| reachable.contains(own.1.rule))
    {
        let used = if sound.productions.contains(id) { &mut elsewhere } else { &mut in_mistakes };
        for terminal in production.symbols.iter().filter_map(|symbol| symbol.terminal()) {
            used.insert(terminal);
        }
        for (_, restriction) in &production.restrictions {
            if let RestrictionKind::Not(terminals) = &restriction.kind {
                terminals.iter().for_each(|&own| _ = used.insert(own));
            }
        }
    }
    in_mistakes.subtract(&elsewhere);
    let string = |(&terminal, entry): (&TerminalId, &Terminal)| {
        let text = entry.name.unquoted().filter(|text| !text.is_empty())?;
        let is_wanted = entry.is_implicit && in_mistakes.contains(terminal);
        is_wanted.then(|| MistakeString { terminal, name: entry.name.clone(), text })
    };
    declared.iter().zip(&block.terminals).filter_map(string).collect()
}

/// A part of a string, and the name of the terminal that matches it, if any does.
struct Piece<'p> {
    text: &'p str,
    host: Option<&'p str>,
}

/// The lexer as it would be without the strings of the mistakes.
struct SoundLexer<'c> {
    /// The grammar without its mistakes.
    grammar: &'c Grammar,
    lexicon: &'c Lexicon,
    /// The terminals of those strings.
    ignored: TerminalSet,
    /// Each suffix of each string, and how the patterns match its beginning.
    suffixes: &'c [&'c str],
    matches: Vec<IdVec<PatternId, Prefixes>>,
}

impl<'c> SoundLexer<'c> {
    fn matches(&self, text: &str) -> impl Iterator<Item = (PatternId, Prefixes)> {
        let found = self.suffixes.iter().position(|&suffix| suffix == text).into_iter();
        let all = found.flat_map(|index| self.matches[index].iter()).map(|(id, &own)| (id, own));
        all.filter(|&(id, _)| {
            self.lexicon.patterns[id].terminal().is_none_or(|own| !self.ignored.contains(own))
        })
    }

    /// The tokens of `text`. It fails with a pattern that matches there and gives no plain token.
    fn pieces(&self, text: &'c str) -> Result<Vec<Piece<'c>>, PatternId> {
        let patterns = &self.lexicon.patterns;
        let ordinary = self
            .matches(text)
            .filter(|(id, own)| own.longest > 0 && !patterns[*id].is_contextual());
        let winner = ordinary.max_by_key(|(id, own)| (own.longest, patterns[*id].strength()));
        let whole = vec![Piece { text, host: None }];
        let Some((id, Prefixes { longest, .. })) = winner else { return Ok(whole) };
        let terminal = patterns[id].terminal().filter(|_| !patterns[id].has_function).ok_or(id)?;
        let (first, rest) = text.split_at_checked(longest).ok_or(id)?;
        let mut pieces =
            vec![Piece { text: first, host: Some(&self.grammar.terminals[terminal].name) }];
        if !rest.is_empty() {
            if !self.may_follow(terminal, rest) {
                return Ok(whole);
            }
            pieces.append(&mut self.pieces(rest)?);
        }
        Ok(pieces)
    }

    /// Whether a sentence can have a token that matches `matched`, and then `text` with no gap.
    fn may_follow(&self, matched: TerminalId, text: &str) -> bool {
        let fallback = |terminal: TerminalId| self.grammar.terminals[terminal].fallback;
        let followers = followers(self.grammar, &[Some(matched), fallback(matched)]);
        let follows = |next| {
            followers.contains(next) || fallback(next).is_some_and(|own| followers.contains(own))
        };
        let mut begun = self.matches(text).filter(|(_, own)| own.longest > 0 || own.may_go_on);
        begun.any(|(id, _)| self.lexicon.patterns[id].terminal().is_none_or(follows))
    }
}

/// The terminals that can come right after any of `terminals`.
fn followers(grammar: &Grammar, terminals: &[Option<TerminalId>]) -> TerminalSet {
    let mut places = Vec::new();
    for (production, own) in grammar.productions.iter() {
        for (index, symbol) in own.symbols.iter().enumerate() {
            if symbol.terminal().is_some_and(|own| terminals.contains(&Some(own))) {
                places.push(Dotted { production, dot: index + 1 });
            }
        }
    }
    next_terminals(grammar, &places)
}

/// Puts `pieces` in the place of the string `name`.
fn replace(block: &mut Block, name: &Name, pieces: &[Piece<'_>]) {
    let named = |text: String| Name { text, site: name.site };
    let names = Vec::from_iter(pieces.iter().map(|piece| match piece.host {
        Some(host) if host.starts_with('"') => named(host.to_owned()),
        _ => named(Name::quoted(piece.text)),
    }));
    for (piece, own) in pieces.iter().zip(&names) {
        declare(block, own, piece);
    }
    if matches!(&*names, [only] if only.text == name.text) {
        return;
    }
    block.terminals.retain(|terminal| terminal.name.text != name.text);
    let term = |own: Name| Term::new(TermKind::Named(own, Vec::new()), name.site);
    let mut terms = Vec::new();
    for own in names {
        terms.extend((!terms.is_empty()).then(|| term(named(Term::ADJACENT.to_owned()))));
        terms.push(term(own));
    }
    let group = TermKind::Group(vec![terms]);
    let productions = block.definitions.values_mut().flat_map(|rule| &mut rule.productions);
    for element in productions.flat_map(|production| &mut production.elements) {
        substitute(&mut element.term, name, &group);
    }
}

/// Makes sure that `name` is a terminal, and a soft keyword of any expression that matches it.
fn declare(block: &mut Block, name: &Name, piece: &Piece<'_>) {
    let ignores_case = block.lexer.as_ref().is_some_and(|lexer| lexer.ignores_case);
    let known = block.terminals.iter().position(|terminal| terminal.name.text == name.text);
    let index = known.unwrap_or_else(|| {
        let form = Form::Literal { text: piece.text.to_owned(), ignores_case };
        block.terminals.push(Terminal::implicit(name.clone(), Matcher::plain(form, name.site)));
        block.terminals.len() - 1
    });
    let Some(host) = piece.host.filter(|host| !host.starts_with('"')) else { return };
    block.terminals[index].fallback = Some((Name { text: host.to_owned(), site: name.site }, None));
    // `#[after]` and `or_before` look at the terminal that a token matches, and not at its fallback.
    // So wherever they list the host they must list the keyword too.
    for layout in block.terminals.iter_mut().filter_map(|terminal| terminal.layout.as_mut()) {
        for list in layout.after.iter_mut().chain([&mut layout.or_before]) {
            if list.iter().any(|own| own.text == host)
                && list.iter().all(|own| own.text != name.text)
            {
                list.push(name.clone());
            }
        }
    }
}

/// Replaces each use of `name` in `term` by `group`.
fn substitute(term: &mut Term, name: &Name, group: &TermKind) {
    match &mut term.kind {
        TermKind::Named(own, _) if own.text == name.text => term.kind = group.clone(),
        TermKind::Named(_, parts) => {
            parts.iter_mut().for_each(|part| substitute(part, name, group))
        }
        TermKind::Group(all) => {
            all.iter_mut().flatten().for_each(|part| substitute(part, name, group))
        }
        TermKind::Optional(inner) | TermKind::ZeroOrMore(inner) | TermKind::OneOrMore(inner) => {
            substitute(inner, name, group)
        }
    }
}
