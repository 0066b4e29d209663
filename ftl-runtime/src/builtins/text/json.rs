//! `?eval_json`: JSON with comments, read into values that borrow its strings.

use crate::text::utf16_len;
use crate::value::Value;
use crate::{Error, ErrorKind, Number, Result, Settings, Str};

/// How deep arrays and objects may nest.
const MAX_DEPTH: usize = 128;

/// `?eval_json`
pub fn eval_json<'a>(settings: &Settings, text: &Str<'a>) -> Result<Option<Value<'a>>> {
    let mut parser = Parser { settings, text, rest: text, values: 0 };
    let value = parser.value(0)?;
    parser.skip_space()?;
    if parser.rest.is_empty() { Ok(value) } else { Err(parser.expected("the end")) }
}

struct Parser<'p, 'a> {
    settings: &'p Settings,
    text: &'p Str<'a>,
    rest: &'p str,
    values: usize,
}

impl<'p, 'a> Parser<'p, 'a> {
    fn value(&mut self, depth: usize) -> Result<Option<Value<'a>>> {
        if depth > MAX_DEPTH {
            return Err(Error::new(ErrorKind::Limit, format!("the JSON nests more than {MAX_DEPTH} deep")));
        }
        self.values += 1;
        self.settings.check_size(self.values.saturating_mul(size_of::<Value<'_>>()))?;
        self.skip_space()?;
        Ok(Some(if self.eat("[") {
            Value::list(self.items("]", |parser| parser.value(depth + 1))?)
        } else if self.eat("{") {
            Value::hash(self.items("}", |parser| Ok((parser.key()?, parser.value(depth + 1)?)))?)
        } else if self.eat("\"") {
            Value::String(self.string()?)
        } else if self.eat("true") {
            Value::Boolean(true)
        } else if self.eat("false") {
            Value::Boolean(false)
        } else if self.eat("null") {
            return Ok(None);
        } else {
            Value::Number(self.number()?)
        }))
    }

    fn items<T>(&mut self, closing: &str, item: impl Fn(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let mut items = Vec::new();
        loop {
            self.skip_space()?;
            if self.eat(closing) {
                return Ok(items);
            }
            if !items.is_empty() && !self.eat(",") {
                return Err(self.expected(&format!("`,` or `{closing}`")));
            }
            items.push(item(self)?);
        }
    }

    fn key(&mut self) -> Result<Str<'a>> {
        self.expect("\"", "a key in double quotes")?;
        let key = self.string()?;
        self.expect(":", "`:`")?;
        Ok(key)
    }

    /// The string whose opening quote has been read.
    fn string(&mut self) -> Result<Str<'a>> {
        let start = self.offset();
        let mut unescaped = String::new();
        loop {
            let plain = self.take_while(|character| !matches!(character, '"' | '\\' | ..' '));
            if self.eat("\"") {
                let is_verbatim = unescaped.is_empty();
                return Ok(if is_verbatim {
                    self.text.part(start..start + plain.len())
                } else {
                    (unescaped + plain).into()
                });
            }
            if !self.eat("\\") {
                return Err(self.expected("the closing quote, or an escape for a control character"));
            }
            unescaped.push_str(plain);
            unescaped.push(self.escape().ok_or_else(|| self.expected("one of JSON's escapes"))?);
        }
    }

    fn escape(&mut self) -> Option<char> {
        Some(match self.take(1)? {
            "\"" => '"',
            "\\" => '\\',
            "/" => '/',
            "b" => '\u{8}',
            "f" => '\u{C}',
            "n" => '\n',
            "r" => '\r',
            "t" => '\t',
            "u" => {
                let first = hex_unit(self.take(4)?)?;
                let second = self.rest.strip_prefix(r"\u").and_then(|digits| hex_unit(digits.get(..4)?));
                let character = char::decode_utf16([first].into_iter().chain(second)).next()?;
                let character = character.unwrap_or(char::REPLACEMENT_CHARACTER);
                self.take(6 * (character.len_utf16() - 1))?;
                character
            }
            _ => return None,
        })
    }

    fn number(&mut self) -> Result<Number> {
        let unsigned = self.rest.strip_prefix('-').unwrap_or(self.rest);
        if !matches!(unsigned.as_bytes(), [b'0'..=b'9', ..])
            || matches!(unsigned.as_bytes(), [b'0', b'0'..=b'9', ..])
        {
            return Err(self.expected("a value"));
        }
        let digits =
            self.take_while(|character| matches!(character, '0'..='9' | '.' | 'e' | 'E' | '+' | '-'));
        Number::parse(digits).map_err(|_| self.expected("a well-formed number to end"))
    }

    fn skip_space(&mut self) -> Result<()> {
        loop {
            self.take_while(|character| {
                matches!(character, ' ' | '\t' | '\n' | '\r' | '\u{A0}' | '\u{FEFF}')
            });
            if self.eat("//") {
                self.take_while(|character| !matches!(character, '\n' | '\r'));
            } else if self.eat("/*") {
                self.rest = self.rest.split_once("*/").ok_or_else(|| self.expected("`*/`"))?.1;
            } else {
                return Ok(());
            }
        }
    }

    fn expect(&mut self, token: &str, description: &str) -> Result<()> {
        self.skip_space()?;
        if self.eat(token) { Ok(()) } else { Err(self.expected(description)) }
    }

    fn eat(&mut self, token: &str) -> bool {
        self.rest.starts_with(token) && self.take(token.len()).is_some()
    }

    fn take(&mut self, bytes: usize) -> Option<&'p str> {
        let taken;
        (taken, self.rest) = self.rest.split_at_checked(bytes)?;
        Some(taken)
    }

    fn take_while(&mut self, belongs: impl Fn(char) -> bool) -> &'p str {
        self.take(self.rest.len() - self.rest.trim_start_matches(belongs).len()).unwrap_or_default()
    }

    fn offset(&self) -> usize {
        self.text.len() - self.rest.len()
    }

    #[cold]
    fn expected(&self, what: &str) -> Error {
        let index = utf16_len(self.text.get(..self.offset()).unwrap_or_default());
        Error::invalid(format!("this is not JSON: expected {what} at index {index}"))
    }
}

fn hex_unit(digits: &str) -> Option<u16> {
    u16::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'))
}
