//! `value.name`, by each of the rules that [`member!`](crate::member) tries.
//!
//! A name is a `KEY`, its hash. The parameter `P` is the path to the member, which rustc infers. It
//! holds the field's type, which as an associated type could not be private.

use super::held::Held;
use super::maps::Map;
use super::pairs::Pairs;
use super::places::{Inside, Place};
use super::{MethodsOf, NoMembers, Record, Table, View, rule};
use crate::Result;
use crate::typed::kind::Kind;
use crate::typed::{Absent, Flag, Loose, No, Operand, Ty, Yes};
use crate::value::{Object, Value, check_depth};

/// A handle that has the member `KEY` by the rule `R`.
pub trait Member<'a, R, const KEY: u64, P> {
    /// The member's handle.
    type Output: Operand<'a>;
    /// Whether the member can exist.
    type Found: Flag;
    /// Whether it can be missing.
    type Optional: Flag;
    /// If it cannot exist, a type whose name lists those that do.
    type Names;

    /// Reads it.
    fn member(&self, name: &str) -> Result<Option<Self::Output>>;
}

/// A field of the type `F`, which is read by `V`. `R` is a rule that [`Checks`](super::Checks) them.
///
/// `GET` and `IS` are the keys of its getters. `Partial` says whether only some variants have it.
pub trait Field<'a, R, const KEY: u64, const GET: u64, const IS: u64, V, F: ?Sized, Partial> {
    /// The field.
    fn ftl_get(&self) -> Option<&F>;
}

/// The path to a field, whose other keys are `A` and `B`. `BY` says which key found it.
pub struct To<const BY: u8, const A: u64, const B: u64, V, F: ?Sized, Partial>(Ty<(V, Partial)>, Ty<F>);

macro_rules! fields {
    ($($rule:ident, $by:literal, [$($key:ident),*];)*) => {$(
        impl<'a, T, const KEY: u64, const A: u64, const B: u64, V, F, Partial: Flag>
            Member<'a, rule::$rule, KEY, To<$by, A, B, V, F, Partial>> for &'a T
        where
            T: Field<'a, rule::Own, $($key),*, V, F, Partial>,
            V: View<'a, F>,
            F: ?Sized + 'a,
        {
            type Output = V::Handle;
            type Found = Yes;
            type Optional = Partial::Or<V::Optional>;
            type Names = NoMembers;

            #[inline]
            fn member(&self, _: &str) -> Result<Option<V::Handle>> {
                match T::ftl_get(self) {
                    Some(field) => V::view(field),
                    None => Ok(None),
                }
            }
        }

        impl<'a, T, const KEY: u64, const A: u64, const B: u64, V, F, Partial: Flag, At>
            Member<'a, rule::$rule, KEY, To<$by, A, B, V, F, Partial>> for Held<T, At>
        where
            At: Place<'a, Target = T>,
            T: Field<'a, rule::Own, $($key),*, V, F, Partial> + 'a,
            V: View<'a, F>,
            F: ?Sized + 'a,
        {
            type Output = V::Held<Inside<At, T, F>>;
            type Found = Yes;
            type Optional = Partial::Or<V::Optional>;
            type Names = NoMembers;

            #[inline]
            fn member(&self, _: &str) -> Result<Option<Self::Output>> {
                check_depth(self.0.depth())?;
                match self.0.target().and_then(T::ftl_get) {
                    Some(field) => V::held(field, || Inside(self.0.clone(), T::ftl_get)),
                    None => Ok(None),
                }
            }
        }
    )*};
}

fields! {
    Own, 0, [KEY, A, B];
    Getter, 1, [A, KEY, B];
    Getter, 2, [A, B, KEY];
}

/// Implements a rule under which there is nothing to read.
macro_rules! nothing {
    ($([$($generic:tt)*] $rule:ident, $path:ty, $handle:ty: $found:ty, $names:ty;)*) => {$(
        impl<'a, const KEY: u64, $($generic)*> Member<'a, rule::$rule, KEY, $path> for $handle {
            type Output = Absent;
            type Found = $found;
            type Optional = <$found as Flag>::Not;
            type Names = $names;

            #[inline]
            fn member(&self, name: &str) -> Result<Option<Absent>> {
                if !<<Self as Operand<'a>>::Kind as Kind>::Hash::HOLDS {
                    self.lookup(name)?;
                }
                Ok(None)
            }
        }
    )*};
}

nothing! {
    [] Own, (), Absent: Yes, NoMembers;
    [T: Record + Field<'a, rule::Unreadable, KEY, A, B, V, F, Partial>, const A: u64, const B: u64, V, F: ?Sized, Partial]
        Unreadable, To<0, A, B, V, F, Partial>, &'a T: Yes, NoMembers;
    [T: Record + MethodsOf] OtherMethods, (), &'a T: No, (T::Names, T::MethodNames);
    [T: Record] OtherFields, (), &'a T: No, T::Names;
}

macro_rules! entries {
    ($([$($generic:tt)*] $handle:ty;)*) => {$(
        impl<'a, const KEY: u64, $($generic)*> Member<'a, rule::Entry, KEY, ()> for $handle {
            type Output = <Self as Operand<'a>>::Item;
            type Found = Yes;
            type Optional = Yes;
            type Names = NoMembers;

            #[inline]
            fn member(&self, name: &str) -> Result<Option<Self::Output>> {
                self.lookup(name)
            }
        }
    )*};
}

entries! {
    [] Value<'a>;
    [M: Table] Map<'a, M>;
    [M: Table + 'a] Pairs<'a, M>;
}

#[cfg(feature = "json")]
entries! { [] super::json::Json<'a>; }

impl<'a, const KEY: u64, H: Operand<'a>> Member<'a, rule::ByKind, KEY, ()> for H {
    type Output = <Self::Found as Flag>::Kept<'a, H::Item>;
    type Found = <H::Kind as Kind>::Hash;
    type Optional = Yes;
    type Names = NoMembers;

    #[inline]
    fn member(&self, name: &str) -> Result<Option<Self::Output>> {
        self.lookup(name).map(<Self::Found as Flag>::keep)
    }
}

impl<'a, R: rule::Typed, const KEY: u64, P, H, K> Member<'a, R, KEY, P> for Loose<'a, H, K>
where
    H: Operand<'a> + Member<'a, R, KEY, P>,
{
    type Output = <H::Found as Flag>::Kept<'a, Loose<'a, H::Output>>;
    type Found = H::Found;
    type Optional = H::Optional;
    type Names = H::Names;

    #[inline]
    fn member(&self, name: &str) -> Result<Option<Self::Output>> {
        Ok(H::Found::keep(self.0.member(name)?.map(Loose::new)))
    }
}

impl<'a, R: rule::ByName, const KEY: u64, P, T: Record + 'a, At> Member<'a, R, KEY, P> for Held<T, At>
where
    At: Place<'a, Target = T>,
    &'a T: Member<'a, R, KEY, P>,
{
    type Output = <Self::Found as Flag>::Kept<'a, Loose<'a, <&'a T as Member<'a, R, KEY, P>>::Output>>;
    type Found = <&'a T as Member<'a, R, KEY, P>>::Found;
    type Optional = <&'a T as Member<'a, R, KEY, P>>::Optional;
    type Names = <&'a T as Member<'a, R, KEY, P>>::Names;

    #[inline]
    fn member(&self, name: &str) -> Result<Option<Self::Output>> {
        let Some(record) = self.0.target() else { return Ok(None) };
        let member = match Object::member(record, name)? {
            Some(member) => Some(Value::lent_part(self.as_object(), (name, false), &member)),
            None if <T::Kind as Kind>::Hash::HOLDS => None,
            None => self.value().member(name)?,
        };
        Ok(Self::Found::keep(member.map(Loose::new)))
    }
}

/// The path into the flattened field number `N`, of the type `F` and read by `V`, and on by `P`.
pub struct Via<const N: usize, V, F: ?Sized, P>(Ty<(V, P)>, Ty<F>);

/// The path `P` in the handle itself.
pub struct Here<P>(Ty<P>);

/// The path `P` in a flattened field.
pub struct Below<const LATER: bool, P>(Ty<P>);

/// A struct with a flattened field that has the member `KEY` by the rule `R`.
pub trait Flattened<'a, R, const KEY: u64, const LATER: bool, P> {
    /// The field's type.
    type Part: ?Sized;
    /// Whether no other field is flattened.
    type IsSole: Flag;

    /// The field.
    fn ftl_part(&'a self) -> &'a Self::Part;
}

/// Holds if this rule finds the member `KEY` in a flattened field of the type `F`, read by `V`.
pub trait Reaches<'a, V, F: ?Sized, const KEY: u64, P> {}

impl<'a, R, V, F: ?Sized + 'a, const KEY: u64, P> Reaches<'a, V, F, KEY, P> for R where
    V: View<'a, F, Handle: Within<'a, R, KEY, P>>
{
}

/// A handle that has a member, itself or in the fields that it flattens.
pub trait Within<'a, R, const KEY: u64, P> {
    /// The handle that has it.
    type Holder: Member<'a, R, KEY, Self::Path>;
    /// The path from there.
    type Path;
    /// Whether the holder can be missing.
    type Optional: Flag;
    /// Whether no other flattened field lies beside the way.
    type IsSole: Flag;

    /// Goes to the holder.
    fn holder(&self) -> Result<Option<Self::Holder>>;
}

impl<'a, R, const KEY: u64, P, H: Clone + Member<'a, R, KEY, P>> Within<'a, R, KEY, Here<P>> for H {
    type Holder = H;
    type Path = P;
    type Optional = No;
    type IsSole = Yes;

    #[inline]
    fn holder(&self) -> Result<Option<H>> {
        Ok(Some(self.clone()))
    }
}

impl<'a, R, const KEY: u64, const LATER: bool, const N: usize, T, V, F, P>
    Within<'a, R, KEY, Below<LATER, Via<N, V, F, P>>> for &'a T
where
    T: Flattened<'a, R, KEY, LATER, Via<N, V, F, P>, Part = F>,
    V: View<'a, F, Handle: Within<'a, R, KEY, P>>,
    F: ?Sized + 'a,
{
    type Holder = <V::Handle as Within<'a, R, KEY, P>>::Holder;
    type Path = <V::Handle as Within<'a, R, KEY, P>>::Path;
    type Optional = <V::Optional as Flag>::Or<<V::Handle as Within<'a, R, KEY, P>>::Optional>;
    type IsSole = <T::IsSole as Flag>::And<<V::Handle as Within<'a, R, KEY, P>>::IsSole>;

    #[inline]
    fn holder(&self) -> Result<Option<Self::Holder>> {
        V::view(T::ftl_part(self))?.map_or(Ok(None), |part| part.holder())
    }
}

impl<'a, R, const KEY: u64, const LATER: bool, P, T, H, Q, Optional> Member<'a, rule::Inner<R, LATER>, KEY, P>
    for &'a T
where
    Self: Within<'a, R, KEY, Below<LATER, P>, Holder = H, Path = Q, Optional = Optional>,
    H: Member<'a, R, KEY, Q>,
    Optional: Flag,
{
    type Output = H::Output;
    type Found = Yes;
    type Optional = Optional::Or<H::Optional>;
    type Names = NoMembers;

    #[inline]
    fn member(&self, name: &str) -> Result<Option<H::Output>> {
        self.holder()?.map_or(Ok(None), |holder| holder.member(name))
    }
}

/// With several flattened fields, any of them may have the entry, so it is looked up dynamically.
impl<'a, const KEY: u64, const LATER: bool, P, T, H, Q, IsSole> Member<'a, rule::Open<LATER>, KEY, P>
    for &'a T
where
    T: Record,
    Self: Within<'a, rule::Entry, KEY, Below<LATER, P>, Holder = H, Path = Q, IsSole = IsSole>,
    H: Member<'a, rule::Entry, KEY, Q>,
    IsSole: Flag,
{
    type Output = IsSole::Either<'a, H::Output, Value<'a>>;
    type Found = Yes;
    type Optional = Yes;
    type Names = NoMembers;

    #[inline]
    fn member(&self, name: &str) -> Result<Option<Self::Output>> {
        IsSole::either(|| self.holder()?.map_or(Ok(None), |holder| holder.member(name)), || self.lookup(name))
    }
}
