//! Checking a change under the other settings of a block's `cfg` options.
//!
//! A fix is proved to lose no sentence only of the grammar that it was found in, and each setting
//! makes another grammar of the block. So the block is fixed under each other setting too, in
//! memory. Every draft on the way there has all the sentences of that setting. A change is safe if,
//! under each setting, it leaves the parser pruned no further than one of those drafts.

use super::draft::{Draft, MAX_CHANGES, Reading};
use super::pruning::Pruning;
use crate::load::{Analysed, Conflicts};
use crate::read::cfg::{self, CfgSet};
use crate::read::source::Source;
use cargo_metadata::cargo_platform::CfgExpr;
use lr_core::diagnostic::prose_list;
use lr_explain::FIX_HELP;
use std::cell::OnceCell;
use std::collections::{BTreeSet, HashSet};
use std::rc::Rc;

/// The most options in a block, and the most settings of them that its predicates tell apart.
const MAX_OPTIONS: usize = 12;
const MAX_SETTINGS: usize = 64;

pub struct OtherSettings<'s> {
    /// The file before any change to the block.
    text: String,
    /// None if there are too many.
    settings: Option<Vec<Setting<'s>>>,
}

struct Setting<'s> {
    reading: Reading<'s>,
    /// How it differs from the setting of the command line, as in "`unix` is unset".
    differences: Vec<String>,
    /// None if the block makes no parser under it.
    baseline: OnceCell<Option<Baseline>>,
}

struct Baseline {
    has_errors: bool,
    other_errors: usize,
    /// The pruning of the block as it was, and after each fix.
    prunings: Vec<Pruning>,
}

impl<'s> OtherSettings<'s> {
    pub fn new(source: &Source, reading: &Reading<'s>) -> Self {
        let body = reading.call.as_ref().and_then(|call| call.body(source));
        let predicates = body.map(cfg::predicates_of_block).unwrap_or_default();
        Self { text: source.text.clone(), settings: settings(&predicates, reading) }
    }

    /// Why the file must not be changed to `text`, if there is a reason.
    pub fn objection(&self, text: &str) -> Option<String> {
        let Some(settings) = &self.settings else {
            return Some(format!(
                "it tries a change on at most {MAX_SETTINGS} settings of at most {MAX_OPTIONS} \
                `cfg` options, and this block has more"
            ));
        };
        let harmed = settings.iter().find(|setting| !setting.allows(&self.text, text))?;
        let differences = prose_list(harmed.differences.iter().cloned(), "and");
        Some(format!("it may lose a sentence where {differences}"))
    }
}

/// Takes back each suggestion of `analysed` that `fix` would not follow, and says why in its help.
pub fn withdraw_unsafe(analysed: &mut Analysed, source: &Source, reading: &Reading<'_>) {
    let others = OnceCell::new();
    for placed in &mut analysed.diagnostics {
        let Some(suggestion) = &placed.suggestion else { continue };
        let others = others.get_or_init(|| OtherSettings::new(source, reading));
        if let Some(objection) = others.objection(&suggestion.applied(&source.text)) {
            placed.suggestion = None;
            let help = &mut placed.diagnostic.help;
            help.retain(|line| line != FIX_HELP);
            help.push(format!("`cargo lr fix` does not make this change: {objection}"));
        }
    }
}

/// One setting for each other way that `predicates` can come out, the nearest to `own` first.
fn settings<'s>(predicates: &BTreeSet<CfgExpr>, own: &Reading<'s>) -> Option<Vec<Setting<'s>>> {
    let options = BTreeSet::from_iter(predicates.iter().flat_map(cfg::options_in));
    if options.len() > MAX_OPTIONS {
        return None;
    }
    let outcomes = |set: &CfgSet| Vec::from_iter(predicates.iter().map(|one| set.holds(one)));
    let mut seen = HashSet::from([outcomes(&own.cfg)]);
    // Each bit says whether one option differs from `own`.
    let mut masks = Vec::from_iter(1..1_u32 << options.len());
    masks.sort_by_key(|mask| mask.count_ones());
    let mut settings = Vec::new();
    for mask in masks {
        let mut set = CfgSet::default();
        let mut differences = Vec::new();
        for (index, option) in options.iter().enumerate() {
            let differs = mask & (1 << index) != 0;
            let is_set = own.cfg.holds(&CfgExpr::Value(option.clone())) != differs;
            set.options.extend(is_set.then(|| option.clone()));
            let state = if is_set { "set" } else { "unset" };
            differences.extend(differs.then(|| format!("`{option}` is {state}")));
        }
        if seen.insert(outcomes(&set)) {
            let reading = Reading { cfg: Rc::new(set), ..own.clone() };
            settings.push(Setting { reading, differences, baseline: OnceCell::new() });
        }
        if seen.len() > MAX_SETTINGS {
            return None;
        }
    }
    Some(settings)
}

impl Setting<'_> {
    fn allows(&self, old_text: &str, new_text: &str) -> bool {
        let Some(old) = self.baseline.get_or_init(|| self.baseline(old_text)) else { return true };
        let Ok(new) = Draft::new(&self.reading, new_text.to_owned(), Conflicts::Fixed) else {
            return false;
        };
        let is_within = |pruning: Pruning| old.prunings.iter().any(|safe| pruning.is_subset(safe));
        (old.has_errors || !new.analysed.has_errors())
            && new.other_errors() <= old.other_errors
            && new.pruning().is_some_and(is_within)
    }

    fn baseline(&self, text: &str) -> Option<Baseline> {
        let first = Draft::new(&self.reading, text.to_owned(), Conflicts::Fixed).ok()?;
        let has_errors = first.analysed.has_errors();
        let other_errors = first.other_errors();
        let drafts = std::iter::successors(Some(first), |draft| {
            draft.improved(&|_| true).map(|(better, _)| better)
        });
        let drafts = drafts.take(1 + MAX_CHANGES);
        let prunings = drafts.map(|draft| draft.pruning()).collect::<Option<_>>()?;
        Some(Baseline { has_errors, other_errors, prunings })
    }
}
