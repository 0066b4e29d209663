//! Operations as Rust expressions, where they are more than a plain call.

mod choosing;
mod computing;
mod listing;
mod making;
mod reading;
mod running;

use super::calls::function_of;
use crate::ir::Operation;
use crate::rust::Printer;

impl Printer<'_, '_> {
    pub(super) fn operation(&mut self, Operation { op, operands }: &Operation) -> String {
        if let Some((function, parameters)) = function_of(op) {
            return self.call(function, parameters, operands);
        }
        let families =
            [Self::making, Self::reading, Self::computing, Self::listing, Self::running, Self::choosing];
        families
            .into_iter()
            .find_map(|family| family(self, op, operands))
            .unwrap_or_else(|| unreachable!("{op:?} has no Rust"))
    }
}
