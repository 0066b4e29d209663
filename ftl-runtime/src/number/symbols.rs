//! The signs that a pattern is printed with: the locale's, unless the format overrides them.

use ftl_formats::{AffixPart, NumberOptions};

use crate::locale::NumberSymbols;

/// The currencies that `en_US` does not write as their code.
#[rustfmt::skip]
const CURRENCY_SIGNS: [(&str, &str); 22] = [
    ("AUD", "A$"), ("BRL", "R$"), ("CAD", "CA$"), ("CNY", "CN¥"), ("EUR", "€"), ("GBP", "£"),
    ("HKD", "HK$"), ("ILS", "₪"), ("INR", "₹"), ("JPY", "¥"), ("KRW", "₩"), ("MXN", "MX$"),
    ("NZD", "NZ$"), ("PHP", "₱"), ("TWD", "NT$"), ("USD", "$"), ("VND", "₫"), ("XAF", "FCFA"),
    ("XCD", "EC$"), ("XOF", "F\u{202F}CFA"), ("XPF", "CFPF"), ("XXX", "¤"),
];

#[derive(Clone, Copy)]
pub(super) struct Symbols<'a> {
    pub(super) locale: &'a NumberSymbols,
    pub(super) options: Option<&'a NumberOptions>,
}

impl<'a> Symbols<'a> {
    pub(super) fn zero_digit(self) -> char {
        self.options.and_then(|options| options.zero_digit).unwrap_or(self.locale.zero_digit)
    }

    /// The decimal separator and the grouping separator.
    #[inline]
    pub(super) fn separators(self, monetary: bool) -> (char, char) {
        let Self { locale, options } = self;
        if monetary {
            let point = options.and_then(|options| options.monetary_decimal_separator);
            (point.unwrap_or(locale.monetary_decimal_separator), locale.monetary_grouping_separator)
        } else {
            (
                options.and_then(|options| options.decimal_separator).unwrap_or(locale.decimal_separator),
                options.and_then(|options| options.grouping_separator).unwrap_or(locale.grouping_separator),
            )
        }
    }

    pub(super) fn minus(self) -> &'a str {
        self.text(|options| &options.minus).unwrap_or(self.locale.minus)
    }

    pub(super) fn exponent(self) -> &'a str {
        self.text(|options| &options.exponent).unwrap_or(self.locale.exponent)
    }

    pub(super) fn infinity(self) -> &'a str {
        self.text(|options| &options.infinity).unwrap_or(self.locale.infinity)
    }

    pub(super) fn nan(self) -> &'a str {
        self.text(|options| &options.nan).unwrap_or(self.locale.nan)
    }

    /// The text of one part of a prefix or suffix.
    pub(super) fn spell<'b>(self, part: AffixPart, buffer: &'b mut [u8; 4]) -> &'b str
    where
        'a: 'b,
    {
        match part {
            AffixPart::Literal(letter) => letter.encode_utf8(buffer),
            AffixPart::Minus => self.minus(),
            AffixPart::Percent => self.text(|options| &options.percent).unwrap_or(self.locale.percent),
            AffixPart::PerMille => self.text(|options| &options.per_mille).unwrap_or(self.locale.per_mille),
            AffixPart::CurrencyCode => self.currency_code(),
            AffixPart::CurrencySymbol => self.currency_symbol(),
        }
    }

    fn currency_code(self) -> &'a str {
        self.text(|options| &options.currency_code).unwrap_or(self.locale.currency_code)
    }

    fn currency_symbol(self) -> &'a str {
        self.text(|options| &options.currency_symbol).unwrap_or_else(|| match self.currency_code() {
            code if code == self.locale.currency_code => self.locale.currency_symbol,
            code => CURRENCY_SIGNS.iter().find(|(known, _)| *known == code).map_or(code, |(_, sign)| sign),
        })
    }

    fn text(self, option: impl FnOnce(&NumberOptions) -> &Option<String>) -> Option<&'a str> {
        option(self.options?).as_deref()
    }
}
