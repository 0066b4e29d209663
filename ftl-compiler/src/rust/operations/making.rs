//! The operations that make a value or convert one.

use crate::ir::{Op, Operand, Shape, Ty};
use crate::rust::Printer;

impl Printer<'_, '_> {
    pub(super) fn making(&mut self, op: &Op, operands: &[Operand]) -> Option<String> {
        Some(match (op, operands) {
            (&Op::Convert(ty), [only]) => self.converted(only, ty),
            (&Op::ConvertOptional(ty), [only]) => self.converted_option(only, ty),
            (&Op::Keep(ty), [only]) => match *self.program.types.shape(ty) {
                Shape::Kept(_, flag) => format!("keep({}, {})", self.witnesses.flag(flag), self.option(only)),
                _ => self.option(only),
            },
            (&Op::OrEmpty(ty), [first, empty]) => {
                format!(
                    "{}.loosen(or_else({}, {}))",
                    self.witnesses.of(ty),
                    self.option_reference(first),
                    self.reference(empty)
                )
            }
            (&Op::Pick(ty), [index, choices @ ..]) => {
                let wrap = if index.is_optional { "Some" } else { "" };
                let arm = |(at, choice): (usize, &Operand)| {
                    format!("{wrap}({at}) => {},", self.converted_option(choice, ty))
                };
                let arms: String =
                    choices.iter().enumerate().filter(|(_, choice)| !choice.is_missing()).map(arm).collect();
                format!("match {} {{ {arms} _ => {}.none() }}", self.place(index), self.witnesses.of(ty))
            }
            (Op::Position(keys), [key]) => {
                let arms: String =
                    keys.iter().enumerate().map(|(at, key)| format!("{key:?} => {at},")).collect();
                format!(
                    "key_position({}, {}, |__k| match __k {{ {arms} _ => -1 }})",
                    self.reference(key),
                    self.settings()
                )
            }
            (Op::Decimal { mantissa, scale }, _) => format!("Number::decimal({mantissa}, {scale})"),
            (Op::Sequence(Ty::TEXTS), items) => {
                format!("Texts::of([{}])", self.list(items, |this, item| this.converted(item, Ty::STR)))
            }
            (&Op::Sequence(ty), items) => {
                let item = self.item_of(ty);
                let items = self.list(items, |this, each| this.converted_option(each, item));
                format!("{}(Vec::from([{items}]))", self.list_maker(ty))
            }
            (&Op::FromBuffer(ty), [buffer]) => format!("{}({})", self.list_maker(ty), self.place(buffer)),
            (Op::Hash, all) => {
                let entry = |pair: &[Operand]| {
                    format!("({}, {}),", self.converted(&pair[0], Ty::STR), self.optional_value(&pair[1]))
                };
                format!("Value::hash([{}])", all.chunks(2).map(entry).collect::<String>())
            }
            (Op::Locals(names), values) => {
                format!("locals(Vec::from([{}]))", self.named_values(names, values))
            }
            (Op::Layered, layers) => {
                format!(
                    "layered(Vec::from([{}]))",
                    self.list(layers, |this, layer| this.converted(layer, Ty::VALUE))
                )
            }
            (Op::MacroArguments { names, is_function }, values) => {
                let rest =
                    values.get(names.len()).map_or("None".to_owned(), |rest| self.optional_value(rest));
                format!(
                    "macro_arguments(Vec::from([{}]), {rest}, {is_function})",
                    self.named_values(names, values)
                )
            }
            (Op::DataModel, _) => "data_model(__root)".to_owned(),
            _ => return None,
        })
    }

    fn named_values(&mut self, names: &[impl std::fmt::Debug], values: &[Operand]) -> String {
        names
            .iter()
            .zip(values)
            .map(|(name, value)| format!("({name:?}, {}),", self.optional_value(value)))
            .collect()
    }

    fn item_of(&self, list: Ty) -> Ty {
        if let Shape::List(item, _) = self.program.types.shape(list) { *item } else { Ty::VALUE }
    }

    /// The function that makes a sequence of this type from a `Vec`.
    pub(super) fn list_maker(&mut self, ty: Ty) -> String {
        if self.program.types.is_value(ty) {
            "Value::list".to_owned()
        } else {
            format!("{}.of", self.witnesses.of(ty))
        }
    }
}
