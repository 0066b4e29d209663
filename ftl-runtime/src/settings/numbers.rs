//! The settings for numbers.

#[derive(Clone, Debug, Default)]
pub(crate) struct NumberSettings {}

impl NumberSettings {
    pub(super) const DEFAULT: Self = Self {};
}
