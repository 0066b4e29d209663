//! The `locale` setting.
#![allow(dead_code)]

use std::sync::Arc;

use crate::locale::{EN_US, Locale};
use crate::{Result, Settings};

#[derive(Clone, Debug, Default)]
pub(crate) struct LocaleSettings(Option<Arc<Locale>>);

impl LocaleSettings {
    pub(super) const DEFAULT: Self = Self(None);

    #[inline]
    pub(crate) fn get(&self) -> &Locale {
        self.0.as_deref().unwrap_or(&EN_US)
    }

    /// Whether the locale is `en_US`, for which the formats have fast paths.
    #[inline]
    pub(crate) fn is_default(&self) -> bool {
        self.0.is_none()
    }
}

impl Settings {
    /// The locale for numbers, dates, case mapping and sorting: `en_US` by default.
    ///
    /// # Errors
    ///
    /// If the locale is not available.
    pub fn locale(mut self, name: &str) -> Result<Self> {
        self.set_locale(name)?;
        Ok(self)
    }

    pub(crate) fn set_locale(&mut self, name: &str) -> Result<()> {
        let locale = Locale::named(name)?;
        self.locale.0 = (locale.name() != EN_US.name()).then(|| Arc::new(locale));
        Ok(())
    }
}
