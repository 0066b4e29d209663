//! FreeMarker's options after a number pattern, as in `0.00;; roundingMode=halfUp`.

/// How surplus digits are dropped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rounding {
    /// Away from zero.
    Up,
    /// Towards zero.
    Down,
    /// Towards positive infinity.
    Ceiling,
    /// Towards negative infinity.
    Floor,
    /// To the nearest, and halves towards zero.
    HalfDown,
    /// To the nearest, and halves to an even digit.
    HalfEven,
    /// To the nearest, and halves away from zero.
    HalfUp,
    /// It is an error if a digit would be lost.
    Unnecessary,
}

/// What a format overrides. Each field is the option of that name.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct NumberOptions {
    /// `roundingMode`
    pub rounding: Option<Rounding>,
    /// `multiplier`, which FreeMarker also reads as `multipier`.
    pub multiplier: Option<i32>,
    /// `decimalSeparator`
    pub decimal_separator: Option<char>,
    /// `monetaryDecimalSeparator`
    pub monetary_decimal_separator: Option<char>,
    /// `groupingSeparator`
    pub grouping_separator: Option<char>,
    /// `zeroDigit`
    pub zero_digit: Option<char>,
    /// `minusSign`
    pub minus: Option<String>,
    /// `percent`
    pub percent: Option<String>,
    /// `perMill`
    pub per_mille: Option<String>,
    /// `exponentSeparator`
    pub exponent: Option<String>,
    /// `infinity`
    pub infinity: Option<String>,
    /// `nan`
    pub nan: Option<String>,
    /// `currencyCode`
    pub currency_code: Option<String>,
    /// `currencySymbol`
    pub currency_symbol: Option<String>,
}

impl NumberOptions {
    /// Reads `name=value` pairs, which white space or commas separate.
    pub(crate) fn parse(text: &str) -> Result<Self, String> {
        let mut options = Self::default();
        let mut rest = text.trim_start();
        while !rest.is_empty() {
            let (name, after_name) = split_word(rest).ok_or("the name of an option is missing")?;
            let no_value = || format!("`{name}` must be followed by `=` and a word or a quoted value");
            let value = after_name.trim_start().strip_prefix('=').ok_or_else(no_value)?;
            let (value, after) = split_value(value.trim_start()).ok_or_else(no_value)?;
            options.set(name, value)?;

            rest = after.trim_start();
            if let Some(next) = rest.strip_prefix(',').map(str::trim_start).filter(|next| !next.is_empty()) {
                rest = next;
            } else if !rest.is_empty() && rest.len() == after.len() {
                return Err(format!("a space or a comma, and another option, must follow `{name}`"));
            }
        }
        Ok(options)
    }

    fn set(&mut self, name: &str, value: String) -> Result<(), String> {
        let refuse = |expected: &str| format!("`{name}` must be {expected}");
        let letter = || value.parse::<char>().map_err(|_| refuse("one character"));
        match name {
            "roundingMode" => {
                let modes = "up, down, ceiling, floor, halfDown, halfEven, halfUp or unnecessary";
                self.rounding = Some(Rounding::named(&value).ok_or_else(|| refuse(modes))?);
            }
            "multiplier" | "multipier" => {
                self.multiplier = Some(value.parse().map_err(|_| refuse("a whole number"))?);
            }
            "decimalSeparator" => self.decimal_separator = Some(letter()?),
            "monetaryDecimalSeparator" => self.monetary_decimal_separator = Some(letter()?),
            "groupingSeparator" => self.grouping_separator = Some(letter()?),
            "zeroDigit" => self.zero_digit = Some(letter()?),
            "minusSign" => self.minus = Some(letter()?.into()),
            "percent" => self.percent = Some(letter()?.into()),
            "perMill" => self.per_mille = Some(letter()?.into()),
            "exponentSeparator" => self.exponent = Some(value),
            "infinity" => self.infinity = Some(value),
            "nan" => self.nan = Some(value),
            "currencyCode" if value.len() == 3 && value.bytes().all(|byte| byte.is_ascii_uppercase()) => {
                self.currency_code = Some(value);
            }
            "currencyCode" => return Err(refuse("an ISO 4217 code such as EUR")),
            "currencySymbol" => self.currency_symbol = Some(value),
            _ => return Err(format!("there is no option `{name}`")),
        }
        Ok(())
    }
}

impl Rounding {
    fn named(name: &str) -> Option<Self> {
        Some(match name {
            "up" => Self::Up,
            "down" => Self::Down,
            "ceiling" => Self::Ceiling,
            "floor" => Self::Floor,
            "halfDown" => Self::HalfDown,
            "halfEven" => Self::HalfEven,
            "halfUp" => Self::HalfUp,
            "unnecessary" => Self::Unnecessary,
            _ => return None,
        })
    }
}

/// A word is made of what a Java identifier can hold, currency signs included.
fn split_word(text: &str) -> Option<(&str, &str)> {
    let in_word =
        |letter: char| letter.is_alphanumeric() || matches!(letter, '_' | '$' | '¢'..='¥' | '₠'..='₿');
    let end = text.find(|letter| !in_word(letter)).unwrap_or(text.len());
    (end > 0).then(|| text.split_at(end))
}

/// Splits off a word, or text in quotes in which a doubled quote stands for one.
fn split_value(text: &str) -> Option<(String, &str)> {
    let Some(quote) = text.chars().next().filter(|first| matches!(first, '\'' | '"')) else {
        return split_word(text).map(|(word, rest)| (word.to_owned(), rest));
    };
    let mut value = String::new();
    let mut rest = &text[1..];
    loop {
        let (part, after) = rest.split_once(quote)?;
        value.push_str(part);
        let Some(more) = after.strip_prefix(quote) else { return Some((value, after)) };
        value.push(quote);
        rest = more;
    }
}
