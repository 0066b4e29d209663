//! Single characters and classes of them.

use super::escape::Member;
use super::reader::Token;
use super::{Piece, Step, Translator};

/// The class without members.
pub(super) const NOTHING: &str = r"[^\x{0}-\x{10FFFF}]";

/// These members, or all other characters, as a class.
pub(super) fn set(members: &str, negated: bool) -> String {
    format!("[{}{members}]", if negated { "^" } else { "" })
}

/// A range as members of a class. Text never holds half of a UTF-16 pair, so those are left out.
fn range(first: u32, last: u32) -> String {
    let first = char::from_u32(first).unwrap_or('\u{E000}');
    let last = char::from_u32(last).unwrap_or('\u{D7FF}');
    let spell = |character: char| match character {
        _ if character.is_ascii_alphanumeric() => character.to_string(),
        _ => format!(r"\x{{{:X}}}", u32::from(character)),
    };
    match first.cmp(&last) {
        std::cmp::Ordering::Less => format!("{}-{}", spell(first), spell(last)),
        std::cmp::Ordering::Equal => spell(first),
        std::cmp::Ordering::Greater => NOTHING.to_owned(),
    }
}

impl Translator {
    pub(super) fn literal(&self, code: u32) -> Piece {
        let members = self.range_in_any_case(code, code);
        self.one_of(if members == range(code, code) { members } else { set(&members, false) })
    }

    /// One character of a class.
    pub(super) fn one_of(&self, class: String) -> Piece {
        let mode = self.reader.mode;
        Piece::new(
            if mode.ignore_case && mode.unicode_case { format!("(?i:{class})") } else { class },
            Some(1),
        )
    }

    /// Without `(?u)`, only ASCII letters have another case.
    fn range_in_any_case(&self, first: u32, last: u32) -> String {
        let mut members = range(first, last);
        if self.reader.mode.ignore_case {
            for (a, z) in [('a', 'z'), ('A', 'Z')] {
                let (first, last) = (first.max(a.into()), last.min(z.into()));
                if first <= last {
                    members += &range(first ^ 0x20, last ^ 0x20);
                }
            }
        }
        members
    }

    /// The class whose `[` has been read.
    pub(super) fn class(&mut self) -> Step<String> {
        let negated = self.reader.peek_raw() == Some(Token::Plain('^')) && self.reader.eat('^');
        let mut operands = Vec::new();
        let mut members = String::new();
        loop {
            match self.reader.next().ok_or("a `[` that is not closed")? {
                Token::Plain(']') if !members.is_empty() || !operands.is_empty() => break,
                Token::Plain('[') => members += &self.nested(Self::class)?,
                Token::Plain('&') if self.reader.eat('&') => operands.push(std::mem::take(&mut members)),
                token => match self.class_member(token)? {
                    Member::Set(set) => members += &set,
                    Member::Code(first) => {
                        let last = self.range_end(first)?;
                        members += &self.range_in_any_case(first, last);
                    }
                },
            }
        }
        operands.push(members);
        operands.retain(|operand| !operand.is_empty());
        if operands.is_empty() {
            Err("a `&&` with nothing around it")
        } else {
            Ok(set(&operands.join("&&"), negated))
        }
    }

    fn class_member(&mut self, token: Token) -> Step<Member> {
        if token != Token::Plain('\\') {
            return Ok(Member::Code(token.character().into()));
        }
        let letter = self.escaped_letter()?;
        self.member(letter)
    }

    /// Where the range from `first` ends: at `first`, unless a `-` and a character follow.
    fn range_end(&mut self, first: u32) -> Step<u32> {
        let start = self.reader.at;
        if self.reader.eat('-')
            && !matches!(self.reader.peek_raw(), Some(Token::Plain('[' | ']')))
            && let Some(token) = self.reader.next()
        {
            return match self.class_member(token)? {
                Member::Code(last) if last >= first => Ok(last),
                Member::Code(_) => Err("a range that runs backwards"),
                Member::Set(_) => Err("a range that ends in a class"),
            };
        }
        self.reader.at = start;
        Ok(first)
    }
}
