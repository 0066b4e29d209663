//! The settings for locale.

#[derive(Clone, Debug, Default)]
pub(crate) struct LocaleSettings {}

impl LocaleSettings {
    pub(super) const DEFAULT: Self = Self {};
}
