//! Strings, and the types that templates see as strings.

use super::holding::AsText;
use super::scalars::{converted, keys};
use super::{Adopted, Detach, Detached, Model, Table, text_of};
use crate::Str;
use crate::typed::No;
use std::borrow::{Borrow, Cow};
use std::ffi::{CStr, CString, OsStr, OsString};
use std::fmt::{self, Display};
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr, SocketAddrV4, SocketAddrV6};
use std::path::{Path, PathBuf};

impl Model for str {
    type Handle<'a> = &'a Self;
    type Holding = AsText;
    type Optional = No;

    #[inline]
    fn ftl_handle(&self) -> Option<&Self> {
        Some(self)
    }

    #[inline]
    fn ftl_borrowed_entry<'m, M: Table<Key: Borrow<Self>>>(map: &'m M, name: &str) -> Option<&'m M::Value> {
        super::maps::find_text(map, name)
    }
}

impl Model for String {
    type Handle<'a> = &'a str;
    type Holding = AsText;
    type Optional = No;

    #[inline]
    fn ftl_handle(&self) -> Option<&str> {
        Some(self)
    }

    #[inline]
    fn ftl_entry<'m, M: Table<Key = Self>>(map: &'m M, name: &str) -> Option<&'m M::Value> {
        super::maps::find_text(map, name)
    }

    keys!(|name| Some(name.to_owned()));
}

converted! { 'a;
    [] char => Str<'a>, |letter| Str::copied(letter.encode_utf8(&mut [0; 4])), { keys!(|name| name.parse().ok()); };
}

#[cfg(feature = "uuid")]
converted! { 'a;
    [] uuid::Uuid => Str<'a>, |id| Str::copied(id.hyphenated().encode_lower(&mut [0; 36])), {
        keys!(|name| name.parse().ok().filter(|id: &Self| id.hyphenated().encode_lower(&mut [0; 36]) == name));
    };
}

macro_rules! addresses {
    ($($address:ty),*) => {
        converted! { 'a; $([] $address => Str<'a>, |address| text_of(address).ok()?, { keys!(|name| name.parse().ok()); };)* }
    };
}

addresses!(IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr, SocketAddrV4, SocketAddrV6);

/// Implements `Model` for types whose text may have to be computed.
macro_rules! text {
    ($model:ty, |$value:ident| $text:expr, { $($more:tt)* }) => {
        impl Model for $model {
            type Handle<'a> = Str<'a> where Self: 'a;
            type Holding = Adopted;
            type Optional = No;

            #[inline]
            fn ftl_handle(&self) -> Option<Str<'_>> {
                let $value = self;
                $text
            }

            $($more)*
        }
    };
}

#[inline]
fn lossy(text: Cow<'_, str>) -> Option<Str<'_>> {
    Some(match text {
        Cow::Borrowed(text) => text.into(),
        Cow::Owned(text) => text.into(),
    })
}

/// Bytes that are not Unicode become U+FFFD.
macro_rules! system_strings {
    ($($borrowed:ty, $owned:ty, |$name:ident| $key:expr;)*) => {$(
        text!($owned, |text| lossy(text.to_string_lossy()), { keys!(|$name| $key); });
        text!($borrowed, |text| lossy(text.to_string_lossy()), {
            #[inline]
            fn ftl_borrowed_entry<'m, M: Table<Key: Borrow<Self>>>(map: &'m M, name: &str) -> Option<&'m M::Value> {
                map.find::<Self>(&<$owned>::ftl_key(name)??)
            }
        });
    )*};
}

system_strings! {
    Path, PathBuf, |name| Some(name.into());
    OsStr, OsString, |name| Some(name.into());
    CStr, CString, |name| Self::new(name).ok();
}

macro_rules! displayed {
    ($($model:ty),*) => { $(text!($model, |value| text_of(&value).ok(), {});)* };
}

displayed!(
    fmt::Arguments<'_>,
    std::path::Display<'_>,
    dyn Display + '_,
    dyn Display + Send + '_,
    dyn Display + Sync + '_,
    dyn Display + Send + Sync + '_
);
