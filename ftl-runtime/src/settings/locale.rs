//! The `locale` setting.

use std::cell::Cell;
use std::sync::Arc;

use crate::locale::{EN_US, Locale};
use crate::output::Separators;
use crate::{Result, Settings};

#[derive(Clone, Debug)]
pub(crate) struct LocaleSettings {
    /// Absent for `en_US`.
    other: Option<Arc<Locale>>,
    /// Whether the locale writes numbers as `en_US` does, but for `separators`.
    pub(super) has_plain_numbers: bool,
    pub(super) separators: Separators,
}

impl Default for LocaleSettings {
    fn default() -> Self {
        Self::DEFAULT
    }
}

impl LocaleSettings {
    pub(super) const DEFAULT: Self =
        Self { other: None, has_plain_numbers: true, separators: Separators::ENGLISH };

    #[inline]
    pub(crate) fn get(&self) -> &Locale {
        self.other.as_deref().unwrap_or(&EN_US)
    }

    /// Whether the locale is `en_US`, for which the formats have fast paths.
    #[inline]
    pub(crate) fn is_default(&self) -> bool {
        self.other.is_none()
    }

    /// The separators, if they are all that sets the locale's numbers apart from those of `en_US`.
    #[inline]
    pub(crate) fn plain_separators(&self) -> Option<Separators> {
        self.has_plain_numbers.then_some(self.separators)
    }

    /// The locale, unless it is `en_US`.
    #[inline]
    pub(crate) fn unless_default(&self) -> Option<&Locale> {
        self.other.as_deref()
    }

    /// A template may set its locale at each render, so a thread remembers the last few.
    fn named(name: &str) -> Result<Self> {
        const REMEMBERED: usize = 8;
        thread_local! {
            static RECENT: Cell<Vec<(String, LocaleSettings)>> = const { Cell::new(Vec::new()) };
        }
        let mut recent = RECENT.try_with(Cell::take).unwrap_or_default();
        let found = match recent.iter().find(|(known, _)| known == name) {
            Some((_, found)) => found.clone(),
            None => {
                let mut loaded = Self::DEFAULT;
                loaded.set(Locale::named(name)?);
                recent.truncate(REMEMBERED - 1);
                recent.insert(0, (name.to_owned(), loaded.clone()));
                loaded
            }
        };
        // This fails only in a thread that is ending, which needs no cache.
        let _ = RECENT.try_with(|cell| cell.set(recent));
        Ok(found)
    }

    fn set(&mut self, locale: Locale) {
        let (own, english) = (locale.numbers(), EN_US.numbers());
        let separators = Separators::new(own.decimal_separator, own.grouping_separator);
        self.has_plain_numbers = separators.is_some()
            && (own.zero_digit, own.minus, own.number_pattern)
                == (english.zero_digit, english.minus, english.number_pattern);
        self.separators = separators.unwrap_or(Separators::ENGLISH);
        self.other = (locale.name() != EN_US.name()).then(|| Arc::new(locale));
    }
}

impl Settings {
    /// The locale for numbers, dates, case mapping and sorting: `en_US` by default.
    ///
    /// The name is written as in `<#setting locale="de_DE">`, or as a language tag like `de-DE` or
    /// `zh-Hant-TW`. A language that has no data for the country takes only its currency and its
    /// week from it.
    ///
    /// # Errors
    ///
    /// If the locale is not available. Without the `locales` feature, only `en_US` and `en` are.
    pub fn locale(mut self, name: &str) -> Result<Self> {
        let is_tag = name.contains('-') && !name.contains('_');
        self.locale.set(if is_tag { Locale::tagged(name) } else { Locale::named(name) }?);
        self.chosen.locale = true;
        Ok(self)
    }

    pub(crate) fn set_locale(&mut self, name: &str) -> Result<()> {
        if name != self.locale.get().name() {
            self.locale = LocaleSettings::named(name)?;
        }
        self.chosen.locale = true;
        Ok(())
    }
}
