//! The settings for numbers.

use std::sync::Arc;

use ftl_formats::{NumberFormat, SimplePattern};

use crate::output::Separators;
use crate::{Error, Result, Settings};

#[derive(Clone, Debug)]
pub(crate) struct NumberSettings {
    /// Absent for `number`, the default.
    format: Option<Arc<ChosenFormat>>,
    /// Whether the format writes an integer as its digits alone, and whether it groups them.
    has_plain_integers: bool,
    groups: bool,
    pub(crate) c_format: CFormat,
}

impl Default for NumberSettings {
    fn default() -> Self {
        Self::DEFAULT
    }
}

#[derive(Debug)]
struct ChosenFormat {
    parsed: NumberFormat,
    simple: Option<SimplePattern>,
}

/// The language whose literals `?c` and `?cn` write.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum CFormat {
    #[default]
    JavaScriptOrJson,
    JavaScript,
    Json,
    Java,
    Xs,
    Legacy,
}

impl NumberSettings {
    pub(super) const DEFAULT: Self =
        Self { format: None, has_plain_integers: true, groups: true, c_format: CFormat::JavaScriptOrJson };

    pub(crate) fn format(&self) -> &NumberFormat {
        self.format.as_ref().map_or(&NumberFormat::Number, |format| &format.parsed)
    }

    pub(super) fn take_format(&mut self, other: &Self) {
        *self = Self { c_format: self.c_format, ..other.clone() };
    }

    /// The format, if in `en_US` it is a simple pattern.
    #[inline]
    pub(crate) fn simple_pattern(&self) -> Option<SimplePattern> {
        self.format.as_ref().map_or(Some(SimplePattern::DEFAULT), |format| format.simple)
    }
}

impl Settings {
    /// How `${…}` prints a number: `number` (the default), `currency`, `percent`, `computer`, or a
    /// pattern such as `0.00` or `#,##0.##;; roundingMode=halfUp`.
    ///
    /// # Errors
    ///
    /// If the format is neither one of those names nor a valid pattern.
    pub fn number_format(mut self, format: &str) -> Result<Self> {
        self.set_number_format(format)?;
        Ok(self)
    }

    /// The language whose literals `?c` and `?cn` write: `JavaScript or JSON` (the default),
    /// `JavaScript`, `JSON`, `Java`, `XS` or `legacy`.
    ///
    /// # Errors
    ///
    /// If the name is not one of those.
    pub fn c_format(mut self, name: &str) -> Result<Self> {
        self.set_c_format(name)?;
        Ok(self)
    }

    pub(crate) fn set_number_format(&mut self, format: &str) -> Result<()> {
        self.chosen.number_format = true;
        self.numbers.format = match NumberFormat::parse(format).map_err(Error::invalid)? {
            NumberFormat::Number => None,
            parsed => Some(Arc::new(ChosenFormat { parsed, simple: SimplePattern::parse(format) })),
        };
        let simple = self.numbers.simple_pattern();
        self.numbers.groups = simple.is_some_and(|simple| simple.grouped);
        self.numbers.has_plain_integers = *self.numbers.format() == NumberFormat::Computer
            || simple.is_some_and(|simple| simple.min_integer <= 1 && simple.min_fraction == 0);
        Ok(())
    }

    pub(crate) fn set_c_format(&mut self, name: &str) -> Result<()> {
        self.chosen.c_format = true;
        self.numbers.c_format = match name {
            "JavaScript or JSON" => CFormat::JavaScriptOrJson,
            "JavaScript" => CFormat::JavaScript,
            "JSON" => CFormat::Json,
            "Java" => CFormat::Java,
            "XS" => CFormat::Xs,
            "legacy" => CFormat::Legacy,
            _ => {
                let names =
                    "\"JavaScript or JSON\", \"JavaScript\", \"JSON\", \"Java\", \"XS\" or \"legacy\"";
                return Err(Error::invalid(format!("`c_format` must be {names}, not {name:?}")));
            }
        };
        Ok(())
    }

    /// Whether `${…}` prints an integer as its ASCII digits and the separators. Not `&&`, so that it is
    /// one branch.
    #[inline]
    pub(crate) fn has_plain_integers(&self) -> bool {
        self.numbers.has_plain_integers & self.locale.has_plain_numbers
    }

    /// The separators of such an integer.
    #[inline]
    pub(crate) fn integer_separators(&self) -> Separators {
        self.locale.separators.grouping(self.numbers.groups)
    }

    /// The separators, if `${…}` prints any number as `#,##0.###` in ASCII.
    #[inline]
    pub(crate) fn usual_separators(&self) -> Option<Separators> {
        (self.numbers.format.is_none() & self.locale.has_plain_numbers).then_some(self.locale.separators)
    }
}
