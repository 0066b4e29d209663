//! The settings for text.

#[derive(Clone, Debug, Default)]
pub(crate) struct TextSettings {}

impl TextSettings {
    pub(super) const DEFAULT: Self = Self {};
}
