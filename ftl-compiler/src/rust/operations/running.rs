//! The operations on the output, and the calls that may write to it.

use crate::ir::{Op, Operand};
use crate::rust::Printer;

impl Printer<'_, '_> {
    pub(super) fn running(&mut self, op: &Op, operands: &[Operand]) -> Option<String> {
        let (body, rest) = match (op, operands) {
            (
                Op::RunUnit { has_body: true, .. } | Op::CallDirective { has_body: true, .. },
                [body, rest @ ..],
            ) => (format!("Some(&mut as_nested(&mut {}))", self.place(body)), rest),
            _ => ("None".to_owned(), operands),
        };
        let on_context = match (op, rest) {
            (Op::RunUnit { caller, .. }, [unit, arguments @ ..]) => {
                let (unit, arguments) = (self.place(unit), self.optional_values(arguments));
                return Some(format!(
                    "run_unit({}, {unit} as u32, __o, &mut {arguments}, {body}, {caller:?})",
                    self.context()
                ));
            }
            (Op::CallDirective { names, caller, escaping, .. }, [directive, arguments @ ..]) => {
                let argument = |(name, value): (&Option<String>, _)| {
                    let name = name
                        .as_ref()
                        .map_or("None".to_owned(), |name| format!("Some(Str::Borrowed({name:?}))"));
                    format!("({name}, {}),", self.optional_value(value))
                };
                let arguments: String = names.iter().zip(arguments).map(argument).collect();
                let (directive, at) = (self.value_reference(directive), self.tables.escaping(*escaping));
                format!(
                    "call_directive({directive}, __sink, Vec::from([{arguments}]), {body}, {caller:?}, {at})"
                )
            }
            (Op::CallFunction { caller }, [function, arguments @ ..]) => {
                format!(
                    "call_function({}, __sink, Vec::from({}), {caller:?})",
                    self.value_reference(function),
                    self.optional_values(arguments)
                )
            }
            (Op::RunDynamicBody, values) => {
                format!("nested(&mut __nested, __sink, &{})", self.optional_values(values))
            }
            (&Op::Visit { namespace, escaping, recurses }, given) => {
                let (method, given) =
                    (if recurses { "recurse" } else { "visit" }, self.list(given, Self::optional_value));
                format!("{method}(__sink, {given}, {namespace}, {})", self.tables.escaping(escaping))
            }
            (&Op::Fallback(escaping), _) => format!("fallback(__sink, {})", self.tables.escaping(escaping)),
            _ => return self.writing(op, operands),
        };
        Some(format!("__o.with_sink(|__sink| {}.{on_context})", self.context()))
    }

    fn writing(&mut self, op: &Op, operands: &[Operand]) -> Option<String> {
        let mut call = |site, is_guarded: bool| {
            let guard = if is_guarded { "Some(__s)" } else { "None" };
            format!("__o, (__FTL_PROGRAM, {}, {guard})", self.tables.site(site))
        };
        Some(match (op, operands) {
            (&Op::CallRoutine { site, has_body, is_guarded }, [routine, rest @ ..]) => {
                let (call, (body, arguments)) = (call(site, is_guarded), rest.split_at(has_body.into()));
                let body =
                    body.first().map_or("None".to_owned(), |body| format!("Some(&mut {})", self.place(body)));
                format!(
                    "{}.call({call}, {}, {body})",
                    self.place(routine),
                    self.closure_arguments(routine, arguments)
                )
            }
            (&Op::RunBody { site, is_guarded }, [body, values @ ..]) => {
                let call = call(site, is_guarded);
                format!(
                    "run_body(&mut {}, {call}, {})",
                    self.place(body),
                    self.closure_arguments(body, values)
                )
            }
            (Op::RunPart, [part]) => format!("apart(__o, &mut {})", self.place(part)),
            (Op::Mark, _) => "__o.mark()".to_owned(),
            (Op::Flush, _) => "__o.flush()".to_owned(),
            (Op::Commit, [mark]) => format!("__o.commit({})", self.place(mark)),
            (Op::Rollback, [mark]) => format!("__o.rollback({})", self.place(mark)),
            (Op::Compress, [mark]) => format!("compress_since(__o, {})", self.place(mark)),
            (Op::Capture(None), [mark]) => format!("Str::from(__o.take({}))", self.place(mark)),
            (&Op::Capture(Some(escaping)), [mark]) => {
                format!("captured(__o.take({}), {})", self.place(mark), self.tables.escaping(escaping))
            }
            _ => return None,
        })
    }
}
