//! The typed tier: handles that keep a Rust type, and what rustc is asked about them.
//!
//! Every handle is an [`Operand`], and every operation takes any operand, so generated code always
//! compiles. Mistakes are found apart from it, by [`Flag`]s that are computed from [`Ty`] witnesses.

mod either;
mod flag;
mod join;
pub mod kind;
mod list;
mod loose;
mod operand;
mod operations;
mod printing;
mod reaching;
mod scalars;
mod sequences;
mod shorthands;
mod sorting;
mod terms;
mod texts;
mod total;
mod witness;

pub use flag::{Flag, No, Yes, and, not, or};
pub use join::{Join, JoinAbsentLeft, JoinAbsentRight, JoinItems, JoinKinds, JoinSame, Pair, is_same};
pub use list::List;
pub use loose::{Loose, OrEmpty};
pub(crate) use operand::dynamic_parts;
pub use operand::{Absent, Operand};
pub use operations::*;
pub use printing::*;
pub use reaching::{chunk_at, count_items, index_from, last_index_from};
pub use sequences::*;
pub use shorthands::*;
pub use sorting::{Sorter, key_at};
pub use terms::{ComputerText, check_term, computer_term};
pub use texts::Texts;
pub use total::Total;
pub use witness::{Ty, keep, ty, ty_of};
