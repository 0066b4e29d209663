//! The characters of a pattern, after `\Q…\E` and comments.

use super::Step;

/// The flags in force at a place in the pattern.
#[derive(Clone, Copy, Default)]
pub(super) struct Mode {
    pub(super) ignore_case: bool,
    pub(super) multi_line: bool,
    pub(super) dot_all: bool,
    pub(super) comments: bool,
    pub(super) unix_lines: bool,
    pub(super) unicode_case: bool,
    pub(super) unicode_classes: bool,
}

impl Mode {
    /// Switches a flag as `(?i)` or `(?-i)` does.
    pub(super) fn set(&mut self, letter: char, on: bool) -> Step<()> {
        match letter {
            'i' => self.ignore_case = on,
            'm' => self.multi_line = on,
            's' => self.dot_all = on,
            'x' => self.comments = on,
            'd' => self.unix_lines = on,
            'u' => self.unicode_case = on,
            'U' => (self.unicode_classes, self.unicode_case) = (on, on),
            _ => return Err("an unknown flag or kind of group"),
        }
        Ok(())
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Token {
    /// A character that may have a meaning.
    Plain(char),
    /// A character between `\Q` and `\E`.
    Quoted(char),
}

impl Token {
    pub(super) fn character(self) -> char {
        let (Self::Plain(character) | Self::Quoted(character)) = self;
        character
    }
}

pub(super) struct Reader {
    /// Each with its number in the pattern, from 1.
    tokens: Vec<(Token, usize)>,
    pub(super) at: usize,
    pub(super) mode: Mode,
}

impl Reader {
    pub(super) fn new(pattern: &str, mode: Mode) -> Self {
        let mut tokens = Vec::with_capacity(pattern.len());
        let mut characters = pattern.chars().zip(1..).peekable();
        let mut quoting = false;
        while let Some((character, number)) = characters.next() {
            let switch = if quoting { 'E' } else { 'Q' };
            if character == '\\' && characters.next_if(|&(next, _)| next == switch).is_some() {
                quoting = !quoting;
            } else if quoting {
                tokens.push((Token::Quoted(character), number));
            } else {
                tokens.push((Token::Plain(character), number));
                if character == '\\' {
                    tokens.extend(characters.next().map(|(next, number)| (Token::Plain(next), number)));
                }
            }
        }
        Self { tokens, at: 0, mode }
    }

    /// The number of the last character read.
    pub(super) fn position(&self) -> usize {
        self.tokens.get(self.at.saturating_sub(1)).map_or(1, |&(_, number)| number)
    }

    /// The very next token, even if it is white-space.
    pub(super) fn peek_raw(&self) -> Option<Token> {
        self.tokens.get(self.at).map(|&(token, _)| token)
    }

    pub(super) fn next_raw(&mut self) -> Option<Token> {
        self.peek_raw().inspect(|_| self.at += 1)
    }

    pub(super) fn peek(&mut self) -> Option<Token> {
        let mut in_comment = false;
        while self.mode.comments {
            match self.peek_raw()? {
                Token::Plain('#') => in_comment = true,
                Token::Plain('\n') => in_comment = false,
                Token::Plain('\r') => in_comment &= self.mode.unix_lines,
                Token::Plain(' ' | '\t'..='\r') => {}
                _ if in_comment => {}
                _ => break,
            }
            self.at += 1;
        }
        self.peek_raw()
    }

    pub(super) fn next(&mut self) -> Option<Token> {
        self.peek().inspect(|_| self.at += 1)
    }

    /// Reads the next token if `accept` makes something of it.
    pub(super) fn next_if<T>(&mut self, accept: impl FnOnce(char) -> Option<T>) -> Option<T> {
        let Token::Plain(character) = self.peek()? else { return None };
        accept(character).inspect(|_| self.at += 1)
    }

    pub(super) fn eat(&mut self, wanted: char) -> bool {
        self.next_if(|character| (character == wanted).then_some(())).is_some()
    }

    pub(super) fn expect(&mut self, wanted: char, problem: &'static str) -> Step<()> {
        if self.eat(wanted) { Ok(()) } else { Err(problem) }
    }

    pub(super) fn digit(&mut self, radix: u32) -> Option<u32> {
        self.next_if(|character| character.to_digit(radix))
    }

    /// One digit or more. A number that is too large gives `u32::MAX`.
    pub(super) fn number(&mut self, radix: u32) -> Option<u32> {
        let mut number = self.digit(radix)?;
        while let Some(digit) = self.digit(radix) {
            number = number.saturating_mul(radix).saturating_add(digit);
        }
        Some(number)
    }

    /// Exactly `count` hexadecimal digits.
    pub(super) fn hex_digits(&mut self, count: usize) -> Option<u32> {
        (0..count).try_fold(0, |number, _| Some(number << 4 | self.digit(16)?))
    }

    /// The name of a group, and the `>` after it.
    pub(super) fn group_name(&mut self) -> Step<String> {
        let letters = std::iter::from_fn(|| self.next_if(|c| c.is_ascii_alphanumeric().then_some(c)));
        let name: String = letters.collect();
        if name.starts_with(|first: char| first.is_ascii_alphabetic()) && self.eat('>') {
            Ok(name)
        } else {
            Err("a group name that is not an ASCII letter, then letters or digits, then `>`")
        }
    }
}
