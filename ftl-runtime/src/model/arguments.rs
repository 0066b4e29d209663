//! The arguments of a call of a Rust method.

use super::{Parameter, Record};
use crate::typed::Ty;
use crate::value::{Types, Value};
use crate::{Error, ErrorKind, Result, Settings};
use std::any::Any;
use std::cell::OnceCell;

/// What a template gives to a method.
#[derive(Clone, Copy)]
pub struct Given<'h, 'v> {
    /// The settings at the call.
    pub settings: &'h Settings,
    /// Empty if all arguments are in their slots.
    pub(super) values: &'h [Option<Value<'v>>],
    pub(super) count: usize,
}

impl<'h, 'v> Given<'h, 'v> {
    /// All arguments, as dynamic values.
    #[inline]
    pub(super) fn all(settings: &'h Settings, values: &'h [Option<Value<'v>>]) -> Self {
        Self { settings, values, count: values.len() }
    }

    /// Refuses any argument to this method.
    #[inline]
    pub fn none(self, method: &'static str) -> Result<()> {
        if self.count == 0 { Ok(()) } else { Err(miscounted((method, 0, 0), self.count)) }
    }
}

/// Keeps alive what a conversion computed and a parameter borrows from.
#[derive(Default)]
pub struct Scratch<'v>(OnceCell<Box<Kept<'v>>>);

struct Kept<'v> {
    values: Vec<Option<Value<'v>>>,
    converted: Option<Box<dyn Any>>,
    next: Scratch<'v>,
}

impl<'v> Scratch<'v> {
    /// One that holds nothing yet.
    #[inline]
    pub fn new() -> Self {
        Self::default()
    }

    /// Converts one value. What earlier conversions have kept stays.
    pub(crate) fn convert<'h, P: Parameter<'h>>(
        &'h self,
        value: Option<&'h Value<'v>>,
        settings: &'h Settings,
    ) -> Result<P> {
        let last = std::iter::successors(Some(self), |scratch| Some(&scratch.0.get()?.next)).last();
        Arguments::new(("", 0, 0), Given::all(settings, &[]), last.unwrap_or(self))?.convert(value)
    }
}

impl Drop for Kept<'_> {
    fn drop(&mut self) {
        let mut next = self.next.0.take();
        while let Some(mut kept) = next {
            next = kept.next.0.take();
        }
    }
}

/// The name of a method, and the fewest and the most arguments that it takes.
type Arity = (&'static str, usize, usize);

/// The arguments of one call, while they are converted.
pub struct Arguments<'h, 'v> {
    arity: Arity,
    pub(super) settings: &'h Settings,
    given: Given<'h, 'v>,
    scratch: &'h Scratch<'v>,
}

impl<'h, 'v> Arguments<'h, 'v> {
    /// The arguments, unless they are too many. Whether one may be left out is for its type to say.
    #[inline]
    pub fn new(arity: Arity, given: Given<'h, 'v>, scratch: &'h Scratch<'v>) -> Result<Self> {
        if given.count > arity.2 {
            return Err(miscounted(arity, given.count));
        }
        Ok(Self { arity, settings: given.settings, given, scratch })
    }

    /// The argument at `index`: from its slot, or else converted.
    #[inline]
    pub fn take<P: Parameter<'h>>(&mut self, index: usize, slot: Option<P>) -> Result<P> {
        slot.map_or_else(|| self.converted(index), Ok)
    }

    /// The arguments from `index` on, converted.
    pub fn rest<P: Parameter<'h>>(&mut self, index: usize) -> Result<Vec<P>> {
        (index..self.given.count).map(|index| self.converted(index)).collect()
    }

    fn converted<P: Parameter<'h>>(&mut self, index: usize) -> Result<P> {
        match self.given.values.get(index) {
            Some(value) => self.convert(value.as_ref()).map_err(|error| refused(self.arity.0, index, &error)),
            None => P::ftl_missing().ok_or_else(|| miscounted(self.arity, self.given.count)),
        }
    }

    /// The variant of an enum without data that a value names.
    pub fn variant<T>(&self, value: &Value<'_>, name: &str, find: fn(&str) -> Option<T>) -> Result<T> {
        // With `#[ftl(display)]`, the text of an enum is not the name of its variant.
        let by_name = || {
            let method = value.compound().filter(|model| model.type_name() == Some(name))?.method("name")?;
            find(&method.call_method(self.settings, &[]).ok()??.string(self.settings).ok()?)
        };
        let variant = find(&value.string(self.settings)?).or_else(by_name);
        variant.ok_or_else(|| Error::invalid(format!("this string names no variant of `{name}`")))
    }

    #[inline]
    fn convert<P: Parameter<'h>>(&mut self, value: Option<&'h Value<'v>>) -> Result<P> {
        match value {
            Some(value) => P::ftl_convert(value, self),
            None => P::ftl_missing().ok_or_else(|| Error::new(ErrorKind::Type, "the value is missing")),
        }
    }

    /// The items of a sequence or a collection, converted.
    pub(super) fn items<P: Parameter<'h>>(&mut self, value: &Value<'v>) -> Result<Vec<P>> {
        if value.is(Types::SEQUENCE) {
            crate::typed::copied_length(value, self.settings)?;
        }
        let mut items = Vec::new();
        for item in value.listed()? {
            crate::typed::collect(&mut items, item, self.settings)?;
        }
        self.keep(items).iter().map(|item| self.convert(item.as_ref())).collect()
    }

    fn kept(&mut self, values: Vec<Option<Value<'v>>>, converted: Option<Box<dyn Any>>) -> &'h Kept<'v> {
        let kept = self.scratch.0.get_or_init(|| Box::new(Kept { values, converted, next: Scratch::new() }));
        self.scratch = &kept.next;
        kept
    }

    pub(super) fn keep(&mut self, values: Vec<Option<Value<'v>>>) -> &'h [Option<Value<'v>>] {
        &self.kept(values, None).values
    }

    /// Converts a value for a parameter that takes it by reference.
    pub fn lend<P: Parameter<'h> + Any>(&mut self, value: &'h Value<'v>) -> Result<&'h P> {
        let converted = Box::new(P::ftl_convert(value, self)?);
        let kept = self.kept(Vec::new(), Some(converted)).converted.as_deref();
        kept.and_then(<dyn Any>::downcast_ref).ok_or_else(|| value.mismatch("another type"))
    }
}

/// `(&&&&ty::<T>()).ftl_items(arguments, index)`: the items for a parameter of the type `&[T]`.
pub trait ItemsProbe<'h, T, How>: Sized {
    /// The argument at `index`, converted.
    #[inline]
    fn ftl_items(self, arguments: &mut Arguments<'h, '_>, index: usize) -> Result<Vec<T>>
    where
        How: Items<'h, T>,
    {
        How::items(arguments, index)
    }
}

/// A way to make the items of a slice.
pub trait Items<'h, T> {
    fn items(arguments: &mut Arguments<'h, '_>, index: usize) -> Result<Vec<T>>;
}

/// Each is converted.
pub enum Converted {}
/// Each is a clone of a model.
pub enum Cloned {}
/// They can only be lent as they lie in the data.
pub enum InPlace {}

impl<'h, T: Parameter<'h>> ItemsProbe<'h, T, Converted> for &&&&Ty<T> {}
impl<T: Record + Clone> ItemsProbe<'_, T, Cloned> for &&&Ty<T> {}
impl<T: Record> ItemsProbe<'_, T, InPlace> for &&Ty<T> {}
impl<T> ItemsProbe<'_, T, Converted> for &Ty<T> {}

impl<'h, T: Parameter<'h>> Items<'h, T> for Converted {
    fn items(arguments: &mut Arguments<'h, '_>, index: usize) -> Result<Vec<T>> {
        arguments.converted(index)
    }
}

impl<'h, T: Record + Clone + 'h> Items<'h, T> for Cloned {
    fn items(arguments: &mut Arguments<'h, '_>, index: usize) -> Result<Vec<T>> {
        Ok(arguments.converted::<Vec<&T>>(index)?.into_iter().cloned().collect())
    }
}

impl<'h, T: Record> Items<'h, T> for InPlace {
    fn items(arguments: &mut Arguments<'h, '_>, index: usize) -> Result<Vec<T>> {
        let name = T::NAME;
        let message = format!("`&[{name}]` takes only a slice of the data; `&[&{name}]` takes any sequence");
        Err(refused(arguments.arity.0, index, &Error::new(ErrorKind::Type, message)))
    }
}

/// The receiver of a method that takes `self`.
#[diagnostic::on_unimplemented(
    message = "a template cannot call a method that takes `self` by value, since `{Self}` is not `Copy`",
    label = "take `&self` here",
    note = "`#[ftl(skip)]` hides the method from templates"
)]
pub trait ByValue: Sized {
    /// A copy.
    fn ftl_copy(&self) -> Self;
}

#[diagnostic::do_not_recommend]
impl<T: Copy> ByValue for T {
    #[inline]
    fn ftl_copy(&self) -> Self {
        *self
    }
}

#[cold]
fn miscounted((method, least, most): Arity, given: usize) -> Error {
    let count = match most {
        usize::MAX => format!("at least {least}"),
        _ if least < most => format!("{least} to {most}"),
        _ => most.to_string(),
    };
    let plural = if least == 1 && matches!(most, 1 | usize::MAX) { "" } else { "s" };
    Error::new(ErrorKind::Type, format!("`{method}` takes {count} argument{plural}, but is given {given}"))
}

#[cold]
fn refused(method: &str, index: usize, error: &Error) -> Error {
    Error::new(error.kind(), format!("argument {} of `{method}`: {error}", index + 1))
}
