//! `<#switch>`.

use crate::evaluate::Evaluator;
use crate::evaluate::state::{BlockId, Enclosure};
use crate::evaluate::value::Val;
use crate::ir::{Op, Ty};
use ftl_syntax::ast::{Arm, Comparison, Expr, NodeKind};

/// The number of the arm to start at, if no case matches.
const NO_MATCH: i64 = -1;

impl<'t> Evaluator<'_, 't> {
    pub(super) fn switch(&mut self, value: &'t Expr, arms: &'t [Arm], falls_through: bool) {
        let start = self.matching_arm(value, arms);
        let default = arms.iter().position(|arm| arm.values.is_empty());
        self.block(|this, block| {
            let run_arms = |this: &mut Self| {
                let mut runs: Vec<_> = runs(arms, falls_through).collect();
                // The run with the default comes last, where it needs no test.
                runs.sort_by_key(|run| default.is_some_and(|default| run.contains(&default)));
                for run in runs {
                    let is_default = default.is_some_and(|default| run.contains(&default));
                    let (first, last) = (run.start as i64, run.end as i64 - 1);
                    let is_chosen =
                        if is_default { Val::boolean(true) } else { this.is_between(&start, first, last) };
                    this.branch(&is_chosen, true, |this| {
                        for index in run.clone() {
                            this.arm(&arms[index], index, run.end, &start, default, block);
                        }
                        this.leave(block, None);
                    });
                }
            };
            if falls_through {
                drop(this.enclosed(Enclosure::Switch(block), run_arms))
            } else {
                run_arms(this)
            }
        });
    }

    /// Runs an arm if the switch starts there or has fallen through to it.
    fn arm(
        &mut self,
        arm: &'t Arm,
        index: usize,
        run_end: usize,
        start: &Val,
        default: Option<usize>,
        block: BlockId,
    ) {
        let lowest =
            if default.is_some_and(|default| index < default && default < run_end) { 0 } else { NO_MATCH };
        let is_reached = if index + 1 == run_end {
            Val::boolean(true)
        } else {
            self.is_between(start, lowest, index as i64)
        };
        if self.is_reachable() {
            self.either(&is_reached, |this| this.body(&arm.body), |_| {});
        }
        // A default that is reached because nothing matched does not fall through.
        if default == Some(index) && index + 1 < run_end {
            let is_unmatched = self.is_between(start, NO_MATCH, NO_MATCH);
            self.branch(&is_unmatched, true, |this| this.leave(block, None));
        }
    }

    pub(super) fn is_between(&mut self, number: &Val, low: i64, high: i64) -> Val {
        match number.as_integer() {
            Some(number) => Val::boolean((low..=high).contains(&number)),
            None => self.pure(Ty::BOOL, Op::IsBetween(low, high), &[number]),
        }
    }

    fn matching_arm(&mut self, value: &'t Expr, arms: &'t [Arm]) -> Val {
        self.value_block(|this, block| {
            let cases =
                (0..).zip(arms).flat_map(|(index, arm)| arm.values.iter().map(move |case| (index, case)));
            let mut subject = None;
            for (index, case) in cases {
                if this.is_reachable() {
                    let subject = subject.get_or_insert_with(|| this.required(value));
                    let case_val = this.required(case);
                    let is_equal = this.compare(
                        (subject, value.span),
                        Comparison::Equal,
                        (&case_val, case.span),
                        case.span,
                    );
                    this.branch(&is_equal, true, |this| this.leave(block, Some(Val::integer(index))));
                }
            }
            Val::integer(NO_MATCH)
        })
    }
}

/// The groups of arms of which each may fall through into the next.
fn runs(arms: &[Arm], falls_through: bool) -> impl Iterator<Item = std::ops::Range<usize>> {
    let ends = move |arm: &Arm| {
        let last = arm.body.iter().rev().find(|node| !matches!(node.kind, NodeKind::Text(_)));
        !falls_through
            || last.is_some_and(|last| {
                matches!(last.kind, NodeKind::Break | NodeKind::Return(_) | NodeKind::Stop(_))
            })
    };
    arms.split_inclusive(ends)
        .scan(0, |start, run| Some(std::mem::replace(start, *start + run.len())..*start))
}
