//! What an operation does besides giving its result, which limits how passes may move it.

use super::Op;

impl Op {
    /// Whether it writes, or reads what has been written, so that text cannot move across it.
    pub(crate) fn touches_output(&self) -> bool {
        use Op::*;
        matches!(
            self,
            Mark | Commit
                | Rollback
                | Capture(_)
                | Compress
                | Flush
                | Poll
                | RunPart
                | CallRoutine { .. }
                | RunBody { .. }
                | RunUnit { .. }
                | CallDirective { .. }
                | CallFunction { .. }
                | RunDynamicBody
                | Visit { .. }
                | Fallback(_)
        )
    }

    /// Whether it does more than give a result or fail.
    pub(crate) fn has_effect(&self) -> bool {
        use Op::*;
        self.touches_output()
            || matches!(self, StoreSlot | AddToSorter | Recover | HandOver | DeclarePrefixes(..) | Take(_))
    }
}
