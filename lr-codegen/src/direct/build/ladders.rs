//! The blocks that climb: a look-up for each ladder, and a case for each kind of step.

use super::{Lookahead, Planner, Purpose, switch};
use crate::direct::chains::Taken;
use crate::direct::climb::{Climb, Ladder};
use crate::direct::{BasicBlock, BlockId, CopyId, Exit, Op, Place, Rung, Selector};
use lr_core::grammar::{Symbol, TerminalId};
use lr_core::id::{Id, Interner};
use lr_core::ordered::OrderedMap;
use lr_core::tables::Step;
use std::rc::Rc;

impl Planner<'_> {
    /// Makes the blocks of the ladders, and gives the case of each rung.
    pub(super) fn climb(&mut self, climb: &Climb) -> Vec<BlockId> {
        let steps = climb.steps();
        let shifts = Vec::from_iter(steps.iter().map(|it| self.operand_after(it.0, it.1)));
        let operands = || shifts.iter().flatten().map(|it| &it.1);
        let operand = operands().max_by_key(|&own| operands().filter(|&it| it == own).count());
        // The first two cases are to reduce by an operator, and to shift one.
        let (mut others, mut targets) = (Interner::<usize, BlockId>::default(), Vec::new());
        let mut rungs = OrderedMap::new();
        for ((terminal, taken @ (from, step)), shift) in steps.into_iter().zip(&shifts) {
            let operator = climb.operators.iter().position(|&it| step == Step::Reduce(it));
            let shift = shift.as_ref().filter(|it| Some(&it.1) == operand);
            let (case, argument) = match (operator, shift) {
                (Some(operator), _) => (0, operator),
                (_, Some(&(target, _))) => {
                    targets.push(target);
                    (1, target.index())
                }
                _ => (2 + others.intern(self.take(from, step, terminal, false)), 0),
            };
            rungs.insert((terminal, taken), Rung { case, from, argument });
        }
        let head = self.purposes.intern(Purpose::Climb);
        let look_up = |ladder: &Ladder| {
            let rung = |(column, cell): (usize, &Option<Taken>)| {
                Some(rungs[&(TerminalId::new(column), (*cell)?)])
            };
            let rows = ladder
                .iter()
                .map(|(&below, row)| (below, row.iter().enumerate().map(rung).collect()));
            Op::Climb(Rc::new(rows.collect()))
        };
        for (&rule, ladder) in &climb.operands {
            let block = self.ready(vec![look_up(ladder)], Exit::Jump(head));
            self.ladders.insert(rule, block);
        }
        let length = self.chains.grammar.productions[climb.operators[0]].symbols.len();
        let operators = climb.operators.iter().copied().enumerate().collect();
        // The look-up goes on while the processor finds out which action it is.
        let mut reduce = vec![Op::Lower(length - 1), look_up(&climb.onward)];
        reduce.extend(self.reduction(Selector::Rung, operators));
        let reduce = self.ready(reduce, Exit::Jump(head));
        let shift = operand.map_or(reduce, |exit| {
            let ops = vec![Op::Shift(None), Op::Pull(Place::Chosen), Op::Push(Place::Chosen)];
            let exit = Exit::Jump(self.ready(ops, exit.clone()));
            self.ready(vec![Op::Push(Place::Left), Op::Arrive(targets)], exit)
        });
        [reduce, shift].into_iter().chain(others.values().copied()).collect()
    }

    /// The first two `cases` are tested before the others, since a jump by a table is predicted worse.
    /// Each test is of other bits, or the optimiser would make one table of them all.
    pub(super) fn choose_rung(&mut self, cases: &[BlockId]) -> BasicBlock {
        let others = cases.iter().copied().enumerate().skip(2).collect();
        let exit = switch(others, cases[cases.len() - 1], Exit::OnSelected);
        let others = self.ready(vec![Op::SelectRung(1)], exit);
        let exit = switch(vec![(0, cases[1])], others, Exit::OnSelected);
        let shift = self.ready(vec![Op::SelectRung(2)], exit);
        let exit = switch(vec![(0, cases[0])], shift, Exit::OnSelected);
        BasicBlock { ops: vec![Op::SelectRung(1)], exit }
    }

    /// Of a plain shift to a state that is stored at once: that state, and what it then does.
    fn operand_after(
        &mut self,
        terminal: TerminalId,
        (from, step): Taken,
    ) -> Option<(CopyId, Exit)> {
        let Step::Shift(_) = step else { return None };
        let target = self.unfolding.next(from, Symbol::Terminal(terminal));
        let block = self.enter(target, None, Lookahead::Pending);
        let Purpose::Ready(BasicBlock { ops, exit }) = &self.purposes[block] else { return None };
        let is_stored = *ops == [Op::Pull(Place::In(target)), Op::Push(Place::In(target))];
        (is_stored && !self.has_value(terminal) && !self.chains.opens(target))
            .then(|| (target, exit.clone()))
    }
}
