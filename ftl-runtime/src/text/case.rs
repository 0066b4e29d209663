//! Writing in upper or lower case.

use crate::OutputFormat;
use crate::locale::{Case, EN_US, Locale, has_other_case};
use crate::output::{Change, Out, Sink, position};

/// Whether the text is known to be in this case already.
pub(crate) fn is_in_case(text: &str, case: Case) -> bool {
    let change = Change::to_case(case == Case::Upper);
    position(text.as_bytes(), |lanes| change.touches(lanes).or(lanes)).is_none()
}

/// Writes the text in the case of `locale`. Without one, it is that of `en_US`.
pub(crate) fn write_in_case(
    text: &str,
    locale: Option<&Locale>,
    case: Case,
    sink: &mut Sink<'_>,
    escape: OutputFormat,
) {
    let done = if locale.is_none() { sink.out().ascii_start(text, case == Case::Upper) } else { 0 };
    if done < text.len() {
        write_rest(text, done, locale.unwrap_or(&EN_US), case, &mut sink.out(), escape);
    }
}

/// Writes all but the first `done` bytes, which are ASCII.
#[inline(never)]
fn write_rest(
    text: &str,
    mut done: usize,
    locale: &Locale,
    case: Case,
    out: &mut Out<'_>,
    escape: OutputFormat,
) {
    while let Some(letter) = text.get(done..).and_then(|rest| rest.chars().next()) {
        // A failed sink has no room, and would take the rest one letter at a time.
        let Some(changed) = locale.changed_alone(letter, case).filter(|_| !out.failed()) else { break };
        out.character(escape, changed);
        done += letter.len_utf8();
        if text.as_bytes().get(done).is_some_and(u8::is_ascii) {
            done += out.ascii_start(text.get(done..).unwrap_or_default(), case == Case::Upper);
        }
    }
    if done < text.len() {
        // What has been printed kept its length.
        out.escaped(escape, locale.in_case(text, case).get(done..).unwrap_or_default());
    }
}

/// Whether a first letter has another case, and is one UTF-16 unit.
pub(crate) fn is_changed_as_first(first: char) -> bool {
    first.len_utf16() == 1 && has_other_case(first)
}

/// Writes each word in lower case but for its first character.
pub(crate) fn write_capitalized(mut text: &str, sink: &mut Sink<'_>, escape: OutputFormat) {
    while !text.is_empty() {
        let space = position(text.as_bytes(), |lanes| {
            lanes.is(b' ').or(lanes.is_either(b'\t', b'\r')).or(lanes.is(b'\n'))
        });
        let (word, rest) = text.split_at_checked(space.map_or(text.len(), |at| at + 1)).unwrap_or((text, ""));
        let mut letters = word.chars();
        match letters.next() {
            Some(first) if first.is_ascii() => sink.out().character(escape, first.to_ascii_uppercase()),
            Some(first) if is_changed_as_first(first) => {
                first.to_uppercase().for_each(|capital| sink.out().character(escape, capital))
            }
            first => first.into_iter().for_each(|first| sink.out().character(escape, first)),
        }
        write_in_case(letters.as_str(), None, Case::Lower, sink, escape);
        text = rest;
    }
}
