//! Where a name is looked for, and where an assignment puts it.

use super::{GLOBALS, Offer, Variables, Walk};
use crate::rust::Lookup;
use crate::template::tree::Name;
use crate::types::{Role, Shape, Symbol, Type};
use ftl_syntax::ast::Scope;
use std::rc::Rc;

impl Walk<'_> {
    /// The variables of the running macro, of the namespace and of all templates.
    fn layers(&self) -> impl Iterator<Item = &Variables> {
        let frame = self.env.frame.iter().map(|frame| &frame.variables);
        frame.chain([&self.namespaces[self.env.namespace], &self.namespaces[GLOBALS]])
    }

    /// The type of `name`, or with `is_call`, of `name(…)` if the data supplies it.
    pub(super) fn variable(&mut self, name: &Name, is_call: bool) -> (Type, bool) {
        self.offer(name, |walk| {
            let set = walk.env.locals.iter().rev().chain(walk.layers().flat_map(Variables::values)).cloned();
            let data =
                walk.site.crates.members_of(&walk.root).into_iter().chain(walk.declared.values().cloned());
            Offer::Variables(set.chain(data).collect(), walk.root.clone())
        });
        let local = self.env.locals.iter().rfind(|local| local.name == name.text);
        let set = local.or_else(|| self.layers().find_map(|layer| layer.get(&name.text)));
        let is_field =
            || matches!(self.site.crates.lookup(&self.root, &name.text, is_call), Lookup::Found(..));
        let declared = self.declared.get(&name.text).filter(|_| set.is_none() && !is_field());
        match set.or(declared).cloned() {
            Some(symbol) => {
                // A comment does not give the struct a field.
                self.found.suspects.extend(declared.map(|_| Rc::clone(&self.env.source.name)));
                self.note(name, &symbol);
                (symbol.ty.clone(), false)
            }
            None => self.part(&self.root.clone(), name, is_call),
        }
    }

    /// `owner.name`, and whether that was a call of a Rust method or closure.
    pub(super) fn member(&mut self, owner: &Type, name: &Name, is_call: bool) -> (Type, bool) {
        self.offer(name, |walk| match owner.shape {
            Shape::Namespace(number) => {
                Offer::Members(walk.namespaces[number].values().cloned().collect(), owner.clone())
            }
            _ => Offer::Members(walk.site.crates.members_of(owner), owner.clone()),
        });
        self.part(owner, name, is_call)
    }

    fn part(&mut self, owner: &Type, name: &Name, is_call: bool) -> (Type, bool) {
        let lookup = self.site.crates.lookup(owner, &name.text, is_call);
        if let Lookup::Absent = lookup {
            self.found.suspects.insert(Rc::clone(&self.env.source.name));
        }
        let (symbol, is_called) = match &owner.shape {
            Shape::Namespace(number) => (self.namespaces[*number].get(&name.text).cloned(), false),
            Shape::Data(_) if self.is_at_cursor(name) => (None, false),
            Shape::Data(path) => {
                let path = format!("{path}.{}", name.text);
                let role = if *owner == self.root { Role::Variable } else { Role::Field };
                let symbol = Symbol::new(&name.text, role, Type::data(&path));
                self.found.paths.extend(self.cursor.map(|_| path.into()));
                (Some(Rc::new(symbol)), false)
            }
            // A macro in a hash is called as any other is.
            Shape::Hash(literal) => {
                (literal.members.iter().rfind(|member| member.name == name.text).cloned(), false)
            }
            _ => match lookup {
                Lookup::Found(symbol, ty) => {
                    self.note(name, &symbol);
                    return (ty, is_call);
                }
                // The root has a flattened map, or this is one.
                Lookup::Unknown(ty) if ty.is_known() => {
                    (Some(Rc::new(Symbol::new(&name.text, Role::Field, ty))), is_call)
                }
                _ if *owner == self.root => return self.part(&Type::data(""), name, is_call),
                _ => (None, false),
            },
        };
        symbol
            .inspect(|symbol| self.note(name, symbol))
            .map(|symbol| (symbol.ty.clone(), is_called))
            .unwrap_or_default()
    }

    /// A variable keeps the place of its first assignment, and the best known of its types.
    pub(super) fn assign(&mut self, scope: Scope, namespace: usize, name: &Name, ty: Type) {
        let symbol = match self.variables_of(scope, namespace).get(&name.text) {
            Some(earlier) => {
                let symbol = Rc::new(Symbol { ty: ty.or(earlier.ty.clone()), ..Symbol::clone(earlier) });
                self.note(name, &symbol);
                symbol
            }
            None => self.declare(name, Role::Variable, ty),
        };
        self.variables_of(scope, namespace).insert(Rc::clone(&name.text), symbol);
    }

    fn variables_of(&mut self, scope: Scope, namespace: usize) -> &mut Variables {
        match (scope, &mut self.env.frame) {
            (Scope::Local, Some(frame)) => &mut frame.variables,
            (Scope::Global, _) => &mut self.namespaces[GLOBALS],
            _ => &mut self.namespaces[namespace],
        }
    }

    /// Takes the `@ftlvariable` comments of the current file.
    pub(super) fn read_declarations(&mut self) {
        for declaration in &Rc::clone(&self.env.source).declarations {
            let name = Name { text: declaration.name.as_str().into(), span: declaration.name_span };
            let mut ty = self.site.crates.declared(&self.site.place.project, &declaration.ty);
            if !ty.is_known() {
                ty.shape = Type::data(&format!(".{}", name.text)).shape;
            }
            let symbol =
                Rc::new(Symbol::new(&name.text, Role::Variable, ty).at(self.env.source.at(name.span)));
            self.note(&name, &symbol);
            self.declared.insert(name.text, symbol);
        }
    }
}
