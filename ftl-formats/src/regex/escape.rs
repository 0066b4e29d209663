//! What follows a backslash.

use super::class::{NOTHING, set};
use super::property::{self, VERTICAL_SPACE};
use super::reader::Token;
use super::structure::UNBOUNDED_LOOK_BEHIND;
use super::{Piece, Step, Translator, number_of};

/// An extended grapheme cluster, by the table of regular expressions in Unicode's annex 29.
const GRAPHEME: &str = concat!(
    r"(?>\r\n|[\r\n\p{gcb=Control}]|\p{gcb=Prepend}*(?:",
    r"\p{gcb=L}*(?:\p{gcb=V}+|\p{gcb=LV}\p{gcb=V}*|\p{gcb=LVT})\p{gcb=T}*|\p{gcb=L}+|\p{gcb=T}+",
    r"|\p{gcb=RI}{2}|\p{ExtPict}(?:\p{gcb=Extend}*\x{200D}\p{ExtPict})*|[^\r\n\p{gcb=Control}]",
    r")[\p{gcb=Extend}\x{200D}\p{gcb=SpacingMark}]*)"
);

/// An escape that may also stand in a class.
pub(super) enum Member {
    /// A code point, which may be half of a UTF-16 pair.
    Code(u32),
    /// A class in brackets.
    Set(String),
}

impl Translator {
    pub(super) fn escaped_atom(&mut self) -> Step<Piece> {
        let letter = self.escaped_letter()?;
        Ok(match letter {
            'b' if self.at_grapheme_boundary() => return Err(r"`\b{g}`, which is not supported"),
            'A' | 'z' | 'b' | 'B' | 'G' => {
                self.traits.backtracks |= letter == 'G';
                Piece::new(format!(r"\{letter}"), Some(0))
            }
            'Z' => Piece::new(self.text_end(), Some(0)),
            'X' => {
                self.traits.backtracks = true;
                Piece::new(GRAPHEME, None)
            }
            'R' => Piece::new(format!(r"(?:\r\n|[{VERTICAL_SPACE}])"), None),
            'k' => {
                self.reader.expect('<', r"a `\k` without `<name>`")?;
                let name = self.reader.group_name()?;
                self.reference(number_of(&self.names, &name).ok_or("a reference to an unknown group")?)?
            }
            '1'..='9' => {
                // A further digit belongs to the number only if there is such a group.
                let (mut number, groups) = (letter as usize - '0' as usize, self.groups);
                while let Some(longer) = self.reader.next_if(|digit| {
                    Some(number * 10 + digit.to_digit(10)? as usize).filter(|&longer| longer <= groups)
                }) {
                    number = longer;
                }
                self.reference(number)?
            }
            _ => match self.member(letter)? {
                Member::Code(code) => self.literal(code),
                Member::Set(set) => Piece::new(set, Some(1)),
            },
        })
    }

    pub(super) fn escaped_letter(&mut self) -> Step<char> {
        self.reader.next_raw().map(Token::character).ok_or("a backslash at the end")
    }

    fn at_grapheme_boundary(&mut self) -> bool {
        let start = self.reader.at;
        let found = self.reader.eat('{') && self.reader.eat('g');
        self.reader.at = start;
        found
    }

    fn reference(&mut self, group: usize) -> Step<Piece> {
        if self.looks_behind {
            return Err(UNBOUNDED_LOOK_BEHIND);
        }
        self.traits.backtracks = true;
        self.size += self.group_sizes.get(group - 1).unwrap_or(&0);
        let flag = if self.reader.mode.ignore_case { "i" } else { "" };
        let source = if group > self.all_groups { NOTHING.into() } else { format!(r"(?{flag}:\{group})") };
        Ok(Piece::new(source, None))
    }

    pub(super) fn member(&mut self, letter: char) -> Step<Member> {
        if let Some(members) = property::shorthand(letter.to_ascii_lowercase(), self.reader.mode) {
            return Ok(Member::Set(set(members, letter.is_ascii_uppercase())));
        }
        Ok(Member::Code(match letter {
            'p' | 'P' => return Ok(Member::Set(set(&self.property()?, letter == 'P'))),
            'a' => 0x07,
            't' => 0x09,
            'n' => 0x0A,
            'f' => 0x0C,
            'r' => 0x0D,
            'e' => 0x1B,
            'c' => u32::from(self.reader.next().ok_or(r"a `\c` without a letter")?.character()) ^ 64,
            '0' => self.octal().ok_or(r"a `\0` without an octal digit")?,
            'x' => self.hexadecimal().ok_or(r"a `\x` that is neither `\xhh` nor `\x{h…}`")?,
            'u' => self.utf16().ok_or(r"a `\u` without four hexadecimal digits")?,
            'N' => return Err(r"`\N{…}`, which is not supported; write the character or its code"),
            _ if letter.is_ascii_alphanumeric() => return Err("an escape that has no meaning there"),
            _ => letter.into(),
        }))
    }

    fn property(&mut self) -> Step<String> {
        let mut name = String::new();
        if self.reader.eat('{') {
            while !self.reader.eat('}') {
                name.push(self.reader.next().ok_or(r"a `\p{` that is not closed")?.character());
            }
        } else {
            name.extend(self.reader.next().map(Token::character));
        }
        property::members(&name, self.reader.mode).ok_or("an unknown or unsupported character property")
    }

    fn octal(&mut self) -> Option<u32> {
        let mut code = self.reader.digit(8)?;
        for _ in 0..2 {
            if code < 0o40
                && let Some(digit) = self.reader.digit(8)
            {
                code = code * 8 + digit;
            }
        }
        Some(code)
    }

    fn hexadecimal(&mut self) -> Option<u32> {
        if !self.reader.eat('{') {
            return self.reader.hex_digits(2);
        }
        self.reader.number(16).filter(|&code| code <= u32::from(char::MAX) && self.reader.eat('}'))
    }

    /// One `\uhhhh`, or two that make a pair.
    fn utf16(&mut self) -> Option<u32> {
        let first = self.reader.hex_digits(4)?;
        let start = self.reader.at;
        if (0xD800..0xDC00).contains(&first)
            && self.reader.eat('\\')
            && self.reader.eat('u')
            && let Some(second @ 0xDC00..0xE000) = self.reader.hex_digits(4)
        {
            return Some(0x10000 + ((first - 0xD800) << 10) + (second - 0xDC00));
        }
        self.reader.at = start;
        Some(first)
    }
}
