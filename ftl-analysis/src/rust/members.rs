//! The members and methods of a type.

use super::Crates;
use super::items::{Methods, Syntax};
use crate::Location;
use crate::types::{Record, Role, Shape, Symbol, Type};
use std::rc::Rc;
use std::sync::Arc;

/// How deep flattened fields are followed, as a struct may flatten itself.
const MAX_FLATTENING: usize = 4;

/// The answer to "has this type a member of that name?".
pub(crate) enum Lookup {
    /// The member, and the type that reading or calling it gives.
    Found(Rc<Symbol>, Type),
    Absent,
    /// It may have, and then of this type.
    Unknown(Type),
}

#[derive(Default)]
pub(super) struct Members {
    all: Vec<Member>,
    is_open: bool,
}

#[derive(Clone)]
struct Member {
    symbol: Rc<Symbol>,
    /// All that it answers to.
    names: Vec<String>,
    rust_name: String,
    /// Whether it is a method that reading does not call.
    has_parameters: bool,
}

/// `first_name`, `firstName` and `FirstName` are one name to a getter.
fn folded(name: &str) -> String {
    name.chars().filter(|letter| !matches!(letter, '_' | '-')).flat_map(char::to_lowercase).collect()
}

impl Crates {
    /// What can follow a dot, each by one name.
    pub fn members_of(&self, ty: &Type) -> Vec<Rc<Symbol>> {
        match &ty.shape {
            Shape::Record(record) => {
                self.members(record, 0).all.iter().map(|it| Rc::clone(&it.symbol)).collect()
            }
            Shape::Hash(literal) => literal.members.clone(),
            _ => Vec::new(),
        }
    }

    /// The fields of a root but for flattened ones, and whether it may have other names than its methods.
    pub fn own_fields(&self, root: &Type) -> (Vec<String>, bool) {
        match &root.shape {
            Shape::Record(record) => {
                let model = &self.models[record.model].1;
                let fields = model.fields.iter().filter(|field| field.variant == record.variant);
                let (flattened, named): (Vec<_>, Vec<_>) = fields.partition(|field| field.is_flattened);
                (
                    named.iter().map(|field| field.name.clone()).collect(),
                    model.is_open || !flattened.is_empty(),
                )
            }
            Shape::Hash(literal) => {
                (literal.members.iter().map(|it| it.name.to_string()).collect(), literal.is_open)
            }
            _ => (Vec::new(), true),
        }
    }

    pub fn name_of(&self, record: &Record) -> &str {
        &self.models[record.model].1.name
    }

    /// Whether a record is also a string, and whether it has members.
    pub fn facets(&self, record: &Record) -> (bool, bool) {
        let (members, is_text) = (self.members(record, 0), self.models[record.model].1.is_text);
        (is_text, !is_text || members.is_open || !members.all.is_empty())
    }

    /// `owner.name`, or with `is_call`, `owner.name(…)`.
    pub fn lookup(&self, owner: &Type, name: &str, is_call: bool) -> Lookup {
        match &owner.shape {
            Shape::Record(record) => self.in_record(record, name, is_call),
            Shape::Hash(literal) => match literal.members.iter().rfind(|member| *member.name == *name) {
                Some(member) => Lookup::Found(Rc::clone(member), result(&member.ty, is_call)),
                None if literal.is_open || is_call => Lookup::Unknown(Type::default()),
                None => Lookup::Absent,
            },
            Shape::Map(_, value) if !is_call => {
                Lookup::Unknown(Type { is_optional: true, ..Type::clone(value) })
            }
            Shape::Text | Shape::Number | Shape::Boolean | Shape::Date | Shape::Sequence(_) => {
                of_any_bean(name, is_call, owner.shape == Shape::Text)
            }
            _ => Lookup::Unknown(Type::default()),
        }
    }

    fn in_record(&self, record: &Record, name: &str, is_call: bool) -> Lookup {
        let members = self.members(record, 0);
        let named = || members.all.iter().filter(|member| member.names.iter().any(|its| its == name));
        let preferred = named().find(|member| (member.symbol.role == Role::Method) == is_call);
        if let Some(Member { symbol, has_parameters, .. }) = preferred.or_else(|| named().next()) {
            let ty = match (symbol.role, is_call) {
                (Role::Method, false) if *has_parameters => {
                    Shape::Function(Rc::new(symbol.ty.clone())).into()
                }
                (Role::Method, _) => symbol.ty.clone(),
                _ => result(&symbol.ty, is_call),
            };
            return Lookup::Found(Rc::clone(symbol), ty);
        }
        // `isActive()` reads `active` or `is_active`.
        let property = name.strip_prefix("get").or_else(|| name.strip_prefix("is"));
        let property = property.filter(|rest| !rest.starts_with(char::is_lowercase));
        let properties: Vec<_> =
            property.into_iter().flat_map(|property| [property, name]).map(folded).collect();
        let is_read = |member: &&Member| {
            member.names.iter().chain([&member.rust_name]).any(|its| properties.contains(&folded(its)))
        };
        match members.all.iter().find(is_read) {
            Some(Member { symbol, .. }) if is_call => Lookup::Found(Rc::clone(symbol), symbol.ty.clone()),
            Some(_) => Lookup::Unknown(Type::default()),
            _ if members.is_open => Lookup::Unknown(Type::default()),
            _ => of_any_bean(name, is_call, self.facets(record).0),
        }
    }

    fn members(&self, record: &Record, depth: usize) -> Rc<Members> {
        if !record.arguments.is_empty() || record.variant.is_some() || depth > 0 {
            return Rc::new(self.gather(record, depth));
        } else if let Some(members) = self.members.borrow().get(&record.model) {
            return Rc::clone(members);
        }
        let members = Rc::new(self.gather(record, depth));
        self.members.borrow_mut().insert(record.model, Rc::clone(&members));
        members
    }

    fn gather(&self, record: &Record, depth: usize) -> Members {
        let (scope, model) = &self.models[record.model];
        let own = Type {
            shape: Shape::Record(Record { variant: None, ..record.clone() }),
            ..self.root(record.model, None)
        };
        let mut context = self.context(*scope, &model.parameters, &record.arguments);
        context.bind("Self", own.clone());
        let blocks = self.methods.get(&record.model).map_or(&[][..], Vec::as_slice);
        let may_have_block = blocks.is_empty() && self.packages[self.scopes[*scope].package].hides_methods;
        let (mut members, mut flattened) =
            (Members { all: Vec::new(), is_open: model.is_open || may_have_block }, Vec::new());
        for field in
            model.fields.iter().filter(|field| record.variant.is_none() || field.variant == record.variant)
        {
            let mut ty = context.field(field);
            ty.is_optional |= field.variant != record.variant;
            if field.is_flattened {
                flattened.push(ty);
            } else if let Some(twin) = members.all.iter_mut().find(|member| *member.symbol.name == field.name)
            {
                // Variants, or fields under different `cfg`s, may give one name two types.
                if twin.symbol.ty != ty {
                    Rc::make_mut(&mut twin.symbol).ty = Type::default();
                }
            } else {
                let origin = Location { path: Arc::clone(&self.scopes[*scope].file), span: field.span };
                let symbol =
                    Symbol { doc: field.doc.clone(), ..Symbol::new(&field.name, Role::Field, ty).at(origin) };
                let (names, rust_name) = (vec![field.name.clone()], field.rust_name.clone());
                members.all.push(Member { symbol: Rc::new(symbol), names, rust_name, has_parameters: false });
            }
        }
        for (scope, block) in blocks {
            members.is_open |= block.is_open;
            members.all.extend(self.methods_in(*scope, block, record, &own));
        }
        for ty in flattened {
            match &ty.shape {
                Shape::Record(inner) if depth < MAX_FLATTENING => {
                    let inner = self.members(inner, depth + 1);
                    members.is_open |= inner.is_open;
                    members.all.extend(inner.all.iter().cloned());
                }
                _ => members.is_open = true,
            }
        }
        members
    }

    fn methods_in(&self, scope: usize, block: &Methods, record: &Record, own: &Type) -> Vec<Member> {
        // `impl<B, A> Pair<A, B>` gives its parameters the arguments at their places in the target.
        let argument = |(name, _): &(String, _)| match &block.target.syntax {
            Syntax::Path(_, places) => {
                record.arguments.get(places.iter().position(|it| *it.text == *name)?).cloned()
            }
            _ => None,
        };
        let arguments: Vec<_> = block.parameters.iter().map(|it| argument(it).unwrap_or_default()).collect();
        let mut context = self.context(scope, &block.parameters, &arguments);
        context.bind("Self", own.clone());
        let methods = block.methods.iter().map(|method| {
            let name = method.names.last().map_or("", String::as_str);
            let origin = Location { path: Arc::clone(&self.scopes[scope].file), span: method.span };
            let symbol = Symbol {
                signature: Some(Rc::clone(&method.signature)),
                doc: method.doc.clone(),
                ..Symbol::new(name, Role::Method, context.lower(&method.result)).at(origin)
            };
            let (names, has_parameters) = (method.names.clone(), method.has_parameters);
            Member { symbol: Rc::new(symbol), names, rust_name: name.to_owned(), has_parameters }
        });
        methods.collect()
    }
}

/// The methods that Java gives every object, and `name()` of an enum.
fn of_any_bean(name: &str, is_call: bool, is_text: bool) -> Lookup {
    match name {
        "equals" if is_call => Lookup::Unknown(Shape::Boolean.into()),
        "toString" if is_call => Lookup::Unknown(Shape::Text.into()),
        "name" if is_call && is_text => Lookup::Unknown(Shape::Text.into()),
        _ => Lookup::Absent,
    }
}

/// What reading or calling a value of this type gives.
fn result(ty: &Type, is_call: bool) -> Type {
    match (&ty.shape, is_call) {
        (_, false) => ty.clone(),
        (Shape::Function(result), _) => Type::clone(result),
        _ => Type::default(),
    }
}
