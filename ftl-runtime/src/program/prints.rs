//! `${…}` as one call, with the texts around it. Each function says whether it failed.
//!
//! Those that end in `_read` take the result of a read in place of a value.

use super::raising::{done, failed, found};
use crate::output::Out;
use crate::typed::{Operand, boolean, literal, print_between, print_computer_between, print_trusted};
use crate::value::Escaping;
use crate::{Result, Settings};

macro_rules! prints {
    ($($(#[$doc:meta])* $name:ident, $name_read:ident = $print:ident;)*) => {$(
        $(#[$doc])*
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub fn $name<'a>(
            operand: &impl Operand<'a>,
            site: u32,
            settings: &Settings,
            out: &mut Out<'_>,
            at: Escaping,
            before: &str,
            after: &str,
        ) -> bool {
            failed($print(operand, settings, out, at, before, after), site)
        }

        $(#[$doc])*
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub fn $name_read<'a>(
            read: Result<Option<impl Operand<'a>>>,
            site: u32,
            settings: &Settings,
            out: &mut Out<'_>,
            at: Escaping,
            before: &str,
            after: &str,
        ) -> bool {
            match found(read, site) {
                Some(operand) => $name(&operand, site, settings, out, at, before, after),
                None => true,
            }
        }
    )*};
}

prints! {
    /// `before${operand}after`
    put, put_read = print_between;
    /// `before${operand?c}after`
    put_computer, put_computer_read = print_computer_between;
    /// `before${operand?no_esc}after`
    put_trusted, put_trusted_read = print_trusted_between;
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn print_trusted_between<'a>(
    operand: &impl Operand<'a>,
    settings: &Settings,
    out: &mut Out<'_>,
    at: Escaping,
    before: &str,
    after: &str,
) -> Result<()> {
    literal(out, before);
    print_trusted(operand, settings, out, at)?;
    literal(out, after);
    Ok(())
}

/// `before${operand!fallback}after`, where the fallback needs no escaping.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn put_or<'a>(
    (operand, fallback): (&Option<impl Operand<'a>>, &str),
    site: u32,
    settings: &Settings,
    out: &mut Out<'_>,
    at: Escaping,
    before: &str,
    after: &str,
) -> bool {
    literal(out, before);
    match operand {
        Some(operand) if put(operand, site, settings, out, at, "", "") => return true,
        Some(_) => {}
        None => literal(out, fallback),
    }
    literal(out, after);
    false
}

/// As [`put_or`].
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn put_or_read<'a>(
    (read, fallback): (Result<Option<impl Operand<'a>>>, &str),
    site: u32,
    settings: &Settings,
    out: &mut Out<'_>,
    at: Escaping,
    before: &str,
    after: &str,
) -> bool {
    match done(read, site) {
        Some(operand) => put_or((&operand, fallback), site, settings, out, at, before, after),
        None => true,
    }
}

/// A read as a condition.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn truth<'a>(read: Result<Option<impl Operand<'a>>>, site: u32, settings: &Settings) -> Option<bool> {
    done(boolean(&found(read, site)?, settings), site)
}
