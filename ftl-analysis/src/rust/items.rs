//! What one Rust file declares, with names as they are written.

use ftl_compiler::Source;
use ftl_syntax::ast::Span;
use std::rc::Rc;

/// The items of a module, or of a block inside a function.
#[derive(Debug, Default)]
pub(super) struct Items {
    pub names: Vec<Named>,
    /// The path of each `use path::*`, and whether it is `pub`.
    pub globs: Vec<(Vec<String>, bool)>,
    pub blocks: Vec<Rc<Items>>,
    pub methods: Vec<Rc<Methods>>,
    /// Whether there may be a `#[ftl::methods]` block that could not be read.
    pub hides_methods: bool,
    /// Whether it includes a file that a build script wrote.
    pub includes_generated: bool,
}

#[derive(Debug)]
pub(super) struct Named {
    pub name: String,
    pub is_public: bool,
    pub item: Item,
}

#[derive(Debug)]
pub(super) enum Item {
    Model(Rc<Model>),
    Alias(Rc<Alias>),
    Use(Vec<String>),
    /// With its `#[path]`, and its items if they are in the same file.
    Module {
        path: Option<String>,
        inline: Option<Rc<Items>>,
    },
    /// A type that templates cannot see into.
    Opaque,
}

/// A type parameter, and the bound that says what templates see of it.
pub(super) type Parameter = (String, Option<Written>);

#[derive(Debug)]
pub(super) struct Alias {
    pub parameters: Vec<Parameter>,
    pub ty: Written,
}

/// A struct or enum that derives `Model` or `Template`, or a trait.
#[derive(Debug)]
pub(super) struct Model {
    pub name: String,
    pub form: Form,
    pub parameters: Vec<Parameter>,
    pub fields: Vec<Field>,
    /// Whether it is a string too.
    pub is_text: bool,
    /// Whether something that is not understood may give it other members.
    pub is_open: bool,
    pub templates: Vec<Template>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Form {
    Fields,
    /// A tuple struct of one field.
    Wrapper,
    Tuple,
    Trait,
}

#[derive(Debug)]
pub(super) struct Field {
    /// As templates write it.
    pub name: String,
    pub rust_name: String,
    pub span: Span,
    pub ty: Written,
    pub view: View,
    pub is_flattened: bool,
    pub variant: Option<usize>,
    pub doc: Option<Rc<str>>,
}

/// What a field's options make of its type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum View {
    Plain,
    Displayed,
    Dereferenced,
    Unknown,
}

/// A `#[template(…)]`.
#[derive(Clone, Debug, Default)]
pub(crate) struct Template {
    pub source: Option<Source>,
    /// The literal that holds the path or the text.
    pub span: Span,
    pub dir: Option<String>,
    pub fragment: Option<String>,
    pub is_strict: bool,
    pub has_java_methods: bool,
    pub variant: Option<usize>,
}

/// A `#[ftl::methods]` block.
#[derive(Debug)]
pub(super) struct Methods {
    pub target: Written,
    pub parameters: Vec<Parameter>,
    pub methods: Vec<Method>,
    /// Whether a macro may add more.
    pub is_open: bool,
}

#[derive(Debug)]
pub(super) struct Method {
    /// The names that it answers to. The last is the one to offer.
    pub names: Vec<String>,
    pub span: Span,
    pub signature: Rc<str>,
    pub has_parameters: bool,
    pub result: Written,
    pub doc: Option<Rc<str>>,
}

/// A type and its text.
#[derive(Clone, Debug)]
pub(super) struct Written {
    pub text: Rc<str>,
    pub syntax: Syntax,
}

/// A type without its references and lifetimes.
#[derive(Clone, Debug)]
pub(super) enum Syntax {
    /// The steps, and the arguments of the last. A leading `::` is an empty step.
    Path(Vec<String>, Vec<Written>),
    /// A slice, an array or an iterator of these.
    Sequence(Box<Written>),
    /// A function or closure with this result.
    Function(Box<Written>),
    Unknown,
}
