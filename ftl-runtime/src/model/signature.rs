//! The parameters of a method as a list of types, for checks at build time.

use super::Record;
use super::held::Held;
use crate::typed::kind::{self, Kind, Need};
use crate::typed::{Flag, Loose, No, Operand, Ty, Yes, ty};

/// What an argument must be.
pub trait Expected {
    /// The kinds that can be converted.
    type Need: Need;
    /// Whether it may be missing.
    type Optional: Flag;
}

/// Parameters: their [`Slots`](super::Slots), or [`Unknown`].
pub trait Signature {
    /// The first.
    type First: Expected;
    /// The others.
    type Rest: Signature;
    /// Whether the arguments may end here.
    type Ends: Flag;
}

/// Any parameters, or any one of them.
pub enum Unknown {}

/// What follows the end of the parameters.
pub enum Surplus {}

impl Need for Unknown {
    type By<K: Kind> = Yes;
    type ByBoth<K: Kind, L: Kind> = Yes;
}

impl Expected for Unknown {
    type Need = Self;
    type Optional = Yes;
}

/// Any number of further parameters of the type `P`.
pub struct Rest<P>(Ty<P>);

impl<P> Default for Rest<P> {
    #[inline]
    fn default() -> Self {
        Self(ty())
    }
}

/// What a reference to a model of the kind `M` needs: such a model, or the name of a variant.
pub struct Like<M>(Ty<M>);

type Both<A, B> = <A as Flag>::And<B>;
type Either<A, B> = <A as Flag>::Or<B>;

impl<M: Kind> Need for Like<M> {
    type By<K: Kind> = Either<
        Both<Either<M::Hash, M::Sequence>, Either<K::Hash, K::Sequence>>,
        Both<Both<M::Text, <M::Hash as Flag>::Not>, K::Text>,
    >;
    type ByBoth<K: Kind, L: Kind> = Both<Self::By<K>, Self::By<L>>;
}

macro_rules! signatures {
    ($([$($generic:tt)*] $signature:ty: $first:ty, $rest:ty, $ends:ty;)*) => {$(
        impl<$($generic)*> Signature for $signature {
            type First = $first;
            type Rest = $rest;
            type Ends = $ends;
        }
    )*};
}

signatures! {
    [] Unknown: Self, Self, Yes;
    [] (): Unknown, Surplus, Yes;
    [] Surplus: Unknown, Self, No;
    [] (Unknown, ()): Unknown, (), No;
    [P: Expected, S: Signature] (Option<P>, S): P, S, Both<P::Optional, S::Ends>;
    [P: Expected] Rest<P>: P, Self, Yes;
}

/// A position among the arguments, up to 32.
pub enum Position<const N: usize> {}

/// Drops the parameters before a [`Position`].
pub trait Skip {
    /// Those that are left.
    type From<S: Signature>: Signature;
}

impl Skip for Position<0> {
    type From<S: Signature> = S;
}

macro_rules! positions {
    ($($position:literal)*) => {$(
        impl Skip for Position<$position> {
            type From<S: Signature> = <Position<{ $position - 1 }> as Skip>::From<S::Rest>;
        }
    )*};
}

positions!(1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31 32);

/// The parameter at a position.
pub type Nth<const N: usize, S> = <<Position<N> as Skip>::From<S> as Signature>::First;

/// What `<#list>` takes.
pub(super) type Listable = (kind::Sequence, kind::Collection);

impl<T> Expected for &[T] {
    type Need = Listable;
    type Optional = No;
}

/// The question whether a parameter of the type `P` can take an `A`.
pub struct Passing<P, A>(pub Ty<P>, pub Ty<A>);

/// A parameter or a handle that stands for a `T` of the data.
pub trait RefersTo<T> {}

/// The kinds of the models that a method takes by their address.
pub trait Compound {}

impl Compound for kind::Hash {}
impl Compound for kind::TextHash {}
impl Compound for kind::MarkupHash {}
impl Compound for kind::Sequence {}
impl Compound for kind::TextSequence {}

impl<T: Record<Kind: Compound>> RefersTo<T> for &T {}

impl<T: Record<Kind: Compound>, At> RefersTo<T> for Held<T, At> {}

impl<T, P: RefersTo<T>> RefersTo<T> for Option<P> {}

impl<'a, T, H: Operand<'a> + RefersTo<T>> RefersTo<T> for Loose<'a, H> {}

/// What [`accepts!`](crate::accepts) calls. `Fits` is `No` for two different structs.
pub trait ArgumentProbe<Fits: Flag, Structs>: Sized {
    /// Narrows the answer by kind.
    #[inline]
    fn ftl_probe_argument<ByKind: Flag>(self, _: ByKind) -> Fits::And<ByKind> {
        Default::default()
    }
}

impl<T, A: RefersTo<T>> ArgumentProbe<Yes, T> for &&&Passing<&T, A> {}

impl<T, A: RefersTo<T>> ArgumentProbe<Yes, T> for &&&Passing<Option<&T>, A> {}

impl<T, U, P: RefersTo<T>, A: RefersTo<U>> ArgumentProbe<No, (T, U)> for &&Passing<P, A> {}

impl<P, A> ArgumentProbe<Yes, ()> for &Passing<P, A> {}
