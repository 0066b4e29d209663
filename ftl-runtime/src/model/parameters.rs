//! Turning the arguments of a call into the parameters of a Rust method.

use super::signature::{Like, Listable};
use super::{Arguments, Expected, Record};
use crate::typed::kind::Kind;
use crate::typed::{Flag, No, Operand, Yes, kind};
use crate::value::Value;
use crate::{Error, Number, Result};
use std::borrow::Cow;
use std::ffi::{OsStr, OsString};
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr};
use std::num::NonZero;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;
use std::time::SystemTime;

/// A type that a method can take from a template. It may borrow for `'h`, the length of the call.
#[diagnostic::on_unimplemented(
    message = "a template cannot pass `{Self}` to a method",
    label = "not a parameter that `ftl` can fill",
    note = "a method can take numbers, `bool`, strings, dates, enums without data, references to derived \
            models, `ftl::Any`, and `Option`, `Vec` or `&[_]` of these",
    note = "take a struct by reference, as `&User`; `#[ftl(skip)]` hides the method from templates"
)]
pub trait Parameter<'h>: Sized {
    /// Converts a value, or says why it cannot.
    fn ftl_convert<'v>(value: &'h Value<'v>, arguments: &mut Arguments<'h, 'v>) -> Result<Self>;

    /// A short cut for `ftl_convert` that may decline.
    #[inline]
    fn ftl_direct<'a>(_: &'h impl Operand<'a>) -> Option<Self> {
        None
    }

    /// What a missing value becomes, if it may be missing.
    #[inline]
    fn ftl_missing() -> Option<Self> {
        None
    }
}

/// A type that a method can take by reference. The items are as in [`Expected`] and [`Parameter`].
pub trait Referent {
    /// The kinds that can be converted.
    type Need: kind::Need;

    /// Converts a value, or says why it cannot.
    fn ftl_refer<'h, 'v>(value: &'h Value<'v>, arguments: &mut Arguments<'h, 'v>) -> Result<&'h Self>;

    /// A short cut for `ftl_refer` that may decline.
    #[inline]
    fn ftl_borrow<'h, 'a>(_: &'h impl Operand<'a>) -> Option<&'h Self> {
        None
    }
}

impl<T: Referent + ?Sized> Expected for &T {
    type Need = T::Need;
    type Optional = No;
}

#[diagnostic::do_not_recommend]
impl<'h, T: Referent + ?Sized> Parameter<'h> for &'h T {
    #[inline]
    fn ftl_convert<'v>(value: &'h Value<'v>, arguments: &mut Arguments<'h, 'v>) -> Result<Self> {
        T::ftl_refer(value, arguments)
    }

    #[inline]
    fn ftl_direct<'a>(operand: &'h impl Operand<'a>) -> Option<Self> {
        T::ftl_borrow(operand)
    }
}

#[cold]
fn lossy(target: &str) -> Error {
    Error::invalid(format!("this number does not fit in `{target}`"))
}

/// Implements [`Parameter`] for types that borrow nothing, and for references to them.
macro_rules! parameters {
    ($($parameter:ty: $need:ident, |$value:ident, $settings:ident| $convert:expr $(, |$operand:ident| $direct:expr)?;)*) => {$(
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

            $(#[inline]
            fn ftl_direct<'a>($operand: &'h impl Operand<'a>) -> Option<Self> {
                $direct
            })?
        }

        impl $crate::model::Referent for $parameter {
            type Need = kind::$need;

            #[inline]
            fn ftl_refer<'h, 'v>(value: &'h Value<'v>, arguments: &mut Arguments<'h, 'v>) -> Result<&'h Self> {
                arguments.lend(value)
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
        }, |operand| i128::from(operand.as_int()?).try_into().ok();)* }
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
    f64: Number, |value, settings| value.number(settings).and_then(|n| float(&n, n.to_f64(), "f64")),
        |operand| operand.as_number().and_then(|n| float(&n, n.to_f64(), "f64").ok());
    f32: Number, |value, settings| value.number(settings).and_then(|n| float(&n, n.to_f32(), "f32"));
    bool: Boolean, |value, settings| value.boolean(settings), |operand| operand.as_boolean();
    char: Text, |value, settings| {
        value.string(settings)?.parse().map_err(|_| Error::invalid("this string is not one character"))
    };
    SystemTime: Date, |value, settings| value.date(settings)?.to_system_time(settings);
}

macro_rules! strings {
    ($($string:ty),*) => {
        parameters! { $($string: Text, |value, settings| Ok(value.string(settings)?.as_str().into()),
            |operand| operand.as_str().map(Self::from);)* }
    };
}

strings!(String, Box<str>, Rc<str>, Arc<str>, PathBuf, OsString);

macro_rules! addresses {
    ($($address:ty),*) => {
        parameters! { $($address: Text, |value, settings| {
            value.string(settings)?.parse().map_err(|_| Error::invalid("this string is not such an address"))
        };)* }
    };
}

addresses!(IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr);

macro_rules! non_zero {
    ($($integer:ty)*) => {
        parameters! { $(NonZero<$integer>: Number, |value, settings| {
            let whole = value.number(settings)?.to_i128().and_then(|whole| <$integer>::try_from(whole).ok());
            whole.and_then(Self::new).ok_or_else(|| lossy(concat!("NonZero<", stringify!($integer), ">")))
        };)* }
    };
}

non_zero!(u8 u16 u32 u64 usize i32 i64);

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

fn text<'h, 'v>(value: &'h Value<'v>, arguments: &mut Arguments<'h, 'v>) -> Result<&'h str> {
    if let Some(text) = value.as_str() {
        return Ok(text);
    }
    let text = Value::String(value.string(arguments.settings)?);
    Ok(arguments.keep(vec![Some(text)]).iter().flatten().find_map(Operand::as_str).unwrap_or_default())
}

macro_rules! borrowed_strings {
    ($($string:ty),*) => {$(
        impl Referent for $string {
            type Need = kind::Text;

            #[inline]
            fn ftl_refer<'h, 'v>(value: &'h Value<'v>, arguments: &mut Arguments<'h, 'v>) -> Result<&'h Self> {
                text(value, arguments).map(AsRef::as_ref)
            }

            #[inline]
            fn ftl_borrow<'h, 'a>(operand: &'h impl Operand<'a>) -> Option<&'h Self> {
                operand.as_str().map(AsRef::as_ref)
            }
        }
    )*};
}

borrowed_strings!(str, Path, OsStr);

impl Expected for Cow<'_, str> {
    type Need = kind::Text;
    type Optional = No;
}

impl<'h> Parameter<'h> for Cow<'h, str> {
    #[inline]
    fn ftl_convert<'v>(value: &'h Value<'v>, arguments: &mut Arguments<'h, 'v>) -> Result<Self> {
        text(value, arguments).map(Cow::Borrowed)
    }
}

impl<T: Record> Referent for T {
    type Need = Like<T::Kind>;

    fn ftl_refer<'h, 'v>(value: &'h Value<'v>, arguments: &mut Arguments<'h, 'v>) -> Result<&'h Self> {
        if let Some(model) = value.compound().and_then(|model| T::IDENTITY.0?.1(model.as_any()?)) {
            return Ok(model);
        } else if !<T::Kind as Kind>::Hash::HOLDS && <T::Kind as Kind>::Text::HOLDS {
            return arguments.variant(value, T::NAME, T::ftl_named);
        } else if value.compound().is_some_and(|model| model.type_name() == Some(T::NAME)) {
            let reason =
                "has lifetime or type parameters, so it can be passed only where the build knows its type";
            return Err(Error::invalid(format!("`{}` {reason}", T::NAME)));
        }
        Err(value.mismatch(&format!("a `{}`", T::NAME)))
    }
}

impl<P: for<'h> Parameter<'h> + 'static> Referent for Vec<P> {
    type Need = Listable;

    fn ftl_refer<'h, 'v>(value: &'h Value<'v>, arguments: &mut Arguments<'h, 'v>) -> Result<&'h Self> {
        arguments.lend(value)
    }
}

impl<P: Expected> Expected for Option<P> {
    type Need = P::Need;
    type Optional = Yes;
}

#[diagnostic::do_not_recommend]
impl<'h, P: Parameter<'h>> Parameter<'h> for Option<P> {
    #[inline]
    fn ftl_convert<'v>(value: &'h Value<'v>, arguments: &mut Arguments<'h, 'v>) -> Result<Self> {
        P::ftl_convert(value, arguments).map(Some)
    }

    #[inline]
    fn ftl_direct<'a>(operand: &'h impl Operand<'a>) -> Option<Self> {
        P::ftl_direct(operand).map(Some)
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

#[diagnostic::do_not_recommend]
impl<'h, P: Parameter<'h>> Parameter<'h> for Vec<P> {
    fn ftl_convert<'v>(value: &'h Value<'v>, arguments: &mut Arguments<'h, 'v>) -> Result<Self> {
        arguments.items(value)
    }
}
