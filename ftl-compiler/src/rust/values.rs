//! An operand as Rust, in the form that an operation takes.

use super::{Printer, name};
use crate::ir::{Constant, Operand, Shape, Term, Ty};

/// The types that need no `clone`.
const COPIED: [Ty; 6] = [Ty::ABSENT, Ty::BOOL, Ty::INT, Ty::LITERAL, Ty::DATE, Ty::RANGE];

impl Printer<'_, '_> {
    /// An expression that may be a place, and so is only to be borrowed.
    pub(super) fn place(&mut self, operand: &Operand) -> String {
        match &operand.term {
            Term::Local(local) if self.borrowed.contains(local) => format!("(*{})", name(*local)),
            Term::Local(local) => name(*local),
            Term::Root => "__root".to_owned(),
            Term::Never => "(*never())".to_owned(),
            Term::Pure(operation) | Term::Read(operation) => format!("({})", self.operation(operation)),
            Term::Constant(constant) => self.constant(constant),
        }
    }

    fn constant(&mut self, constant: &Constant) -> String {
        match constant {
            Constant::Missing => "None::<Absent>".to_owned(),
            Constant::Empty => "Value::Empty".to_owned(),
            Constant::Boolean(flag) => flag.to_string(),
            Constant::Integer(number @ ..0) => format!("({number}i64)"),
            Constant::Integer(number) => format!("{number}i64"),
            Constant::String(text) => format!("{text:?}"),
            Constant::Definition(id) => {
                format!("Value::Callable(Callable::Definition(&{}))", self.definition(*id))
            }
            Constant::Namespace(namespace) => format!("{}.namespace({namespace})", self.context()),
            Constant::Pass => "Value::Callable(Callable::Pass)".to_owned(),
            Constant::Transform(name) => format!("Value::Callable(Callable::Transform({name:?}))"),
        }
    }

    /// The name of the static that describes a macro or function.
    pub(super) fn definition(&mut self, id: u32) -> String {
        self.tables.uses_context = true;
        self.tables.definition(&self.program.callables[&id])
    }

    pub(super) fn reference(&mut self, operand: &Operand) -> String {
        match operand.term {
            Term::Local(local) if self.borrowed.contains(&local) => name(local),
            _ => format!("&{}", self.place(operand)),
        }
    }

    /// An expression to move.
    pub(super) fn owned(&mut self, operand: &Operand) -> String {
        match operand.term {
            Term::Local(_) if !COPIED.contains(&operand.ty) => {
                format!("Clone::clone({})", self.reference(operand))
            }
            _ => self.place(operand),
        }
    }

    /// A value that is not missing, as a type that holds its own.
    pub(super) fn converted(&mut self, operand: &Operand, to: Ty) -> String {
        let types = &self.program.types;
        if operand.ty == to || (types.is_value(operand.ty) && types.is_value(to)) {
            return self.owned(operand);
        }
        match *types.shape(to) {
            _ if operand.ty == Ty::ABSENT => {
                format!("{}.impossible({})", self.witnesses.of(to), self.reference(operand))
            }
            Shape::Value(_) => format!("Operand::value({})", self.reference(operand)),
            Shape::Join(left, right) => {
                let (side, ty) =
                    if types.holds(left, operand.ty) { ("left", left) } else { ("right", right) };
                format!("Join::{side}({}, {})", self.witnesses.accessor(to), self.converted(operand, ty))
            }
            _ if (operand.ty, to) == (Ty::LITERAL, Ty::STR) => {
                format!("Str::Borrowed({})", self.place(operand))
            }
            _ => format!("{}.adopt({})", self.witnesses.of(to), self.reference(operand)),
        }
    }

    /// Any value as an `Option` of a type that holds its own.
    pub(super) fn converted_option(&mut self, operand: &Operand, to: Ty) -> String {
        let types = &self.program.types;
        if operand.is_missing() || operand.term == Term::Never {
            format!("{}.none()", self.witnesses.of(to))
        } else if !operand.is_optional {
            format!("Some({})", self.converted(operand, to))
        } else if operand.ty == to || (types.is_value(operand.ty) && types.is_value(to)) {
            self.owned(operand)
        } else if types.is_value(to) {
            self.optional_value(operand)
        } else {
            let content = crate::ir::Local(0);
            self.borrowed.insert(content);
            let (inner, none) =
                (self.converted(&Operand::local(content, operand.ty), to), self.witnesses.of(to));
            format!(
                "match {} {{ Some({}) => Some({inner}), None => {none}.none() }}",
                self.reference(operand),
                name(content)
            )
        }
    }

    /// Any value as an `Option` of its own type.
    pub(super) fn option(&mut self, operand: &Operand) -> String {
        self.converted_option(operand, operand.ty)
    }

    /// A reference to such an `Option`.
    pub(super) fn option_reference(&mut self, operand: &Operand) -> String {
        if operand.is_optional && operand.term != Term::Never {
            self.reference(operand)
        } else {
            format!("&{}", self.option(operand))
        }
    }

    /// A `&Value`.
    pub(super) fn value_reference(&mut self, operand: &Operand) -> String {
        match self.program.types.is_value(operand.ty) {
            true => self.reference(operand),
            false => format!("&Operand::value({})", self.reference(operand)),
        }
    }

    /// An `Option<Value>` to move.
    pub(super) fn optional_value(&mut self, operand: &Operand) -> String {
        match &operand.term {
            Term::Constant(Constant::Missing) | Term::Never => "None".to_owned(),
            Term::Constant(Constant::String(text)) => format!("literal_value({text:?})"),
            _ if operand.is_optional => format!("optional_value({})", self.reference(operand)),
            _ => format!("some_value({})", self.reference(operand)),
        }
    }

    /// An `Option<&impl Operand>`.
    fn optional_reference(&mut self, operand: &Operand) -> String {
        match operand.term {
            Term::Constant(Constant::Missing) | Term::Never => "None::<&Absent>".to_owned(),
            _ if operand.is_optional => format!("Option::as_ref({})", self.reference(operand)),
            _ => format!("Some({})", self.reference(operand)),
        }
    }

    /// The call of the method whose result has the type `ty`.
    pub(super) fn method_call(&mut self, ty: Ty, owner: &Operand, arguments: &[Operand]) -> Option<String> {
        let (types, accessor) = (&self.program.types, self.witnesses.accessor(ty));
        let start = format!("{}, {:?}, {}", self.reference(owner), types.step_name(ty)?, self.settings());
        // Only a part of the data can be lent as it is, and asking rustc whether it can takes time.
        Some(if arguments.iter().any(|argument| types.kinds(argument.ty).is_none()) {
            let arguments = self.list(arguments, Self::optional_reference);
            format!("{}::call!({accessor}, {start}, [{arguments}])", self.tables.runtime())
        } else if arguments.is_empty() {
            format!("{accessor}.call({start}, &[])")
        } else {
            let pair = |others, first| format!("({}, {others})", self.optional_reference(first));
            let nested = arguments.iter().rfold("()".to_owned(), pair);
            format!("{accessor}.call_plain::<{}, _>({start}, {nested})", arguments.len())
        })
    }

    /// `[Option<Value>; N]`
    pub(super) fn optional_values(&mut self, operands: &[Operand]) -> String {
        format!("[{}]", self.list(operands, Self::optional_value))
    }

    /// A `&Str`, of a literal or of text.
    pub(super) fn str_reference(&mut self, operand: &Operand) -> String {
        if operand.ty == Ty::LITERAL {
            format!("&Str::Borrowed({})", self.place(operand))
        } else {
            self.reference(operand)
        }
    }

    /// The operands in one form, with commas between them.
    pub(super) fn list(
        &mut self,
        operands: &[Operand],
        mut form: impl FnMut(&mut Self, &Operand) -> String,
    ) -> String {
        operands.iter().map(|operand| form(self, operand)).collect::<Vec<_>>().join(", ")
    }
}
