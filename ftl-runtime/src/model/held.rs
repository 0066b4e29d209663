//! Typed handles on data that the render owns.
//!
//! The type of the handle on a struct depends only on that of the struct, as the type of a
//! reference does, so that variables, lists and recursion keep their types.

use super::{Dynamic, Place, Record};
use crate::output::Out;
use crate::typed::{No, Operand, dynamic_parts, kind};
use crate::value::{Escaping, Types, Value};
use crate::{Result, Settings, Str};
use std::marker::PhantomData;

/// How the data at a place is seen dynamically.
pub(crate) type Read<T> = fn(&T) -> Dynamic<'_>;

/// The handle on a struct or an enum at the place `P`, which its type decides.
pub struct Held<T, P>(pub(super) P, PhantomData<T>);

impl<T, P: Clone> Clone for Held<T, P> {
    #[inline]
    fn clone(&self) -> Self {
        Self(self.0.clone(), PhantomData)
    }
}

impl<T: Record, P> Held<T, P> {
    #[inline]
    pub(super) fn new(place: P) -> Self {
        Self(place, PhantomData)
    }

    #[inline]
    pub(super) fn as_object(&self) -> (&P, Read<T>) {
        (&self.0, |record| Ok(Some(Value::Object(record))))
    }
}

impl<'a, T: Record + 'a, P: Place<'a, Target = T>> Operand<'a> for Held<T, P> {
    type Kind = T::Kind;
    type Subject = T;
    dynamic_parts!('a);

    fn value(&self) -> Value<'a> {
        Value::lent(self.0.clone(), self.as_object().1).ok().flatten().unwrap_or(Value::Empty)
    }

    #[inline]
    fn types(&self) -> Types {
        self.0.target().map_or(Types::NONE, |record| Operand::types(&record))
    }

    #[inline]
    fn as_str(&self) -> Option<&str> {
        super::record::plain_name(self.0.target()?)
    }

    #[inline]
    fn as_string(&self) -> Option<Str<'a>> {
        super::record::plain_name(self.0.target()?).map(Str::Borrowed)
    }

    #[inline]
    fn print(&self, settings: &Settings, out: &mut Out<'_>, escaping: Escaping) -> Result<()> {
        self.0.target().map_or(Ok(()), |record| Operand::print(&record, settings, out, escaping))
    }

    #[inline]
    fn at(&self, settings: &Settings, index: i64) -> Dynamic<'a> {
        let Some(record) = self.0.target() else { return Ok(None) };
        let Some(item) = Operand::at(&record, settings, index)? else { return Ok(None) };
        item.detached_scalar().map_or_else(|| self.value().at(settings, index), |scalar| Ok(Some(scalar)))
    }

    #[inline]
    fn has_content(&self, settings: &Settings) -> Result<bool> {
        self.0.target().map_or(Ok(false), |record| Operand::has_content(&record, settings))
    }
}

/// The handle on a string in owned data. It is copied only if it must outlive the read.
#[derive(Clone)]
pub struct HeldText<P>(pub(super) P);

impl<'a, P: Place<'a, Target = T>, T: AsRef<str> + ?Sized + 'static> Operand<'a> for HeldText<P> {
    type Kind = kind::Text;
    type Subject = str;
    type Item = Str<'a>;
    type Key = Str<'a>;
    type Part = Str<'a>;
    type Gaps = No;

    #[inline]
    fn value(&self) -> Value<'a> {
        Value::String(Str::copied(self.as_str().unwrap_or_default()))
    }

    #[inline]
    fn types(&self) -> Types {
        Types::STRING
    }

    #[inline]
    fn as_str(&self) -> Option<&str> {
        Some(self.0.target().map_or("", AsRef::as_ref))
    }

    #[inline]
    fn as_string(&self) -> Option<Str<'a>> {
        Some(Str::copied(self.as_str().unwrap_or_default()))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn print(&self, _: &Settings, out: &mut Out<'_>, escaping: Escaping) -> Result<()> {
        out.escaped(escaping.strings, self.as_str().unwrap_or_default());
        Ok(())
    }

    #[inline]
    fn has_content(&self, _: &Settings) -> Result<bool> {
        Ok(!self.as_str().unwrap_or_default().is_empty())
    }
}
