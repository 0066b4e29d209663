//! A program as text, one statement to a line. It is for tests and for people, and is never parsed.

use super::{
    Binding, Closure, ClosureKind, Constant, Failing, Failure, Head, Label, Local, Op, Operand, Operation,
    Print, Program, Shape, Statement, Style, Term, Ty,
};
use std::fmt;

impl fmt::Display for Program<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        for preset in &self.presets {
            writeln!(formatter, "preset {} = {:?}", preset.name, preset.value)?;
        }
        for (index, function) in self.functions.iter().enumerate() {
            match index.checked_sub(1) {
                None => writeln!(formatter, "main")?,
                Some(unit) => writeln!(formatter, "unit {unit}")?,
            }
            self.write_body(formatter, &function.body, 1)?;
        }
        Ok(())
    }
}

impl fmt::Display for Local {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "v{}", self.0)
    }
}

impl fmt::Display for Label {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "L{}", self.0)
    }
}

impl Program<'_> {
    fn write_body(
        &self,
        formatter: &mut fmt::Formatter<'_>,
        body: &[Statement],
        depth: usize,
    ) -> fmt::Result {
        for statement in body {
            let (line, inner) = self.line(statement);
            writeln!(formatter, "{}{line}", "  ".repeat(depth))?;
            self.write_body(formatter, inner, depth + 1)?;
        }
        Ok(())
    }

    fn line<'s>(&self, statement: &'s Statement) -> (String, &'s [Statement]) {
        let given = |value: &Option<Operand>| {
            value.as_ref().map(|value| format!(" {}", self.operand(value))).unwrap_or_default()
        };
        let line = match statement {
            Statement::Text(text) => format!("text {text:?}"),
            Statement::Print(print) => self.print(print),
            Statement::Let { local, operation, failing } => {
                let mark = match failing {
                    Failing::Never => "",
                    Failing::At(_) | Failing::Within => "?",
                    Failing::Missing(_) => "!",
                };
                let local = local.map(|local| format!("{local} = ")).unwrap_or_default();
                format!("{local}{}{mark}", self.operation(operation))
            }
            Statement::Require { local, value, .. } => format!("{local} = require {}", self.operand(value)),
            Statement::Assign { local, value } => format!("{local} := {}", self.operand(value)),
            Statement::Declare(home) => format!("home {home}: {}", self.type_text(self.homes[home].ty)),
            Statement::Store { home, value } => format!("store {home} {}", self.operand(value)),
            Statement::Block { label, result: None, body } => return (format!("block {label}"), body),
            Statement::Block { label, result: Some(Binding { local, ty, .. }), body } => {
                return (format!("{local}: {} = block {label}", self.type_text(*ty)), body);
            }
            Statement::Leave { label, value } => format!("leave {label}{}", given(value)),
            Statement::If { test, content, body } => {
                let content = content.map(|content| format!("{content} = ")).unwrap_or_default();
                return (format!("if {content}{}", self.operand(test)), body);
            }
            Statement::Loop { label, head: Head::Next { iterator, key, item }, body } => {
                let key = key.map(|key| format!("{key}, ")).unwrap_or_default();
                return (format!("loop {label} {key}{item} in {iterator}"), body);
            }
            Statement::Loop { label, head: Head::While(test), body } => {
                return (format!("loop {label} while {}", self.operand(test)), body);
            }
            Statement::Break(label) => format!("break {label}"),
            Statement::Continue(label) => format!("continue {label}"),
            Statement::Catch(body) => return ("catch".to_owned(), body),
            Statement::Fail(Failure::Missing(_)) => "fail missing".to_owned(),
            Statement::Fail(Failure::Foreseen(_, message, _)) => format!("fail {message:?}"),
            Statement::Fail(Failure::Stop(reason, _)) => format!("stop {}", self.operand(reason)),
            Statement::Closure(closure) => return (self.closure(closure), &closure.body),
            Statement::Exit { jump: Some(jump), .. } => format!("exit by {jump:?}"),
            Statement::Exit { jump: None, value } => format!("exit{}", given(value)),
        };
        (line, &[])
    }

    fn print(&self, Print { style, operands, fallback, before, after, .. }: &Print) -> String {
        let style = match style {
            Style::Written(built_in) => format!("?{}", built_in.name),
            style => format!("{style:?}"),
        };
        let fallback = fallback.as_ref().map(|text| format!(" or {text:?}")).unwrap_or_default();
        format!("print {before:?} {style}({}){fallback} {after:?}", self.operands(operands))
    }

    fn closure(&self, Closure { local, kind, parameters, .. }: &Closure) -> String {
        let kind = match kind {
            ClosureKind::Part => "part",
            ClosureKind::DynamicBody | ClosureKind::Body(_) => "body",
            ClosureKind::Routine { .. } => "routine",
        };
        let parameter = |(local, ty): &(Local, Ty)| format!("{local}: {}", self.type_text(*ty));
        format!("{local} = {kind}({})", parameters.iter().map(parameter).collect::<Vec<_>>().join(", "))
    }

    fn operation(&self, Operation { op, operands }: &Operation) -> String {
        let name = match op {
            Op::Member(ty) | Op::Method(ty) => format!(".{}", self.types.step_name(*ty).unwrap_or_default()),
            Op::BuiltIn(built_in) | Op::ToNull(built_in) => format!("?{}", built_in.name),
            Op::Lazily(built_in) => format!("Lazily?{}", built_in.name),
            Op::RootEntry(name) => format!("root.{name}"),
            Op::Load(home) => return format!("Load({home})"),
            op => format!("{op:?}").split(['(', ' ']).next().unwrap_or_default().to_owned(),
        };
        format!("{name}({})", self.operands(operands))
    }

    fn operands(&self, operands: &[Operand]) -> String {
        operands.iter().map(|operand| self.operand(operand)).collect::<Vec<_>>().join(", ")
    }

    fn operand(&self, operand: &Operand) -> String {
        match &operand.term {
            Term::Constant(Constant::String(text)) => format!("{text:?}"),
            Term::Constant(Constant::Integer(number)) => number.to_string(),
            Term::Constant(Constant::Boolean(flag)) => flag.to_string(),
            Term::Constant(constant) => format!("{constant:?}"),
            Term::Local(local) => local.to_string(),
            Term::Root => "root".to_owned(),
            Term::Never => "never".to_owned(),
            Term::Pure(operation) | Term::Read(operation) => self.operation(operation),
        }
    }

    fn type_text(&self, ty: Ty) -> String {
        let text = |ty: &Ty| self.type_text(*ty);
        match self.types.shape(ty) {
            Shape::Native(native) => format!("{native:?}"),
            Shape::Value(_) => "Value".to_owned(),
            Shape::Root => "root".to_owned(),
            Shape::RootData => "Data".to_owned(),
            Shape::Dynamic(name) => format!("root.{name}"),
            Shape::Member(owner, name) => format!("{}.{name}", text(owner)),
            Shape::Returned(owner, name) => format!("{}.{name}()", text(owner)),
            Shape::Indexed(whole, index) => format!("{}[{index}]", text(whole)),
            Shape::Item(whole) => format!("{}[]", text(whole)),
            Shape::Key(whole) => format!("key of {}", text(whole)),
            Shape::Part(whole) => format!("{}[..]", text(whole)),
            Shape::List(item, _) => format!("[{}]", text(item)),
            Shape::OrEmpty(inner, _) | Shape::Kept(inner, _) => format!("{}?", text(inner)),
            Shape::Join(left, right) => format!("({} | {})", text(left), text(right)),
            Shape::Total(seed, _) => format!("{}+", text(seed)),
            Shape::Parameter { first, .. } | Shape::OrValue(first, _) => format!("{}…", text(first)),
        }
    }
}
