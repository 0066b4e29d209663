//! The answer: a type for each part of the data.

/// A template, and its data.
#[derive(Debug)]
pub struct Page {
    /// Its path from the root.
    pub name: String,
    /// Its place among the layouts of its site.
    pub layout: Option<usize>,
    /// What it reads beyond that.
    pub data: Record,
    /// Whether it calls Java's methods, and `ftl.toml` does not allow them yet.
    pub needs_java_methods: bool,
}

/// A part of the data.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Data {
    /// What it is used as.
    pub kind: Kind,
    /// Whether the template allows for it to be missing.
    pub is_optional: bool,
}

/// The likeliest of the types that fit all uses of a value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A string, or anything that is only printed.
    String,
    /// A number.
    Number,
    /// A boolean.
    Boolean,
    /// A date, a time or both.
    Date,
    /// Text that is in the output format already.
    Markup,
    /// What is called as a macro or passed as a function.
    Callable,
    /// A sequence of such items.
    Sequence(Box<Data>),
    /// A hash with such keys and values, whose keys the template does not know.
    Map(Box<Kind>, Box<Data>),
    /// A hash with known names.
    Record(Record),
    /// No one type fits, for this reason.
    Dynamic(String),
}

/// A hash with known names.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Record {
    /// In the order of their first use.
    pub members: Vec<Member>,
    /// In the order of their first use.
    pub methods: Vec<Method>,
    /// Whether it is used as a string too.
    pub is_text: bool,
}

/// A named part of a record.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Member {
    /// As the template writes it.
    pub name: String,
    /// Its value.
    pub data: Data,
}

/// A method that a template calls.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Method {
    /// Its name, and what it returns.
    pub result: Member,
    /// What it is given.
    pub parameters: Vec<Parameter>,
}

/// What the calls of a method have at one position.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Parameter {
    /// Values of one type.
    Typed(Kind),
    /// Values of several types.
    Any,
    /// Any number of values, from here on.
    Rest,
}
