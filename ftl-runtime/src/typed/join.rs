//! One type for a value that comes from either of two places.
//!
//! `(&&&&Pair(a, b, is_strict)).join()` picks the first of the traits here that applies, since method
//! lookup peels one `&` at a time.

use super::either::Either;
use super::kind::{Kind, Sequence};
use super::{Absent, Flag, No, Operand, Total, Ty, Yes, ty};

/// The witnesses of two types to join, and whether the template is strict.
pub struct Pair<A, B, S>(pub Ty<A>, pub Ty<B>, pub S);

impl<A, B, S: Copy> Clone for Pair<A, B, S> {
    #[inline]
    fn clone(&self) -> Self {
        *self
    }
}

impl<A, B, S: Copy> Copy for Pair<A, B, S> {}

/// How each of two types becomes the joined one.
pub trait Join<A, B>: Copy {
    /// The joined type.
    type Output;
    /// Whether the first type holds the second as it is.
    type IsSame: Flag;

    /// Converts the first type.
    fn left(self, value: A) -> Self::Output;

    /// Converts the second type.
    fn right(self, value: B) -> Self::Output;

    /// A value of the second type as one of the first if they are the same type, or else as it is.
    fn narrowed(self, value: Option<B>) -> Result<Option<A>, B>;

    /// The witness of the joined type.
    #[inline]
    fn output(self) -> Ty<Self::Output> {
        ty()
    }
}

/// A [`Join`] by the rule numbered `RULE`.
pub struct By<'a, const RULE: u8, A, B>(Ty<(&'a (), A, B)>);

impl<const RULE: u8, A, B> Clone for By<'_, RULE, A, B> {
    #[inline]
    fn clone(&self) -> Self {
        *self
    }
}

impl<const RULE: u8, A, B> Copy for By<'_, RULE, A, B> {}

macro_rules! rules {
    ($($(#[$doc:meta])* $name:ident = $rule:literal, [$($generic:ident)*] $receiver:ty, ($a:ty, $b:ty) -> $output:ty, $is_same:ty,
        $value:ident => $left:expr, $right:expr, $narrowed:expr;)*) => {$(
        $(#[$doc])*
        pub trait $name<A, B> {
            /// The rule.
            #[inline]
            fn join<'a>(self) -> By<'a, $rule, A, B> where Self: Sized {
                By(ty())
            }
        }

        impl<$($generic,)* S> $name<$a, $b> for $receiver {}

        impl<'a, $($generic: Operand<'a>),*> Join<$a, $b> for By<'a, $rule, $a, $b> {
            type Output = $output;
            type IsSame = $is_same;

            #[inline]
            fn left(self, $value: $a) -> $output {
                $left
            }

            #[inline]
            fn right(self, $value: $b) -> $output {
                $right
            }

            #[inline]
            fn narrowed(self, $value: Option<$b>) -> Result<Option<$a>, $b> {
                $narrowed
            }
        }
    )*};
}

rules! {
    /// Equal types stay as they are.
    JoinSame = 0, [A] &&&&Pair<A, A, S>, (A, A) -> A, Yes, value => value, value, Ok(value);
    /// What cannot exist does not count.
    JoinAbsentLeft = 1, [B] &&&Pair<Absent, B, S>, (Absent, B) -> B, No, value => match value {}, value, if_missing(value);
    /// As [`JoinAbsentLeft`].
    JoinAbsentRight = 2, [A] &&Pair<A, Absent, S>, (A, Absent) -> A, Yes, value => value, match value {}, if_missing(value);
    /// Two kinds of string are a string, two kinds of number a number, and the rest is dynamic.
    JoinKinds = 3, [A B] Pair<A, B, S>, (A, B) -> Joined<'a, A, B>, No,
        value => Total::adopt(&value), Total::adopt(&value), if_missing(value);
}

/// In a strict template, two sequences with one type of item keep that type. In any other, checks
/// on their items would refuse what version 0.1 took.
pub trait JoinItems<A, B>: Sized {
    /// The rule.
    #[inline]
    fn join<'a>(self) -> By<'a, 4, A, B> {
        By(ty())
    }
}

impl<'a, A: Operand<'a, Kind = Sequence>, B: Operand<'a, Kind = Sequence, Item = A::Item>> JoinItems<A, B>
    for &Pair<A, B, Yes>
{
}

impl<A, B> Join<A, B> for By<'_, 4, A, B> {
    type Output = Either<A, B>;
    type IsSame = No;

    #[inline]
    fn left(self, value: A) -> Either<A, B> {
        Either::left(value)
    }

    #[inline]
    fn right(self, value: B) -> Either<A, B> {
        Either::right(value)
    }

    #[inline]
    fn narrowed(self, value: Option<B>) -> Result<Option<A>, B> {
        if_missing(value)
    }
}

type Joined<'a, A, B> = <<A as Operand<'a>>::Kind as Kind>::Joined<'a, <B as Operand<'a>>::Kind>;

/// A missing value is of any type.
#[inline]
fn if_missing<A, B>(value: Option<B>) -> Result<Option<A>, B> {
    value.map_or(Ok(None), Err)
}

/// Whether the first of the types that a rule joins holds the second as it is.
#[inline]
pub fn is_same<A, B, J: Join<A, B>>(_: J) -> J::IsSame {
    Default::default()
}
