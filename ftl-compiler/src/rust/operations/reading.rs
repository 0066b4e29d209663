//! The operations that read a member, a method or a variable.

use crate::ir::{Op, Operand, Shape, Ty};
use crate::rust::{Printer, name};
use ftl_formats::java_methods::snake_case;

impl Printer<'_, '_> {
    pub(super) fn reading(&mut self, op: &Op, operands: &[Operand]) -> Option<String> {
        let types = &self.program.types;
        Some(match (op, operands) {
            (&Op::Member(ty), [owner]) if matches!(types.shape(ty), Shape::Indexed(..)) => {
                format!("{}.get({}, {})", self.witnesses.accessor(ty), self.reference(owner), self.settings())
            }
            (&Op::Member(ty), [owner]) => format!(
                "{}.get({}, {:?})",
                self.witnesses.accessor(ty),
                self.reference(owner),
                types.step_name(ty)?
            ),
            (Op::RootEntry(name), []) => format!("{}.get({name:?})", self.witnesses.accessor(Ty::ROOT_DATA)),
            (Op::RootEntry(name), [variable]) => {
                format!(
                    "{}.under({}, {name:?})",
                    self.witnesses.accessor(Ty::ROOT_DATA),
                    self.reference(variable)
                )
            }
            (&Op::Method(ty), [owner, arguments @ ..]) => self.method_call(ty, owner, arguments)?,
            (&Op::HasOwnMethod { found, is_map }, [owner, method]) => {
                let (found, is_map) = (self.witnesses.flag(found), self.witnesses.flag(is_map));
                format!("java::is_own({found}, {is_map}, {}, {})", self.reference(owner), self.place(method))
            }
            (Op::Java(method), [owner, arguments @ ..]) => {
                let (settings, owner, method) =
                    (self.settings(), self.reference(owner), snake_case(&method.replace("NaN", "Nan")));
                format!(
                    "java::JavaCall::new({settings}, {owner}, &{}).{method}()",
                    self.optional_values(arguments)
                )
            }
            (Op::Getter(keys), [owner]) => format!("java::getter({}, &{keys:?})", self.reference(owner)),
            (Op::MethodByName, [owner, method, arguments @ ..]) => {
                let (owner, method, settings) = (self.reference(owner), self.place(method), self.settings());
                match arguments.iter().map(Operand::as_string).collect::<Option<Vec<_>>>() {
                    Some(texts) => format!("call_on_texts({owner}, {method}, {settings}, &{texts:?})"),
                    None => format!(
                        "call_by_name({owner}, {method}, {settings}, &{})",
                        self.optional_values(arguments)
                    ),
                }
            }
            (Op::Again, [earlier, owner, lookup]) => {
                format!(
                    "if is_map({}) {{ Ok(Clone::clone({})) }} else {{ {} }}",
                    self.reference(owner),
                    self.reference(earlier),
                    self.place(lookup)
                )
            }
            (Op::Prefixed(entries), [only]) => {
                format!("Operand::prefixed({}, {})", self.reference(only), self.tables.prefixes(entries))
            }
            (Op::Load(home), _) if self.program.homes[home].is_shared => format!("{}.get()", name(*home)),
            (Op::Load(home), _) => format!("Clone::clone(&{})", name(*home)),
            (Op::Take(home), _) => format!("Option::take(&mut {})", name(*home)),
            (Op::Argument(index), _) => format!("take_value(__arguments, {index})"),
            (Op::Caller, _) => "__caller".to_owned(),
            (Op::OutcomeFlow, [outcome]) => format!("{}.0", self.place(outcome)),
            (Op::OutcomeValue, [outcome]) => format!("{}.1", self.place(outcome)),
            (Op::Outcome, [outcome]) => self.place(outcome),
            _ => return None,
        })
    }
}
