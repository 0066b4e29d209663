//! `+` and the comparisons, on dynamic values.

use super::{Markup, Types, Value};
use crate::{Error, ErrorKind, Result, Settings};
use std::cmp::Ordering;

/// What a comparison asks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    /// `==` or `!=`
    Equality,
    /// `<`, `<=`, `>` or `>=`
    Order,
    /// Equality where values that cannot be compared just differ, as in `?seq_contains`.
    Search,
}

impl<'a> Value<'a> {
    /// `self += right`, in place where nothing else shares the value. An error changes nothing.
    #[inline]
    pub fn append(&mut self, settings: &Settings, right: &Self) -> Result<()> {
        if let (Self::Number(left), Self::Number(right)) = (&mut *self, right) {
            *left = left.add(right, settings)?;
            return Ok(());
        }
        self.concatenate(settings, right)
    }

    fn concatenate(&mut self, settings: &Settings, right: &Self) -> Result<()> {
        let both = |types| self.is(types) && right.is(types);
        if both(Types::NUMBER) {
            *self = Self::Number(self.number(settings)?.add(&right.number(settings)?, settings)?);
            Ok(())
        } else if both(Types::SEQUENCE) {
            self.append_items(settings, right)
        } else if both(Types::SCALAR) {
            self.append_text(settings, right)
        } else if both(Types::KEYS) {
            self.append_entries(settings, right)
        } else {
            Err(Error::new(
                ErrorKind::Type,
                format!("cannot add {} to {}", right.describe(), self.describe()),
            ))
        }
    }

    /// Appends the text of `right`. If either side is markup, so is the result.
    pub fn append_text(&mut self, settings: &Settings, right: &Self) -> Result<()> {
        if !matches!(self, Self::String(_) | Self::Markup(_)) {
            let mut left = self.scalar(settings)?;
            if !left.is(Types::MARKUP) {
                left = Self::String(left.text(settings)?);
            }
            left.append_text(settings, right)?;
            *self = left;
            return Ok(());
        }
        match self {
            Self::Markup(left) => {
                left.append(settings, right.to_markup(settings, left.format(), Markup::plain)?)
            }
            Self::String(left) if right.is(Types::MARKUP) => {
                let right = right.markup(settings)?;
                let mut joined = Markup::plain(right.format(), left.clone());
                joined.append(settings, right)?;
                *self = Self::Markup(joined);
                Ok(())
            }
            Self::String(left) => left.append(settings, &right.text(settings)?),
            _ => Ok(()),
        }
    }

    /// Compares two values. Where only equality is asked, any other order means that they differ.
    #[inline]
    pub fn compare(&self, settings: &Settings, relation: Relation, right: &Self) -> Result<Ordering> {
        match (self, right) {
            (Self::Number(left), Self::Number(right)) => left.compare(right),
            (Self::String(left), Self::String(right)) if relation != Relation::Order => {
                Ok(equality(left.as_str() == right.as_str()))
            }
            _ => self.compare_slowly(settings, relation, right),
        }
    }

    fn compare_slowly(&self, settings: &Settings, relation: Relation, right: &Self) -> Result<Ordering> {
        let both = |types| self.is(types) && right.is(types);
        if both(Types::NUMBER) {
            self.number(settings)?.compare(&right.number(settings)?)
        } else if both(Types::DATE) {
            self.date(settings)?.compare(&right.date(settings)?, settings)
        } else if both(Types::STRING) && relation != Relation::Order {
            Ok(equality(self.string(settings)?.as_str() == right.string(settings)?.as_str()))
        } else if both(Types::BOOLEAN) && relation != Relation::Order {
            Ok(self.boolean(settings)?.cmp(&right.boolean(settings)?))
        } else if relation == Relation::Search {
            Ok(equality(false))
        } else {
            let rule = match relation {
                Relation::Order => "only two numbers or two dates have an order",
                _ => "both sides must be strings, numbers, booleans or dates",
            };
            let message = format!("cannot compare {} with {}: {rule}", self.describe(), right.describe());
            Err(Error::new(ErrorKind::Type, message))
        }
    }
}

#[inline]
fn equality(equal: bool) -> Ordering {
    if equal { Ordering::Equal } else { Ordering::Less }
}
