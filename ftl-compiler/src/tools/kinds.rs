//! Chooses an FTL type for each part of the data, so that the checks left to rustc pass.
//!
//! Each part starts with every type. Types that would fail more checks than the others are struck
//! out, and then the likeliest of the rest is taken, part by part.

use super::paths::{Paths, Step, operands};
use crate::evaluate::Notes;
use crate::ir::{Flag, Kinds, Shape, Test, Ty};

/// What a part may be, likeliest first.
const CHOICES: [Kinds; 7] =
    [Kinds::TEXT, Kinds::NUMBER, Kinds::BOOLEAN, Kinds::DATE, Kinds::SEQUENCE, Kinds::HASH, Kinds::CALLABLE];

pub(super) struct Solver<'s> {
    pub(super) paths: Paths<'s>,
    checks: &'s [Flag],
    /// For each node, the types that are left, likeliest first.
    choices: Vec<Vec<Kinds>>,
}

impl<'s> Solver<'s> {
    pub(super) fn solve(mut paths: Paths<'s>, notes: &'s Notes) -> Self {
        let hints = hints(&mut paths, notes);
        let mut choices: Vec<Vec<Kinds>> = (paths.nodes.iter())
            .map(|node| match node.children.first() {
                None => CHOICES.to_vec(),
                Some((Step::Item, _)) => vec![Kinds::HASH, Kinds::SEQUENCE],
                Some(_) => vec![Kinds::HASH],
            })
            .collect();
        for (node, likely) in hints {
            choices[node].sort_by_key(|&kind| kind != likely);
        }
        let mut solver = Self { paths, checks: &notes.checks, choices };
        for is_final in [false, false, true] {
            for node in 0..solver.choices.len() {
                solver.narrow(node);
                solver.choices[node].truncate(if is_final { 1 } else { CHOICES.len() });
            }
        }
        solver
    }

    pub(super) fn kind(&self, node: usize) -> Kinds {
        self.choices[node][0]
    }

    fn narrow(&mut self, node: usize) {
        if self.choices[node].len() == 1 {
            return;
        }
        let kinds = std::mem::take(&mut self.choices[node]);
        let failures = |kind| {
            self.choices[node] = vec![kind];
            (kind, self.failures())
        };
        let scored: Vec<_> = kinds.into_iter().map(failures).collect();
        let fewest = scored.iter().map(|(_, failures)| *failures).min();
        self.choices[node] = scored
            .into_iter()
            .filter(|(_, failures)| Some(*failures) == fewest)
            .map(|(kind, _)| kind)
            .collect();
    }

    /// How many checks can no longer pass.
    fn failures(&mut self) -> usize {
        // By flag: whether it can be false, and whether it can be true.
        let mut can = vec![(true, true); self.paths.questions.last().map_or(0, |last| last.0 as usize + 1)];
        for index in 0..self.paths.questions.len() {
            let (flag, of) = (self.paths.questions[index], |flag: Flag| can[flag.0 as usize]);
            can[flag.0 as usize] = match *self.paths.types.test(flag) {
                Test::No | Test::Gaps(_) => (true, false),
                Test::And(left, right) => (of(left).0 || of(right).0, of(left).1 && of(right).1),
                Test::Or(left, right) => (of(left).0 && of(right).0, of(left).1 || of(right).1),
                Test::Not(inner) => (of(inner).1, of(inner).0),
                Test::Meets(ty, need) => (self.misses(ty, need, Kinds::within), self.can_meet(ty, need)),
                Test::Pairs(left, right, pairing) => {
                    let mut needs = pairing.same.each().chain(pairing.mixed);
                    (true, needs.any(|need| self.can_meet(left, need) && self.can_meet(right, need)))
                }
                Test::Optional(_) => (true, true),
                _ => (false, true),
            };
        }
        self.checks.iter().filter(|check| !can[check.0 as usize].1).count()
    }

    fn can_meet(&mut self, ty: Ty, need: Kinds) -> bool {
        !self.misses(ty, need, Kinds::intersects)
    }

    /// Whether `fits` fails between the need and the types left for any source of a value.
    fn misses(&mut self, ty: Ty, need: Kinds, fits: fn(Kinds, Kinds) -> bool) -> bool {
        match self.paths.types.shape(ty) {
            Shape::Key(_) | Shape::Total(Ty::STR, _) => !fits(Kinds::TEXT, need),
            Shape::Total(..) if need.intersects(Kinds::TEXT) => false,
            _ => self.paths.resolve(ty).iter().any(|&node| {
                let left =
                    self.choices.get(node).into_iter().flatten().copied().reduce(|all, kind| all | kind);
                left.is_some_and(|left| !fits(left, need))
            }),
        }
    }
}

/// The nodes whose use suggests a type without demanding it. Later hints count for more.
fn hints(paths: &mut Paths<'_>, notes: &Notes) -> Vec<(usize, Kinds)> {
    let mut hints = Vec::new();
    for &flag in &paths.questions {
        let Test::Meets(ty, need) = *paths.types.test(flag) else { continue };
        let shape = paths.types.shape(ty);
        if need == Kinds::TEXT | Kinds::NUMBER | Kinds::BOOLEAN
            || operands(shape).iter().any(|operand| [Ty::INT, Ty::NUMBER].contains(operand))
        {
            hints.push((ty, Kinds::NUMBER));
        }
    }
    hints.extend(&notes.hints);
    let nodes = |(ty, kind)| paths.resolve(ty).iter().map(|&node| (node, kind)).collect::<Vec<_>>();
    hints.into_iter().flat_map(nodes).collect()
}
