//! Where data that the render owns lies.
//!
//! Nothing can borrow from such data for the whole render, so a place shares its ownership, and
//! each read borrows from the place anew.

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
    fn into_stored(self) -> Stored<'a, Self::Target>
    where
        Self::Target: Sized,
    {
        Stored::new(Store::part(Inside(self, |part| Some(std::slice::from_ref(part)))), 0)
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
pub struct Spare<T>(Option<Rc<[T]>>);

impl<T> Default for Spare<T> {
    #[inline]
    fn default() -> Self {
        Self(None)
    }
}

/// One value of a [`Store`].
pub struct Stored<'a, T> {
    store: Store<'a, T>,
    index: usize,
}

impl<'a, T> Stored<'a, T> {
    #[inline]
    pub(super) fn new(store: Store<'a, T>, index: usize) -> Self {
        Self { store, index }
    }

    /// Takes a value over. It replaces the one before it if the template has let go of that.
    #[inline]
    pub(super) fn owning(value: T, spare: &mut Spare<T>) -> Self {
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

impl<T> Clone for Stored<'_, T> {
    #[inline]
    fn clone(&self) -> Self {
        Self::new(self.store.clone(), self.index)
    }
}

impl<'a, T: 'a> Place<'a> for Stored<'a, T> {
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
    fn into_stored(self) -> Self {
        self
    }
}

/// A small struct that has no `Drop` and only `Copy` fields. It need not be `Copy` itself.
pub trait Flat: Sized {
    /// A copy, if [`is_flat`] holds for it.
    fn ftl_copy(&self) -> Option<Self>;
}

/// Whether a struct is [`Flat`], given whether each of its fields is `Copy`.
pub const fn is_flat<T>(mut fields: &[bool]) -> bool {
    while let [true, others @ ..] = fields {
        fields = others;
    }
    fields.is_empty() && !std::mem::needs_drop::<T>() && size_of::<T>() <= 128
}

/// Whether an `F` is `Copy`: the inherent items hide those of [`NotCopy`] where they apply.
pub struct Copying<F>(crate::typed::Ty<F>);

impl<F: Copy> Copying<F> {
    /// It is.
    pub const HOLDS: bool = true;

    /// A copy.
    #[inline]
    pub fn of(field: &F) -> Option<F> {
        Some(*field)
    }
}

/// See [`Copying`].
pub trait NotCopy<F> {
    /// It is not.
    const HOLDS: bool = false;

    /// No copy.
    #[inline]
    fn of(_: &F) -> Option<F> {
        None
    }
}

impl<F> NotCopy<F> for Copying<F> {}

/// A [`Flat`] value in the place itself, where the optimizer can keep it in registers.
pub struct Inline<T>(pub(super) Option<T>);

impl<T: Flat> Clone for Inline<T> {
    #[inline]
    fn clone(&self) -> Self {
        Self(self.0.as_ref().and_then(T::ftl_copy))
    }
}

impl<'a, T: Flat + 'a> Place<'a> for Inline<T> {
    type Target = T;

    #[inline]
    fn target(&self) -> Option<&T> {
        self.0.as_ref()
    }

    #[inline]
    fn depth(&self) -> usize {
        0
    }
}
