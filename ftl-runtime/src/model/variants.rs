//! What generated code can ask about the variants of an enum, for its warnings.

use super::NoMembers;
use super::held::Held;
use crate::typed::{Flag, Loose, No, Operand, Ty, Yes, ty};

/// `lacks_variant!(witness, key)`: `Yes` if the type is an enum whose text is never this name.
/// The second of the pair is a witness whose name lists the variants.
#[macro_export]
#[doc(hidden)]
macro_rules! lacks_variant {
    ($witness:expr, $key:literal) => {
        (&&&$crate::model::Probe::<_, $key>($witness)).ftl_probe_variant()
    };
}

/// `is_harmless_enum!(witness)`: `Yes` if the type is an enum whose text has only ASCII letters,
/// digits, `_` and `-`.
#[macro_export]
#[doc(hidden)]
macro_rules! is_harmless_enum {
    ($witness:expr) => {
        (&&$witness).ftl_probe_harmless()
    };
}

/// An enum with a derive.
pub trait Enumeration {
    /// Its texts, as a tree of pairs of [`Name`]s, or [`AnyName`].
    type Texts;
    /// A type whose name lists the variants, for messages.
    type Variants;
    /// Whether no text needs escaping anywhere.
    type Harmless: Flag;
}

/// The text with this key.
pub enum Name<const KEY: u64> {}

/// Any text.
pub enum AnyName {}

/// Holds if the tree has the text `KEY`, at the end of the path `P`.
pub trait Has<const KEY: u64, P> {}

impl<const KEY: u64> Has<KEY, ()> for Name<KEY> {}

impl<const KEY: u64> Has<KEY, ()> for AnyName {}

impl<const KEY: u64, P, A: Has<KEY, P>, B> Has<KEY, (P, ())> for (A, B) {}

impl<const KEY: u64, P, A, B: Has<KEY, P>> Has<KEY, [P; 1]> for (A, B) {}

/// A handle on an enum.
pub trait OfEnum {
    /// The enum.
    type Enum: Enumeration;
}

impl<T: Enumeration> OfEnum for &T {
    type Enum = T;
}

impl<T: Enumeration, At> OfEnum for Held<T, At> {
    type Enum = T;
}

impl<'a, H: Operand<'a> + OfEnum> OfEnum for Loose<'a, H> {
    type Enum = H::Enum;
}

/// What [`lacks_variant!`](crate::lacks_variant) calls.
pub trait VariantProbe<Lacks: Flag, Variants, P>: Sized {
    /// The answer.
    #[inline]
    fn ftl_probe_variant(self) -> (Lacks, Ty<Variants>) {
        (Lacks::default(), ty())
    }
}

type Texts<H> = <<H as OfEnum>::Enum as Enumeration>::Texts;

impl<H: OfEnum, const KEY: u64, P> VariantProbe<No, NoMembers, P> for &&&super::Probe<H, KEY> where
    Texts<H>: Has<KEY, P>
{
}

impl<H: OfEnum, const KEY: u64> VariantProbe<Yes, <H::Enum as Enumeration>::Variants, ()>
    for &&super::Probe<H, KEY>
{
}

impl<H, const KEY: u64> VariantProbe<No, NoMembers, ()> for &super::Probe<H, KEY> {}

/// What [`is_harmless_enum!`](crate::is_harmless_enum) calls.
pub trait HarmlessProbe<Harmless: Flag>: Sized {
    /// The answer.
    #[inline]
    fn ftl_probe_harmless(self) -> Harmless {
        Harmless::default()
    }
}

impl<H: OfEnum> HarmlessProbe<<H::Enum as Enumeration>::Harmless> for &&Ty<H> {}

impl<H> HarmlessProbe<No> for &Ty<H> {}
