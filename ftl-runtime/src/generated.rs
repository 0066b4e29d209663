//! Everything that generated code names, for one glob import.

pub use crate::builtins::{lazy, writers};
pub use crate::model::{
    self as ftl_model, ArgumentProbe as _, HarmlessProbe as _, IndexProbe as _, LendingProbe as _,
    MemberProbe as _, MethodProbe as _, RootDataProbe as _, VariantProbe as _, data_model,
};
pub use crate::node::Prefixes;
pub use crate::output::{Out, Sink, SizeHint};
pub use crate::program::*;
pub use crate::settings::ProjectDefaults;
pub use crate::text::{Search, SearchCache};
pub use crate::typed::*;
pub use crate::value::{Callable, Definition, Escaping, Range, Relation, Types, Value};
pub use crate::{Date, DateKind, Error, ErrorKind, Number, OutputFormat, Settings, Str, builtins, java};
pub use crate::{accepts, call, index, is_harmless_enum, lacks_variant, member, method, root_data};
pub use ftl_formats::SimplePattern;
// The user's crate may give these names other meanings.
pub use std::clone::Clone;
pub use std::cmp::Ordering;
pub use std::iter::Iterator;
pub use std::option::Option::{self, None, Some};
pub use std::primitive::{bool, i8, i64, str, u8, u32, usize};
pub use std::result::Result::{self, Err, Ok};
pub use std::string::String;
pub use std::vec::Vec;

/// What the compiler implements for a template's struct.
pub trait Render {
    /// The format of the output.
    const FORMAT: OutputFormat;

    /// What earlier renders have taught about the size of the output.
    fn size_hint() -> &'static SizeHint;

    /// Writes the template.
    fn write(&self, settings: &Settings, sink: &mut Sink<'_>) -> crate::Result<()>;
}
