//! Rust data as templates see it.

mod any;
mod arguments;
mod beans;
mod behind;
mod cells;
mod collections;
#[cfg(feature = "dates")]
mod date_parameters;
mod displayed;
mod held;
mod holding;
mod in_force;
#[cfg(feature = "json")]
mod json;
mod maps;
mod members;
mod methods;
mod object;
mod opaque;
mod pairs;
mod parameters;
mod places;
mod pointers;
mod probe;
mod ranges;
mod record;
mod results;
mod root_data;
mod rows;
pub mod rule;
mod scalars;
#[cfg(feature = "serde")]
mod serialized;
mod settled;
mod signature;
mod slices;
mod slots;
mod stream;
mod texts;
mod trusted;
mod tuples;
mod variants;
mod views;

pub use crate::template::Complete;
pub use any::Any;
pub use arguments::{Arguments, ByValue, Given, ItemsProbe, Scratch};
pub use behind::{Behind, Receiver};
pub use displayed::{Displayed, Shown, text_of};
pub(crate) use held::Read;
pub use holding::{
    Adopted, AsFields, AsFlat, AsVariant, Detach, Detached, Holding, Loosely, OwnedOf, Through, Wrapper,
    owned,
};
pub use in_force::InForce;
pub use maps::Table;
pub use members::{Field, Flattened, Member, Reaches, Via, Within};
pub use methods::{Admits, Calls, For, Lent, Method, Methods, MethodsOf, MethodsProbe, calling};
pub use object::data_model;
pub use opaque::Opaque;
pub use parameters::{Parameter, Referent};
pub(crate) use places::Place;
pub use places::{Copying, Flat, NotCopy, is_flat};
pub use probe::{IndexProbe, Indexing, MemberProbe, MethodProbe, Probe, probe};
pub use record::{Identity, NoMembers, Record, Rendering, render_within};
pub use results::{
    Collected, Copied, FailureProbe, Printed, ResultProbe, Untyped, collected, collected_by,
    collected_within, copied, done, no_closure, printed, success, type_of, unnamed,
};
pub use root_data::{RootData, RootDataProbe};
pub use rows::Rows;
pub use signature::{ArgumentProbe, Expected, Passing, Rest};
pub use slots::{Lending, LendingProbe, Slots};
pub use stream::{BoxedStream, Stream, boxed};
pub use trusted::Markup;
pub use variants::{AnyName, Enumeration, HarmlessProbe, Name, VariantProbe};
pub use views::{Checks, Dereferenced, Erased, IfPresent, MethodsOnly, Numbered, Plain, View};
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
    note = "if the type is yours, put `#[derive(ftl::Model)]` on it; for a `dyn Trait`, put \
            `#[ftl::methods]` on an `impl dyn Trait` block",
    note = "otherwise mark the field `#[ftl(display)]` if the type implements `Display`, `#[ftl(serde)]` \
            if it implements `Serialize`, `#[ftl(deref)]` if it derefs to a model, or `#[ftl(skip)]` to hide it",
    note = "hold an iterator as an `ftl::Stream<I>`, and the content of a `Mutex` or `RwLock` by its guard"
)]
pub trait Model {
    /// What generated code holds in place of a reference to this type.
    #[doc(hidden)]
    type Handle<'a>: Operand<'a>
    where
        Self: 'a;

    /// How a value is read that a method or a stream gave away, or that lies in such a one.
    #[doc(hidden)]
    type Holding: Holding<Self>;

    /// Whether a value can be missing.
    #[doc(hidden)]
    type Optional: Flag;

    /// The handle, unless the value is missing.
    #[doc(hidden)]
    fn ftl_handle(&self) -> Option<Self::Handle<'_>>;

    /// The dynamic value, unless it is missing.
    #[doc(hidden)]
    #[inline]
    fn ftl_value(&self) -> Option<Value<'_>> {
        self.ftl_handle().as_ref().map(Operand::value)
    }

    /// The key that `name` stands for, if any. The outer `None` says that only a scan can tell.
    #[doc(hidden)]
    #[inline]
    fn ftl_key(_name: &str) -> Option<Option<Self>>
    where
        Self: Sized,
    {
        None
    }

    /// The entry that `name` stands for, in a map with keys of this type.
    #[doc(hidden)]
    #[inline]
    fn ftl_entry<'m, M: Table<Key = Self>>(map: &'m M, name: &str) -> Option<&'m M::Value>
    where
        Self: Sized,
    {
        match Self::ftl_key(name) {
            Some(key) => map.entry(&key?),
            None => maps::scan(map, name),
        }
    }

    /// As `ftl_entry`, in a map whose keys can be borrowed as this type.
    #[doc(hidden)]
    fn ftl_borrowed_entry<'m, M: Table<Key: Borrow<Self>>>(map: &'m M, name: &str) -> Option<&'m M::Value> {
        maps::scan(map, name)
    }
}
