//! Printing in upper or lower case without a string in between.

use crate::locale::Case;
use crate::output::{Out, Sink};
use crate::{OutputFormat, Settings};

/// `${text?upper_case}` or `${text?lower_case}`
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn print_in_case(
    settings: &Settings,
    text: &str,
    case: Case,
    out: &mut Out<'_>,
    escape: OutputFormat,
) {
    let done = if settings.locale.is_default() { out.ascii_start(text, case == Case::Upper) } else { 0 };
    if done < text.len() {
        out.with_sink(|sink| print_rest(settings, text, done, case, sink, escape));
    }
}

/// Prints all but the first `done` bytes, which are ASCII.
#[inline(never)]
fn print_rest(
    settings: &Settings,
    text: &str,
    mut done: usize,
    case: Case,
    sink: &mut Sink<'_>,
    escape: OutputFormat,
) {
    let (locale, mut out) = (settings.locale.get(), sink.out());
    while let Some(letter) = text.get(done..).and_then(|rest| rest.chars().next()) {
        // A failed sink has no room, and would take the rest one letter at a time.
        let Some(changed) = locale.changed_alone(letter, case).filter(|_| !out.failed()) else { break };
        out.escaped(escape, changed.encode_utf8(&mut [0; 4]));
        done += letter.len_utf8();
        done += out.ascii_start(text.get(done..).unwrap_or_default(), case == Case::Upper);
    }
    if done < text.len() {
        // What has been printed kept its length.
        out.escaped(escape, locale.in_case(text, case).get(done..).unwrap_or_default());
    }
}
