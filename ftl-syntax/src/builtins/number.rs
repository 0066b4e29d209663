//! The built-ins for numbers.

use super::BuiltIn;

pub(super) const NUMBER: &[BuiltIn] = &[];
