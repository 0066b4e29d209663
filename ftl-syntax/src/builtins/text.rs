//! The built-ins for strings.

use super::BuiltIn;

pub(super) const TEXT: &[BuiltIn] = &[];
