//! The settings for booleans and character sets.

use std::sync::Arc;

use crate::text::Charset;
use crate::{Error, Result, Settings};

#[derive(Clone, Debug, Default)]
pub(crate) struct TextSettings {
    pub(crate) boolean_format: BooleanFormat,
    output_encoding: Option<Arc<str>>,
    url_escaping_charset: Option<Arc<str>>,
}

#[derive(Clone, Debug, Default)]
pub(crate) enum BooleanFormat {
    /// `${flag}` is an error.
    #[default]
    Unset,
    /// `true` and `false`.
    Computer,
    /// The words for true and for false.
    Words(Arc<(String, String)>),
}

impl TextSettings {
    pub(super) const DEFAULT: Self =
        Self { boolean_format: BooleanFormat::Unset, output_encoding: None, url_escaping_charset: None };

    /// What `.output_encoding` gives. Output is UTF-8 whatever it says.
    pub(crate) fn output_encoding(&self) -> &str {
        self.output_encoding.as_deref().unwrap_or("UTF-8")
    }

    /// What `.url_escaping_charset` gives.
    pub(crate) fn url_escaping_charset(&self) -> Option<&str> {
        self.url_escaping_charset.as_deref()
    }

    /// The charset that `?url` uses when it is given none.
    pub(crate) fn url_charset(&self) -> &str {
        self.url_escaping_charset().unwrap_or_else(|| self.output_encoding())
    }
}

impl Settings {
    /// The charset whose bytes `?url` and `?url_path` write: UTF-8 by default.
    ///
    /// # Errors
    ///
    /// Unless it is UTF-8, a form of UTF-16 or UTF-32, US-ASCII, ISO-8859-1, ISO-8859-15 or
    /// windows-1252.
    pub fn url_escaping_charset(mut self, name: &str) -> Result<Self> {
        Charset::named(name)?;
        self.set_url_escaping_charset(name)?;
        Ok(self)
    }

    /// Takes any name, as a template may only want to print it: `?url` refuses an unknown one.
    pub(crate) fn set_url_escaping_charset(&mut self, name: &str) -> Result<()> {
        self.text.url_escaping_charset = Some(name.into());
        Ok(())
    }

    pub(crate) fn set_output_encoding(&mut self, name: &str) -> Result<()> {
        self.text.output_encoding = Some(name.into());
        Ok(())
    }

    pub(crate) fn set_boolean_format(&mut self, format: &str) -> Result<()> {
        self.text.boolean_format = match (format, format.split_once(',')) {
            ("c", _) => BooleanFormat::Computer,
            ("true,false", _) => BooleanFormat::Unset,
            (_, Some((yes, no))) => BooleanFormat::Words(Arc::new((yes.into(), no.into()))),
            (_, None) => {
                return Err(Error::invalid(format!(
                    "`boolean_format` is \"c\" or two words such as \"yes,no\", not {format:?}"
                )));
            }
        };
        Ok(())
    }
}
