//! Reading a dynamic value as one plain type, and turning it into text.

use super::{Escaping, Markup, Object, Types, Value};
use crate::output::Sink;
use crate::{Date, Error, ErrorKind, Number, OutputFormat, Result, Settings, Str, date, number, text};

impl<'a> Value<'a> {
    /// The plain scalar that a value of several types also is, if it has one of `types`.
    #[cold]
    fn aspect(&self, settings: &Settings, types: Types, expected: &str) -> Result<Self> {
        let scalar = self.expect(types, expected)?.scalar(settings)?;
        scalar
            .filter(|scalar| scalar.is(types) && scalar.compound().is_none())
            .ok_or_else(|| self.mismatch(expected))
    }

    /// The value as a string, with no conversion.
    #[inline]
    pub fn string(&self, settings: &Settings) -> Result<Str<'a>> {
        match self {
            Self::String(text) => Ok(text.clone()),
            _ => self.aspect(settings, Types::STRING, "a string")?.string(settings),
        }
    }

    /// The value as a number.
    #[inline]
    pub fn number(&self, settings: &Settings) -> Result<Number> {
        match self {
            Self::Number(number) => Ok(number.clone()),
            _ => self.aspect(settings, Types::NUMBER, "a number")?.number(settings),
        }
    }

    /// The value as a boolean.
    #[inline]
    pub fn boolean(&self, settings: &Settings) -> Result<bool> {
        match self {
            Self::Boolean(flag) => Ok(*flag),
            // Only what `?if_exists` gives is both.
            _ if self.is(Types::BOOLEAN) && self.is(Types::STRING) => Ok(false),
            _ => self.aspect(settings, Types::BOOLEAN, "a boolean")?.boolean(settings),
        }
    }

    /// The value as a date, a time or both.
    #[inline]
    pub fn date(&self, settings: &Settings) -> Result<Date> {
        match self {
            Self::Date(date) => Ok(*date),
            _ => self.date_aspect(settings),
        }
    }

    fn date_aspect(&self, settings: &Settings) -> Result<Date> {
        self.aspect(settings, Types::DATE, "a date")?.date(settings)
    }

    /// The value as markup.
    pub fn markup(&self, settings: &Settings) -> Result<Markup<'a>> {
        match self {
            Self::Markup(markup) => Ok(markup.clone()),
            _ => self.aspect(settings, Types::MARKUP, "markup")?.markup(settings),
        }
    }

    /// The plain string, number, boolean, date or markup that the value is.
    pub(crate) fn scalar(&self, settings: &Settings) -> Result<Self> {
        match self {
            Self::Boolean(_) | Self::Number(_) | Self::String(_) | Self::Markup(_) | Self::Date(_) => {
                Ok(self.clone())
            }
            _ => self.aspect(settings, Types::SCALAR, "a string, a number or a date"),
        }
    }

    /// The value as `${…}` would print it before escaping. Markup is an error.
    pub fn text(&self, settings: &Settings) -> Result<Str<'a>> {
        match self {
            Self::String(text) => Ok(text.clone()),
            Self::Boolean(flag) => text::format_boolean(settings, *flag).map(|text| text.detach()),
            Self::Number(number) => Str::build(|text| number::format(settings, number, text)),
            Self::Date(date) => Str::build(|text| date::format(settings, *date, text)),
            Self::Markup(_) => {
                let advice = "expected a string, but this is markup; `?markup_string` gives its source text";
                Err(Error::new(ErrorKind::Type, advice))
            }
            _ => self.scalar(settings)?.text(settings),
        }
    }

    /// The value as markup: itself, or its text made into markup by `from_text`.
    pub(crate) fn to_markup(
        &self,
        settings: &Settings,
        format: OutputFormat,
        from_text: fn(OutputFormat, Str<'a>) -> Markup<'a>,
    ) -> Result<Markup<'a>> {
        if self.is(Types::MARKUP) {
            self.markup(settings)
        } else {
            Ok(from_text(format, self.text(settings)?))
        }
    }

    /// `${value}`
    pub fn write(&self, settings: &Settings, sink: &mut Sink<'_>, escaping: Escaping) -> Result<()> {
        match self {
            Self::String(text) => sink.out().escaped(escaping.strings, text),
            Self::Number(number) => number::print(settings, number, &mut sink.out(), escaping.strings)?,
            Self::Markup(markup) => markup.print(&mut sink.out(), escaping.format)?,
            Self::Object(template) if renders_directly(*template, escaping) => {
                template.render(settings, sink)?
            }
            Self::Date(date) => date::print(settings, *date, None, sink, escaping.strings)?,
            Self::Boolean(_) => Self::String(self.text(settings)?).write(settings, sink, escaping)?,
            _ => self.scalar(settings)?.write(settings, sink, escaping)?,
        }
        Ok(())
    }

    /// `value?has_content`
    pub fn has_content(&self, settings: &Settings) -> Result<bool> {
        Ok(match self.compound() {
            Some(compound) if self.is(Types::SEQUENCE) => compound.length() > 0,
            Some(_) if self.is(Types::STRING | Types::MARKUP) => {
                self.scalar(settings)?.has_content(settings)?
            }
            Some(compound) if self.is(Types::COLLECTION) => compound.length() > 0,
            Some(compound) if self.is(Types::KEYS) => {
                compound.has_entries()? || compound.type_name().is_some()
            }
            Some(_) => self.is(Types::HASH | Types::SCALAR | Types::NODE),
            None => match self {
                Self::String(text) => !text.is_empty(),
                Self::Markup(markup) => !markup.is_empty(),
                _ => self.is(Types::SCALAR),
            },
        })
    }
}

/// Whether a template's output can go into this place as it is.
fn renders_directly(template: &dyn Object, escaping: Escaping) -> bool {
    template.rendered_format().is_some_and(|format| match format.is_markup() {
        true => format == escaping.format || escaping.format == OutputFormat::UNDEFINED,
        false => !escaping.strings.is_markup(),
    })
}
