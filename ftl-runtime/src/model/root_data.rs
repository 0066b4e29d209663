//! The data that a template's struct has flattened, read by name through one rule for all names.

use super::probe::Access;
use super::settled::Settled;
use super::{Member, MethodsOf};
use crate::Result;
use crate::program::{done, found};
use crate::typed::{Operand, Ty, ty};
use crate::value::Value;

/// `root_data!(root)`: a [`RootData`], whose values have the same type as their own parts.
#[macro_export]
#[doc(hidden)]
macro_rules! root_data {
    ($root:expr) => {
        // No member has the key 0, so this finds the rule for the names that the struct does not list.
        (&&&$crate::model::RootData($root, $crate::member!($crate::typed::ty_of($root), 0u64)))
            .ftl_root_data()
            .settled()
    };
}

/// A root, and how to read a name in it.
#[derive(Clone, Copy)]
pub struct RootData<H, R>(pub H, pub R);

/// A way to read any name in an `H`.
pub trait ByName<'a, H>: Copy {
    /// What it gives.
    type Output: Operand<'a>;

    /// Reads a name.
    fn read(root: &H, name: &str) -> Result<Option<Self::Output>>;
}

impl<'a, H: Member<'a, R, 0, P>, R, P> ByName<'a, H> for Access<'a, H, R, 0, P> {
    type Output = H::Output;

    #[inline]
    fn read(root: &H, name: &str) -> Result<Option<H::Output>> {
        root.member(name)
    }
}

/// The way that suits every root, and gives dynamic values.
#[derive(Clone, Copy)]
pub struct Dynamically;

impl<'a, H: Operand<'a>> ByName<'a, H> for Dynamically {
    type Output = Value<'a>;

    #[inline]
    fn read(root: &H, name: &str) -> Result<Option<Value<'a>>> {
        root.value().member(name)
    }
}

/// What [`root_data!`](crate::root_data) calls.
pub trait RootDataProbe<H, R> {
    /// The root, with the first way that is right for it.
    fn ftl_root_data(self) -> RootData<H, R>;
}

// A method hides the entry of its name.
impl<'a, T: MethodsOf, R> RootDataProbe<&'a T, Dynamically> for &&&RootData<&'a T, R> {
    #[inline]
    fn ftl_root_data(self) -> RootData<&'a T, Dynamically> {
        RootData(self.0, Dynamically)
    }
}

impl<'a, T, R> RootDataProbe<&'a T, R> for &&RootData<&'a T, R>
where
    R: ByName<'a, &'a T, Output: Operand<'a, Item = R::Output>>,
{
    #[inline]
    fn ftl_root_data(self) -> RootData<&'a T, R> {
        **self
    }
}

impl<'a, T, R> RootDataProbe<&'a T, Dynamically> for &RootData<&'a T, R> {
    #[inline]
    fn ftl_root_data(self) -> RootData<&'a T, Dynamically> {
        RootData(self.0, Dynamically)
    }
}

/// How a [`RootData`] reads, once it is settled.
pub trait Reads<H>: Copy {
    /// What it gives.
    type Output: Clone;

    /// Reads a name.
    fn get(self, root: &H, name: &str) -> Result<Option<Self::Output>>;
}

impl<H, O: Clone> Reads<H> for Settled<H, O, ()> {
    type Output = O;

    fn get(self, root: &H, name: &str) -> Result<Option<O>> {
        Settled::get(self, root, name)
    }
}

/// A way that an optimised build inlines.
#[cfg(not(debug_assertions))]
#[derive(Clone, Copy)]
pub struct Directly<R>(R);

#[cfg(not(debug_assertions))]
impl<'a, T, R: ByName<'a, &'a T>> Reads<&'a T> for Directly<R> {
    type Output = R::Output;

    #[inline]
    fn get(self, root: &&'a T, name: &str) -> Result<Option<R::Output>> {
        R::read(root, name)
    }
}

impl<'a, T, R: ByName<'a, &'a T>> RootData<&'a T, R> {
    /// The same, with the way to its values proved once.
    #[cfg(debug_assertions)]
    pub fn settled(self) -> RootData<&'a T, Settled<&'a T, R::Output, ()>> {
        RootData(self.0, Settled::new(R::read))
    }

    /// The same, ready to be read.
    #[cfg(not(debug_assertions))]
    #[inline]
    pub fn settled(self) -> RootData<&'a T, Directly<R>> {
        RootData(self.0, Directly(self.1))
    }
}

impl<H: Copy, R: Reads<H>> RootData<H, R> {
    /// The type of the values.
    #[inline]
    pub fn output(self) -> Ty<R::Output> {
        ty()
    }

    /// Reads a name.
    #[inline]
    pub fn get(self, name: &str) -> Result<Option<R::Output>> {
        self.1.get(&self.0, name)
    }

    /// As `get`, as a step that answers for its failure.
    #[inline]
    pub fn done(self, name: &str, site: u32) -> Option<Option<R::Output>> {
        done(self.get(name), site)
    }

    /// The same for a name that must be there.
    #[inline]
    pub fn found(self, name: &str, site: u32) -> Option<R::Output> {
        found(self.get(name), site)
    }

    /// A variable of the template, or if that is missing, the name that it hides.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn under(self, variable: &Option<R::Output>, name: &str) -> Result<Option<R::Output>> {
        match variable {
            Some(value) => Ok(Some(value.clone())),
            None => self.hidden(name),
        }
    }

    #[cold]
    #[inline(never)]
    fn hidden(self, name: &str) -> Result<Option<R::Output>> {
        self.get(name)
    }
}
