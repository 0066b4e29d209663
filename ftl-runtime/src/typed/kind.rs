//! What FTL makes of a Rust type, and what an operation needs of it.

use super::{Flag, No, Total, Yes};
use crate::value::Value;
use crate::{Number as AnyNumber, Str};
use std::marker::PhantomData;

/// The FTL types that the values of a Rust type can have.
pub trait Kind: 'static {
    /// Whether they can be strings.
    type Text: Flag;
    /// Whether they can be numbers.
    type Number: Flag;
    /// Whether they can be booleans.
    type Boolean: Flag;
    /// Whether they can be dates.
    type Date: Flag;
    /// Whether they can be markup.
    type Markup: Flag;
    /// Whether they can be sequences.
    type Sequence: Flag;
    /// Whether they can be collections.
    type Collection: Flag;
    /// Whether they can be hashes.
    type Hash: Flag;
    /// Whether they can be called, with parentheses or as a tag.
    type Callable: Flag;
    /// Whether they can be nodes.
    type Node: Flag;
    /// Whether every value has all of those types, so that a check which passes is a proof.
    type Known: Flag;
    /// The cheapest type that holds such a value and can be added to.
    type Total<'a>: Total<'a>;
    /// What a number becomes when such a value is added to it.
    type AfterNumber<'a>: Total<'a>;
    /// What a string becomes when such a value is added to it.
    type AfterText<'a>: Total<'a>;
    /// What holds either such a value or one of the kind `K`.
    type Joined<'a, K: Kind>: Total<'a>;
    /// What holds either a string or such a value.
    type OrText<'a>: Total<'a>;
}

macro_rules! kinds {
    ($($(#[$doc:meta])* $name:ident: $text:ident $number:ident $boolean:ident $date:ident $markup:ident
        $sequence:ident $collection:ident $hash:ident $callable:ident $node:ident, $known:ident,
        $total:ty, $after_number:ty, $after_text:ty, $joined:ty, $or_text:ty;)*) => {$(
        $(#[$doc])*
        pub enum $name {}

        impl Kind for $name {
            type Text = $text;
            type Number = $number;
            type Boolean = $boolean;
            type Date = $date;
            type Markup = $markup;
            type Sequence = $sequence;
            type Collection = $collection;
            type Hash = $hash;
            type Callable = $callable;
            type Node = $node;
            type Known = $known;
            type Total<'a> = $total;
            type AfterNumber<'a> = $after_number;
            type AfterText<'a> = $after_text;
            type Joined<'a, K: Kind> = $joined;
            type OrText<'a> = $or_text;
        }
    )*};
    ($($(#[$doc:meta])* $name:ident = $($flag:ident)*, $known:ident, $after_text:ty;)*) => {
        kinds! { $($(#[$doc])* $name: $($flag)*, $known, Value<'a>, Value<'a>, $after_text, Value<'a>, Value<'a>;)* }
    };
}

kinds! {
    /// Strings.
    Text: Yes No No No No No No No No No, Yes, Str<'a>, Value<'a>, Str<'a>, K::OrText<'a>, Str<'a>;
    /// Numbers.
    Number: No Yes No No No No No No No No, Yes, AnyNumber, AnyNumber, Str<'a>, K::AfterNumber<'a>, Value<'a>;
    /// The kind of [`Absent`](super::Absent), which passes every check so that one mistake gives one error.
    Nothing: Yes Yes Yes Yes Yes Yes Yes Yes Yes Yes, Yes, Str<'a>, AnyNumber, Str<'a>, K::Total<'a>, Str<'a>;
}

kinds! {
    /// Booleans.
    Boolean = No No Yes No No No No No No No, Yes, Str<'a>;
    /// Dates and times.
    Date = No No No Yes No No No No No No, Yes, Str<'a>;
    /// Markup.
    Markup = No No No No Yes No No No No No, Yes, Value<'a>;
    /// Sequences.
    Sequence = No No No No No Yes No No No No, Yes, Value<'a>;
    /// Streams, which can only be listed.
    Collection = No No No No No No Yes No No No, Yes, Value<'a>;
    /// Structs and maps.
    Hash = No No No No No No No Yes No No, Yes, Value<'a>;
    /// Methods and directives.
    Callable = No No No No No No No No Yes No, Yes, Value<'a>;
    /// Nodes of a tree.
    Node = No No No No No No No No No Yes, Yes, Value<'a>;
    /// Hashes that are strings too: enums with data, structs with `#[ftl(display)]`, and templates that escape nothing.
    TextHash = Yes No No No No No No Yes No No, Yes, Str<'a>;
    /// Sequences that are strings too: tuple structs with `#[ftl(display)]`.
    TextSequence = Yes No No No No Yes No No No No, Yes, Str<'a>;
    /// Hashes that are markup too: templates in a markup format.
    MarkupHash = No No No No Yes No No Yes No No, Yes, Value<'a>;
    /// Values whose type is known only at run time.
    Dynamic = Yes Yes Yes Yes Yes Yes Yes Yes Yes Yes, No, Value<'a>;
}

/// What an operation takes: one of the plain kinds, or a pair of needs of which either will do.
pub trait Need {
    /// Whether a value of the kind `K` can meet it.
    type By<K: Kind>: Flag;
    /// Whether values of the two kinds can meet it in the same way.
    type ByBoth<K: Kind, L: Kind>: Flag;
}

/// The need `N`, which two operands may meet in different ways.
pub struct Any<N>(PhantomData<N>);

macro_rules! needs {
    ($($name:ident)*) => {$(
        impl Need for $name {
            type By<K: Kind> = K::$name;
            type ByBoth<K: Kind, L: Kind> = <K::$name as Flag>::And<L::$name>;
        }
    )*};
}

needs!(Text Number Boolean Date Markup Sequence Collection Hash Callable Node);

impl<A: Need, B: Need> Need for (A, B) {
    type By<K: Kind> = <A::By<K> as Flag>::Or<B::By<K>>;
    type ByBoth<K: Kind, L: Kind> = <A::ByBoth<K, L> as Flag>::Or<B::ByBoth<K, L>>;
}

impl<N: Need> Need for Any<N> {
    type By<K: Kind> = N::By<K>;
    type ByBoth<K: Kind, L: Kind> = <N::By<K> as Flag>::And<N::By<L>>;
}
