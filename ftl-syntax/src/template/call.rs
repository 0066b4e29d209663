//! Calls of macros in all their forms, and the directives that only make sense inside one.

use super::Parser;
use super::block::CALL;
use super::tag::Tag;
use crate::ast::{Arguments, Expr, ExprKind, Name, NodeKind};
use crate::context::{DefinitionKind, Owner};
use crate::draft::Content;
use crate::error::{Result, error, span};
use crate::expression::{Kind, Mode, Reader};
use std::collections::HashMap;
use std::collections::hash_map::Entry;

impl Parser<'_> {
    /// `<@callee arguments; variables>`
    pub(super) fn call(&mut self) -> Result<()> {
        let start = self.at;
        self.check_not_before_first_case(span(start, start + 2))?;
        let mut reader = Reader::new(&mut self.context, self.source, start..start + 2, Mode::Callee);
        if reader.kind() == Kind::Space {
            return Err(reader.unexpected("the name of a macro").help("remove the space after `@`"));
        }
        let callee = reader.expression()?;
        reader.eat(Kind::Space);
        let arguments = arguments(&mut reader)?;
        let variables = if reader.eat(Kind::Semicolon) { loop_variables(&mut reader)? } else { Vec::new() };
        let has_slash;
        (self.at, has_slash) = reader.tag_end(true)?;

        let (name, names) = (dotted_name(without_bound_arguments(&callee)), variables.clone());
        let kind = NodeKind::Call { callee, arguments, variables, body: Vec::new() };
        if has_slash {
            self.add_node(kind, span(start, self.at));
            return Ok(());
        }
        self.open(CALL, span(start, self.at), Content::Node(Box::new(kind)))?.callee = name;
        for variable in names {
            // They matter only where they hide the variable of a list.
            if self.context.loop_variable_owner(&variable.text) == Some(Owner::List) {
                self.context.declare_loop_variable(&variable.text, Owner::Call);
            }
        }
        Ok(())
    }

    /// `</@callee>` or `</@>`
    pub(super) fn call_end(&mut self, length: usize) -> Result<()> {
        let (written, tag) = (&self.source[self.at..self.at + length], span(self.at, self.at + length));
        self.at += length;
        let name = written[3..length - 1].trim_end().replace('\\', "");
        let quoted = format!("`{written}`");
        let callee = self.enclosing(&[CALL], tag, &quoted)?.callee.as_ref();
        if name.is_empty() || callee == Some(&name) {
            self.close(tag);
            return Ok(());
        }
        if self.open.iter().any(|block| block.callee.as_ref() == Some(&name)) {
            return Err(self.unclosed_at(tag, &quoted));
        }
        Err(error(tag, format!("{quoted} does not match the call that is open")).help(self.innermost_help()))
    }

    /// `<#call name arguments>`
    pub(super) fn legacy_call(&mut self, mut tag: Tag) -> Result<()> {
        let (name, arguments) = self.arguments(&mut tag, |reader| {
            let name = reader.name("the name of a macro")?;
            if !reader.eat(Kind::OpenParen) {
                return Ok((name, arguments(reader)?));
            }
            let values = reader.expressions()?;
            reader.expect(Kind::CloseParen, "`,` or `)`")?;
            Ok((name, Arguments::Positional(values)))
        })?;
        let callee = Expr { kind: ExprKind::Variable(name.text), span: name.span };
        self.add_node(
            NodeKind::Call { callee, arguments, variables: Vec::new(), body: Vec::new() },
            tag.span,
        );
        Ok(())
    }

    pub(super) fn transform(&mut self, mut tag: Tag) -> Result<()> {
        let (callee, named) = self.arguments(&mut tag, |reader| {
            let callee = reader.expression()?;
            reader.eat(Kind::Semicolon);
            Ok((callee, keep_last_values(reader.named_arguments(Mode::Plain)?)))
        })?;
        let arguments =
            if named.is_empty() { Arguments::Positional(Vec::new()) } else { Arguments::Named(named) };
        let kind = NodeKind::Call { callee, arguments, variables: Vec::new(), body: Vec::new() };
        if tag.has_slash {
            self.add_node(kind, tag.span);
            return Ok(());
        }
        self.open_node(tag, kind).map(drop)
    }

    pub(super) fn nested(&mut self, mut tag: Tag) -> Result<()> {
        let values = self.optional_arguments(&mut tag, |reader| reader.expressions())?;
        self.add_in_macro(tag, NodeKind::Nested(values))
    }

    pub(super) fn fallback(&mut self, tag: Tag) -> Result<()> {
        self.add_in_macro(tag, NodeKind::Fallback)
    }

    fn add_in_macro(&mut self, tag: Tag, kind: NodeKind) -> Result<()> {
        if self.context.here.definition != Some(DefinitionKind::Macro) {
            self.context.report(self.misplaced(tag, "must be inside a macro"));
        }
        self.add_node(kind, tag.span);
        Ok(())
    }

    /// `<#return>`
    pub(super) fn leave(&mut self, mut tag: Tag) -> Result<()> {
        let value = self.optional_arguments(&mut tag, |reader| reader.expression().map(Some))?;
        let problem = match (self.context.here.definition, &value) {
            (None, _) => {
                Some(("must be inside a macro or function", "to skip the rest of a file, put it in an `#if`"))
            }
            (Some(DefinitionKind::Macro), Some(_)) => {
                Some(("cannot have a value in a macro", "print the value, or make the macro a `#function`"))
            }
            (Some(DefinitionKind::Function), None) => {
                Some(("needs a value in a function", "add one, or make the function a `#macro`"))
            }
            _ => None,
        };
        if let Some((problem, help)) = problem {
            self.context.report(self.misplaced(tag, problem).help(help));
        }
        self.add_node(NodeKind::Return(value), tag.span);
        Ok(())
    }

    pub(super) fn visit(&mut self, mut tag: Tag) -> Result<()> {
        let (node, using) = self.arguments(&mut tag, |reader| Ok((reader.expression()?, using(reader)?)))?;
        self.add_node(NodeKind::Visit { node, using }, tag.span);
        Ok(())
    }

    pub(super) fn recurse(&mut self, mut tag: Tag) -> Result<()> {
        let (node, using) = self.optional_arguments(&mut tag, |reader| {
            let node = if reader.kind() == Kind::Using { None } else { Some(reader.expression()?) };
            Ok((node, using(reader)?))
        })?;
        self.add_node(NodeKind::Recurse { node, using }, tag.span);
        Ok(())
    }
}

fn using(reader: &mut Reader) -> Result<Option<Expr>> {
    reader.eat(Kind::Using).then(|| reader.expression()).transpose()
}

fn arguments(reader: &mut Reader) -> Result<Arguments> {
    if reader.at_named_argument() {
        Ok(Arguments::Named(keep_last_values(reader.named_arguments(Mode::NamedArgument)?)))
    } else {
        reader.expressions().map(Arguments::Positional)
    }
}

/// What follows the `;` of a call.
fn loop_variables(reader: &mut Reader) -> Result<Vec<Name>> {
    let mut names = Vec::new();
    let mut has_next = matches!(reader.kind(), Kind::Space | Kind::Identifier);
    while has_next {
        reader.eat(Kind::Space);
        names.push(reader.name("the name of a loop variable")?);
        reader.eat(Kind::Space);
        has_next = reader.eat(Kind::Comma);
    }
    Ok(names)
}

/// A name given twice keeps its first place and its last value, as in FreeMarker.
pub(super) fn keep_last_values<T>(entries: Vec<(Name, T)>) -> Vec<(Name, T)> {
    let mut places = HashMap::<String, usize>::new();
    let mut kept: Vec<(Name, T)> = Vec::new();
    for (name, value) in entries {
        match places.entry(name.text.clone()) {
            Entry::Occupied(place) => kept[*place.get()].1 = value,
            Entry::Vacant(place) => {
                place.insert(kept.len());
                kept.push((name, value));
            }
        }
    }
    kept
}

/// `<@m?with_args(…)>` may end with `</@m>`.
fn without_bound_arguments(callee: &Expr) -> &Expr {
    match &callee.kind {
        ExprKind::BuiltIn { target, built_in, arguments: Some(_), .. }
            if built_in.name.starts_with("with_args") =>
        {
            target
        }
        _ => callee,
    }
}

fn dotted_name(callee: &Expr) -> Option<String> {
    match &callee.kind {
        ExprKind::Variable(name) => Some(name.clone()),
        ExprKind::Member { target, name } => Some(dotted_name(target)? + "." + &name.text),
        _ => None,
    }
}
