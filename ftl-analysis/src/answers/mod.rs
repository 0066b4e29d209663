//! One file for each kind of question. Places are offsets in bytes.

mod built_ins;
mod completion;
mod data;
mod diagnostics;
mod fixes;
mod highlights;
mod navigation;
mod structure;

pub use completion::{Completion, Completions};
pub use diagnostics::Finding;
pub use fixes::Fix;
pub use highlights::Highlight;
pub use structure::{Fold, Heading};
