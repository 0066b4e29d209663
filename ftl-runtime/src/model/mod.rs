//! Rust data as templates see it.

mod collections;
#[cfg(feature = "dates")]
mod date_parameters;
#[cfg(feature = "json")]
mod json;
mod maps;
mod members;
mod methods;
mod opaque;
mod parameters;
mod pointers;
mod probe;
mod record;
mod scalars;
#[cfg(feature = "serde")]
mod serialized;
mod signature;
mod stream;
mod trusted;
mod views;

pub use maps::Table;
pub use members::{Field, Flattened, Member, NoMembers, Reaches, Via, Within, rule};
pub use methods::{Lent, Method, Methods, MethodsOf, MethodsProbe, Returned, copied, erased};
pub use opaque::Opaque;
pub use parameters::{Arguments, Parameter, Scratch};
pub use probe::{MemberProbe, MethodProbe, Probe};
pub use record::{Identified, Record, data_model, render_within};
pub use signature::{ArgumentProbe, Expected, Passing};
pub use stream::Stream;
pub use trusted::Markup;
pub use views::{Checks, Displayed, Erased, IfPresent, Numbered, Plain, View};
#[cfg(feature = "serde")]
pub use {serde::Serialize, serialized::Serialized};

use crate::typed::{Flag, Operand};
use crate::value::Value;
use std::borrow::Borrow;

/// A dynamic value that may be missing, or an error.
pub type Dynamic<'a> = crate::Result<Option<Value<'a>>>;

/// A field, unless the variant lacks it. Written out, a reference to some types would trip lints.
pub type Borrowed<'a, F> = Option<&'a F>;

/// Data that a template can read. Derive it; its items are not part of the stable API.
#[diagnostic::on_unimplemented(
    message = "templates cannot read `{Self}`",
    label = "this type is not an `ftl::Model`",
    note = "if the type is yours, put `#[derive(ftl::Model)]` on it",
    note = "otherwise mark the field `#[ftl(serde)]` to read it through `Serialize`, `#[ftl(display)]` \
            to read it as text, or `#[ftl(skip)]` to hide it"
)]
pub trait Model {
    /// What generated code holds in place of a reference to this type.
    #[doc(hidden)]
    type Handle<'a>: Operand<'a>
    where
        Self: 'a;

    /// What generated code holds in place of a value that a method or a stream gave away.
    #[doc(hidden)]
    type Owned<'a>: Operand<'a>
    where
        Self: 'a;

    /// Whether a value can be missing.
    #[doc(hidden)]
    type Optional: Flag;

    /// The handle, unless the value is missing.
    #[doc(hidden)]
    fn ftl_handle(&self) -> Option<Self::Handle<'_>>;

    /// The handle that takes the value over, unless it is missing.
    #[doc(hidden)]
    #[inline]
    fn ftl_owned<'a>(self) -> Option<Self::Owned<'a>>
    where
        Self: Sized + 'a,
    {
        Value::owning(self).and_then(Operand::from_value)
    }

    /// The dynamic value, unless it is missing.
    #[doc(hidden)]
    #[inline]
    fn ftl_value(&self) -> Option<Value<'_>> {
        self.ftl_handle().as_ref().map(Operand::value)
    }

    /// The entry that `name` stands for, in a map with keys of this type.
    #[doc(hidden)]
    #[inline]
    fn ftl_entry<'m, M: Table<Key = Self>>(map: &'m M, name: &str) -> Option<&'m M::Value>
    where
        Self: Sized,
    {
        Self::ftl_borrowed_entry(map, name)
    }

    /// As `ftl_entry`, in a map whose keys can be borrowed as this type.
    #[doc(hidden)]
    fn ftl_borrowed_entry<'m, M: Table<Key: Borrow<Self>>>(map: &'m M, name: &str) -> Option<&'m M::Value> {
        maps::scan(map, name)
    }
}
