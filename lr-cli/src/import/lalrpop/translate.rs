//! The passes, in order.

use super::ast::{Grammar, Tier};
use super::expansion::Expansion;
use super::lexicon::Lexicon;
use super::markers::Markers;
use super::names::Names;
use super::specialise::Wanted;
use super::text::Text;
use super::types::Types;
use super::usage::Used;
use super::values::Values;
use super::write::{self, Field, Settings, UtilUse, Version, Writer};
use super::{dead, layers, resolve, scan};
use crate::read::fault::{Checked, Fault, unless_any};

/// The inner attributes that mean the same on an item, or nothing to a macro's input.
const MOVABLE: [&str; 8] =
    ["allow", "expect", "warn", "deny", "forbid", "cfg", "cfg_attr", "rustfmt"];

pub struct Translation {
    pub text: Text,
    pub names: Names,
    pub warnings: Vec<Fault>,
    pub util_use: UtilUse,
}

pub fn translate(mut grammar: Grammar, settings: Settings) -> Checked<Translation> {
    check_lints(&grammar)?;
    if settings.version == Version::V0_19 {
        grammar.tokens.catch_all = grammar.tokens.catch_all.map(|last| Tier(last.0 + 1));
    }
    let mut warnings = resolve::merge_conversions(&mut grammar.tokens);
    resolve::resolve(&mut grammar)?;
    if settings.is_drop_in {
        write::check_type_names(&grammar)?;
    }
    layers::split(&mut grammar)?;
    let expansion = &expand(&mut grammar)?;
    let grammar = &grammar;
    let types = &Types::new(grammar);
    types.check(grammar, |rule| expansion.instances(rule).next().is_some())?;
    let lexicon = &Lexicon::new(grammar, expansion)?;
    let markers = &Markers::new(grammar, expansion);
    let values = &Values::new(grammar, expansion, types, lexicon);
    let names = Names::new(grammar, lexicon, values);
    let parser = &write::free_name(grammar, "Parser", "Lr");
    let text = write::module(&Writer {
        grammar,
        expansion,
        types,
        lexicon,
        markers,
        values,
        names: &names,
        parser,
        conversions: &write::free_name(grammar, "lalrpop", "lr_"),
        used: &Used::new(grammar, expansion),
        fields: &Field::all(grammar),
        can_fail: grammar.actions().any(|action| action.is_fallible),
        settings,
    });
    warnings.extend(markers.warnings.values().cloned());
    if parser != "Parser" {
        let message =
            format!("the file has a `Parser` of its own, so the parser's type is `{parser}`");
        warnings.push(Fault::new(&grammar.header.place, message));
    }
    let util_use = UtilUse::new(grammar, &text.rust);
    Ok(Translation { text, names, warnings, util_use })
}

/// Writes out the instances and groups that need rules of their own, and revives the dead rules.
/// Each of those changes what the grammar expands to.
fn expand(grammar: &mut Grammar) -> Checked<Expansion> {
    let mut expansion = Expansion::new(grammar)?;
    let unshared = Markers::new(grammar, &expansion).unshared.into_iter();
    let nodes = unshared.chain(dead::rules(&expansion));
    let macros = Types::new(grammar).varying(grammar).into_iter();
    let wanted = Wanted::new(grammar, &expansion, nodes, macros);
    if !wanted.is_empty() {
        wanted.apply(grammar, &expansion);
        expansion = Expansion::new(grammar)?;
    }
    if dead::revive(grammar, &expansion) {
        expansion = Expansion::new(grammar)?;
    }
    Ok(expansion)
}

fn check_lints(grammar: &Grammar) -> Checked {
    let is_movable =
        |text| scan::free_words(text).next().is_some_and(|name| MOVABLE.contains(&name));
    let stuck = grammar.lints.iter().filter(|lint| !is_movable(&lint.text));
    let message = "this attribute cannot move onto items: put it on the module's declaration";
    unless_any(stuck.map(|lint| Fault::new(&lint.place, message)).collect(), ())
}
