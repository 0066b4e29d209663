//! Explains a token that does not fit, with advice for the common causes.

use super::{Kind, Reader};
use crate::ast::Comparison;
use crate::error::{Error, abridged, error};

impl Reader<'_> {
    /// The error for finding the current token in place of `expected`.
    pub fn unexpected(&self, expected: &str) -> Error {
        let here = self.span();
        match self.kind() {
            Kind::End | Kind::NextTag => self.unclosed(expected),
            Kind::UnclosedString => error(here, "this string is never closed")
                .help("end it with the quote that opens it; inside it, write that quote after a backslash"),
            Kind::UnclosedComment => error(here, "this comment is never closed").help("end it with `-->`"),
            Kind::Interpolation => self.misplaced_interpolation(),
            Kind::Space => error(here, format!("expected {expected}, found white-space")),
            kind => {
                let found = match self.text().chars().next() {
                    Some(stray) if kind == Kind::Stray && !stray.is_ascii_graphic() => {
                        format!("`{}` (U+{:04X})", stray.escape_debug(), u32::from(stray))
                    }
                    _ => format!("`{}`", abridged(self.text())),
                };
                let help = self.advice().map(str::to_owned).or_else(|| self.earlier_line_advice());
                error(here, format!("expected {expected}, found {found}")).maybe_help(help)
            }
        }
    }

    pub(super) fn unexpected_name(&self, expected: &str) -> Error {
        let error = self.unexpected(expected);
        if self.at_keyword() && error.help.is_none() {
            let word = self.text();
            return error
                .help(format!("`{word}` is a keyword; a variable of that name is `.vars[\"{word}\"]`"));
        }
        error
    }

    pub(super) fn unexpected_member(&self) -> Error {
        let error = self.unexpected("a name after `.`");
        match self.kind() {
            Kind::Number | Kind::String => error.help(format!("write `[{}]`", abridged(self.text()))),
            Kind::Interpolation => error.help("for a computed name, write `hash[name]`"),
            _ => error,
        }
    }

    fn opener_text(&self) -> &str {
        &self.lexer.text[self.opener.clone()]
    }

    fn unclosed(&self, expected: &str) -> Error {
        let found = match self.kind() {
            Kind::NextTag => "the next tag",
            _ if self.origins.is_some() => "the end of the string",
            _ => "the end of the file",
        };
        let help = self
            .origins
            .map(|_| "inside a string, use the other kind of quotes; to keep `${` as text, write `$\\{`");
        let message = format!("`{}` is not closed: expected {expected}, found {found}", self.opener_text());
        error(self.span_of(self.opener.clone()), message).maybe_help(help)
    }

    fn misplaced_interpolation(&self) -> Error {
        let closer = if self.text() == "[=" { ']' } else { '}' };
        let inside = self.lexer.text[self.token.end..].split(closer).next().map(abridged).unwrap_or_default();
        let opener = self.text();
        error(
            self.span(),
            format!("`{opener}…{closer}` cannot be used inside a tag or another interpolation"),
        )
        .help(format!(
            "this is already an expression: write `{inside}` instead of `{opener}{inside}{closer}`"
        ))
    }

    fn advice(&self) -> Option<&'static str> {
        let previous = &self.lexer.text[self.previous.start..self.previous.end];
        let is_adjacent = self.previous.end == self.token.start;
        Some(match (previous, self.text()) {
            (_, "and" | "AND") => "write `&&`",
            (_, "or" | "OR") => "write `||`",
            ("not", _) => "write `!` instead of `not`",
            (_, "eq" | "is") => "compare with `==`; to test whether a value is present, write `value??`",
            (_, "ne" | "neq") | ("<", ">") => "write `!=`",
            (_, "ge") | (">", "=") => "outside parentheses, write `gte` instead of `>=`",
            (_, "le") => "write `lte` or `<=`",
            ("==" | "!=", "=") => "compare with `==` or `!=`",
            ("=", ">") => "a lambda is written `item -> …`",
            (_, "->") => {
                "a lambda can only be the argument of `?filter`, `?map`, `?take_while` or `?drop_while`"
            }
            (_, "in") => "to list, write `<#list items as item>`; to search, `items?seq_contains(item)`",
            (_, "++" | "--" | "+=" | "-=") => {
                "a variable is changed only by a tag such as `<#assign count += 1>`"
            }
            (_, "...") => "a range is written `1..3`, or `1..<3` without its end",
            (_, "“" | "”" | "‘" | "’" | "`") => "strings are written in straight quotes: `\"` or `'`",
            (_, "\u{A0}") => "this is a no-break space; replace it with an ordinary one",
            (_, "-") if is_adjacent && self.previous.kind == Kind::Identifier => {
                "a hyphen in a name is written `\\-`"
            }
            (_, ":") if is_adjacent => "a colon in a name is written `\\:`",
            ("??", _) if super::starts_operand(self.kind()) => "for a default value, write `value!default`",
            (",", "]" | "}" | ")" | ">" | "/>") => "remove the last comma",
            (_, ">")
                if self.kind() == Kind::AngleEnd
                    && self.lexer.text[self.token.end..].starts_with([' ', '=']) =>
            {
                "outside parentheses `>` ends the tag; to compare, write `gt` or `gte`"
            }
            (_, ">") if !self.lexer.in_angle_tag && self.opener_text().ends_with('{') => {
                "is the `}` missing before this?"
            }
            (_, "{") if previous.ends_with('$') => {
                "`${…}` works only in text and in strings; join values with `+`"
            }
            _ => return self.advice_by_kind(is_adjacent),
        })
    }

    fn advice_by_kind(&self, is_adjacent: bool) -> Option<&'static str> {
        Some(match (self.previous.kind, self.kind()) {
            (Kind::Number, Kind::Identifier) if is_adjacent => {
                "a number has no exponent or suffix, and a name cannot start with a digit"
            }
            (Kind::Arithmetic(_) | Kind::Bang, Kind::Arithmetic(_) | Kind::Bang) => {
                "put the second operator and its operand in parentheses, as in `-(-x)`"
            }
            (Kind::Identifier | Kind::Number, Kind::Compare(Comparison::Less | Comparison::LessOrEqual))
                if self.lexer.parentheses > 0 || !is_adjacent =>
            {
                "comparisons do not chain; write `a < b && b < c`"
            }
            _ => return None,
        })
    }

    /// A missing end shows only where the following text stops looking like an expression.
    fn earlier_line_advice(&self) -> Option<String> {
        let read = &self.lexer.text[self.opener.start..self.token.start];
        read.contains(['\n', '\r']).then(|| {
            format!(
                "this is still inside `{}`; is its end or a quote missing?",
                abridged(read).trim_end_matches('…')
            )
        })
    }
}
