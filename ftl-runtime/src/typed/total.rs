//! The types in which `+` accumulates.

use super::kind::Kind;
use super::{Operand, number};
use crate::value::Value;
use crate::{Number, Result, Settings, Str};

/// A number, a string or a dynamic value, to which operands are added in place.
pub trait Total<'a>: Operand<'a> {
    /// The type that can also hold the sum with an operand of the kind `K`.
    type Plus<K: Kind>: Total<'a>;

    /// An operand whose kind says that this type holds it.
    fn adopt(handle: &impl Operand<'a>) -> Self;

    /// `self += right`. An error changes nothing.
    fn add(&mut self, settings: &Settings, right: &impl Operand<'a>) -> Result<()>;
}

impl<'a> Total<'a> for Number {
    type Plus<K: Kind> = K::AfterNumber<'a>;

    #[inline]
    fn adopt(handle: &impl Operand<'a>) -> Self {
        handle.as_number().or_else(|| handle.value().number(&Settings::new()).ok()).unwrap_or(Self::int(0))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn add(&mut self, settings: &Settings, right: &impl Operand<'a>) -> Result<()> {
        *self = Self::add(self, &number(right, settings)?, settings)?;
        Ok(())
    }
}

impl<'a> Total<'a> for Str<'a> {
    type Plus<K: Kind> = K::AfterText<'a>;

    #[inline]
    fn adopt(handle: &impl Operand<'a>) -> Self {
        handle.as_string().or_else(|| handle.value().string(&Settings::new()).ok()).unwrap_or(Self::EMPTY)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn add(&mut self, settings: &Settings, right: &impl Operand<'a>) -> Result<()> {
        match right.as_str() {
            Some(tail) if !self.is_empty() => self.append(settings, tail),
            _ => {
                let tail = super::text(right, settings)?;
                if !self.is_empty() {
                    return self.append(settings, &tail);
                }
                *self = tail;
                Ok(())
            }
        }
    }
}

impl<'a> Total<'a> for Value<'a> {
    type Plus<K: Kind> = Self;

    #[inline]
    fn adopt(handle: &impl Operand<'a>) -> Self {
        handle.value()
    }

    #[inline]
    fn add(&mut self, settings: &Settings, right: &impl Operand<'a>) -> Result<()> {
        self.append(settings, &right.value())
    }
}
