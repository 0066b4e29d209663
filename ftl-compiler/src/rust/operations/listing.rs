//! The operations on iterators and buffers.

use crate::ir::{Op, Operand};
use crate::rust::{Printer, name};

impl Printer<'_, '_> {
    pub(super) fn listing(&mut self, op: &Op, operands: &[Operand]) -> Option<String> {
        Some(match (op, operands) {
            (Op::Items | Op::Entries, [source]) => {
                let (owner, method) = (
                    if source.is_optional { "optional_" } else { "Operand::" },
                    if *op == Op::Items { "items" } else { "entries" },
                );
                format!("{owner}{method}({})", self.reference(source))
            }
            (Op::Lazily(built_in), all) => format!(
                "lazy::{}({}, {})",
                built_in.name,
                self.settings(),
                self.list(all, Self::str_reference)
            ),
            (Op::Positions(count), _) => format!("positions({count})"),
            (&Op::Chain(ty), parts) => {
                let item = crate::ir::Local(u32::MAX);
                let part = |this: &mut Self, part: &Operand| {
                    let converted = this.converted_option(
                        &Operand { is_optional: true, ..Operand::local(item, part.ty) },
                        ty,
                    );
                    format!("Iterator::map({}, |{}| {converted})", this.place(part), name(item))
                };
                format!("Iterator::chain({})", self.list(parts, part))
            }
            (&Op::Collect(ty), [buffer, item]) => format!(
                "collect(&mut {}, {}, {})",
                self.place(buffer),
                self.converted_option(item, ty),
                self.settings()
            ),
            (Op::IsFull, [buffer, limit]) => {
                format!("Vec::len({}) >= {}", self.reference(buffer), self.place(limit))
            }
            (&Op::FilledChunks(row), [items, size, filler]) => {
                let (filler, make) = (self.converted_option(filler, items.ty), self.list_maker(row));
                format!(
                    "filled_chunks({}, {}, {}, {filler}, |__row| {make}(__row))",
                    self.reference(items),
                    self.settings(),
                    self.place(size)
                )
            }
            (&Op::KeepExtreme { home, is_least }, [item]) => {
                let wanted = if is_least { "Less" } else { "Greater" };
                format!(
                    "keep_extreme(&mut {}, {}, Ordering::{wanted}, {})",
                    name(home),
                    self.option_reference(item),
                    self.settings()
                )
            }
            (Op::AddToSorter, [sorter, item, key]) => {
                format!("{}.push({}, {})", self.place(sorter), self.option(item), self.reference(key))
            }
            _ => return None,
        })
    }
}
