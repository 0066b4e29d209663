//! How often each local is used.

use crate::ir::{Local, Statement};

/// By the local's number.
pub(super) struct Uses(Vec<u32>);

impl Uses {
    pub(super) fn of(body: &mut [Statement]) -> Self {
        let mut counts = Vec::new();
        for statement in body {
            statement.each_use_within(&mut |Local(number)| {
                if counts.len() <= number as usize {
                    counts.resize(2 * number as usize + 1, 0);
                }
                counts[number as usize] += 1;
            });
        }
        Self(counts)
    }

    pub(super) fn count(&self, Local(number): Local) -> u32 {
        self.0.get(number as usize).copied().unwrap_or(0)
    }

    pub(super) fn remove(&mut self, Local(number): Local) {
        self.0[number as usize] -= 1;
    }
}
