//! The built-ins for dates.

use super::BuiltIn;

pub(super) const DATE: &[BuiltIn] = &[];
