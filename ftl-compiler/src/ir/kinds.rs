//! Sets of FTL types.

use ftl_formats::java_methods::JavaType;
use std::ops::BitOr;

/// The FTL types that a value may have, or that an operation takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Kinds(u16);

/// The words for each bit, for messages.
const NAMES: [&str; 10] = [
    "a string",
    "a number",
    "a boolean",
    "a date",
    "markup",
    "a sequence",
    "a collection",
    "a hash",
    "a macro, function or method",
    "a node",
];

impl Kinds {
    pub(crate) const TEXT: Self = Self(1);
    pub(crate) const NUMBER: Self = Self(1 << 1);
    pub(crate) const BOOLEAN: Self = Self(1 << 2);
    pub(crate) const DATE: Self = Self(1 << 3);
    pub(crate) const MARKUP: Self = Self(1 << 4);
    pub(crate) const SEQUENCE: Self = Self(1 << 5);
    pub(crate) const COLLECTION: Self = Self(1 << 6);
    pub(crate) const HASH: Self = Self(1 << 7);
    pub(crate) const CALLABLE: Self = Self(1 << 8);
    pub(crate) const NODE: Self = Self(1 << 9);
    pub(crate) const ANY: Self = Self((1 << 10) - 1);
    /// The scalars that become plain text.
    pub(crate) const PLAIN: Self = Self(0b1111);
    pub(crate) const LISTABLE: Self = Self(Self::SEQUENCE.0 | Self::COLLECTION.0);
    /// What `x!` gives for a missing `x`.
    pub(crate) const EMPTY: Self = Self(Self::TEXT.0 | Self::LISTABLE.0 | Self::HASH.0);

    /// Those that stand for a type of Java's.
    pub(crate) fn of_java(ty: JavaType) -> Self {
        match ty {
            JavaType::Text => Self::TEXT,
            JavaType::Number => Self::NUMBER,
            JavaType::Boolean => Self::BOOLEAN,
            JavaType::Date => Self::DATE,
            JavaType::List => Self::LISTABLE,
            JavaType::Map => Self::HASH,
            JavaType::Any => Self::ANY,
        }
    }

    pub(crate) fn intersects(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    pub(crate) fn within(self, other: Self) -> bool {
        self.0 & !other.0 == 0
    }

    pub(crate) fn is_single(self) -> bool {
        self.0.is_power_of_two()
    }

    pub(crate) fn each(self) -> impl DoubleEndedIterator<Item = Self> {
        (0..NAMES.len()).map(|bit| Self(1 << bit)).filter(move |kind| self.intersects(*kind))
    }

    /// The position of a single kind among all, in the order of the constants.
    pub(crate) fn index(self) -> usize {
        self.0.trailing_zeros() as usize
    }

    /// "a string, a number or a date"
    pub(crate) fn describe(self) -> String {
        if self == Self::ANY {
            return "a dynamic value".to_owned();
        }
        let words: Vec<&str> = self.each().map(|kind| NAMES[kind.index()]).collect();
        match words.split_last() {
            Some((last, others)) if !others.is_empty() => format!("{} or {last}", others.join(", ")),
            _ => words.concat(),
        }
    }
}

impl BitOr for Kinds {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}
