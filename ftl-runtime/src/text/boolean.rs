//! Booleans as text.

use crate::settings::text::BooleanFormat;
use crate::{Error, ErrorKind, Result, Settings, Str};

/// As `${flag}`, which needs `boolean_format` to be set.
#[inline]
pub fn format_boolean(settings: &Settings, flag: bool) -> Result<Str<'static>> {
    match settings.text.boolean_format {
        BooleanFormat::Unset => Err(unprintable()),
        _ => Ok(boolean_string(settings, flag)),
    }
}

/// What `${flag}` prints.
pub(crate) fn boolean_word(settings: &Settings, flag: bool) -> Result<&str> {
    match &settings.text.boolean_format {
        BooleanFormat::Unset => Err(unprintable()),
        BooleanFormat::Computer => Ok(if flag { "true" } else { "false" }),
        BooleanFormat::Words(words) => Ok(if flag { &words.0 } else { &words.1 }),
    }
}

#[cold]
fn unprintable() -> Error {
    let message = "a boolean cannot be printed as it is; write `?c` for `true` and `false`, or \
                   `?string(\"yes\", \"no\")`";
    Error::new(ErrorKind::Type, message)
}

/// As `flag?string`.
#[inline]
pub fn boolean_string(settings: &Settings, flag: bool) -> Str<'static> {
    match &settings.text.boolean_format {
        BooleanFormat::Words(words) => Str::copied(if flag { &words.0 } else { &words.1 }),
        _ => if flag { "true" } else { "false" }.into(),
    }
}

/// As `text?boolean`.
pub(crate) fn parse_boolean(settings: &Settings, text: &str) -> Result<bool> {
    match (text, &settings.text.boolean_format) {
        ("true", _) => Ok(true),
        ("false", _) => Ok(false),
        (_, BooleanFormat::Words(words)) if text == words.0 || text == words.1 => Ok(text == words.0),
        _ => Err(Error::invalid("this text is not `true`, `false` or a word of `boolean_format`")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn with_format(format: &str) -> Settings {
        let mut settings = Settings::new();
        settings.set_boolean_format(format).unwrap();
        settings
    }

    #[test]
    fn printing_needs_a_format_other_than_the_default() {
        assert!(format_boolean(&Settings::new(), true).unwrap_err().to_string().contains("?c"));
        assert!(format_boolean(&with_format("true,false"), true).is_err());
        assert_eq!(&*format_boolean(&with_format("c"), false).unwrap(), "false");
        assert_eq!(&*boolean_string(&Settings::new(), true), "true");
    }

    #[test]
    fn the_first_comma_separates_the_words() {
        let settings = with_format("a,b,c");
        assert_eq!(&*format_boolean(&settings, false).unwrap(), "b,c");
        assert!(parse_boolean(&settings, "a").unwrap());
        assert!(!parse_boolean(&settings, "false").unwrap());
        assert!(parse_boolean(&settings, "b").is_err());
        assert!(Settings::new().set_boolean_format("yes").is_err());
    }
}
