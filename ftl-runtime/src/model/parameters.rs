//! Turning the arguments of a call into the parameters of a Rust method.

use super::signature::Listable;
use super::{Expected, Identified};
use crate::typed::{No, Operand, Yes, kind};
use crate::value::{Types, Value};
use crate::{Error, ErrorKind, Number, Result, Settings};
use std::cell::OnceCell;
use std::time::SystemTime;

/// A type that a method can take from a template. It may borrow for `'h`, the length of the call.
#[diagnostic::on_unimplemented(
    message = "a template cannot pass `{Self}` to a method",
    label = "not a parameter that `ftl` can fill",
    note = "a method can take numbers, `bool`, `char`, `&str`, `String`, dates, enums without data, \
            references to models that have no lifetime or type parameters, and `Option`, `Vec` or `&[_]` \
            of these; `#[ftl(skip)]` hides the method from templates"
)]
pub trait Parameter<'h>: Expected + Sized {
    /// Converts a value, or says why it cannot.
    fn ftl_convert<'v>(value: &'h Value<'v>, arguments: &mut Arguments<'h, 'v>) -> Result<Self>;

    /// What a missing value becomes, if it may be missing.
    #[inline]
    fn ftl_missing() -> Option<Self> {
        None
    }
}

/// Keeps values alive that a conversion computed and a parameter borrows from.
#[derive(Default)]
pub struct Scratch<'v> {
    values: Vec<Option<Value<'v>>>,
    next: OnceCell<Box<Self>>,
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
        let last = std::iter::successors(Some(self), |scratch| scratch.next.get().map(|next| &**next)).last();
        Arguments::new(("", 0), settings, &[], last.unwrap_or(self))?.convert(value)
    }
}

impl Drop for Scratch<'_> {
    fn drop(&mut self) {
        let mut next = self.next.take();
        while let Some(mut scratch) = next {
            next = scratch.next.take();
        }
    }
}

/// The arguments of one call.
pub struct Arguments<'h, 'v> {
    method: &'static str,
    pub(super) settings: &'h Settings,
    values: &'h [Option<Value<'v>>],
    scratch: &'h Scratch<'v>,
}

impl<'h, 'v> Arguments<'h, 'v> {
    /// The arguments, if there are `count` of them.
    #[inline]
    pub fn new(
        (method, count): (&'static str, usize),
        settings: &'h Settings,
        values: &'h [Option<Value<'v>>],
        scratch: &'h Scratch<'v>,
    ) -> Result<Self> {
        if values.len() != count {
            return Err(miscounted(method, count, values.len()));
        }
        Ok(Self { method, settings, values, scratch })
    }

    /// The argument at `index`, converted.
    #[inline]
    pub fn take<P: Parameter<'h>>(&mut self, index: usize) -> Result<P> {
        let value = self.values.get(index).and_then(Option::as_ref);
        self.convert(value).map_err(|error| refused(self.method, index, &error))
    }

    /// The variant of an enum without data that a value names.
    pub fn variant<T>(&self, value: &Value<'_>, name: &str, find: fn(&str) -> Option<T>) -> Result<T> {
        find(&value.string(self.settings)?)
            .ok_or_else(|| Error::invalid(format!("this string names no variant of `{name}`")))
    }

    #[inline]
    fn convert<P: Parameter<'h>>(&mut self, value: Option<&'h Value<'v>>) -> Result<P> {
        match value {
            Some(value) => P::ftl_convert(value, self),
            None => P::ftl_missing().ok_or_else(|| Error::new(ErrorKind::Type, "the value is missing")),
        }
    }

    fn keep(&mut self, values: Vec<Option<Value<'v>>>) -> &'h [Option<Value<'v>>] {
        self.scratch = self.scratch.next.get_or_init(|| Box::new(Scratch { values, next: OnceCell::new() }));
        &self.scratch.values
    }
}

#[cold]
fn miscounted(method: &str, count: usize, given: usize) -> Error {
    let plural = if count == 1 { "" } else { "s" };
    Error::new(ErrorKind::Type, format!("`{method}` takes {count} argument{plural}, but is given {given}"))
}

#[cold]
fn refused(method: &str, index: usize, error: &Error) -> Error {
    Error::new(error.kind(), format!("argument {} of `{method}`: {error}", index + 1))
}

#[cold]
fn lossy(target: &str) -> Error {
    Error::invalid(format!("this number does not fit in `{target}`"))
}

/// Implements [`Parameter`] for types that borrow nothing.
macro_rules! parameters {
    ($($parameter:ty: $need:ident, |$value:ident, $settings:ident| $convert:expr;)*) => {$(
        impl Expected for $parameter {
            type Need = kind::$need;
            type Optional = No;
        }

        impl<'h> Parameter<'h> for $parameter {
            #[inline]
            fn ftl_convert<'v>($value: &'h Value<'v>, arguments: &mut Arguments<'h, 'v>) -> Result<Self> {
                let $settings = arguments.settings;
                $convert
            }
        }
    )*};
}

#[cfg(feature = "dates")]
pub(super) use parameters;

macro_rules! integers {
    ($widen:ident: $($integer:ty)*) => {
        parameters! { $($integer: Number, |value, settings| {
            let whole = value.number(settings)?.$widen().and_then(|whole| Self::try_from(whole).ok());
            whole.ok_or_else(|| lossy(stringify!($integer)))
        };)* }
    };
}

integers!(to_i128: i8 i16 i32 i64 i128 isize);
integers!(to_u128: u8 u16 u32 u64 u128 usize);

/// A fraction becomes the nearest float, but a whole number must stay what it is.
fn float<F: Copy + Into<f64>>(number: &Number, nearest: F, target: &str) -> Result<F> {
    let wide: f64 = nearest.into();
    let is_kept = match (number.as_float(), number.to_i128()) {
        (Some(float), _) => wide.is_finite() || !float.is_finite(),
        (None, Some(whole)) => wide as i128 == whole,
        (None, None) => wide.is_finite(),
    };
    if is_kept { Ok(nearest) } else { Err(lossy(target)) }
}

parameters! {
    f64: Number, |value, settings| value.number(settings).and_then(|n| float(&n, n.to_f64(), "f64"));
    f32: Number, |value, settings| value.number(settings).and_then(|n| float(&n, n.to_f32(), "f32"));
    bool: Boolean, |value, settings| value.boolean(settings);
    String: Text, |value, settings| Ok(value.string(settings)?.as_str().to_owned());
    char: Text, |value, settings| {
        value.string(settings)?.parse().map_err(|_| Error::invalid("this string is not one character"))
    };
    SystemTime: Date, |value, settings| value.date(settings)?.to_system_time(settings);
}

#[cfg(feature = "uuid")]
parameters! {
    uuid::Uuid: Text, |value, settings| {
        value.string(settings)?.parse().map_err(|_| Error::invalid("this string is not a UUID"))
    };
}

#[cfg(feature = "rust_decimal")]
parameters! {
    rust_decimal::Decimal: Number, |value, settings| {
        let digits = value.number(settings)?.to_string();
        let decimal = if digits.contains('E') { Self::from_scientific(&digits) } else { Self::from_str_exact(&digits) };
        decimal.map_err(|_| lossy("Decimal"))
    };
}

impl Expected for &str {
    type Need = kind::Text;
    type Optional = No;
}

impl<'h> Parameter<'h> for &'h str {
    #[inline]
    fn ftl_convert<'v>(value: &'h Value<'v>, arguments: &mut Arguments<'h, 'v>) -> Result<Self> {
        if let Some(text) = value.as_str() {
            return Ok(text);
        }
        let text = Value::String(value.string(arguments.settings)?);
        Ok(arguments.keep(vec![Some(text)]).iter().flatten().find_map(Operand::as_str).unwrap_or_default())
    }
}

impl<T: Identified> Expected for &T {
    type Need = (kind::Hash, kind::Sequence);
    type Optional = No;
}

impl<'h, T: Identified> Parameter<'h> for &'h T {
    fn ftl_convert<'v>(value: &'h Value<'v>, _: &mut Arguments<'h, 'v>) -> Result<Self> {
        let model = value.compound().and_then(|compound| compound.as_any()?.downcast_ref());
        model.ok_or_else(|| value.mismatch(&format!("a `{}`", T::NAME)))
    }
}

impl<P: Expected> Expected for Option<P> {
    type Need = P::Need;
    type Optional = Yes;
}

impl<'h, P: Parameter<'h>> Parameter<'h> for Option<P> {
    #[inline]
    fn ftl_convert<'v>(value: &'h Value<'v>, arguments: &mut Arguments<'h, 'v>) -> Result<Self> {
        P::ftl_convert(value, arguments).map(Some)
    }

    #[inline]
    fn ftl_missing() -> Option<Self> {
        Some(None)
    }
}

impl<P> Expected for Vec<P> {
    type Need = Listable;
    type Optional = No;
}

impl<'h, P: Parameter<'h>> Parameter<'h> for Vec<P> {
    fn ftl_convert<'v>(value: &'h Value<'v>, arguments: &mut Arguments<'h, 'v>) -> Result<Self> {
        if value.is(Types::SEQUENCE) {
            crate::typed::copied_length(value, arguments.settings)?;
        }
        let mut items = Vec::new();
        for item in value.listed()? {
            crate::typed::collect(&mut items, item, arguments.settings)?;
        }
        arguments.keep(items).iter().map(|item| arguments.convert(item.as_ref())).collect()
    }
}
