//! A read of dynamic data and its use, as one call. Pages on JSON consist of these.
#![allow(clippy::too_many_arguments, reason = "a tuple would cost rustc more at each of the many calls")]

use super::{done, found, put_or_read, put_read, truth};
use crate::Settings;
use crate::output::Out;
use crate::typed::{Operand, call_on_texts};
use crate::value::Escaping;

/// `owner.name`, which may be missing.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn entry_done<'a, H: Operand<'a>>(owner: &H, name: &str, site: u32) -> Option<Option<H::Item>> {
    done(owner.lookup(name), site)
}

/// `owner.name`, which must be there.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn entry_found<'a, H: Operand<'a>>(owner: &H, name: &str, site: u32) -> Option<H::Item> {
    found(owner.lookup(name), site)
}

/// `owner.name` as a condition.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn entry_truth<'a>(owner: &impl Operand<'a>, name: &str, site: u32, settings: &Settings) -> Option<bool> {
    truth(owner.lookup(name), site, settings)
}

/// `before${owner.name}after`
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn put_entry<'a>(
    owner: &impl Operand<'a>,
    name: &str,
    site: u32,
    settings: &Settings,
    out: &mut Out<'_>,
    at: Escaping,
    before: &str,
    after: &str,
) -> bool {
    put_read(owner.lookup(name), site, settings, out, at, before, after)
}

/// `before${owner.name!fallback}after`
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn put_or_entry<'a>(
    owner: &impl Operand<'a>,
    name: &str,
    fallback: &str,
    site: u32,
    settings: &Settings,
    out: &mut Out<'_>,
    at: Escaping,
    before: &str,
    after: &str,
) -> bool {
    put_or_read((owner.lookup(name), fallback), site, settings, out, at, before, after)
}

/// `before${owner.name("text")}after`
#[inline]
pub fn put_call<'a>(
    owner: &impl Operand<'a>,
    name: &str,
    text: &str,
    site: u32,
    settings: &Settings,
    out: &mut Out<'_>,
    at: Escaping,
    before: &str,
    after: &str,
) -> bool {
    put_read(call_on_texts(owner, name, settings, &[text]), site, settings, out, at, before, after)
}
