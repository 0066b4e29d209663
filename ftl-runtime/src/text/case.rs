//! Printing in upper or lower case without a string in between.

use crate::output::{Out, Sink};
use crate::{OutputFormat, Result, Settings};

/// The longest text that is mapped on the stack in one piece.
const PIECE: usize = 64;

/// `${text?upper_case}`
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn print_upper_case(
    settings: &Settings,
    text: &str,
    out: &mut Out<'_>,
    escape: OutputFormat,
) -> Result<()> {
    print::<true>(settings, text, out, escape);
    Ok(())
}

/// `${text?lower_case}`
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn print_lower_case(
    settings: &Settings,
    text: &str,
    out: &mut Out<'_>,
    escape: OutputFormat,
) -> Result<()> {
    print::<false>(settings, text, out, escape);
    Ok(())
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn print<const UPPER: bool>(settings: &Settings, text: &str, out: &mut Out<'_>, escape: OutputFormat) {
    let mut buffer = [0; PIECE];
    match map_ascii(text.as_bytes(), UPPER, &mut buffer) {
        Some(mapped) if settings.locale.is_default() => out.escaped(escape, mapped),
        _ => out.with_sink(|sink| print_any(settings, text, UPPER, sink, escape)),
    }
}

/// `None` unless the text is ASCII and fits.
#[inline]
fn map_ascii<'b>(text: &[u8], upper: bool, buffer: &'b mut [u8; PIECE]) -> Option<&'b str> {
    let mapped = buffer.get_mut(..text.len())?;
    let mut bits = 0;
    for (to, byte) in mapped.iter_mut().zip(text) {
        *to = if upper { byte.to_ascii_uppercase() } else { byte.to_ascii_lowercase() };
        bits |= byte;
    }
    if bits.is_ascii() { str::from_utf8(mapped).ok() } else { None }
}

#[inline(never)]
fn print_any(settings: &Settings, text: &str, upper: bool, sink: &mut Sink<'_>, escape: OutputFormat) {
    let locale = settings.locale.get();
    let mut out = sink.out();
    if locale.cases_ascii_plainly() && text.is_ascii() {
        for piece in text.as_bytes().chunks(PIECE) {
            out.escaped(escape, map_ascii(piece, upper, &mut [0; PIECE]).unwrap_or_default());
        }
    } else {
        out.escaped(escape, &if upper { locale.upper_case(text) } else { locale.lower_case(text) });
    }
}
