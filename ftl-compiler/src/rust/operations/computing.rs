//! Operators, tests and built-ins.

use crate::ir::{Op, Operand, Term, Trait};
use crate::rust::Printer;
use ftl_syntax::ast::Comparison;

impl Printer<'_, '_> {
    pub(super) fn computing(&mut self, op: &Op, operands: &[Operand]) -> Option<String> {
        Some(match (op, operands) {
            (Op::Formatted, [value, format]) => {
                let (value, cache) = (self.value_reference(value), self.format_cache(format, ""));
                format!("formatted({value}, {}, {}, {cache})", self.settings(), self.reference(format))
            }
            (Op::Dated(kind), [value, format @ ..]) => {
                let format = format.first().map_or("None, None".to_owned(), |format| {
                    format!(
                        "Some({}), {}",
                        self.reference(format),
                        self.format_cache(format, &format!("{kind:?}"))
                    )
                });
                format!(
                    "dated({}, {}, DateKind::{kind:?}, {format})",
                    self.value_reference(value),
                    self.settings()
                )
            }
            (&Op::MarkedUp { escaping, is_trusted }, [value]) => {
                format!(
                    "marked_up({}, {}, {}, {is_trusted})",
                    self.value_reference(value),
                    self.settings(),
                    self.tables.escaping(escaping)
                )
            }
            (&Op::Resume(ty), [start]) if start.ty == ty => self.place(start),
            (&Op::Resume(ty), [start]) => {
                format!("{}.adopt(&{{ {} }})", self.witnesses.of(ty), self.place(start))
            }
            (&Op::Start(ty), [start]) if start.ty == ty => self.owned(start),
            (&Op::Start(ty), [start]) => {
                format!("{}.adopt({})", self.witnesses.of(ty), self.reference(start))
            }
            (Op::TryAdd, [total, terms @ ..]) => {
                let (total, settings) = (self.place(total), self.settings());
                let add = |term: &Operand| {
                    format!(
                        "if let __e @ Err(_) = Total::add(&mut {total}, {settings}, {}) {{ break '__add __e; }}",
                        self.reference(term)
                    )
                };
                format!("'__add: {{ {} Ok(()) }}", terms.iter().map(add).collect::<String>())
            }
            (Op::Compare(operator), [left, right]) => {
                let relation = if matches!(operator, Comparison::Equal | Comparison::NotEqual) {
                    "Equality"
                } else {
                    "Order"
                };
                format!(
                    "compare({}, {}, {}, Relation::{relation})",
                    self.reference(left),
                    self.reference(right),
                    self.settings()
                )
            }
            (&Op::Holds(operator), [order]) => {
                format!("({} as i8) {} 0", self.place(order), symbol(operator))
            }
            (&Op::CompareIntegers(operator), [left, right]) => {
                format!("{} {} {}", self.place(left), symbol(operator), self.place(right))
            }
            (Op::Not, [only]) => format!("!{}", self.place(only)),
            (Op::Successor, [only]) => format!("i64::wrapping_add({}, 1)", self.place(only)),
            (Op::Predecessor, [only]) => format!("i64::wrapping_sub({}, 1)", self.place(only)),
            (Op::Turn(count), [only]) => format!("{} % {count}", self.place(only)),
            (Op::IsBetween(low, high), [only]) if low == high => format!("{} == {low}", self.place(only)),
            (Op::IsBetween(low, i64::MAX), [only]) => format!("{} >= {low}", self.place(only)),
            (Op::IsBetween(low, high), [only]) => {
                format!("({low}..={high}).contains({})", self.reference(only))
            }
            (&Op::Parity { is_capital }, [index]) => {
                let [odd, even] = if is_capital { ["Odd", "Even"] } else { ["odd", "even"] };
                format!("if {} & 1 == 0 {{ {odd:?} }} else {{ {even:?} }}", self.place(index))
            }
            (Op::HasContent, [read @ Operand { term: Term::Read(_), .. }]) => {
                format!("is_filled_read({}, {})", self.place(read), self.settings())
            }
            (Op::HasContent, [only]) => {
                format!("is_filled({}, {})", self.option_reference(only), self.settings())
            }
            (Op::Is(Trait::DateOf(kind)), [only]) => {
                format!("is_date_of({}, {}, DateKind::{kind:?})", self.value_reference(only), self.settings())
            }
            (&Op::Is(test), [only]) => {
                format!("Operand::types({}).intersects(Types::{})", self.reference(only), types_of(test))
            }
            (&Op::IsDefinition(id), [only]) => {
                format!("is_definition({}, &{})", self.value_reference(only), self.definition(id))
            }
            (Op::EndedBy(jump), [flow]) => format!("{} == Flow::{jump:?}", self.place(flow)),
            (Op::BuiltIn(built_in), all) => format!(
                "builtins::{}({}, {})",
                built_in.name,
                self.settings(),
                self.built_in_arguments(built_in, all)
            ),
            (Op::MatchesEntirely(built_in), all) => format!(
                "builtins::matches_entirely({}, {})",
                self.settings(),
                self.built_in_arguments(built_in, all)
            ),
            (Op::WithArguments { goes_last }, [target, given]) => {
                format!(
                    "with_arguments({}, {}, {}, {goes_last})",
                    self.value_reference(target),
                    self.value_reference(given),
                    self.settings()
                )
            }
            _ => return None,
        })
    }
}

fn symbol(operator: Comparison) -> &'static str {
    match operator {
        Comparison::Equal => "==",
        Comparison::NotEqual => "!=",
        Comparison::Less => "<",
        Comparison::LessOrEqual => "<=",
        Comparison::Greater => ">",
        Comparison::GreaterOrEqual => ">=",
    }
}

/// The runtime's `Types` that have a trait.
fn types_of(test: Trait) -> &'static str {
    match test {
        Trait::String => "STRING",
        Trait::Number => "NUMBER",
        Trait::Boolean => "BOOLEAN",
        Trait::Date | Trait::DateOf(_) => "DATE",
        Trait::Markup => "MARKUP",
        Trait::Sequence => "SEQUENCE",
        Trait::Listable => "LISTABLE",
        Trait::Hash => "HASH",
        Trait::Node => "NODE",
        Trait::Keys => "KEYS",
        Trait::Collection => "COLLECTION",
        Trait::Sized => "SIZED",
        Trait::Macro => "MACRO",
        Trait::Method => "METHOD",
        Trait::CalledByTag => "CALLED_BY_TAG",
        Trait::Transform => "TRANSFORM",
    }
}
