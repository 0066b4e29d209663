//! Enough of JavaScript's grammar to tell code from the inside of a literal.

/// Where a script has come to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Script {
    /// `has_value` says that a `/` here divides.
    Code {
        has_value: bool,
    },
    /// After a `/` in code, which may start a comment.
    Slash {
        has_value: bool,
    },
    /// Within `'`, `"`, `` ` `` or the `/` of a regular expression, or the `]` of a class in one.
    Literal {
        end: u8,
        is_escaped: bool,
    },
    LineComment,
    BlockComment {
        has_star: bool,
    },
}

impl Script {
    pub(super) const START: Self = Self::Code { has_value: false };

    pub(super) fn after(self, byte: u8) -> Self {
        let within = |end| Self::Literal { end, is_escaped: false };
        match (self, byte) {
            (Self::Code { .. }, b'\'' | b'"' | b'`') => within(byte),
            (Self::Code { has_value }, b'/') => Self::Slash { has_value },
            (Self::Code { .. }, _) if byte.is_ascii_whitespace() => self,
            (Self::Code { .. }, _) => Self::Code { has_value: !b"(,=:[!&|?{};+-*%>~^".contains(&byte) },
            (Self::Slash { .. }, b'/') => Self::LineComment,
            (Self::Slash { .. }, b'*') => Self::BlockComment { has_star: false },
            (Self::Slash { has_value: true }, _) => Self::START.after(byte),
            (Self::Slash { has_value: false }, _) => within(b'/').after(byte),
            (Self::Literal { end, is_escaped: true }, _) => within(end),
            (Self::Literal { end, .. }, b'\\') => Self::Literal { end, is_escaped: true },
            (Self::Literal { end: b'/', .. }, b'[') => within(b']'),
            (Self::Literal { end: b']', .. }, b']') => within(b'/'),
            (Self::Literal { end, .. }, _) if end == byte => Self::Code { has_value: true },
            // No such literal has two lines, so a wrong guess ends here.
            (Self::Literal { end, .. }, b'\n') if end != b'`' => Self::START,
            (Self::LineComment, b'\n') | (Self::BlockComment { has_star: true }, b'/') => Self::START,
            (Self::BlockComment { .. }, _) => Self::BlockComment { has_star: byte == b'*' },
            (Self::Literal { .. } | Self::LineComment, _) => self,
        }
    }
}
