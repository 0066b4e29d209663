//! Output formats, which decide how text is escaped.

use std::fmt;

/// An output format that is not a combination of others.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BaseFormat {
    /// No format was chosen. Escapes nothing, and prints markup of any format as it is.
    Undefined = 1,
    /// HTML.
    Html,
    /// XHTML.
    Xhtml,
    /// XML.
    Xml,
    /// Rich Text Format.
    Rtf,
    /// Plain text, never escaped.
    PlainText,
    /// JavaScript, never escaped.
    JavaScript,
    /// JSON, never escaped.
    Json,
    /// CSS, never escaped.
    Css,
}

impl BaseFormat {
    /// Every format, in the order of the variants.
    pub const ALL: [Self; 9] = [
        Self::Undefined,
        Self::Html,
        Self::Xhtml,
        Self::Xml,
        Self::Rtf,
        Self::PlainText,
        Self::JavaScript,
        Self::Json,
        Self::Css,
    ];

    /// The name that templates use.
    pub const fn name(self) -> &'static str {
        ["undefined", "HTML", "XHTML", "XML", "RTF", "plainText", "JavaScript", "JSON", "CSS"]
            [self as usize - 1]
    }

    /// Whether the format escapes text and has markup values.
    pub const fn is_markup(self) -> bool {
        matches!(self, Self::Html | Self::Xhtml | Self::Xml | Self::Rtf)
    }
}

/// A base format, or markup formats nested in one another, such as `XML{HTML}`.
///
/// Each layer takes four bits, the innermost lowest, so generated code names a format by a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct OutputFormat(u32);

impl OutputFormat {
    /// The format of a template that chose none.
    pub const UNDEFINED: Self = Self::of(BaseFormat::Undefined);
    /// HTML.
    pub const HTML: Self = Self::of(BaseFormat::Html);
    /// XHTML.
    pub const XHTML: Self = Self::of(BaseFormat::Xhtml);
    /// XML.
    pub const XML: Self = Self::of(BaseFormat::Xml);
    /// Rich Text Format.
    pub const RTF: Self = Self::of(BaseFormat::Rtf);
    /// Plain text.
    pub const PLAIN_TEXT: Self = Self::of(BaseFormat::PlainText);

    /// The format with this one layer.
    #[inline]
    pub const fn of(base: BaseFormat) -> Self {
        Self(base as u32)
    }

    /// The inverse of [`bits`](Self::bits).
    #[inline]
    pub const fn from_bits(bits: u32) -> Self {
        Self(bits)
    }

    /// The number that stands for this format in generated code.
    #[inline]
    pub const fn bits(self) -> u32 {
        self.0
    }

    /// Reads a name such as `HTML` or `XML{HTML{RTF}}`.
    pub fn parse(name: &str) -> Option<Self> {
        let layers = name.trim_end_matches('}');
        if layers.matches('{').count() != name.len() - layers.len() {
            return None;
        }
        let mut formats = layers
            .split('{')
            .map(|layer| BaseFormat::ALL.into_iter().find(|base| base.name() == layer).map(Self::of));
        let outermost = formats.next()??;
        formats.try_fold(outermost, |outer, inner| outer.around(inner?))
    }

    /// `self{inner}`, if both are markup formats and have at most eight layers together.
    pub fn around(self, inner: Self) -> Option<Self> {
        let depth = inner.layers().count();
        (self.is_markup() && inner.is_markup() && self.layers().count() + depth <= 8)
            .then(|| Self(self.0 << (4 * depth) | inner.0))
    }

    /// The layers in the order in which they escape text: innermost first.
    pub fn layers(self) -> impl DoubleEndedIterator<Item = BaseFormat> {
        (0..8).filter_map(move |at| {
            BaseFormat::ALL.get(((self.0 >> (4 * at) & 15) as usize).wrapping_sub(1)).copied()
        })
    }

    /// Whether the format escapes text and has markup values.
    #[inline]
    pub const fn is_markup(self) -> bool {
        matches!(self.0 & 15, 2..=5)
    }
}

impl fmt::Display for OutputFormat {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names: Vec<&str> = self.layers().rev().map(BaseFormat::name).collect();
        write!(formatter, "{}{}", names.join("{"), "}".repeat(names.len().saturating_sub(1)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_round_trip() {
        for name in ["HTML", "plainText", "XML{HTML}", "XML{HTML{RTF}}"] {
            assert_eq!(OutputFormat::parse(name).unwrap().to_string(), name);
        }
    }

    #[test]
    fn only_markup_formats_combine() {
        for name in ["html", "HTML{plainText}", "JSON{XML}", "XML{HTML", "XML}", "{HTML}"] {
            assert_eq!(OutputFormat::parse(name), None, "{name}");
        }
    }
}
