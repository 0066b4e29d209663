//! Tuples, as sequences whose items keep their types at a literal index.

use super::held::Held;
use super::rule::{ByKind, Own};
use super::{AsFields, Checks, Dynamic, Field, Member, Methods, Model, NoMembers, Plain, Record};
use crate::typed::{Flag, Loose, No, Operand, Yes, kind};
use crate::{Result, Settings};

macro_rules! fields {
    (@one [$($all:ident)*] $index:tt $element:ident) => {
        impl<'a, Rule: Checks<'a, Plain, $element>, $($all),*> Field<'a, Rule, $index, 0, 0, Plain, $element, No>
            for ($($all,)*)
        {
            #[inline]
            fn ftl_get(&self) -> Option<&$element> {
                Some(&self.$index)
            }
        }
    };
    ($all:tt $($index:tt $element:ident)*) => { $(fields!(@one $all $index $element);)* };
}

macro_rules! tuple {
    ($($index:tt $element:ident)*) => {
        impl<$($element: Model),*> Model for ($($element,)*) {
            type Handle<'a> = &'a Self where Self: 'a;
            type Holding = AsFields;
            type Optional = No;

            #[inline]
            fn ftl_handle(&self) -> Option<&Self> {
                Some(self)
            }
        }

        impl<$($element: Model),*> Record for ($($element,)*) {
            type Kind = kind::Sequence;
            type Names = NoMembers;
            type Getters = NoMembers;
            const NAME: &'static str = "tuple";
            const FIELDS: &'static [&'static str] = &[""; [$($index),*].len()];

            #[inline]
            fn ftl_field(&self, index: usize) -> Dynamic<'_> {
                Ok(match index {
                    $($index => self.$index.ftl_value(),)*
                    _ => None,
                })
            }

            fn ftl_methods(&self) -> Option<&dyn Methods> {
                None
            }
        }

        fields!([$($element)*] $($index $element)*);
    };
}

macro_rules! tuples {
    ([$($done:tt)*]) => {};
    ([$($done:tt)*] $index:tt $element:ident $($rest:tt)*) => {
        tuple!($($done)* $index $element);
        tuples!([$($done)* $index $element] $($rest)*);
    };
}

tuples!([] 0 A 1 B 2 C 3 D 4 E 5 F 6 G 7 H 8 I 9 J 10 K 11 L);

/// A handle whose item number `KEY` is read by the rule `R`. The items are as in [`Member`].
pub trait Indexed<'a, R, const KEY: u64, P> {
    type Output: Operand<'a>;
    type Found: Flag;
    type Optional: Flag;
    type Names;

    fn item(&self, settings: &Settings) -> Result<Option<Self::Output>>;
}

/// The key of a field of a tuple is its position.
macro_rules! typed_items {
    ($a:lifetime; $([$($generic:ident),*] $handle:ty),*) => {$(
        impl<$a, $($generic,)* const KEY: u64, P> Indexed<$a, Own, KEY, P> for $handle
        where
            Self: Member<$a, Own, KEY, P>,
        {
            type Output = <Self as Member<$a, Own, KEY, P>>::Output;
            type Found = Yes;
            type Optional = <Self as Member<$a, Own, KEY, P>>::Optional;
            type Names = NoMembers;

            #[inline]
            fn item(&self, _: &Settings) -> Result<Option<Self::Output>> {
                self.member("")
            }
        }
    )*};
}

typed_items!('a; [T] &'a T, [T, At] Held<T, At>);

impl<'a, H: Operand<'a> + Indexed<'a, Own, KEY, P>, K, const KEY: u64, P> Indexed<'a, Own, KEY, P>
    for Loose<'a, H, K>
{
    type Output = Loose<'a, H::Output>;
    type Found = Yes;
    type Optional = H::Optional;
    type Names = NoMembers;

    #[inline]
    fn item(&self, settings: &Settings) -> Result<Option<Self::Output>> {
        Ok(self.0.at(settings, KEY as i64)?.map(Loose::new))
    }
}

impl<'a, H: Operand<'a>, const KEY: u64> Indexed<'a, ByKind, KEY, ()> for H {
    type Output = H::Item;
    type Found = Yes;
    type Optional = Yes;
    type Names = NoMembers;

    #[inline]
    fn item(&self, settings: &Settings) -> Result<Option<H::Item>> {
        self.at(settings, KEY as i64)
    }
}
