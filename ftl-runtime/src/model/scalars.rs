//! Numbers, booleans and dates as models.

use super::{Detach, Detached, Model};
use crate::Date;
use crate::typed::{Absent, No, Yes};
use std::num::NonZero;

/// Implements `Model` for types that are converted into their handle.
macro_rules! converted {
    ($a:lifetime; $([$($generic:tt)*] $model:ty => $handle:ty, |$value:ident| $convert:expr $(, { $($more:tt)* })?;)*) => {$(
        impl<$($generic)*> Model for $model {
            type Handle<$a> = $handle where Self: $a;
            type Holding = Detached;
            type Optional = No;

            #[inline]
            fn ftl_handle(&self) -> Option<Self::Handle<'_>> {
                self.ftl_detach()
            }

            $($($more)*)?
        }

        impl<$($generic)*> Detach for $model {
            #[inline]
            fn ftl_detach<$a>(&self) -> Option<Self::Handle<$a>> where Self: $a {
                let $value = self;
                Some($convert)
            }
        }
    )*};
}
pub(super) use converted;

/// The items of `Model` for a type whose keys are made from their names.
macro_rules! keys {
    (|$name:ident| $key:expr) => {
        #[inline]
        fn ftl_key($name: &str) -> Option<Option<Self>> {
            Some($key)
        }

        #[inline]
        fn ftl_borrowed_entry<'m, M>(map: &'m M, name: &str) -> Option<&'m M::Value>
        where
            M: $crate::model::Table<Key: std::borrow::Borrow<Self>>,
        {
            map.find::<Self>(&Self::ftl_key(name)??)
        }
    };
}
pub(super) use keys;

macro_rules! integers {
    ($($integer:ty)*) => {$(
        converted! { 'a;
            [] NonZero<$integer> => $integer, |number| number.get(), { keys!(|name| name.parse().ok()); };
            [] $integer => Self, |number| *number, { keys!(|name| name.parse().ok()); };
        }
    )*};
}

macro_rules! dates {
    ($($date:ty),*) => {
        converted! { 'a; $([] $date => Date, |date| Date::from(date);)* }
    };
}

integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

converted! { 'a;
    [] f32 => Self, |number| *number;
    [] f64 => Self, |number| *number;
    [] bool => Self, |flag| *flag;
}

dates!(std::time::SystemTime);

#[cfg(feature = "dates")]
dates!(jiff::Timestamp, jiff::ZonedDateTime, jiff::civil::Date, jiff::civil::Time, jiff::civil::DateTime);

#[cfg(feature = "chrono")]
dates!(chrono::NaiveDate, chrono::NaiveTime, chrono::NaiveDateTime);

#[cfg(feature = "chrono")]
converted! { 'a; [Zone: chrono::TimeZone] chrono::DateTime<Zone> => Date, |date| Date::from(date); }

#[cfg(feature = "time")]
dates!(time::OffsetDateTime, time::UtcDateTime, time::Date, time::Time, time::PrimitiveDateTime);

#[cfg(feature = "rust_decimal")]
converted! { 'a; [] rust_decimal::Decimal => crate::Number, |decimal| exact(decimal), { keys!(|name| name.parse().ok()); }; }

#[cfg(feature = "rust_decimal")]
fn exact(decimal: &rust_decimal::Decimal) -> crate::Number {
    match i64::try_from(decimal.mantissa()) {
        Ok(mantissa) => crate::Number::decimal(mantissa, decimal.scale()),
        // Its 29 digits always parse.
        Err(_) => crate::Number::parse(&decimal.to_string()).unwrap_or_else(|_| f64::NAN.into()),
    }
}

impl Model for () {
    type Handle<'a> = Absent;
    type Holding = Detached;
    type Optional = Yes;

    #[inline]
    fn ftl_handle(&self) -> Option<Absent> {
        None
    }
}

impl Detach for () {
    #[inline]
    fn ftl_detach<'a>(&self) -> Option<Self::Handle<'a>>
    where
        Self: 'a,
    {
        None
    }
}
