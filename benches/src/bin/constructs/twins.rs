//! What a sailfish user would have beside the templates. Each helper covers only the data at hand.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use regex::Regex;
use sailfish::runtime::{Buffer, Render, RenderError};
use std::sync::LazyLock;

pub use sailfish::runtime::filter::{disp, lower, upper};

pub const URL: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'_').remove(b'.');
pub const URL_PATH: &AsciiSet = &URL.remove(b'/');
pub static PAGE: LazyLock<Regex> = LazyLock::new(|| Regex::new(r"^/docs/([a-z]+)/[a-z]+\.html$").unwrap());
pub static SPACES: LazyLock<Regex> = LazyLock::new(|| Regex::new("[ ]+").unwrap());

/// `<%= value %>`
#[inline(always)]
pub fn put(out: &mut Buffer, value: impl Render) {
    value.render_escaped(out).unwrap();
}

pub fn each(out: &mut Buffer, values: impl IntoIterator<Item = impl Render>) {
    values.into_iter().for_each(|value| put(out, value));
}

pub fn join(out: &mut Buffer, values: impl IntoIterator<Item = impl Render>, separator: &str) {
    for (index, value) in values.into_iter().enumerate() {
        if index > 0 {
            out.push_str(separator);
        }
        put(out, value);
    }
}

pub fn first_changed<I: Iterator<Item = char>>(text: &str, change: impl Fn(char) -> I) -> String {
    let mut letters = text.chars();
    letters.next().map(|first| change(first).chain(letters).collect()).unwrap_or_default()
}

pub fn url(out: &mut Buffer, text: &str, set: &'static AsciiSet) {
    utf8_percent_encode(text, set).for_each(|part| out.push_str(part));
}

/// Puts a backslash before each of these bytes.
pub fn backslashed(out: &mut Buffer, text: &str, special: [u8; 3]) {
    let mut start = 0;
    for (at, byte) in text.bytes().enumerate() {
        if special.contains(&byte) {
            out.push_str(&text[start..at]);
            out.push('\\');
            start = at;
        }
    }
    out.push_str(&text[start..]);
}

pub fn head(text: &str, count: usize) -> &str {
    text.char_indices().nth(count).map_or(text, |(end, _)| &text[..end])
}

/// The whole words among the first `count` characters.
pub fn words_within(text: &str, count: usize) -> &str {
    head(text, count + 1).rsplit_once(' ').map_or("", |(words, _)| words)
}

pub fn index(text: &str, offset: Option<usize>) -> i64 {
    offset.map_or(-1, |offset| text[..offset].chars().count() as i64)
}

pub fn position(found: Option<usize>) -> i64 {
    found.map_or(-1, |found| found as i64)
}

pub fn wrap(out: &mut Buffer, text: &str, width: usize) {
    let mut column = 0;
    for word in text.split_ascii_whitespace() {
        let length = word.chars().count();
        if column > 0 {
            let fits = column + 1 + length <= width;
            out.push(if fits { ' ' } else { '\n' });
            column = if fits { column + 1 } else { 0 };
        }
        put(out, word);
        column += length;
    }
    out.push('\n');
}

/// A whole number with this between its thousands.
pub struct Grouped(pub u64, pub char);

impl Render for Grouped {
    fn render(&self, out: &mut Buffer) -> Result<(), RenderError> {
        let mut buffer = itoa::Buffer::new();
        let digits = buffer.format(self.0);
        let head = (digits.len() - 1) % 3 + 1;
        out.push_str(&digits[..head]);
        for start in (head..digits.len()).step_by(3) {
            out.push(self.1);
            out.push_str(&digits[start..start + 3]);
        }
        Ok(())
    }

    fn render_escaped(&self, out: &mut Buffer) -> Result<(), RenderError> {
        self.render(out)
    }
}

/// Cents as units with two decimals, with these two separators.
pub fn money(out: &mut Buffer, cents: u32, comma: char, point: char) {
    put(out, Grouped((cents / 100).into(), comma));
    out.push(point);
    if cents % 100 < 10 {
        out.push('0');
    }
    put(out, cents % 100);
}
