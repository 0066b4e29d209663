//! The set of types that one value has.

use std::ops::BitOr;

/// A set of FTL types. Most values have one; `x!`, match results and XML nodes have several.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Types(u16);

impl Types {
    /// No type.
    pub const NONE: Self = Self(0);
    /// A string.
    pub const STRING: Self = Self(1);
    /// A number.
    pub const NUMBER: Self = Self(1 << 1);
    /// A boolean.
    pub const BOOLEAN: Self = Self(1 << 2);
    /// A date, a time or both.
    pub const DATE: Self = Self(1 << 3);
    /// Markup.
    pub const MARKUP: Self = Self(1 << 4);
    /// Items by index.
    pub const SEQUENCE: Self = Self(1 << 5);
    /// Items through an iterator.
    pub const COLLECTION: Self = Self(1 << 6);
    /// A collection that knows its length.
    pub const SIZED: Self = Self(1 << 7);
    /// Members by name.
    pub const HASH: Self = Self(1 << 8);
    /// A hash whose keys can be listed.
    pub const KEYS: Self = Self(1 << 9);
    /// A node of a tree.
    pub const NODE: Self = Self(1 << 10);
    /// A macro or a function of a template.
    pub const MACRO: Self = Self(1 << 11);
    /// A method written in Rust.
    pub const METHOD: Self = Self(1 << 12);
    /// A directive written in Rust.
    pub const DIRECTIVE: Self = Self(1 << 13);
    /// A predefined filter of output.
    pub const TRANSFORM: Self = Self(1 << 14);
    /// A hash whose keys are numbers, so that `hash[1]` is an entry.
    pub const NUMBERED: Self = Self(1 << 15);
    /// What `${…}` can turn into text.
    pub const SCALAR: Self = Self(0b1_1111);
    /// What `<#list>` takes.
    pub const LISTABLE: Self = Self::SEQUENCE.with(Self::COLLECTION);
    /// What `<@…>` takes.
    pub const CALLED_BY_TAG: Self = Self::MACRO.with(Self::DIRECTIVE).with(Self::TRANSFORM);

    /// The union, for constants.
    #[inline]
    #[must_use]
    pub const fn with(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    /// Whether the sets share a type.
    #[inline]
    pub const fn intersects(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    pub(crate) fn describe(self) -> &'static str {
        const NAMES: [(Types, &str); 12] = [
            (Types::NODE, "a node"),
            (Types::MARKUP, "markup"),
            (Types::STRING, "a string"),
            (Types::NUMBER, "a number"),
            (Types::BOOLEAN, "a boolean"),
            (Types::DATE, "a date"),
            (Types::SEQUENCE, "a sequence"),
            (Types::COLLECTION, "a collection that can only be listed"),
            (Types::HASH, "a hash"),
            (Types::MACRO, "a macro or function"),
            (Types::METHOD, "a method"),
            (Types::CALLED_BY_TAG, "a directive"),
        ];
        NAMES
            .iter()
            .find(|(types, _)| self.intersects(*types))
            .map_or("a value of no FTL type", |(_, name)| name)
    }
}

impl BitOr for Types {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        self.with(other)
    }
}
