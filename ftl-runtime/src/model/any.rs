//! An argument of any type.

use super::signature::Unknown;
use super::{Arguments, Expected, Parameter};
use crate::typed::No;
use crate::value::{Types, Value};
use crate::{Result, Settings};
use std::borrow::Cow;
use std::fmt;
use std::rc::Rc;
use std::time::SystemTime;

/// How deep `Display` shows sequences and hashes, and how many of their parts in all.
const SHOWN: (usize, usize) = (16, 10_000);

/// Its `Display` gives what `${…}` would print before escaping, and never fails. Where `${…}` would,
/// a boolean is `true` or `false`, a sequence `[a, b]`, and a hash `{key=value}`.
#[derive(Clone)]
pub struct Any<'a> {
    source: Source<'a>,
    settings: &'a Settings,
}

#[derive(Clone)]
enum Source<'a> {
    Argument(&'a dyn Inspect),
    Part(Rc<dyn Inspect + 'a>),
}

type Part<'a> = Rc<dyn Inspect + 'a>;

/// A value without its lifetime, which would keep an `Any` from being shortened.
trait Inspect {
    fn kinds(&self) -> Types;
    fn plain(&self) -> Option<&str>;
    fn scalar_copy<'b>(&self, settings: &Settings) -> Option<Value<'b>>;
    fn parts<'b>(&self, settings: &Settings) -> Option<Vec<Option<Part<'b>>>>
    where
        Self: 'b;
    fn part<'b>(&self, name: &str) -> Option<Part<'b>>
    where
        Self: 'b;
    fn show(
        &self,
        settings: &Settings,
        left: (usize, &mut usize),
        to: &mut fmt::Formatter<'_>,
    ) -> fmt::Result;
}

impl Inspect for Value<'_> {
    fn kinds(&self) -> Types {
        self.types()
    }

    fn plain(&self) -> Option<&str> {
        crate::typed::Operand::as_str(self)
    }

    fn scalar_copy<'b>(&self, settings: &Settings) -> Option<Value<'b>> {
        self.scalar(settings).ok()?.detached_scalar()
    }

    fn parts<'b>(&self, settings: &Settings) -> Option<Vec<Option<Part<'b>>>>
    where
        Self: 'b,
    {
        if self.is(Types::SEQUENCE) {
            crate::typed::copied_length(self, settings).ok()?;
        }
        let mut items = Vec::new();
        for item in self.listed().ok()? {
            crate::typed::collect(&mut items, item.map(|item| Rc::new(item) as Part<'b>), settings).ok()?;
        }
        Some(items)
    }

    fn part<'b>(&self, name: &str) -> Option<Part<'b>>
    where
        Self: 'b,
    {
        Some(Rc::new(self.member(name).ok()??))
    }

    fn show(
        &self,
        settings: &Settings,
        (depth, left): (usize, &mut usize),
        to: &mut fmt::Formatter<'_>,
    ) -> fmt::Result {
        let (brackets, parts): (_, Box<dyn Iterator<Item = _>>) = match self.scalar(settings) {
            Ok(Value::Markup(markup)) => {
                return to.pad(markup.source(settings).as_deref().unwrap_or_default());
            }
            Ok(Value::Boolean(flag)) if self.text(settings).is_err() => return fmt::Display::fmt(&flag, to),
            Ok(scalar) => return to.pad(scalar.text(settings).as_deref().unwrap_or_default()),
            Err(_) if self.is(Types::SEQUENCE) => {
                (["[", "]"], Box::new(self.listed().into_iter().flatten().map(|item| (None, item))))
            }
            Err(_) if self.is(Types::KEYS) => (
                ["{", "}"],
                Box::new(self.entries().into_iter().flatten().map(|(key, value)| (Some(key), value))),
            ),
            Err(_) => return to.pad(self.types().describe()),
        };
        to.write_str(brackets[0])?;
        for (index, (key, value)) in parts.enumerate() {
            to.write_str(if index == 0 { "" } else { ", " })?;
            if depth == 0 || *left == 0 {
                to.write_str("…")?;
                break;
            }
            *left -= 1;
            if let Some(key) = key {
                key.show(settings, (depth - 1, left), to)?;
                to.write_str("=")?;
            }
            match value {
                Some(value) => value.show(settings, (depth - 1, left), to)?,
                None => to.write_str("null")?,
            }
        }
        to.write_str(brackets[1])
    }
}

impl<'a> Any<'a> {
    fn value(&self) -> &(dyn Inspect + 'a) {
        match &self.source {
            Source::Argument(value) => *value,
            Source::Part(value) => &**value,
        }
    }

    fn scalar(&self, of: Types) -> Option<Value<'a>> {
        self.value().kinds().intersects(of).then(|| self.value().scalar_copy(self.settings))?
    }

    fn holding(&self, part: Part<'a>) -> Self {
        Self { source: Source::Part(part), settings: self.settings }
    }

    /// The text, if it is a string.
    pub fn as_str(&self) -> Option<Cow<'_, str>> {
        let computed = || Some(self.scalar(Types::STRING)?.plain()?.to_owned().into());
        self.value().plain().map(Cow::Borrowed).or_else(computed)
    }

    /// The number, if it is whole and in range.
    pub fn as_i64(&self) -> Option<i64> {
        self.scalar(Types::NUMBER)?.number(self.settings).ok()?.to_i128()?.try_into().ok()
    }

    /// The nearest float, if it is a number.
    pub fn as_f64(&self) -> Option<f64> {
        Some(self.scalar(Types::NUMBER)?.number(self.settings).ok()?.to_f64())
    }

    /// The boolean, if it is one.
    pub fn as_bool(&self) -> Option<bool> {
        self.scalar(Types::BOOLEAN)?.boolean(self.settings).ok()
    }

    /// The instant, if it is a date, a time or both.
    pub fn as_time(&self) -> Option<SystemTime> {
        self.scalar(Types::DATE)?.date(self.settings).ok()?.to_system_time(self.settings).ok()
    }

    /// Whether it is markup, whose `Display` gives its source. Escaping that again would spoil it.
    pub fn is_markup(&self) -> bool {
        self.value().kinds().intersects(Types::MARKUP)
    }

    /// The items, if it is a sequence or a collection that fits in memory. `None` is a missing one.
    pub fn items(&self) -> Option<Vec<Option<Self>>> {
        let items = self.value().parts(self.settings)?;
        Some(items.into_iter().map(|item| Some(self.holding(item?))).collect())
    }

    /// The member of this name, if it is a hash that has one.
    pub fn get(&self, name: &str) -> Option<Self> {
        Some(self.holding(self.value().part(name)?))
    }
}

impl fmt::Display for Any<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.value().show(self.settings, (SHOWN.0, &mut { SHOWN.1 }), formatter)
    }
}

impl fmt::Debug for Any<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "Any({self})")
    }
}

impl Expected for Any<'_> {
    type Need = Unknown;
    type Optional = No;
}

impl<'h> Parameter<'h> for Any<'h> {
    #[inline]
    fn ftl_convert<'v>(value: &'h Value<'v>, arguments: &mut Arguments<'h, 'v>) -> Result<Self> {
        Ok(Self { source: Source::Argument(value), settings: arguments.settings })
    }
}
