//! Markup that the application vouches for.

use super::{Adopted, Model, Opaque};
use crate::typed::{No, kind};
use crate::value::{self, Value};
use crate::{OutputFormat, Str};
use std::borrow::Cow;

/// Never make markup from what a user typed, unless a sanitizer has cleaned it. Printing it in a
/// template of another format is an error of the kind [`Type`](crate::ErrorKind::Type).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Markup {
    text: Cow<'static, str>,
    format: OutputFormat,
}

macro_rules! formats {
    ($($name:ident $format:ident)*) => {$(
        #[doc = concat!("Takes the text to be ", stringify!($format), ".")]
        pub fn $name(text: impl Into<Cow<'static, str>>) -> Self {
            Self { text: text.into(), format: OutputFormat::$format }
        }
    )*};
}

impl Markup {
    formats!(html HTML xhtml XHTML xml XML rtf RTF);

    /// The text.
    pub fn as_str(&self) -> &str {
        &self.text
    }
}

impl Model for Markup {
    type Handle<'a> = Opaque<'a, kind::Markup, Self>;
    type Holding = Adopted;
    type Optional = No;

    #[inline]
    fn ftl_handle(&self) -> Option<Self::Handle<'_>> {
        Some(Opaque::new(Value::Markup(value::Markup::trusted(self.format, Str::Borrowed(&self.text)))))
    }
}
