//! The operations that choose or name a template.

use crate::ir::{Op, Operand};
use crate::rust::Printer;

impl Printer<'_, '_> {
    pub(super) fn choosing(&mut self, op: &Op, operands: &[Operand]) -> Option<String> {
        Some(match (op, operands) {
            (Op::Localized { name, paths }, _) => {
                format!("position_or_none(localized({}, {name:?}, &{paths:?}))", self.settings())
            }
            (Op::FindTemplate { base, paths, written }, [name]) => {
                format!(
                    "{}.find({}, {})",
                    self.tables.candidates(base, paths, written),
                    self.settings(),
                    self.reference(name)
                )
            }
            (Op::UnitAt(units), [position]) => format!("unit_at(&{units:?}, {})", self.place(position)),
            (Op::OptionalTemplate(units), [position, locals]) => {
                self.context();
                format!(
                    "optional_template(units_at(&{units:?}, {}), {})",
                    self.place(position),
                    self.reference(locals)
                )
            }
            (Op::AbsoluteName, [current, name, base @ ..]) => {
                let base =
                    base.first().map_or("None".to_owned(), |base| format!("Some({})", self.reference(base)));
                format!("absolute_name({}, {base}, {})", self.place(current), self.reference(name))
            }
            (Op::DeclarePrefixes(namespace, entries), _) => {
                format!("{}.declare_prefixes({namespace}, {})", self.context(), self.tables.prefixes(entries))
            }
            _ => return None,
        })
    }
}
