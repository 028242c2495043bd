//! Repairs of one wrong token: inserting, deleting or replacing one, at the error or before it, after
//! Burke and Fisher, "A practical method for LR and LL syntactic error diagnosis and recovery" (1987).

use super::search::{Config, Edit, Search};
use crate::mark::Mark;
use crate::parser::Head;
use crate::tables::{TerminalId, Trait};
use alloc::vec::Vec;

/// A token at which the mistake may be.
#[derive(Clone)]
pub struct Site {
    /// The stack before it, and its place.
    pub head: Head,
    pub mark: Mark,
    /// How many tokens before the wrong one it is.
    pub back: usize,
    /// Whether reductions have been made for good that had this token as their lookahead.
    pub has_reduced_on_lookahead: bool,
    /// The repairs here that the text itself speaks for.
    pub suggested: Vec<Vec<Edit>>,
    /// What speaks for all its other repairs, if they are to be tried.
    pub others: Option<Evidence>,
}

/// What speaks for a repair, the strongest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Evidence {
    /// The text itself does, as with a misspelt keyword.
    Text,
    /// The indentation points to its line.
    Indentation,
    None,
}

/// A repair after which enough tokens can be shifted.
#[derive(Clone)]
pub struct Candidate {
    pub config: Config,
    pub edits: Vec<Edit>,
    pub back: usize,
    pub evidence: Evidence,
}

impl Search<'_, '_> {
    /// The repairs of one token at `sites` that get past the `wrong` token, as far as the steps go.
    pub(super) fn single_edits(&mut self, sites: &[Site], wrong: Mark) -> Vec<Candidate> {
        let mut candidates = Vec::new();
        for site in sites {
            let mut add = |search: &mut Self, edits: &[Edit], evidence| {
                let config =
                    search.apply(site, edits).and_then(|config| search.confirm(config, wrong));
                candidates.extend(config.map(|config| Candidate {
                    config,
                    edits: edits.into(),
                    back: site.back,
                    evidence,
                }));
            };
            site.suggested.iter().for_each(|edits| add(self, edits, Evidence::Text));
            let Some(evidence) = site.others else { continue };
            // At the wrong token itself, the search for the cheapest has found the lone insertions and deletions.
            for &terminal in self.insertable {
                if self.probe.can_take(site.head, terminal) {
                    // After a closer, a contextual lexer may read the wrong token as part of a text.
                    let edits = [Edit::Insert(terminal), Edit::Delete];
                    let is_read_alike =
                        !self.ends_context(terminal) || self.apply(site, &edits).is_some();
                    add(self, &if is_read_alike { edits } else { [edits[1], edits[0]] }, evidence);
                    (site.back > 0).then(|| add(self, &[Edit::Insert(terminal)], evidence));
                    if site.back == 0
                        && let Some(sign) = self.sole_follower(site.head, terminal)
                    {
                        add(self, &[Edit::Insert(terminal), Edit::Insert(sign)], evidence);
                    }
                }
            }
            (site.back > 0).then(|| add(self, &[Edit::Delete], evidence));
        }
        candidates
    }

    /// The one terminal that can follow `keyword`, as `:` follows `finally`. The two are left out together.
    fn sole_follower(&mut self, head: Head, keyword: TerminalId) -> Option<TerminalId> {
        self.probe.tables.hints.has(keyword, Trait::Keyword).then_some(())?;
        let heads = self.probe.after([head].into(), [keyword]);
        let mut all =
            self.insertable.iter().copied().filter(|&next| self.probe.admits(&heads, next));
        all.next().filter(|_| all.next().is_none())
    }

    pub(super) fn apply(&mut self, site: &Site, edits: &[Edit]) -> Option<Config> {
        let mut config = Config::new(site.head, site.mark);
        let mut after = Vec::new();
        // Those reductions must be the new token's too, which is in doubt only where a conflict was settled.
        if site.has_reduced_on_lookahead {
            let first = match edits.first()? {
                &Edit::Insert(terminal) => terminal,
                _ => {
                    let (_, next) = self.peek(&[site.head], site.mark);
                    self.peek(&[site.head], next).0
                }
            };
            let tables = self.probe.tables;
            if tables.hints.has(first, Trait::Contested) || tables.fallback(first).is_some() {
                return None;
            }
        }
        let mut deleted = None;
        for &edit in edits {
            if let Edit::Insert(terminal) = edit {
                config.head = self.insert(config.head, terminal, &mut after)?.next()?;
                config.mark = self.inserted(config.mark, terminal)?;
                continue;
            } else if edit == Edit::Join {
                config.mark.offset = self.input.peek(config.mark, &mut |_| false).span.start;
                continue;
            }
            let (matched, mark) = self.deleted(&[config.head], config.mark);
            if matched == TerminalId::END || self.hides(config.mark, mark) {
                return None;
            }
            deleted = Some(matched);
            config.position = usize::from(site.back == 0 && mark.offset > config.mark.offset);
            config.mark = mark;
        }
        let (_, mark) = self.peek(&[config.head], config.mark);
        // One closer for another brings back the text that was meant.
        let closes = |edit: &Edit| matches!(*edit, Edit::Insert(own) if self.ends_context(own));
        let is_swap =
            deleted.is_some_and(|terminal| self.ends_context(terminal)) && edits.iter().any(closes);
        (is_swap || !self.hides(config.mark, mark)).then_some(config)
    }

    /// Whether `terminal` only closes, and so leads back to what the text was before the opener.
    fn ends_context(&self, terminal: TerminalId) -> bool {
        let hints = &self.probe.tables.hints;
        hints.has(terminal, Trait::Closer) && !hints.has(terminal, Trait::Opener)
    }

    /// Reads up to the `wrong` token, and gives the stacks there.
    pub(super) fn catch_up(&mut self, config: Config, wrong: Mark) -> Option<(Vec<Head>, Mark)> {
        let mut heads = Vec::from([config.head]);
        let mut mark = config.mark;
        while mark.offset < wrong.offset {
            (heads, mark) = self.read_all(&heads, mark).filter(|next| next.1 != mark)?;
        }
        Some((heads, mark))
    }

    /// Reads on until enough tokens after the edit, and from the `wrong` one on, have been shifted.
    fn confirm(&mut self, mut config: Config, wrong: Mark) -> Option<Config> {
        let mut heads;
        (heads, config.mark) = self.catch_up(config, wrong)?;
        while !config.is_repair() {
            if self.peek(&heads, config.mark).0 == TerminalId::END {
                heads.retain(|&head| self.probe.can_take(head, TerminalId::END));
                break;
            }
            let mark;
            (heads, mark) = self.read_all(&heads, config.mark)?;
            config.pass(mark);
        }
        config.head = *heads.first()?;
        Some(config)
    }

    fn read_all(&mut self, heads: &[Head], mark: Mark) -> Option<(Vec<Head>, Mark)> {
        let (matched, mark) = self.peek(heads, mark);
        let mut after = Vec::new();
        self.steps = self.steps.checked_sub(1)?;
        self.probe.read(heads, matched, &mut after);
        (!after.is_empty()).then_some((after, mark))
    }
}
