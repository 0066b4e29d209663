//! Numbers in en_US, written three digits at a time.

use super::Sink;
use super::cursor::Lent;

/// The digits of each number under 1,000, with their count in the last byte.
static LEADING: [[u8; 4]; 1000] = table(false);
/// A comma, and then each number under 1,000 as three digits.
static GROUPS: [[u8; 4]; 1000] = table(true);

const fn table(padded: bool) -> [[u8; 4]; 1000] {
    let mut table = [[0; 4]; 1000];
    let mut value = 0;
    while value < 1000 {
        let [a, b, c] =
            [b'0' + (value / 100) as u8, b'0' + (value / 10 % 10) as u8, b'0' + (value % 10) as u8];
        table[value] = match value {
            _ if padded => [b',', a, b, c],
            100.. => [a, b, c, 3],
            10.. => [b, c, 0, 2],
            _ => [c, 0, 0, 1],
        };
        value += 1;
    }
    table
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

#[inline(never)]
pub(super) extern "C" fn write_integer(out: Lent<'_, '_>, value: i64) -> *mut u8 {
    write_whole(out, value, false)
}

#[inline(never)]
pub(super) extern "C" fn write_grouped(out: Lent<'_, '_>, value: i64) -> *mut u8 {
    write_whole(out, value, true)
}

#[inline(always)]
fn write_whole(out: Lent<'_, '_>, value: i64, grouped: bool) -> *mut u8 {
    let negative = value < 0;
    if out.room() == 0 {
        return write_any(out, value.unsigned_abs(), Shape { negative, scale: 0, min_fraction: 0, grouped });
    }
    // SAFETY: the slack has room for 32 bytes.
    unsafe { put_whole(out.cursor(), negative, value.unsigned_abs(), grouped) }
}

#[inline(never)]
pub(super) extern "C" fn write_decimal(out: Lent<'_, '_>, mantissa: u64, shape: Shape) -> *mut u8 {
    if out.room() == 0 || shape.scale > 3 || shape.min_fraction > 3 {
        return write_any(out, mantissa, shape);
    }
    let (whole, thousandths) = match shape.scale {
        0 => (mantissa, 0),
        1 => (mantissa / 10, mantissa % 10 * 100),
        2 => (mantissa / 100, mantissa % 100 * 10),
        _ => (mantissa / 1000, mantissa % 1000),
    };
    let [_, a, b, c] = GROUPS[thousandths as usize];
    let significant = 3 - u32::from_be_bytes([1, a & 15, b & 15, c & 15]).trailing_zeros() as usize / 8;
    let digits = significant.max(shape.min_fraction.into());
    // SAFETY: the slack has room for 36 bytes, and the cursor passes at most the four ASCII bytes.
    unsafe {
        let point = put_whole(out.cursor(), shape.negative, whole, shape.grouped);
        point.cast::<[u8; 4]>().write([b'.', a, b, c]);
        point.add(digits + usize::from(digits > 0))
    }
}

/// Writes a number under 1,000, and returns its end.
///
/// # Safety
///
/// `to` must have room for four bytes.
#[inline(always)]
pub(super) unsafe fn put_leading(to: *mut u8, value: u64) -> *mut u8 {
    let entry = &LEADING[value as usize];
    // SAFETY: the entry has four bytes and counts at most three.
    unsafe {
        to.cast::<[u8; 4]>().write(*entry);
        to.add(entry[3].into())
    }
}

/// Writes the last three digits of `value`, and returns their end.
///
/// # Safety
///
/// `to` must have room for four bytes.
#[inline(always)]
unsafe fn put_group(to: *mut u8, value: u64, grouped: bool) -> *mut u8 {
    let entry = u32::from_le_bytes(GROUPS[(value % 1000) as usize]);
    let (entry, len) = if grouped { (entry, 4) } else { (entry >> 8, 3) };
    // SAFETY: four bytes are written, and at most four passed.
    unsafe {
        to.cast::<[u8; 4]>().write(entry.to_le_bytes());
        to.add(len)
    }
}

/// Writes a sign and an integer, and returns their end.
///
/// # Safety
///
/// `to` must have room for 32 bytes.
#[inline(always)]
unsafe fn put_whole(to: *mut u8, negative: bool, value: u64, grouped: bool) -> *mut u8 {
    // SAFETY: a sign and at most seven groups of four bytes are written.
    unsafe {
        to.write(b'-');
        let to = to.add(negative.into());
        match value {
            0..1000 => put_leading(to, value),
            1000..1_000_000 => put_group(put_leading(to, value / 1000), value, grouped),
            _ => put_millions(to, value, grouped),
        }
    }
}

/// # Safety
///
/// `to` must have room for four bytes for each started three digits of `value`.
#[inline(never)]
unsafe extern "C" fn put_millions(to: *mut u8, value: u64, grouped: bool) -> *mut u8 {
    let millions = value / 1_000_000;
    // SAFETY: each group of digits is written once, as at most four bytes.
    unsafe {
        let to = match millions {
            0..1000 => put_leading(to, millions),
            1000..1_000_000 => put_group(put_leading(to, millions / 1000), millions, grouped),
            _ => put_millions(to, millions, grouped),
        };
        put_group(put_group(to, value / 1000, grouped), value, grouped)
    }
}

#[cold]
#[inline(never)]
extern "C" fn write_any(out: Lent<'_, '_>, mantissa: u64, shape: Shape) -> *mut u8 {
    out.by_sink(|sink| push_decimal(sink, mantissa, shape))
}

/// The safe twin of the functions above, which takes any scale and needs no slack.
fn push_decimal(sink: &mut Sink<'_>, mantissa: u64, shape: Shape) {
    let mut buffer = itoa::Buffer::new();
    let digits = if mantissa == 0 { "" } else { buffer.format(mantissa) };
    let (whole, fraction) = digits.split_at(digits.len().saturating_sub(shape.scale.into()));
    if shape.negative {
        sink.push("-");
    }
    push_whole(sink, if whole.is_empty() { "0" } else { whole }, shape.grouped);

    let significant = fraction.trim_end_matches('0');
    let leading_zeros = if significant.is_empty() { 0 } else { usize::from(shape.scale) - fraction.len() };
    let trailing_zeros = usize::from(shape.min_fraction).saturating_sub(leading_zeros + significant.len());
    if !significant.is_empty() || trailing_zeros > 0 {
        sink.push(".");
        (0..leading_zeros).for_each(|_| sink.push("0"));
        sink.push(significant);
        (0..trailing_zeros).for_each(|_| sink.push("0"));
    }
}

fn push_whole(sink: &mut Sink<'_>, digits: &str, grouped: bool) {
    if grouped && digits.len() > 3 {
        let (front, group) = digits.split_at(digits.len() - 3);
        push_whole(sink, front, grouped);
        sink.push(",");
        sink.push(group);
    } else {
        sink.push(digits);
    }
}
