//! Typed handles on data that the render owns.
//!
//! Nothing can borrow from such data for the whole render, so a handle shares its ownership and
//! borrows anew for each read. The type of a handle depends only on the type of the data, as that
//! of a reference does, so that variables, lists and recursion keep their types.

use super::Record;
use crate::output::Out;
use crate::typed::{No, Operand, dynamic_parts, kind};
use crate::value::{Escaping, Types, Value};
use crate::{Result, Settings, Str};
use std::rc::Rc;

/// Where a part of owned data is.
pub trait Place<'a>: Clone + 'a {
    /// The type of the part.
    type Target: ?Sized + 'a;

    /// The part, unless it is missing.
    fn target(&self) -> Option<&Self::Target>;

    /// Through how many owners a read goes.
    fn depth(&self) -> usize;

    /// The same place, as a type that does not say how it is reached.
    #[inline]
    fn into_held(self) -> Held<'a, Self::Target>
    where
        Self::Target: Sized,
    {
        Held::new(Store::part(Inside(self, |part| Some(std::slice::from_ref(part)))), 0)
    }
}

impl<'a, T: ?Sized> Place<'a> for &'a T {
    type Target = T;

    #[inline]
    fn target(&self) -> Option<&T> {
        Some(self)
    }

    #[inline]
    fn depth(&self) -> usize {
        0
    }
}

/// A `U` in the `T` at the place `P`.
pub struct Inside<P, T: ?Sized, U: ?Sized>(pub(super) P, pub(super) fn(&T) -> Option<&U>);

impl<P: Clone, T: ?Sized, U: ?Sized> Clone for Inside<P, T, U> {
    #[inline]
    fn clone(&self) -> Self {
        Self(self.0.clone(), self.1)
    }
}

impl<'a, P: Place<'a, Target = T>, T: ?Sized + 'a, U: ?Sized + 'a> Place<'a> for Inside<P, T, U> {
    type Target = U;

    #[inline]
    fn target(&self) -> Option<&U> {
        self.1(self.0.target()?)
    }

    #[inline]
    fn depth(&self) -> usize {
        self.0.depth()
    }
}

/// A place of a slice, without its type.
pub(super) trait Lender<T> {
    fn lend(&self) -> Option<&[T]>;
    fn owners(&self) -> usize;
}

/// A place and its depth.
struct Lent<P>(P, usize);

impl<'a, T: 'a, P: Place<'a, Target = [T]>> Lender<T> for Lent<P> {
    fn lend(&self) -> Option<&[T]> {
        self.0.target()
    }

    fn owners(&self) -> usize {
        self.1
    }
}

/// Owned values in a row.
pub(super) enum Store<'a, T> {
    Own(Rc<[T]>),
    /// They lie in other owned data.
    Part(Rc<dyn Lender<T> + 'a>),
}

impl<'a, T: 'a> Store<'a, T> {
    pub(super) fn part(place: impl Place<'a, Target = [T]>) -> Self {
        let depth = place.depth() + 1;
        Self::Part(Rc::new(Lent(place, depth)))
    }

    #[inline]
    pub(super) fn values(&self) -> &[T] {
        match self {
            Self::Own(values) => values,
            Self::Part(lender) => lender.lend().unwrap_or_default(),
        }
    }

    #[inline]
    pub(super) fn depth(&self) -> usize {
        match self {
            Self::Own(_) => 0,
            Self::Part(lender) => lender.owners(),
        }
    }
}

impl<T> Clone for Store<'_, T> {
    #[inline]
    fn clone(&self) -> Self {
        match self {
            Self::Own(values) => Self::Own(Rc::clone(values)),
            Self::Part(lender) => Self::Part(Rc::clone(lender)),
        }
    }
}

/// The room of the last value of a series, such as the rows of a stream.
pub struct Spare<T: ?Sized>(Option<Rc<T>>);

impl<T: ?Sized> Default for Spare<T> {
    #[inline]
    fn default() -> Self {
        Self(None)
    }
}

/// One owned value. For a struct or an enum, this is the handle.
pub struct Held<'a, T> {
    store: Store<'a, T>,
    index: usize,
}

impl<'a, T> Held<'a, T> {
    #[inline]
    pub(super) fn new(store: Store<'a, T>, index: usize) -> Self {
        Self { store, index }
    }

    /// Takes a value over. It replaces the one before it if the template has let go of that.
    #[inline]
    pub(super) fn owning(value: T, spare: &mut Spare<[T]>) -> Self {
        let room = match &mut spare.0 {
            Some(room) => {
                match Rc::get_mut(room) {
                    Some([old]) => *old = value,
                    _ => *room = Rc::new([value]),
                }
                room
            }
            none => none.insert(Rc::new([value])),
        };
        Self::new(Store::Own(Rc::clone(room)), 0)
    }
}

impl<T> Clone for Held<'_, T> {
    #[inline]
    fn clone(&self) -> Self {
        Self::new(self.store.clone(), self.index)
    }
}

impl<'a, T: 'a> Place<'a> for Held<'a, T> {
    type Target = T;

    #[inline]
    fn target(&self) -> Option<&T> {
        self.store.values().get(self.index)
    }

    #[inline]
    fn depth(&self) -> usize {
        self.store.depth()
    }

    #[inline]
    fn into_held(self) -> Self {
        self
    }
}

/// How the data at a place is seen dynamically.
pub(crate) type Read<T> = fn(&T) -> super::Dynamic<'_>;

impl<T: Record> Held<'_, T> {
    #[inline]
    pub(super) fn as_object(&self) -> (&Self, Read<T>) {
        (self, |record| Ok(Some(Value::Object(record))))
    }
}

impl<'a, T: Record + 'a> Operand<'a> for Held<'a, T> {
    type Kind = T::Kind;
    type Subject = T;
    dynamic_parts!('a);

    fn value(&self) -> Value<'a> {
        Value::lent(self.clone(), self.as_object().1).ok().flatten().unwrap_or(Value::Empty)
    }

    #[inline]
    fn types(&self) -> Types {
        self.target().map_or(Types::NONE, |record| Operand::types(&record))
    }

    #[inline]
    fn as_str(&self) -> Option<&str> {
        super::record::plain_name(self.target()?)
    }

    #[inline]
    fn as_string(&self) -> Option<Str<'a>> {
        super::record::plain_name(self.target()?).map(Str::Borrowed)
    }

    #[inline]
    fn print(&self, settings: &Settings, out: &mut Out<'_>, escaping: Escaping) -> Result<()> {
        self.target().map_or(Ok(()), |record| Operand::print(&record, settings, out, escaping))
    }

    #[inline]
    fn has_content(&self, settings: &Settings) -> Result<bool> {
        self.target().map_or(Ok(false), |record| Operand::has_content(&record, settings))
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
