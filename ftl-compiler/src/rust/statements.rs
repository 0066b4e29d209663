//! Statements as Rust.
//!
//! A step that fails leaves its fault with the runtime, and says so by a `None` or a `true`. So the way
//! out is a bare jump, which costs rustc a fraction of what moving an error does.

use super::{Printer, Returns, label, name};
use crate::ir::{Failing, Failure, Head, Jump, Local, Op, Operand, Operation, Site, Statement, Term, Ty};

impl Printer<'_, '_> {
    /// Writes statements. Unless the body `may_end` in a jump, what follows it stays reachable to rustc,
    /// whose lint on dead code cannot be allowed in a crate that forbids it.
    pub(super) fn body(&mut self, body: &[Statement], may_end: bool) {
        for (index, statement) in body.iter().enumerate() {
            use Statement::{Break, Continue, Exit, Fail, Leave};
            let is_jump = matches!(statement, Leave { .. } | Break(_) | Continue(_) | Fail(_) | Exit { .. });
            let is_hidden = is_jump && !(may_end && index + 1 == body.len());
            self.code.push_str(if is_hidden { "if true { " } else { "" });
            self.statement(statement);
            self.code.push_str(if is_hidden { "}\n" } else { "" });
        }
    }

    fn braces(&mut self, head: &str, (body, may_end): (&[Statement], bool), end: &str) {
        self.line(&format!("{head} {{"));
        self.body(body, may_end);
        self.line(end);
    }

    /// The jump that follows a failure.
    pub(super) fn way_out(&self) -> String {
        // Without the braces, clippy asks the user to write `?`.
        self.frame.catch.map_or("return { None }".to_owned(), |catch| format!("break '__c{catch}"))
    }

    fn statement(&mut self, statement: &Statement) {
        let line = match statement {
            Statement::Text(text) => format!("__o.text({text:?});"),
            Statement::Print(print) => format!("if {} {{ {} }}", self.print(print), self.way_out()),
            Statement::Let { local, operation, failing } => self.step(*local, operation, *failing),
            Statement::Require { local, value, failure } => {
                let (value, failure) = (self.option_reference(value), self.failure(failure));
                self.borrowed.insert(*local);
                format!("let Some({}) = {value} else {{ {failure} }};", name(*local))
            }
            Statement::Assign { local, value } => format!("{} = {};", name(*local), self.owned(value)),
            Statement::Declare(home) => {
                let (found, name) = (self.program.homes[home], name(*home));
                let witness = self.witnesses.of(found.ty);
                if found.is_shared {
                    format!("let {name} = {witness}.home();")
                } else {
                    format!("let mut {name} = {witness}.none();")
                }
            }
            Statement::Store { home, value } => {
                let (found, name) = (self.program.homes[home], name(*home));
                let value = if value.is_missing() {
                    "None".to_owned()
                } else {
                    self.converted_option(value, found.ty)
                };
                if found.is_shared { format!("{name}.set({value});") } else { format!("{name} = {value};") }
            }
            Statement::Block { label: block, result, body } => {
                self.blocks.insert(*block, *result);
                let binding =
                    result.map(|result| format!("let {} = ", name(result.local))).unwrap_or_default();
                // Falling off the end leaves the block too.
                let body = match &body[..] {
                    [rest @ .., Statement::Leave { label, .. }] if label == block && result.is_none() => rest,
                    all => all,
                };
                return self.braces(&format!("{binding}{}:", label(*block)), (body, result.is_some()), "};");
            }
            Statement::Leave { label: block, value } => {
                let value = match (self.blocks[block], value) {
                    (Some(result), Some(value)) if result.is_optional => {
                        self.converted_option(value, result.ty)
                    }
                    (Some(result), Some(value)) => self.converted(value, result.ty),
                    _ => String::new(),
                };
                format!("break {} {value};", label(*block))
            }
            Statement::If { test, content: None, body } => {
                let test = self.place(test);
                return self.braces(&format!("if {test}"), (body, true), "}");
            }
            Statement::If { test, content: Some(content), body } => {
                let test = self.option_reference(test);
                self.borrowed.insert(*content);
                return self.braces(&format!("if let Some({}) = {test}", name(*content)), (body, true), "}");
            }
            Statement::Loop { label: round, head, body } => {
                let head = self.head(head);
                return self.braces(&format!("{}: while {head}", label(*round)), (body, true), "}");
            }
            Statement::Break(round) => format!("break {};", label(*round)),
            Statement::Continue(round) => format!("continue {};", label(*round)),
            Statement::Catch(body) => {
                let number = self.code.len();
                let outer = self.frame.catch.replace(number);
                self.braces(&format!("'__c{number}:"), (body, false), "}");
                return self.frame.catch = outer;
            }
            Statement::Fail(failure) => self.failure(failure) + ";",
            Statement::Closure(closure) => return self.closure(closure),
            Statement::Exit { jump, value } => self.exit(*jump, value.as_ref()),
        };
        self.line(&line);
    }

    fn step(&mut self, local: Option<Local>, operation: &Operation, failing: Failing) -> String {
        let call = match failing {
            Failing::At(site) if operation.op == Op::Boolean => self.truth(operation, site),
            Failing::At(site) if operation.op == Op::Poll => {
                let operands = self.list(&operation.operands, Self::reference);
                let function = match operation.operands.len() {
                    0 => "stopped(".to_owned(),
                    1 => format!("stopped_in({operands}, "),
                    _ => format!("stopped_after({operands}, "),
                };
                return format!("if {function}__o, {}) {{ {} }}", self.tables.site(site), self.way_out());
            }
            Failing::At(site) if local.is_none() => {
                return format!(
                    "if failed({}, {}) {{ {} }}",
                    self.operation(operation),
                    self.tables.site(site),
                    self.way_out()
                );
            }
            Failing::At(site) => self.answered("done", operation, site),
            Failing::Missing(site) => self.answered("found", operation, site),
            Failing::Within => self.operation(operation),
            Failing::Never => {
                let binding = local.map(|local| format!("let mut {} = ", name(local))).unwrap_or_default();
                return format!("{binding}{};", self.operation(operation));
            }
        };
        let pattern = local.map_or("_".to_owned(), |local| format!("mut {}", name(local)));
        format!("let Some({pattern}) = {call} else {{ {} }};", self.way_out())
    }

    /// An operation, within the function that answers for its failure.
    fn answered(&mut self, function: &str, operation: &Operation, site: Site) -> String {
        let site = self.tables.site(site);
        match (self.entry(operation), &operation.op, &operation.operands[..]) {
            (Some(entry), ..) => format!("entry_{function}({entry}, {site})"),
            (_, Op::RootEntry(name), []) => {
                format!("{}.{function}({name:?}, {site})", self.witnesses.accessor(Ty::ROOT_DATA))
            }
            _ => format!("{function}({}, {site})", self.operation(operation)),
        }
    }

    fn truth(&mut self, operation: &Operation, site: Site) -> String {
        let Term::Read(read) = &operation.operands[0].term else {
            return self.answered("done", operation, site);
        };
        let start = match self.entry(read) {
            Some(entry) => format!("entry_truth({entry}"),
            None => format!("truth({}", self.operation(read)),
        };
        format!("{start}, {}, {})", self.tables.site(site), self.settings())
    }

    fn failure(&mut self, failure: &Failure) -> String {
        let raise = match failure {
            Failure::Missing(site) => format!("raise_missing({})", self.tables.site(*site)),
            Failure::Foreseen(fault, message, site) => {
                format!("raise(ErrorKind::{fault:?}, {message:?}, {})", self.tables.site(*site))
            }
            Failure::Stop(reason, site) => {
                format!("raise(ErrorKind::Stopped, {}, {})", self.reference(reason), self.tables.site(*site))
            }
        };
        format!("{raise}; {}", self.way_out())
    }

    fn head(&mut self, head: &Head) -> String {
        match head {
            Head::While(test) => self.place(test),
            Head::Next { iterator, key, item } => {
                let pattern = key.map_or(name(*item), |key| format!("({}, {})", name(key), name(*item)));
                format!("let Some({pattern}) = Iterator::next(&mut {})", name(*iterator))
            }
        }
    }

    fn exit(&mut self, jump: Option<Jump>, value: Option<&Operand>) -> String {
        let flow = jump.map_or("Flow::Next".to_owned(), |jump| format!("Flow::{jump:?}"));
        let result = match (self.frame.returns, value) {
            (Returns::Nothing, _) => "()".to_owned(),
            (Returns::Flow, _) => flow,
            (Returns::Value(ty), Some(value)) => self.converted_option(value, ty),
            (Returns::Value(_), None) => "None".to_owned(),
            (Returns::Outcome, _) => {
                format!("({flow}, {})", value.map_or("None".to_owned(), |value| self.optional_value(value)))
            }
        };
        format!("return Some({result});")
    }
}
