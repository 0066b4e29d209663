//! Closures and routines as Rust. A closure needs no names for its types, which only rustc knows.

use super::{Frame, Printer, Returns, name};
use crate::ir::{Closure, ClosureKind, Local, Operand, Shape, Ty};

impl Printer<'_, '_> {
    pub(super) fn closure(&mut self, Closure { local, kind, parameters, body }: &Closure) {
        let (this, types): (_, Vec<Ty>) = (name(*local), parameters.iter().map(|(_, ty)| *ty).collect());
        let pattern: String = parameters.iter().map(|(local, _)| name(*local) + ",").collect();
        let (head, returns) = match kind {
            ClosureKind::Part => (format!("let mut {this} = part(|__sink| {{"), Returns::Flow),
            ClosureKind::Body(routine) => {
                (format!("let mut {this} = {}.body(|__sink, ({pattern})| {{", name(*routine)), Returns::Flow)
            }
            ClosureKind::DynamicBody => {
                let value = |(index, (local, _)): (usize, &(Local, Ty))| {
                    format!("let {} = nth_value(__given, {index});", name(*local))
                };
                let values: String = parameters.iter().enumerate().map(value).collect();
                (
                    format!(
                        "let mut {this} = dynamic_body({}, |__sink, __given| {{ {values}",
                        self.context()
                    ),
                    Returns::Flow,
                )
            }
            ClosureKind::Routine { given, passes, result } => {
                let (takes, passed) = (self.empty_options(&types), self.empty_options(passes));
                let gives =
                    result.map_or("Flow::Next".to_owned(), |ty| format!("{}.none()", self.witnesses.of(ty)));
                self.signatures.extend([(*local, types), (*given, passes.clone())]);
                let head = format!(
                    "let {this} = routine(({takes}, {passed}, {gives}), |{this}, __sink, ({pattern}), mut {}| {{",
                    name(*given)
                );
                (head, result.map_or(Returns::Flow, Returns::Value))
            }
        };
        let is_routine = matches!(kind, ClosureKind::Routine { .. });
        self.line(&head);
        self.line("let __o = &mut __sink.out();");
        let outer = std::mem::replace(&mut self.frame, Frame { returns, catch: None });
        self.body(body, is_routine);
        self.frame = outer;
        self.line(if is_routine { "});" } else { "Some(Flow::Next) });" });
    }

    /// A tuple whose type is that of optional values of these types.
    fn empty_options(&mut self, types: &[Ty]) -> String {
        format!(
            "({})",
            types.iter().map(|&ty| format!("{}.none(),", self.witnesses.of(ty))).collect::<String>()
        )
    }

    /// The tuple that a routine, or the body that one was given, is called with.
    pub(super) fn closure_arguments(&mut self, callee: &Operand, operands: &[Operand]) -> String {
        let types =
            callee.as_local().and_then(|local| self.signatures.get(&local)).cloned().unwrap_or_default();
        let argument =
            |(index, ty): (usize, Ty)| match operands.get(index).filter(|operand| !operand.is_missing()) {
                None => "None,".to_owned(),
                Some(operand)
                    if operand.ty != ty
                        && matches!(self.program.types.shape(ty), Shape::Parameter { .. }) =>
                {
                    format!("fitted({}, {}),", self.witnesses.join(ty, operand.ty), self.option(operand))
                }
                Some(operand) => self.converted_option(operand, ty) + ",",
            };
        format!("({})", types.into_iter().enumerate().map(argument).collect::<String>())
    }
}
