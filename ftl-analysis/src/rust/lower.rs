//! From a type as it is written to the type that templates see.

use super::items::{Field, Form, Item, Parameter, Syntax, View, Written};
use super::resolve::Resolved;
use super::{Crates, known, written};
use crate::types::{Record, Shape, Type};
use std::cell::Cell;
use std::path::Path;
use std::rc::Rc;

/// Aliases can name themselves, or double in size at each step.
const MAX_STEPS: usize = 200;

/// Where a type is written.
#[derive(Clone, Copy)]
enum Home {
    Scope(usize),
    /// In a template's comment, in this package.
    Comment(Option<usize>),
}

/// What the names in a type stand for.
pub(super) struct Context<'c> {
    crates: &'c Crates,
    home: Home,
    bindings: Vec<(String, Type)>,
}

impl Crates {
    /// The type of an `@ftlvariable` comment, in a template of the package in this folder.
    pub fn declared(&self, package: &Path, text: &str) -> Type {
        let home = Home::Comment(self.package_in(package));
        Context { crates: self, home, bindings: Vec::new() }.lower(&written::declared(text))
    }

    /// A template's own struct, whose type parameters may be anything.
    pub(super) fn root(&self, model: usize, variant: Option<usize>) -> Type {
        let shape = Shape::Record(Record { model, arguments: Rc::default(), variant });
        Type { shape, written: Some(self.models[model].1.name.as_str().into()), is_optional: false }
    }

    /// Inside an item with these parameters. One that has no known argument is what its bound says.
    pub(super) fn context(&self, scope: usize, parameters: &[Parameter], arguments: &[Type]) -> Context<'_> {
        self.context_within(scope, parameters, arguments, &Cell::new(0))
    }

    fn context_within(
        &self,
        scope: usize,
        parameters: &[Parameter],
        arguments: &[Type],
        steps: &Cell<usize>,
    ) -> Context<'_> {
        let given = |index: usize| arguments.get(index).cloned().unwrap_or_default();
        let bindings = parameters.iter().enumerate().map(|(index, (name, _))| (name.clone(), given(index)));
        let mut context = Context { crates: self, home: Home::Scope(scope), bindings: bindings.collect() };
        for (index, (_, bound)) in parameters.iter().enumerate() {
            if let Some(bound) = bound.as_ref().filter(|_| !given(index).is_known()) {
                context.bindings[index].1 = context.within(bound, steps);
            }
        }
        context
    }
}

impl Context<'_> {
    pub fn bind(&mut self, name: &str, ty: Type) {
        self.bindings.push((name.to_owned(), ty));
    }

    pub fn lower(&self, written: &Written) -> Type {
        self.within(written, &Cell::new(0))
    }

    pub fn field(&self, field: &Field) -> Type {
        viewed(field.view, self.lower(&field.ty))
    }

    fn within(&self, written: &Written, steps: &Cell<usize>) -> Type {
        steps.set(steps.get() + 1);
        let ty = match &written.syntax {
            _ if steps.get() > MAX_STEPS => Type::default(),
            Syntax::Unknown => Type::default(),
            Syntax::Sequence(item) => Type::sequence(self.within(item, steps)),
            Syntax::Function(result) => Shape::Function(Rc::new(self.within(result, steps))).into(),
            Syntax::Path(path, arguments) => {
                match self.bindings.iter().find(|(name, _)| path.first() == Some(name)) {
                    Some((_, ty)) if path.len() == 1 && ty.written.is_some() => return ty.clone(),
                    Some(_) => Type::default(),
                    None => {
                        self.named(path, arguments.iter().map(|it| self.within(it, steps)).collect(), steps)
                    }
                }
            }
        };
        Type { written: Some(Rc::clone(&written.text)), ..ty }
    }

    fn named(&self, path: &[String], arguments: Vec<Type>, steps: &Cell<usize>) -> Type {
        let crates = self.crates;
        let resolved = match self.home {
            Home::Scope(scope) => crates.resolve(scope, path),
            Home::Comment(package) => crates.resolve_declared(package, path),
        };
        match resolved {
            Resolved::Foreign(owner, name) => known::lower(&owner, &name, arguments),
            Resolved::Alias(scope, index) => match &crates.scopes[scope].items.names[index].item {
                Item::Alias(alias) => crates
                    .context_within(scope, &alias.parameters, &arguments, steps)
                    .within(&alias.ty, steps),
                _ => Type::default(),
            },
            Resolved::Model(number) => {
                let (scope, model) = &crates.models[number];
                match (model.form, &model.fields[..]) {
                    (Form::Wrapper, [field]) if !model.is_open && !model.is_text => {
                        let context = crates.context_within(*scope, &model.parameters, &arguments, steps);
                        viewed(field.view, context.within(&field.ty, steps))
                    }
                    (Form::Wrapper, _) if !model.is_open => Shape::Text.into(),
                    (Form::Tuple, [_, _, ..]) if !model.is_open && !model.is_text => {
                        Type::sequence(Type::default())
                    }
                    (Form::Wrapper | Form::Tuple, _) => Type::default(),
                    (Form::Trait, _) if !crates.methods.contains_key(&number) => Type::default(),
                    _ => Shape::Record(Record { model: number, arguments: arguments.into(), variant: None })
                        .into(),
                }
            }
            Resolved::Module(_) | Resolved::Unknown => Type::default(),
        }
    }
}

fn viewed(view: View, ty: Type) -> Type {
    let shape = match (view, &ty.shape) {
        (View::Plain, _) | (View::Dereferenced, Shape::Sequence(_) | Shape::Text) => return ty,
        (View::Displayed, Shape::Sequence(_)) => Shape::Sequence(Rc::new(Shape::Text.into())),
        (View::Displayed, Shape::Map(key, _)) => Shape::Map(Rc::clone(key), Rc::new(Shape::Text.into())),
        (View::Displayed, Shape::Record(_) | Shape::Text | Shape::Number | Shape::Date) => Shape::Text,
        _ => Shape::Unknown,
    };
    Type { shape, ..ty }
}
