//! Splits the inside of a tag or interpolation into tokens.

use crate::ast::{Arithmetic, Comparison};

/// What a token is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "the other variants are named for what they look like")]
pub enum Kind {
    Identifier,
    Number,
    String,
    RawString,
    Boolean(bool),
    In,
    As,
    Using,
    Arithmetic(Arithmetic),
    /// `+=` and its kin.
    Update(Arithmetic),
    /// `++` or `--`
    Step(Arithmetic),
    /// Any comparison but the single `=`.
    Compare(Comparison),
    Equals,
    And,
    Or,
    Bang,
    /// In a named argument, a `!` followed by white-space. It takes no default.
    FinalBang,
    Question,
    Exists,
    Dot,
    Range,
    RangeExclusive,
    RangeLength,
    Ellipsis,
    DoubleStar,
    Arrow,
    Comma,
    Colon,
    Semicolon,
    OpenParen,
    CloseParen,
    OpenBracket,
    CloseBracket,
    OpenBrace,
    CloseBrace,
    /// The `>` that ends a tag.
    AngleEnd,
    /// `/>` or `/]`
    SlashEnd,
    /// The white-space that ends the callee of `<@…>`.
    Space,
    End,
    /// `${`, `#{` or `[=`. This and the following fit nowhere.
    Interpolation,
    /// `<#` or `</`
    NextTag,
    UnclosedString,
    UnclosedComment,
    Stray,
}

#[derive(Clone, Copy)]
pub(crate) struct Token {
    pub kind: Kind,
    pub start: usize,
    pub end: usize,
}

/// What white-space means outside parentheses.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Mode {
    Plain,
    Callee,
    NamedArgument,
}

/// Copied to look ahead.
#[derive(Clone, Copy)]
pub(crate) struct Lexer<'a> {
    pub text: &'a str,
    pub at: usize,
    pub mode: Mode,
    /// Whether a `>` outside parentheses ends the tag.
    pub in_angle_tag: bool,
    pub parentheses: usize,
}

impl Lexer<'_> {
    pub fn next(&mut self) -> Token {
        let start = self.at;
        self.at += blank_length(&self.text[start..]);
        if self.mode == Mode::Callee && self.at > start {
            self.mode = Mode::Plain;
            return Token { kind: Kind::Space, start, end: self.at };
        }
        while let Some(length) = comment_length(&self.text[self.at..]) {
            self.at += length;
            self.at += blank_length(&self.text[self.at..]);
        }
        let start = self.at;
        let (kind, length) = self.classify(&self.text[start..]);
        self.at += length;
        match kind {
            Kind::OpenParen => {
                self.parentheses += 1;
                if self.mode == Mode::Callee {
                    self.mode = Mode::Plain;
                }
            }
            Kind::CloseParen => self.parentheses = self.parentheses.saturating_sub(1),
            Kind::FinalBang => self.mode = Mode::Plain,
            _ => {}
        }
        Token { kind, start, end: self.at }
    }

    fn classify(&self, rest: &str) -> (Kind, usize) {
        let outside = self.parentheses == 0;
        match rest.as_bytes() {
            [] => (Kind::End, 0),
            [b'0', b'x' | b'X', digits @ ..] if digits.first().is_some_and(u8::is_ascii_hexdigit) => {
                (Kind::Number, 2 + digits.iter().take_while(|digit| digit.is_ascii_hexdigit()).count())
            }
            [b'0'..=b'9', ..] => (Kind::Number, number_length(rest.as_bytes())),
            [quote @ (b'"' | b'\''), body @ ..] => string(*quote, body),
            [b'r', quote @ (b'"' | b'\''), body @ ..] => match body.iter().position(|byte| byte == quote) {
                Some(length) => (Kind::RawString, length + 3),
                None => (Kind::UnclosedString, 2),
            },
            [b'$' | b'#', b'{', ..] | [b'[', b'=', ..] => (Kind::Interpolation, 2),
            [b'<' | b'[', b'#' | b'!', b'-', b'-', ..] => (Kind::UnclosedComment, 4),
            [b'<', b'#' | b'/', ..] => (Kind::NextTag, 2),
            [b'/', b'>' | b']', ..] if outside => (Kind::SlashEnd, 2),
            [b'>', ..] if outside && self.in_angle_tag => (Kind::AngleEnd, 1),
            [b'>', b'=', ..] if !outside => (Kind::Compare(Comparison::GreaterOrEqual), 2),
            [b'!', b' ' | b'\t' | b'\n' | b'\r', ..] if outside && self.mode == Mode::NamedArgument => {
                (Kind::FinalBang, 1)
            }
            _ => match identifier_length(rest) {
                0 => symbol(rest),
                length => (keyword(&rest[..length]), length),
            },
        }
    }
}

fn keyword(word: &str) -> Kind {
    match word {
        "true" => Kind::Boolean(true),
        "false" => Kind::Boolean(false),
        "in" => Kind::In,
        "as" => Kind::As,
        "using" => Kind::Using,
        "lt" => Kind::Compare(Comparison::Less),
        "lte" => Kind::Compare(Comparison::LessOrEqual),
        "gt" => Kind::Compare(Comparison::Greater),
        "gte" => Kind::Compare(Comparison::GreaterOrEqual),
        _ => Kind::Identifier,
    }
}

/// A symbol comes before any shorter one that it starts with.
const SYMBOLS: &[(&str, Kind)] = &[
    ("}", Kind::CloseBrace),
    ("...", Kind::Ellipsis),
    ("..<", Kind::RangeExclusive),
    ("..!", Kind::RangeExclusive),
    ("..*", Kind::RangeLength),
    ("..", Kind::Range),
    (".", Kind::Dot),
    ("??", Kind::Exists),
    ("?", Kind::Question),
    ("(", Kind::OpenParen),
    (")", Kind::CloseParen),
    (",", Kind::Comma),
    ("==", Kind::Compare(Comparison::Equal)),
    ("=", Kind::Equals),
    ("!=", Kind::Compare(Comparison::NotEqual)),
    ("!", Kind::Bang),
    ("[", Kind::OpenBracket),
    ("]", Kind::CloseBracket),
    ("{", Kind::OpenBrace),
    (":", Kind::Colon),
    (";", Kind::Semicolon),
    ("++", Kind::Step(Arithmetic::Add)),
    ("+=", Kind::Update(Arithmetic::Add)),
    ("+", Kind::Arithmetic(Arithmetic::Add)),
    ("->", Kind::Arrow),
    ("-&gt;", Kind::Arrow),
    ("--", Kind::Step(Arithmetic::Subtract)),
    ("-=", Kind::Update(Arithmetic::Subtract)),
    ("-", Kind::Arithmetic(Arithmetic::Subtract)),
    ("**", Kind::DoubleStar),
    ("*=", Kind::Update(Arithmetic::Multiply)),
    ("*", Kind::Arithmetic(Arithmetic::Multiply)),
    ("/=", Kind::Update(Arithmetic::Divide)),
    ("/", Kind::Arithmetic(Arithmetic::Divide)),
    ("%=", Kind::Update(Arithmetic::Remainder)),
    ("%", Kind::Arithmetic(Arithmetic::Remainder)),
    ("<=", Kind::Compare(Comparison::LessOrEqual)),
    ("<", Kind::Compare(Comparison::Less)),
    (">", Kind::Compare(Comparison::Greater)),
    ("&lt;=", Kind::Compare(Comparison::LessOrEqual)),
    ("&lt;", Kind::Compare(Comparison::Less)),
    ("&gt;=", Kind::Compare(Comparison::GreaterOrEqual)),
    ("&gt;", Kind::Compare(Comparison::Greater)),
    ("&amp;&amp;", Kind::And),
    ("&&", Kind::And),
    ("&", Kind::And),
    ("||", Kind::Or),
    ("|", Kind::Or),
    ("\\lte", Kind::Compare(Comparison::LessOrEqual)),
    ("\\lt", Kind::Compare(Comparison::Less)),
    ("\\gte", Kind::Compare(Comparison::GreaterOrEqual)),
    ("\\gt", Kind::Compare(Comparison::Greater)),
    ("\\and", Kind::And),
];

fn symbol(rest: &str) -> (Kind, usize) {
    let first = rest.as_bytes()[0];
    // Comparing the first byte alone is much quicker in the unoptimised build that macros get.
    match SYMBOLS.iter().find(|(symbol, _)| symbol.as_bytes()[0] == first && rest.starts_with(symbol)) {
        Some((symbol, kind)) => (*kind, symbol.len()),
        None => (Kind::Stray, rest.chars().next().map_or(0, char::len_utf8)),
    }
}

fn string(quote: u8, body: &[u8]) -> (Kind, usize) {
    let mut at = 0;
    while at < body.len() {
        if body[at] == quote {
            return (Kind::String, at + 2);
        }
        at += if body[at] == b'\\' { 2 } else { 1 };
    }
    (Kind::UnclosedString, 1)
}

fn number_length(bytes: &[u8]) -> usize {
    let digits = |bytes: &[u8]| bytes.iter().take_while(|byte| byte.is_ascii_digit()).count();
    let whole = digits(bytes);
    match &bytes[whole..] {
        [b'.', b'0'..=b'9', more @ ..] => whole + 2 + digits(more),
        _ => whole,
    }
}

/// The length of the complete comment that `rest` starts with. Any brackets will do.
fn comment_length(rest: &str) -> Option<usize> {
    let [b'<' | b'[', b'#' | b'!', b'-', b'-', body @ ..] = rest.as_bytes() else { return None };
    Some(body.windows(3).position(|end| matches!(end, b"-->" | b"--]"))? + 7)
}

/// How many spaces, tabs and line breaks `rest` starts with.
pub(crate) fn blank_length(rest: &str) -> usize {
    let bytes = rest.as_bytes();
    let mut length = 0;
    while length < bytes.len() && matches!(bytes[length], b' ' | b'\t' | b'\n' | b'\r') {
        length += 1;
    }
    length
}

/// The length of the identifier that `rest` starts with, or 0.
pub(crate) fn identifier_length(rest: &str) -> usize {
    let bytes = rest.as_bytes();
    let mut length = 0;
    while length < bytes.len() {
        length += match bytes[length] {
            b'a'..=b'z' | b'@'..=b'Z' | b'_' | b'$' => 1,
            b'0'..=b'9' if length > 0 => 1,
            b'\\' if matches!(bytes.get(length + 1), Some(b'-' | b'.' | b':' | b'#')) => 2,
            0x80.. => match rest[length..].chars().next() {
                Some(letter) if is_letter(letter) => letter.len_utf8(),
                _ => break,
            },
            _ => break,
        };
    }
    length
}

/// FreeMarker takes some blocks whole, which lets in the combining marks of their scripts.
fn is_letter(letter: char) -> bool {
    match letter {
        '\u{F8}'..='\u{1FFF}'
        | '\u{3040}'..='\u{318F}'
        | '\u{3300}'..='\u{337F}'
        | '\u{F900}'..='\u{FB06}' => true,
        ..'\u{F8}' => letter.is_alphabetic(),
        '\u{2000}'..='\u{2BFF}' => {
            letter.is_alphabetic() && !matches!(letter, '\u{2160}'..='\u{2182}' | '\u{2185}'..)
        }
        '\u{10000}'.. => false,
        _ => letter.is_alphanumeric(),
    }
}
