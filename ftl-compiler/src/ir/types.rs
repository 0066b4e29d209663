//! The types of values: named where the compiler knows them, and otherwise
//! described by how they derive from the root, for rustc to work out.

use super::{Flag, Interner, Kinds, Test};
use std::collections::HashMap;
use std::rc::Rc;

/// The number of a [`Shape`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Ty(pub(crate) u32);

/// A type.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Shape {
    Native(Native),
    /// `Value`, holding one of these FTL types.
    Value(Kinds),
    Root,
    /// A member of the root that is data such as JSON. Nothing is asked about it or its parts.
    Dynamic(Rc<str>),
    /// Any value within the data that the root has flattened, if that is such data.
    RootData,
    Member(Ty, Rc<str>),
    /// The result of a method.
    Returned(Ty, Rc<str>),
    Item(Ty),
    /// The item at a literal index, which in a tuple has a type of its own.
    Indexed(Ty, u8),
    Key(Ty),
    Part(Ty),
    /// A computed sequence, and whether it has gaps.
    List(Ty, Flag),
    /// The type or an empty value of these FTL types.
    OrEmpty(Ty, Kinds),
    /// The type if the flag holds, else `Absent`.
    Kept(Ty, Flag),
    Join(Ty, Ty),
    /// The first type after any of the others are added to it, any number of times.
    Total(Ty, Rc<[Ty]>),
    /// A parameter of a recursive body, and the type that the first call gives it.
    Parameter {
        scope: u32,
        index: usize,
        first: Ty,
    },
    /// The type if the flag holds, else `Value`.
    OrValue(Ty, Flag),
}

/// A type that the compiler knows in full.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Native {
    Boolean,
    Integer,
    Number,
    /// A string that is written in a template.
    Literal,
    Text,
    Date,
    Range,
    /// What cannot exist. It passes every check, so that one mistake gives one error.
    Absent,
    /// `x?c` as a term of a sum.
    Computer,
    /// A sequence of strings that needs no allocation while it is short.
    Texts,
}

impl Native {
    fn kinds(self) -> Kinds {
        match self {
            Self::Boolean => Kinds::BOOLEAN,
            Self::Integer | Self::Number => Kinds::NUMBER,
            Self::Literal | Self::Text | Self::Computer => Kinds::TEXT,
            Self::Date => Kinds::DATE,
            Self::Range | Self::Texts => Kinds::SEQUENCE,
            Self::Absent => Kinds::ANY,
        }
    }
}

/// Every type and flag of a program.
pub(crate) struct Types {
    shapes: Interner<Shape>,
    pub(super) tests: Interner<Test>,
    pub(super) definitions: HashMap<Ty, Ty>,
    /// Whether joins keep more types, as `#[template(strict)]` needs.
    pub(crate) is_strict: bool,
    /// Spares most templates the search of `asks_of_whole_or_slice`.
    pub(super) joins_whole_and_slice: bool,
}

impl Ty {
    pub(crate) const BOOL: Self = Self(0);
    pub(crate) const INT: Self = Self(1);
    pub(crate) const NUMBER: Self = Self(2);
    pub(crate) const LITERAL: Self = Self(3);
    pub(crate) const STR: Self = Self(4);
    pub(crate) const DATE: Self = Self(5);
    pub(crate) const RANGE: Self = Self(6);
    pub(crate) const ABSENT: Self = Self(7);
    pub(crate) const VALUE: Self = Self(8);
    pub(crate) const ROOT: Self = Self(9);
    pub(crate) const COMPUTER: Self = Self(10);
    pub(crate) const TEXTS: Self = Self(11);
    pub(crate) const ROOT_DATA: Self = Self(12);
}

impl Default for Types {
    fn default() -> Self {
        let mut types = Self {
            shapes: Interner::default(),
            tests: Interner::default(),
            definitions: HashMap::new(),
            is_strict: false,
            joins_whole_and_slice: false,
        };
        for shape in [
            Shape::Native(Native::Boolean),
            Shape::Native(Native::Integer),
            Shape::Native(Native::Number),
            Shape::Native(Native::Literal),
            Shape::Native(Native::Text),
            Shape::Native(Native::Date),
            Shape::Native(Native::Range),
            Shape::Native(Native::Absent),
            Shape::Value(Kinds::ANY),
            Shape::Root,
            Shape::Native(Native::Computer),
            Shape::Native(Native::Texts),
            Shape::RootData,
        ] {
            types.intern(shape);
        }
        types.tests.intern(Test::Yes);
        types.tests.intern(Test::No);
        types
    }
}

impl Types {
    pub(crate) fn intern(&mut self, shape: Shape) -> Ty {
        Ty(self.shapes.intern(shape))
    }

    pub(crate) fn shape(&self, ty: Ty) -> &Shape {
        self.shapes.get(ty.0)
    }

    pub(crate) fn value(&mut self, kinds: Kinds) -> Ty {
        self.intern(Shape::Value(kinds))
    }

    pub(crate) fn is_value(&self, ty: Ty) -> bool {
        matches!(self.shape(ty), Shape::Value(_))
    }

    /// Whether a value is a part of dynamic data, whose type shows only at run time.
    pub(crate) fn is_data(&self, ty: Ty) -> bool {
        match self.shape(ty) {
            Shape::Dynamic(_) | Shape::RootData => true,
            Shape::Join(left, right) => self.is_data(*left) && self.is_data(*right),
            Shape::Item(whole) | Shape::Part(whole) | Shape::Parameter { first: whole, .. } => {
                self.is_data(*whole)
            }
            _ => false,
        }
    }

    pub(crate) fn is_dynamic(&self, ty: Ty) -> bool {
        self.is_value(ty) || self.is_data(ty)
    }

    /// The name of the member or method that has this type.
    pub(crate) fn step_name(&self, ty: Ty) -> Option<&str> {
        match self.shape(ty) {
            Shape::Dynamic(name) | Shape::Member(_, name) | Shape::Returned(_, name) => Some(name),
            _ => None,
        }
    }

    /// The FTL types that a value may have, unless only rustc knows.
    pub(crate) fn kinds(&self, ty: Ty) -> Option<Kinds> {
        match self.shape(ty) {
            Shape::Native(native) => Some(native.kinds()),
            Shape::Value(kinds) => Some(*kinds),
            Shape::List(..) => Some(Kinds::SEQUENCE),
            _ => self.is_data(ty).then_some(Kinds::ANY),
        }
    }

    /// Whether the compiler knows that every value has one of these types and no other.
    pub(crate) fn is_surely(&self, ty: Ty, kinds: Kinds) -> bool {
        self.kinds(ty).is_some_and(|its| its.within(kinds))
    }

    pub(crate) fn item(&mut self, ty: Ty) -> Ty {
        match (ty, self.shape(ty)) {
            (Ty::ABSENT | Ty::ROOT_DATA, _) => ty,
            (Ty::RANGE, _) => Ty::INT,
            (Ty::LITERAL | Ty::STR | Ty::TEXTS, _) => Ty::STR,
            (_, Shape::List(item, _)) => *item,
            (_, Shape::Native(_) | Shape::Value(_)) => Ty::VALUE,
            _ => self.intern(Shape::Item(ty)),
        }
    }

    pub(crate) fn key(&mut self, ty: Ty) -> Ty {
        match (ty, self.shape(ty)) {
            (Ty::ABSENT, _) => ty,
            (_, Shape::Value(_)) => Ty::VALUE,
            (_, Shape::Native(_) | Shape::List(..)) => Ty::STR,
            _ => self.intern(Shape::Key(ty)),
        }
    }

    pub(crate) fn part(&mut self, ty: Ty) -> Ty {
        match (ty, self.shape(ty)) {
            (Ty::ABSENT | Ty::TEXTS, _) | (_, Shape::List(..) | Shape::Value(Kinds::SEQUENCE)) => ty,
            (Ty::LITERAL | Ty::STR, _) => Ty::STR,
            (_, Shape::Native(_) | Shape::Value(_)) if ty != Ty::RANGE => Ty::VALUE,
            _ => self.intern(Shape::Part(ty)),
        }
    }

    pub(crate) fn list(&mut self, item: Ty, gaps: Flag) -> Ty {
        if self.is_value(item) { self.value(Kinds::SEQUENCE) } else { self.intern(Shape::List(item, gaps)) }
    }

    pub(crate) fn kept(&mut self, ty: Ty, flag: Flag) -> Ty {
        if flag == Flag::YES || ty == Ty::ABSENT { ty } else { self.intern(Shape::Kept(ty, flag)) }
    }

    /// Whether a value may be an empty stand-in, which lacks even the members that its type has.
    pub(crate) fn may_be_empty(&self, ty: Ty) -> bool {
        match *self.shape(ty) {
            Shape::OrEmpty(..) => true,
            Shape::Join(left, right) => self.may_be_empty(left) || self.may_be_empty(right),
            Shape::Kept(inner, _)
            | Shape::Item(inner)
            | Shape::Indexed(inner, _)
            | Shape::Part(inner)
            | Shape::List(inner, _) => self.may_be_empty(inner),
            _ => false,
        }
    }
}
