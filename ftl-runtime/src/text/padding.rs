//! Filling text to a width.

use super::{byte_offset, utf16_len};
use crate::output::{Sink, is_never_escaped};
use crate::{Error, OutputFormat, Result, Settings};

/// Where the filler goes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Side {
    Left,
    Right,
}

/// Writes the text, with `filler` or else spaces to make it `width` units long.
pub(crate) fn write_padded(
    settings: &Settings,
    text: &str,
    width: i64,
    filler: Option<&str>,
    side: Side,
    sink: &mut Sink<'_>,
    escape: OutputFormat,
) -> Result<()> {
    let length = utf16_len(text);
    let missing = usize::try_from(width.max(0)).unwrap_or(usize::MAX).saturating_sub(length);
    let filler = filler.unwrap_or(" ");
    if missing > 0 {
        settings.check_size(text.len().saturating_add(missing))?;
    }
    if side == Side::Right {
        sink.out().escaped(escape, text);
    }
    match *filler.as_bytes() {
        _ if missing == 0 => {}
        [byte] if is_never_escaped(byte) => {
            let (mut out, mut left) = (sink.out(), missing);
            while left > 0 && !out.failed() {
                out.ascii(u64::from_le_bytes([byte; 8]), left);
                left = left.saturating_sub(8);
            }
        }
        _ => {
            let first = if side == Side::Right { length } else { 0 };
            write_columns(settings, filler, first..first + missing, text.len(), sink, escape)?;
        }
    }
    if side == Side::Left {
        sink.out().escaped(escape, text);
    }
    Ok(())
}

/// Writes these columns of an endless row of fillers, which `other` more bytes go with.
fn write_columns(
    settings: &Settings,
    filler: &str,
    columns: std::ops::Range<usize>,
    other: usize,
    sink: &mut Sink<'_>,
    escape: OutputFormat,
) -> Result<()> {
    let period = utf16_len(filler);
    if period == 0 {
        return Err(Error::invalid("the filler cannot be an empty string"));
    }
    let bytes_before = |column: usize| {
        let whole = (column / period).saturating_mul(filler.len());
        whole.saturating_add(byte_offset(filler, column % period))
    };
    let start = columns.start % period;
    let mut end = start.saturating_add(columns.len());
    settings.check_size((bytes_before(end) - bytes_before(start)).saturating_add(other))?;
    let (mut out, mut from) = (sink.out(), byte_offset(filler, start));
    while end > 0 && !out.failed() {
        let to = if end < period { byte_offset(filler, end) } else { filler.len() };
        out.escaped(escape, filler.get(from..to).unwrap_or_default());
        (from, end) = (0, end.saturating_sub(period));
    }
    Ok(())
}
