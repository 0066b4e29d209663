//! Landmarks in long strings, so that a loop which indexes one does not count from its start each time.
//!
//! A string is known by its address and length. That is enough while it lives, so whatever frees or
//! changes a string that a template has seen must call [`forget`] or [`forget_all`]: a computed
//! string does, and so do the start and the end of a render.

use std::cell::{Cell, RefCell};

use super::utf16::{Place, count_units};

/// Below this many bytes, counting is about as fast as looking up.
pub(crate) const LONG: usize = 1024;
/// The bytes between two landmarks.
const STRIDE: usize = 128;
/// How many strings a thread knows at a time.
const KNOWN: usize = 8;
/// A thread keeps the room for this many landmarks of each string, and frees more.
const KEPT: usize = 1024;

#[derive(Default)]
struct Landmarks {
    address: usize,
    len: usize,
    /// The units that start before each multiple of `STRIDE`, as far as anyone has asked.
    units: Vec<usize>,
}

thread_local! {
    /// The latest first.
    static STRINGS: RefCell<[Landmarks; KNOWN]> = RefCell::default();
    /// Whether any string is known. Unlike the above, it costs next to nothing to read.
    static IN_USE: Cell<bool> = const { Cell::new(false) };
}

/// A place near the unit `index`, and not after it.
pub(super) fn before_unit(text: &str, index: usize) -> Place {
    // One unit is left for a pair that a landmark lies in.
    nearest(text, &|_, units| units < index, &|units| {
        units.partition_point(|&units| units < index).saturating_sub(1)
    })
}

/// A place near the byte `offset`, which starts a character, and not after it.
pub(super) fn before_byte(text: &str, offset: usize) -> Place {
    nearest(text, &|bytes, _| bytes + STRIDE <= offset, &|_| offset / STRIDE)
}

/// Adds landmarks while the last one `falls_short`, and gives the place at the one that `choose` picks.
fn nearest(
    text: &str,
    falls_short: &dyn Fn(usize, usize) -> bool,
    choose: &dyn Fn(&[usize]) -> usize,
) -> Place {
    let found = STRINGS.try_with(|strings| {
        let mut strings = strings.try_borrow_mut().ok()?;
        let units = &mut latest(&mut strings, text).units;
        while let Some(&last) = units.last()
            && let start = (units.len() - 1) * STRIDE
            && falls_short(start, last)
            && let Some(stretch) = text.as_bytes().get(start..start + STRIDE)
        {
            units.push(last + count_units(stretch));
        }
        let chosen = choose(units);
        let bytes = (chosen * STRIDE..=text.len()).find(|&at| text.is_char_boundary(at))?;
        Some(Place { bytes, units: *units.get(chosen)? })
    });
    found.ok().flatten().unwrap_or_default()
}

/// Moves the text's landmarks to the front, or new ones in place of the oldest.
fn latest<'s>(strings: &'s mut [Landmarks; KNOWN], text: &str) -> &'s mut Landmarks {
    let identity = (text.as_ptr().addr(), text.len());
    let known = strings.iter().position(|string| (string.address, string.len) == identity);
    (0..known.unwrap_or(KNOWN - 1)).rev().for_each(|at| strings.swap(at, at + 1));
    let front = &mut strings[0];
    if known.is_none() {
        IN_USE.set(true);
        (front.address, front.len) = identity;
        front.units.clear();
        front.units.push(0);
    }
    front
}

/// Forgets the strings within this text, which is about to be changed or freed.
#[inline]
pub(crate) fn forget(text: &str) {
    if text.len() >= LONG && IN_USE.get() {
        forget_between(text.as_ptr().addr(), text.as_ptr().addr() + text.len());
    }
}

/// Forgets every string, as any may be about to be changed or freed.
#[inline]
pub(crate) fn forget_all() {
    if IN_USE.get() {
        forget_between(0, usize::MAX);
    }
}

#[cold]
fn forget_between(start: usize, end: usize) {
    // This fails only in a thread that is ending, which knows no strings.
    let _ = STRINGS.try_with(|strings| {
        let Ok(mut strings) = strings.try_borrow_mut() else { return };
        for string in strings.iter_mut().filter(|string| (start..end).contains(&string.address)) {
            string.len = 0;
            string.units.clear();
            string.units.shrink_to(KEPT);
        }
        IN_USE.set(strings.iter().any(|string| string.len > 0));
    });
}
