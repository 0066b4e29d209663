//! Date patterns in the notation of Java's `SimpleDateFormat`.

/// A pattern such as `yyyy-MM-dd`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DatePattern {
    /// The fields, in order.
    pub fields: Vec<DatePatternField>,
    /// The text after the last field.
    pub suffix: String,
}

/// A run of one letter, with the text before it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DatePatternField {
    /// The text since the previous field, without its quotes.
    pub prefix: String,
    /// What the letter stands for.
    pub field: DateField,
    /// How often the letter is repeated.
    pub width: usize,
}

/// What a letter of a pattern stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DateField {
    /// `G`: AD or BC.
    Era,
    /// `y`: the year of the era.
    Year,
    /// `Y`: the year that the week belongs to.
    WeekYear,
    /// `M`: the month.
    Month,
    /// `L`: the month, named as it is outside a date.
    StandaloneMonth,
    /// `w`: the week of the year.
    WeekOfYear,
    /// `W`: the week of the month.
    WeekOfMonth,
    /// `D`: the day of the year.
    DayOfYear,
    /// `d`: the day of the month.
    Day,
    /// `F`: 2 for the second Tuesday of a month.
    WeekdayInMonth,
    /// `E`: the day of the week.
    WeekdayName,
    /// `u`: 1 for Monday to 7 for Sunday.
    WeekdayNumber,
    /// `a`: AM or PM.
    AmPm,
    /// `H`: the hour, 0 to 23.
    Hour0To23,
    /// `k`: the hour, 1 to 24.
    Hour1To24,
    /// `K`: the hour, 0 to 11.
    Hour0To11,
    /// `h`: the hour, 1 to 12.
    Hour1To12,
    /// `m`: the minute.
    Minute,
    /// `s`: the second.
    Second,
    /// `S`: the millisecond.
    Millisecond,
    /// `z`: the name of the time zone.
    ZoneName,
    /// `Z`: the offset, as in `+0100`.
    Offset,
    /// `X`: the offset, as in `Z`, `+01`, `+0100` or `+01:00`.
    IsoOffset,
}

impl DatePattern {
    /// Reads a pattern, or says what is wrong with it.
    pub fn parse(pattern: &str) -> Result<Self, String> {
        let mut fields = Vec::new();
        let mut text = String::new();
        let mut quoted = false;
        let mut characters = pattern.chars().peekable();
        while let Some(character) = characters.next() {
            if character == '\'' && characters.next_if_eq(&'\'').is_none() {
                quoted = !quoted;
            } else if quoted || !character.is_ascii_alphabetic() {
                text.push(character);
            } else {
                let field = DateField::of(character)?;
                let width = 1 + std::iter::from_fn(|| characters.next_if_eq(&character)).count();
                if field == DateField::IsoOffset && width > 3 {
                    return Err("a date pattern takes at most three `X` in a row".to_owned());
                }
                fields.push(DatePatternField { prefix: std::mem::take(&mut text), field, width });
            }
        }
        if quoted {
            return Err("a quote in the date pattern is never closed; write `''` to print one".to_owned());
        }
        Ok(Self { fields, suffix: text })
    }
}

impl DatePatternField {
    /// Whether the field is written as a number.
    pub fn is_numeric(&self) -> bool {
        use DateField::{AmPm, Era, IsoOffset, Month, Offset, StandaloneMonth, WeekdayName, ZoneName};
        match self.field {
            Month | StandaloneMonth => self.width < 3,
            Era | WeekdayName | AmPm | ZoneName | Offset | IsoOffset => false,
            _ => true,
        }
    }
}

impl DateField {
    fn of(letter: char) -> Result<Self, String> {
        Ok(match letter {
            'G' => Self::Era,
            'y' => Self::Year,
            'Y' => Self::WeekYear,
            'M' => Self::Month,
            'L' => Self::StandaloneMonth,
            'w' => Self::WeekOfYear,
            'W' => Self::WeekOfMonth,
            'D' => Self::DayOfYear,
            'd' => Self::Day,
            'F' => Self::WeekdayInMonth,
            'E' => Self::WeekdayName,
            'u' => Self::WeekdayNumber,
            'a' => Self::AmPm,
            'H' => Self::Hour0To23,
            'k' => Self::Hour1To24,
            'K' => Self::Hour0To11,
            'h' => Self::Hour1To12,
            'm' => Self::Minute,
            's' => Self::Second,
            'S' => Self::Millisecond,
            'z' => Self::ZoneName,
            'Z' => Self::Offset,
            'X' => Self::IsoOffset,
            _ => {
                return Err(format!(
                    "`{letter}` is not a letter of date patterns; write `'{letter}'` to print it"
                ));
            }
        })
    }
}
