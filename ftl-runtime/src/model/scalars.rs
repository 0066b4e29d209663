//! Numbers, booleans, strings and dates as models.

use super::{Model, Table};
use crate::typed::{Absent, No, Yes};
use crate::{Date, Str};
use std::borrow::Borrow;
use std::num::NonZero;

/// Implements `Model` for types that are converted into their handle.
macro_rules! converted {
    ($a:lifetime; $([$($generic:tt)*] $model:ty => $handle:ty, |$value:ident| $convert:expr $(, { $($more:item)* })?;)*) => {$(
        impl<$($generic)*> Model for $model {
            type Handle<$a> = $handle where Self: $a;
            type Owned<$a> = $handle where Self: $a;
            type Optional = No;

            #[inline]
            fn ftl_handle(&self) -> Option<Self::Handle<'_>> {
                let $value = self;
                Some($convert)
            }

            #[inline]
            fn ftl_owned<$a>(self) -> Option<$handle> where Self: $a {
                let $value = &self;
                Some($convert)
            }

            $($($more)*)?
        }
    )*};
}

macro_rules! integers {
    ($($integer:ty)*) => {$(
        converted! { 'a;
            [] NonZero<$integer> => $integer, |number| number.get();
            [] $integer => Self, |number| *number, {
                #[inline]
                fn ftl_borrowed_entry<'m, M: Table<Key: Borrow<Self>>>(map: &'m M, name: &str) -> Option<&'m M::Value> {
                    map.find::<Self>(&name.parse().ok()?)
                }
            };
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
    [] char => Str<'a>, |character| character.to_string().into();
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

#[cfg(feature = "uuid")]
converted! { 'a; [] uuid::Uuid => Str<'a>, |id| id.to_string().into(); }

#[cfg(feature = "rust_decimal")]
converted! { 'a; [] rust_decimal::Decimal => crate::Number, |decimal| exact(decimal); }

#[cfg(feature = "rust_decimal")]
fn exact(decimal: &rust_decimal::Decimal) -> crate::Number {
    match i64::try_from(decimal.mantissa()) {
        Ok(mantissa) => crate::Number::decimal(mantissa, decimal.scale()),
        // Its 29 digits always parse.
        Err(_) => crate::Number::parse(&decimal.to_string()).unwrap_or_else(|_| f64::NAN.into()),
    }
}

impl Model for str {
    type Handle<'a> = &'a Self;
    type Owned<'a> = Str<'a>;
    type Optional = No;

    #[inline]
    fn ftl_handle(&self) -> Option<&Self> {
        Some(self)
    }

    #[inline]
    fn ftl_borrowed_entry<'m, M: Table<Key: Borrow<Self>>>(map: &'m M, name: &str) -> Option<&'m M::Value> {
        map.find(name)
    }
}

impl Model for String {
    type Handle<'a> = &'a str;
    type Owned<'a> = Str<'a>;
    type Optional = No;

    #[inline]
    fn ftl_handle(&self) -> Option<&str> {
        Some(self)
    }

    #[inline]
    fn ftl_owned<'a>(self) -> Option<Self::Owned<'a>>
    where
        Self: 'a,
    {
        Some(self.into())
    }

    #[inline]
    fn ftl_entry<'m, M: Table<Key = Self>>(map: &'m M, name: &str) -> Option<&'m M::Value> {
        map.find(name)
    }
}

impl Model for () {
    type Handle<'a> = Absent;
    type Owned<'a> = Absent;
    type Optional = Yes;

    #[inline]
    fn ftl_handle(&self) -> Option<Absent> {
        None
    }
}
