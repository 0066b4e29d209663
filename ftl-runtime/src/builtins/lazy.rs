//! Built-ins whose sequence is listed without being built.
//!
//! Each gives the items of the function of the same name in [`builtins`](super). The lower bound of
//! an iterator's size is above zero exactly when an item is left.

use std::ops::Range;

use crate::output::position;
use crate::text::{find, lines_and_breaks};
use crate::{Result, Settings, Str};

/// The parts of a text, which borrow from the data if the text does.
#[derive(Clone)]
pub struct Parts<'a, C> {
    text: Str<'a>,
    /// Where the next part starts. Past the end of the text, there is none.
    start: usize,
    cutter: C,
}

/// A way to cut a text into parts.
pub trait Cutter {
    /// The part that starts at `start`, and where the next one does.
    fn cut(&mut self, text: &str, start: usize) -> (Range<usize>, usize);
}

/// The start of a part that does not exist.
const NONE: usize = usize::MAX;

impl<'a, C: Cutter> Iterator for Parts<'a, C> {
    type Item = Option<Str<'a>>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        if self.start == NONE {
            return None;
        }
        let (part, next) = self.cutter.cut(&self.text, self.start);
        self.start = next;
        Some(Some(self.text.part(part)))
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        if self.start == NONE { (0, Some(0)) } else { (1, None) }
    }
}

/// Cuts at a separator, or between UTF-16 units if that is empty.
#[derive(Clone)]
pub struct AtSeparator<'s> {
    separator: Str<'s>,
    /// The last part was a pair, whose second unit is an empty part.
    in_pair: bool,
}

impl Cutter for AtSeparator<'_> {
    #[inline]
    fn cut(&mut self, text: &str, start: usize) -> (Range<usize>, usize) {
        if self.separator.is_empty() {
            return cut_unit(text, start, &mut self.in_pair);
        }
        match find(text.get(start..).unwrap_or_default(), &self.separator) {
            Some(length) => (start..start + length, start + length + self.separator.len()),
            None => (start..text.len(), NONE),
        }
    }
}

/// The same parts as `text[0]`, `text[1]` and so on.
fn cut_unit(text: &str, start: usize, in_pair: &mut bool) -> (Range<usize>, usize) {
    let character = text.get(start..).and_then(|rest| rest.chars().next()).filter(|_| !*in_pair);
    let end = start + character.map_or(0, char::len_utf8);
    *in_pair = end - start == 4;
    (start..end, if end < text.len() || *in_pair { end } else { NONE })
}

/// `?split`, with no flags.
#[inline]
pub fn split<'a, 's>(
    _: &Settings,
    text: &Str<'a>,
    separator: &Str<'s>,
) -> Result<Parts<'a, AtSeparator<'s>>> {
    let start = if text.is_empty() && separator.is_empty() { NONE } else { 0 };
    Ok(Parts {
        text: text.clone(),
        start,
        cutter: AtSeparator { separator: separator.clone(), in_pair: false },
    })
}

/// Cuts at runs of white-space.
#[derive(Clone)]
pub struct AtSpaces;

impl Cutter for AtSpaces {
    fn cut(&mut self, text: &str, start: usize) -> (Range<usize>, usize) {
        let word = text.as_bytes().get(start..).unwrap_or_default();
        let end = start
            + position(word, |lanes| {
                lanes.is(b' ').or(lanes.is_within(b'\t', b'\n')).or(lanes.is_either(0x0C, b'\r'))
            })
            .unwrap_or(word.len());
        (start..end, word_start(text, end))
    }
}

#[inline]
fn word_start(text: &str, from: usize) -> usize {
    let rest = text.as_bytes().get(from..).unwrap_or_default();
    rest.iter().position(|byte| !byte.is_ascii_whitespace()).map_or(NONE, |spaces| from + spaces)
}

/// `?word_list`
#[inline]
pub fn word_list<'a>(_: &Settings, text: &Str<'a>) -> Result<Parts<'a, AtSpaces>> {
    Ok(Parts { text: text.clone(), start: word_start(text, 0), cutter: AtSpaces })
}

/// Cuts at line breaks.
#[derive(Clone)]
pub struct AtBreaks;

impl Cutter for AtBreaks {
    fn cut(&mut self, text: &str, start: usize) -> (Range<usize>, usize) {
        let (line, line_break) =
            lines_and_breaks(text.get(start..).unwrap_or_default()).next().unwrap_or_default();
        let next = start + line.len() + line_break.len();
        (start..start + line.len(), if next < text.len() { next } else { NONE })
    }
}

/// `?lines`
#[inline]
pub fn lines<'a>(_: &Settings, text: &Str<'a>) -> Result<Parts<'a, AtBreaks>> {
    Ok(Parts { text: text.clone(), start: if text.is_empty() { NONE } else { 0 }, cutter: AtBreaks })
}
