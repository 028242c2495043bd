//! Going back over the window to find the best repair of an error, reporting that error, and making the
//! repair. The search itself is in `repair`, which knows no tokens and no sink.

use super::cascade::Sign;
use super::editing::FaultOf;
use super::lookahead::Rereader;
use super::recoverer::{Fed, Outcome, Progress, Recoverer};
use super::repair::{Edit, History, Plan, STEPS_A_SEARCH, Search, Start};
use crate::characters::is_line_end;
use crate::error::{Open, Stop};
use crate::input::Source;
use crate::mark::Mark;
use crate::output::{ErrorOf, Sink};
use crate::parser::Parser;
use crate::span::Span;
use crate::tables::Straying;
use alloc::vec::Vec;

/// The most steps for one error: for the cheapest repairs, and twice as many to try others and compare them.
const STEPS_AN_ERROR: usize = 3 * STEPS_A_SEARCH;

/// What has been found out about a wrong token.
struct Finding<E> {
    error: Option<E>,
    plan: Option<Plan>,
    sign: Option<Sign>,
}

impl<S: Sink, I: Source<S::Grammar>> Recoverer<'_, S, I> {
    /// Reports the next token if it `is_new` as an error. If it `seeks_repair` it makes the best one, and
    /// says whether there was any. Otherwise the parser is left before that token.
    pub fn report_and_repair(
        &mut self,
        is_new: bool,
        mut fault: Option<FaultOf<S, I>>,
        seeks_repair: bool,
    ) -> Outcome<bool, S, I> {
        if !is_new && !seeks_repair {
            return self.commit().map(|()| false);
        }
        let wrong = self.replay.window.taken;
        let is_at_margin = self.is_at_margin();
        let Finding { error, plan, sign } = loop {
            let count = self.replay.rewind()?;
            if let Some(finding) = self.examine(count, is_new && fault.is_none(), seeks_repair) {
                break finding;
            }
            // A probe has not read the window as the parser had, so no repair may begin within it.
            self.replay.feed_until(wrong, self.pace)?;
            self.commit()?;
        };
        let back = plan.as_ref().map_or(0, |plan| plan.back);
        self.replay.feed_until(wrong - back, self.pace)?;
        self.commit()?;

        let distance =
            if let Progress::Shifted(distance) = self.since_error { distance } else { 0 };
        // What is missing just after a broken string has most likely been swallowed by that.
        let is_sequel = core::mem::take(&mut self.follows_broken) && distance == back;
        if let Some(fault) = fault.take() {
            self.report_fault(fault)?;
        } else if let Some(error) = error.filter(|_| !is_sequel) {
            let offset = self.view.as_ref().map(|view| view.offset).filter(|_| is_at_margin);
            let margin = offset.map(|of| Span::from(error.span()).map(of));
            if !margin.is_some_and(|margin| self.is_in_shifted_block(margin)) {
                self.report(error);
            }
            self.wrong_margin = margin;
        }
        if let Some(sign) = sign {
            self.cascade.examine(
                sign,
                distance,
                plan.as_ref().map(|plan| &*plan.edits),
                &mut self.errors,
            );
        }
        let Some(Plan { edits, text_edits, .. }) = plan else { return Ok(false) };
        self.tokens_to_retake += back;

        self.since_error = Progress::None;
        self.note_edits(text_edits);
        self.apply(&edits).map(|()| true)
    }

    /// Whether the line at `margin` has the wrong margin of the last error, with no line between them further left.
    fn is_in_shifted_block(&self, margin: Span) -> bool {
        let Some((last, view)) = self.wrong_margin.zip(self.view.as_ref()) else { return false };
        let text = view.editor.text;
        let blanks = &text[last.range()];
        let mut lines =
            text[last.start.min(margin.start)..margin.start].split(|&byte| is_line_end(byte));
        !blanks.is_empty()
            && *blanks == text[margin.range()]
            && lines.all(|line| line.starts_with(blanks) || line.trim_ascii().is_empty())
    }

    /// Guards that depend on the actions can make an edit impossible after all, which ends them.
    pub fn apply(&mut self, edits: &[Edit]) -> Outcome<(), S, I> {
        for &edit in edits {
            let is_made = match edit {
                Edit::Insert(terminal) => self.insert(terminal)?,
                Edit::Delete => self.delete().map(|()| true)?,
                Edit::Join => self.join().map(|()| true)?,
                Edit::Shift if self.feed(1)? != Fed::Wrong => self.commit().map(|()| true)?,
                Edit::Shift => {
                    let mut fault =
                        self.has_lexer().then(|| self.read_next(&mut Parser::expects)).flatten();
                    let is_taken = self.take_if_broken(&mut fault)?;
                    fault.map(|fault| self.report_fault(fault)).transpose()?;
                    is_taken
                }
            };
            if !is_made {
                break;
            }
        }
        Ok(())
    }

    /// The parser has gone back, and stands `count` tokens before the wrong one.
    fn examine(
        &mut self,
        count: usize,
        wants_error: bool,
        seeks_repair: bool,
    ) -> Option<Finding<ErrorOf<S, I::Error>>> {
        let insertable = if seeks_repair { self.insertable() } else { Vec::new() };
        let Self { tables, replay, view, faults, errors, steps, .. } = self;
        let window = &mut *replay.window;
        let source = &mut *replay.source;
        let first = window.next;

        // Without a text, each token's index stands in for its offset.
        let offset = view.as_ref().map(|view| view.offset);

        let before = window.end_before_next();
        let open =
            replay.parser.open(&|height| Some(window.replayed.span_at(height)?.map(offset?)));
        let placed = replay.parser.open(&|height| window.replayed.span_at(height));
        let start = Start {
            mark: source.mark(&window.blank(first)).unwrap_or(Mark::at(first)),
            before: offset.map_or(first, |of| of(&before)),
            has_reduced_on_lookahead: window.replayed.has_reduced_on_lookahead,
        };
        let input = &mut Rereader { user: replay.user, source, window, faults, offset };
        let (mut probe, heads) = replay.parser.probe();
        let given = STEPS_AN_ERROR.min(*steps);
        let search = &mut Search {
            probe: &mut probe,
            input,
            insertable: &insertable,
            straying: Straying::Never,
            steps: given,
        };
        let text = view.as_ref().map_or(&[][..], |view| view.editor.text);
        let mut history = History::read(search, text, &open, heads, start, count)?;
        let diagnosis = wants_error.then(|| history.diagnose(search));
        let editor = view.as_mut().map(|view| &mut view.editor);
        // Only a new syntax error may have its cause among the tokens before it.
        let stays_here = !wants_error;
        let follows_error = !errors.is_empty();
        let plan = seeks_repair
            .then(|| history.repair(search, editor, follows_error, stays_here))
            .flatten();
        *steps -= given.saturating_sub(search.steps);
        let seeks_sign = view.is_none() && seeks_repair && wants_error && !errors.is_empty();
        let sign = seeks_sign.then(|| self.cascade.look(search, history.wrong())).flatten();

        let error = diagnosis.map(|diagnosis| {
            let place = |open: Open| {
                let span = match history.index_of(open) {
                    Some(index) => Some(window.lexemes[first + index].span.clone()),
                    None => placed
                        .iter()
                        .find(|own| own.height == open.height)
                        .and_then(|own| own.span.clone()),
                };
                Open { closer: open.closer, height: open.height, span }
            };
            let wrong = &window.lexemes[first + count];
            let mut scene = source.scene(window.end_before(first + count), wrong);
            scene.open = history.open(tables, plan.as_ref()).into_iter().map(place).collect();
            Stop::Syntax(wrong.matched).into_error(tables, scene, S::describe, || diagnosis)
        });
        Some(Finding { error, plan, sign })
    }
}
