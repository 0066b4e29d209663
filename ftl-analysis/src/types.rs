//! What is known about a value, and about the name that stands for it.

use crate::Location;
use std::rc::Rc;

/// Types that a template builds from one another are unknown past this depth.
const MAX_DEPTH: usize = 8;
/// The same for the length of a path into unknown data.
const MAX_PATH_LENGTH: usize = 200;

/// The type of a value.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Type {
    pub shape: Shape,
    /// As the Rust source spells it.
    pub written: Option<Rc<str>>,
    pub is_optional: bool,
}

/// A type as templates see it.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) enum Shape {
    #[default]
    Unknown,
    /// Unknown but for its path from the root, such as `.users[].name`.
    Data(Rc<str>),
    Text,
    Number,
    Boolean,
    Date,
    Markup,
    Node,
    Sequence(Rc<Type>),
    Map(Rc<Type>, Rc<Type>),
    Record(Record),
    Hash(Rc<Literal>),
    /// A closure or method with this result.
    Function(Rc<Type>),
    /// By its number in one walk.
    Namespace(usize),
    /// A macro or function, by its number in one walk.
    Definition(usize),
}

/// A derived struct or enum, or a trait object.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Record {
    /// Its number among the models of the crates.
    pub model: usize,
    pub arguments: Rc<[Type]>,
    /// The one variant that a template renders.
    pub variant: Option<usize>,
}

/// A hash whose members a template spells out.
#[derive(Debug)]
pub(crate) struct Literal {
    pub origin: Location,
    pub members: Vec<Rc<Symbol>>,
    /// Whether it may have more.
    pub is_open: bool,
    depth: usize,
}

/// Comparing members could take exponential time, as literals may hold one another.
impl PartialEq for Literal {
    fn eq(&self, other: &Self) -> bool {
        self.origin == other.origin
    }
}

impl From<Shape> for Type {
    fn from(shape: Shape) -> Self {
        Self { shape, written: None, is_optional: false }
    }
}

impl Type {
    pub fn sequence(item: Self) -> Self {
        Shape::Sequence(Rc::new(if item.depth() < MAX_DEPTH { item } else { Self::default() })).into()
    }

    pub fn hash(origin: Location, members: Vec<Rc<Symbol>>, is_open: bool) -> Self {
        match members.iter().map(|member| member.ty.depth() + 1).max().unwrap_or(0) {
            MAX_DEPTH.. => Self::default(),
            depth => Shape::Hash(Rc::new(Literal { origin, members, is_open, depth })).into(),
        }
    }

    pub fn data(path: &str) -> Self {
        if path.len() > MAX_PATH_LENGTH { Self::default() } else { Shape::Data(path.into()).into() }
    }

    fn depth(&self) -> usize {
        match &self.shape {
            Shape::Sequence(item) => item.depth() + 1,
            Shape::Hash(literal) => literal.depth,
            _ => 0,
        }
    }

    pub fn is_known(&self) -> bool {
        !matches!(self.shape, Shape::Unknown | Shape::Data(_))
    }

    /// Whether templates see no difference, however the two are written.
    pub fn is_like(&self, other: &Self) -> bool {
        match (&self.shape, &other.shape) {
            (Shape::Sequence(item), Shape::Sequence(other)) => item.is_like(other),
            (shape, other) => shape == other,
        }
    }

    /// The better known of two types that a value may have.
    pub fn or(self, other: Self) -> Self {
        let rank = |ty: &Self| match &ty.shape {
            Shape::Unknown => 0,
            Shape::Data(_) => 1,
            Shape::Sequence(item) if !item.is_known() => 2,
            Shape::Hash(literal) if literal.members.is_empty() => 2,
            _ => 3,
        };
        if rank(&other) > rank(&self) { other } else { self }
    }

    /// An item of a sequence, or a value of a map.
    pub fn item(&self) -> Self {
        match &self.shape {
            Shape::Sequence(item) | Shape::Map(_, item) => Self::clone(item),
            Shape::Data(path) => Self::data(&format!("{path}[]")),
            Shape::Hash(literal) => match literal.members.split_first() {
                Some((first, rest)) if rest.iter().all(|other| other.ty == first.ty) => first.ty.clone(),
                _ => Self::default(),
            },
            _ => Self::default(),
        }
    }

    pub fn key(&self) -> Self {
        match &self.shape {
            Shape::Map(key, _) => Self::clone(key),
            Shape::Record(_) | Shape::Hash(_) | Shape::Namespace(_) => Shape::Text.into(),
            _ => Self::default(),
        }
    }

    /// The Rust type if there is one, and otherwise FreeMarker's word for it.
    pub fn describe(&self) -> Option<String> {
        let word = match (&self.written, &self.shape) {
            (Some(written), _) => written,
            (_, Shape::Unknown | Shape::Data(_)) => return None,
            (_, Shape::Sequence(item)) => {
                return Some(
                    item.describe().map_or("sequence".to_owned(), |item| format!("sequence of {item}")),
                );
            }
            (_, Shape::Text) => "string",
            (_, Shape::Number) => "number",
            (_, Shape::Boolean) => "boolean",
            (_, Shape::Date) => "date",
            (_, Shape::Markup) => "markup",
            (_, Shape::Node) => "node",
            (_, Shape::Map(..) | Shape::Record(_) | Shape::Hash(_)) => "hash",
            (_, Shape::Function(_)) => "method",
            (_, Shape::Namespace(_)) => "namespace",
            (_, Shape::Definition(_)) => "macro or function",
        };
        Some(word.to_owned())
    }
}

/// What a name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// A variable that a template sets, or data of no known type.
    Variable,
    /// The variable of a `<#list>` or `<#items>`.
    LoopVariable,
    /// A parameter of a macro, function, lambda or nested body.
    Parameter,
    /// A field of a Rust type, or a member of a hash.
    Field,
    /// A Rust method.
    Method,
    /// A `<#macro>`.
    Macro,
    /// A `<#function>`.
    Function,
    /// An imported template.
    Namespace,
    /// What follows `?`.
    BuiltIn,
    /// A directive, a setting, a special variable or another word of the language.
    Keyword,
    /// A template's name.
    File,
}

/// A name and what is known about it.
#[derive(Clone, Debug)]
pub(crate) struct Symbol {
    pub name: Rc<str>,
    pub role: Role,
    /// Of a method: its result.
    pub ty: Type,
    /// Where it is declared or first set.
    pub origin: Option<Location>,
    /// How it is declared, unless its name and type say all.
    pub signature: Option<Rc<str>>,
    /// Markdown.
    pub doc: Option<Rc<str>>,
}

impl Symbol {
    pub fn new(name: &str, role: Role, ty: Type) -> Self {
        Self { name: name.into(), role, ty, origin: None, signature: None, doc: None }
    }

    pub fn at(self, origin: Location) -> Self {
        Self { origin: Some(origin), ..self }
    }

    /// Whether two names stand for one thing, whatever its type is at each.
    pub fn is_same(&self, other: &Self) -> bool {
        match (&self.origin, &self.ty.shape) {
            (Some(_), _) => self.origin == other.origin,
            (None, Shape::Data(_)) => other.origin.is_none() && self.ty.shape == other.ty.shape,
            (None, _) => self.role == Role::BuiltIn && other.role == Role::BuiltIn && self.name == other.name,
        }
    }
}
