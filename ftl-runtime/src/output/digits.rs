//! Numbers, written three digits at a time.
//!
//! A `comma` here is that of some `Separators`, so it is ASCII, and zero stands for none.

use super::cursor::Lent;
use super::{Separators, Sink};

/// The room that any integer needs: a sign and seven groups of four bytes.
pub(super) const ROOM: usize = 29;

/// The digits of each number under 1,000, padded with zero bytes.
static LEADING: [u32; 1000] = table(false);
/// A zero byte, and then each number under 1,000 as three digits.
static GROUPS: [u32; 1000] = table(true);

const fn table(padded: bool) -> [u32; 1000] {
    let mut table = [0; 1000];
    let mut value = 0;
    while value < 1000 {
        let [a, b, c] =
            [b'0' + (value / 100) as u8, b'0' + (value / 10 % 10) as u8, b'0' + (value % 10) as u8];
        table[value] = u32::from_le_bytes(match value {
            _ if padded => [0, a, b, c],
            100.. => [a, b, c, 0],
            10.. => [b, c, 0, 0],
            _ => [c, 0, 0, 0],
        });
        value += 1;
    }
    table
}

/// The last three digits of a number, as the low bytes of a word.
#[inline]
pub(crate) fn three_digits(value: u64) -> u64 {
    (GROUPS[(value % 1000) as usize] >> 8).into()
}

/// All that `Out::decimal` takes but the mantissa, in one register.
#[derive(Clone, Copy)]
#[repr(C)]
pub(super) struct Shape {
    pub(super) negative: bool,
    pub(super) scale: u8,
    pub(super) min_fraction: u8,
    pub(super) grouped: bool,
}

impl Shape {
    pub(super) fn of_integer(value: i64, grouped: bool) -> Self {
        Self { negative: value < 0, scale: 0, min_fraction: 0, grouped }
    }
}

#[inline(never)]
pub(super) extern "C" fn write_integer(out: Lent<'_, '_>, value: i64) -> *mut u8 {
    write_whole(out, value, Separators::ENGLISH.grouping(false))
}

#[inline(never)]
pub(super) extern "C" fn write_grouped(out: Lent<'_, '_>, value: i64, separators: Separators) -> *mut u8 {
    write_whole(out, value, separators)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn write_whole(out: Lent<'_, '_>, value: i64, separators: Separators) -> *mut u8 {
    if out.room() == 0 {
        return write_any(out, value.unsigned_abs(), Shape::of_integer(value, true), separators);
    }
    // SAFETY: the slack is larger than `ROOM`.
    unsafe { put_signed(out.cursor(), value, separators.comma()) }
}

#[inline(never)]
pub(super) extern "C" fn write_decimal(
    out: Lent<'_, '_>,
    mantissa: u64,
    shape: Shape,
    separators: Separators,
) -> *mut u8 {
    if out.room() == 0 || shape.scale > 3 || shape.min_fraction > 3 {
        return write_any(out, mantissa, shape, separators);
    }
    let (whole, thousandths) = match shape.scale {
        0 => (mantissa, 0),
        1 => (mantissa / 10, mantissa % 10 * 100),
        2 => (mantissa / 100, mantissa % 100 * 10),
        _ => (mantissa / 1000, mantissa % 1000),
    };
    let fraction = GROUPS[thousandths as usize] | u32::from(separators.point());
    // Trailing zeros are the top bytes whose low four bits are clear. The lowest byte stops the count.
    let significant = 3 - (fraction & 0x0f0f_0f00 | 1).leading_zeros() as usize / 8;
    let digits = significant.max(shape.min_fraction.into());
    // SAFETY: the slack has room for 33 bytes, and the cursor passes at most the four ASCII bytes.
    unsafe {
        out.cursor().write(b'-');
        let point = put_whole(
            out.cursor().add(shape.negative.into()),
            whole,
            separators.grouping(shape.grouped).comma(),
        );
        point.cast::<u32>().write_unaligned(fraction.to_le());
        point.add(digits + usize::from(digits > 0))
    }
}

/// Writes any integer, a small one inline, and returns its end.
///
/// # Safety
///
/// `to` must have room for `ROOM` bytes.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) unsafe fn put_integer(
    to: *mut u8,
    value: i64,
    separators: impl FnOnce() -> Separators,
) -> *mut u8 {
    // SAFETY: the caller promises the room.
    unsafe {
        if (0..1000).contains(&value) {
            return put_leading(to, value.unsigned_abs());
        }
        unlikely();
        put_large(to, value, separators())
    }
}

/// Moves the branch that calls it out of the straight line.
#[cold]
#[inline]
fn unlikely() {}

/// # Safety
///
/// As for [`put_integer`].
#[inline(never)]
unsafe extern "C" fn put_large(to: *mut u8, value: i64, separators: Separators) -> *mut u8 {
    // SAFETY: the caller promises the room.
    unsafe {
        // Each arm is straight code, with no test of the comma for each group.
        match separators.comma() {
            0 => put_signed(to, value, 0),
            comma => put_signed(to, value, comma),
        }
    }
}

/// # Safety
///
/// As for [`put_integer`].
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn put_signed(mut to: *mut u8, value: i64, comma: u8) -> *mut u8 {
    // SAFETY: the caller promises room for a sign and an integer.
    unsafe {
        if value < 0 {
            unlikely();
            to.write(b'-');
            to = to.add(1);
        }
        put_whole(to, value.unsigned_abs(), comma)
    }
}

/// Writes a number under 1,000, and returns its end.
///
/// # Safety
///
/// `to` must have room for four bytes.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) unsafe fn put_leading(to: *mut u8, value: u64) -> *mut u8 {
    let entry = LEADING[value as usize];
    // Comparing is sooner done than a load, and what follows may have to wait for the new cursor.
    let length = 1 + usize::from(value >= 10) + usize::from(value >= 100);
    // SAFETY: four bytes are written, and at most three passed.
    unsafe {
        to.cast::<u32>().write_unaligned(entry.to_le());
        to.add(length)
    }
}

/// Writes the last three digits of `value`, and returns their end.
///
/// # Safety
///
/// `to` must have room for four bytes.
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn put_group(to: *mut u8, value: u64, comma: u8) -> *mut u8 {
    let entry = GROUPS[(value % 1000) as usize];
    let (entry, len) = if comma != 0 { (entry | u32::from(comma), 4) } else { (entry >> 8, 3) };
    // SAFETY: four bytes are written, and at most four passed.
    unsafe {
        to.cast::<u32>().write_unaligned(entry.to_le());
        to.add(len)
    }
}

/// Writes an integer, and returns its end.
///
/// # Safety
///
/// `to` must have room for 28 bytes.
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn put_whole(to: *mut u8, value: u64, comma: u8) -> *mut u8 {
    // SAFETY: at most seven groups of four bytes are written.
    unsafe {
        match value {
            0..1000 => put_leading(to, value),
            1000..1_000_000 => put_group(put_leading(to, value / 1000), value, comma),
            _ => put_millions(to, value, comma),
        }
    }
}

/// # Safety
///
/// `to` must have room for four bytes for each started three digits of `value`.
#[inline(never)]
unsafe extern "C" fn put_millions(to: *mut u8, value: u64, comma: u8) -> *mut u8 {
    let millions = value / 1_000_000;
    // SAFETY: each group of digits is written once, as at most four bytes.
    unsafe {
        let to = match millions {
            0..1000 => put_leading(to, millions),
            1000..1_000_000 => put_group(put_leading(to, millions / 1000), millions, comma),
            _ => put_millions(to, millions, comma),
        };
        put_group(put_group(to, value / 1000, comma), value, comma)
    }
}

#[cold]
#[inline(never)]
extern "C" fn write_any(
    mut out: Lent<'_, '_>,
    mantissa: u64,
    shape: Shape,
    separators: Separators,
) -> *mut u8 {
    out.by_sink(|sink| push_separated(sink, mantissa, shape, separators))
}

#[cold]
#[inline(never)]
pub(super) extern "C" fn write_between(
    mut out: Lent<'_, '_>,
    before: &str,
    after: &str,
    value: i64,
    separators: Separators,
) -> *mut u8 {
    out.by_sink(|sink| {
        sink.push(before);
        push_separated(sink, value.unsigned_abs(), Shape::of_integer(value, true), separators);
        sink.push(after);
    })
}

#[cfg(test)]
pub(super) fn push_decimal(sink: &mut Sink<'_>, mantissa: u64, shape: Shape) {
    push_separated(sink, mantissa, shape, Separators::ENGLISH);
}

/// The safe twin of the functions above, which takes any scale and needs no slack.
fn push_separated(sink: &mut Sink<'_>, mantissa: u64, shape: Shape, separators: Separators) {
    let mut buffer = itoa::Buffer::new();
    let digits = if mantissa == 0 { "" } else { buffer.format(mantissa) };
    let (whole, fraction) = digits.split_at(digits.len().saturating_sub(shape.scale.into()));
    if shape.negative {
        sink.push("-");
    }
    push_whole(sink, if whole.is_empty() { "0" } else { whole }, separators.grouping(shape.grouped).comma());

    let significant = fraction.trim_end_matches('0');
    let leading_zeros = if significant.is_empty() { 0 } else { usize::from(shape.scale) - fraction.len() };
    let trailing_zeros = usize::from(shape.min_fraction).saturating_sub(leading_zeros + significant.len());
    if !significant.is_empty() || trailing_zeros > 0 {
        sink.push(char::from(separators.point()).encode_utf8(&mut [0; 4]));
        (0..leading_zeros).for_each(|_| sink.push("0"));
        sink.push(significant);
        (0..trailing_zeros).for_each(|_| sink.push("0"));
    }
}

fn push_whole(sink: &mut Sink<'_>, digits: &str, comma: u8) {
    if comma != 0 && digits.len() > 3 {
        let (front, group) = digits.split_at(digits.len() - 3);
        push_whole(sink, front, comma);
        sink.push(char::from(comma).encode_utf8(&mut [0; 4]));
        sink.push(group);
    } else {
        sink.push(digits);
    }
}
