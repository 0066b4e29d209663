//! `<#switch>`.

use super::jumps::Enclosure;
use super::{Pass, Val};
use crate::infer::Ty;
use ftl_syntax::ast::{Arm, Comparison, Expr, NodeKind};

/// The number of the arm to start at, if no case matches.
const NO_MATCH: i64 = -1;

impl<'t> Pass<'_, 't> {
    pub(super) fn switch(&mut self, value: &'t Expr, arms: &'t [Arm], falls_through: bool) {
        let start = self.matching_arm(value, arms);
        let default = arms.iter().position(|arm| arm.values.is_empty());
        self.block(|pass, block| {
            let run_arms = |pass: &mut Self| {
                let mut runs: Vec<_> = runs(arms, falls_through).collect();
                // The run with the default comes last, where it needs no test.
                runs.sort_by_key(|run| default.is_some_and(|default| run.contains(&default)));
                for run in runs {
                    let is_default = default.is_some_and(|default| run.contains(&default));
                    let (first, last) = (run.start as i64, run.end as i64 - 1);
                    let is_chosen =
                        if is_default { Val::boolean(true) } else { pass.is_between(&start, first, last) };
                    pass.branch(&is_chosen, true, |pass| {
                        for index in run.clone() {
                            pass.arm(&arms[index], index, run.end, &start, default, block);
                        }
                        pass.leave(block, None);
                    });
                }
            };
            if falls_through {
                drop(pass.enclosed(Enclosure::Switch(block), run_arms))
            } else {
                run_arms(pass)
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
        block: super::blocks::BlockId,
    ) {
        let lowest =
            if default.is_some_and(|default| index < default && default < run_end) { 0 } else { NO_MATCH };
        let is_reached = if index + 1 == run_end {
            Val::boolean(true)
        } else {
            self.is_between(start, lowest, index as i64)
        };
        if self.is_reachable() {
            self.either(&is_reached, |pass| pass.body(&arm.body), |_| {});
        }
        // A default that is reached because nothing matched does not fall through.
        if default == Some(index) && index + 1 < run_end {
            let is_unmatched = self.is_between(start, NO_MATCH, NO_MATCH);
            self.branch(&is_unmatched, true, |pass| pass.leave(block, None));
        }
    }

    fn is_between(&mut self, number: &Val, low: i64, high: i64) -> Val {
        match number.as_integer() {
            Some(number) => Val::boolean((low..=high).contains(&number)),
            None => Val::new(Ty::BOOL, format!("({low}..={high}).contains(&{})", self.code(number))),
        }
    }

    fn matching_arm(&mut self, value: &'t Expr, arms: &'t [Arm]) -> Val {
        self.value_block(|pass, block| {
            let cases =
                (0..).zip(arms).flat_map(|(index, arm)| arm.values.iter().map(move |case| (index, case)));
            let mut subject = None;
            for (index, case) in cases {
                if pass.is_reachable() {
                    let subject = subject.get_or_insert_with(|| pass.required(value));
                    let case_val = pass.required(case);
                    let is_equal = pass.compare(
                        (subject, value.span),
                        Comparison::Equal,
                        (&case_val, case.span),
                        case.span,
                    );
                    pass.branch(&is_equal, true, |pass| pass.leave(block, Some(Val::integer(index))));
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
