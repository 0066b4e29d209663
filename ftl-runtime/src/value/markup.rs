//! Text that is already in an output format.

use crate::output::{Out, escape_into, escaped_len};
use crate::{Error, ErrorKind, OutputFormat, Result, Settings, Str};

/// The output format at a place in a template, and whether interpolations escape for it.
#[derive(Clone, Copy, Debug)]
pub struct Escaping {
    /// The format of the output.
    pub format: OutputFormat,
    /// The format to escape strings for: `format`, or one that escapes nothing.
    pub strings: OutputFormat,
}

impl Escaping {
    /// From a format's bits.
    #[inline]
    pub const fn new(format: u32, auto: bool) -> Self {
        let format = OutputFormat::from_bits(format);
        Self { format, strings: if auto { format } else { OutputFormat::UNDEFINED } }
    }
}

/// Text that interpolations print without escaping it again.
#[derive(Clone)]
pub struct Markup<'a> {
    text: Str<'a>,
    format: OutputFormat,
    /// The text has yet to be escaped, so it can still go into any other format.
    is_plain: bool,
}

impl<'a> Markup<'a> {
    /// Text that is taken to be valid in `format`.
    #[inline]
    pub fn trusted(format: OutputFormat, text: Str<'a>) -> Self {
        Self { text, format, is_plain: false }
    }

    /// Plain text, to be escaped for `format`.
    #[inline]
    pub fn plain(format: OutputFormat, text: Str<'a>) -> Self {
        Self { text, format, is_plain: true }
    }

    /// The format.
    pub fn format(&self) -> OutputFormat {
        self.format
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.text.is_empty()
    }

    pub(crate) fn detach<'b>(&self) -> Markup<'b> {
        Markup { text: self.text.detach(), format: self.format, is_plain: self.is_plain }
    }

    /// The text as it is printed.
    pub(crate) fn source(&self, settings: &Settings) -> Result<Str<'a>> {
        let length = if self.is_plain { escaped_len(self.format, &self.text) } else { self.text.len() };
        if length == self.text.len() {
            return Ok(self.text.clone());
        }
        settings.check_size(length)?;
        let mut escaped = String::with_capacity(length);
        escape_into(self.format, &self.text, &mut escaped);
        Ok(escaped.into())
    }

    /// The same content in `format`, which is possible only for markup made of plain text.
    pub(crate) fn into_format(self, format: OutputFormat) -> Result<Self> {
        if self.format == format || self.is_plain {
            Ok(Self { format, ..self })
        } else {
            Err(self.clash(format))
        }
    }

    #[cold]
    fn clash(&self, format: OutputFormat) -> Error {
        Error::new(ErrorKind::Type, format!("this is {} markup, which cannot go into {format}", self.format))
    }

    pub(crate) fn print(&self, out: &mut Out<'_>, into: OutputFormat) -> Result<()> {
        let format = if into == OutputFormat::UNDEFINED { self.format } else { into };
        if self.is_plain {
            out.escaped(format, &self.text);
        } else if format == self.format {
            out.raw(&self.text);
        } else {
            return Err(self.clash(format));
        }
        Ok(())
    }

    /// Appends markup, in this one's format if the other can take it, else in the other's.
    pub(crate) fn append(&mut self, settings: &Settings, tail: Self) -> Result<()> {
        let format = if tail.is_plain || !self.is_plain { self.format } else { tail.format };
        let tail = tail.into_format(format)?;
        let stays_plain = self.is_plain && tail.is_plain;
        let added = if stays_plain { tail.text } else { tail.source(settings)? };
        if self.is_plain && !stays_plain {
            *self = Self::trusted(format, Self::plain(format, self.text.clone()).source(settings)?);
        }
        settings.check_size(self.text.len().saturating_add(added.len()))?;
        self.text.push_str(&added);
        Ok(())
    }
}
