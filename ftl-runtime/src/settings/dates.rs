//! The settings for dates.

#[derive(Clone, Debug, Default)]
pub(crate) struct DateSettings {}

impl DateSettings {
    pub(super) const DEFAULT: Self = Self {};
}
