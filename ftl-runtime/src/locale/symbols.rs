//! The signs, names and patterns with which a locale writes numbers and dates.

/// How a locale writes numbers. The patterns are those of Java's `DecimalFormat`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct NumberSymbols {
    /// The other digits follow it in Unicode.
    pub(crate) zero_digit: char,
    pub(crate) decimal_separator: char,
    pub(crate) grouping_separator: char,
    pub(crate) monetary_decimal_separator: char,
    pub(crate) monetary_grouping_separator: char,
    /// Text, as are the next two, because right-to-left locales add direction marks.
    pub(crate) minus: &'static str,
    pub(crate) percent: &'static str,
    pub(crate) per_mille: &'static str,
    pub(crate) exponent: &'static str,
    pub(crate) infinity: &'static str,
    pub(crate) nan: &'static str,
    /// `¤` in a locale without a country.
    pub(crate) currency_symbol: &'static str,
    /// `XXX` in a locale without a country.
    pub(crate) currency_code: &'static str,
    pub(crate) number_pattern: &'static str,
    /// Already has as many fraction digits as the currency.
    pub(crate) currency_pattern: &'static str,
    pub(crate) percent_pattern: &'static str,
}

/// How a locale writes dates. The patterns are those of Java's `SimpleDateFormat`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct DateSymbols {
    pub(crate) zero_digit: char,
    /// What precedes a negative year.
    pub(crate) minus: &'static str,
    /// Before and after the year 1, at any width of `G`.
    pub(crate) eras: [&'static str; 2],
    /// What to add to the Gregorian year: 543 in `th_TH`, which counts Buddhist years.
    pub(crate) year_offset: i16,
    /// January first.
    pub(crate) months: [&'static str; 12],
    pub(crate) short_months: [&'static str; 12],
    /// For `L`, and for `M` when it is the pattern's only field.
    pub(crate) standalone_months: [&'static str; 12],
    pub(crate) short_standalone_months: [&'static str; 12],
    /// Monday first.
    pub(crate) weekdays: [&'static str; 7],
    pub(crate) short_weekdays: [&'static str; 7],
    pub(crate) am_pm: [&'static str; 2],
    /// From 1 for Monday to 7 for Sunday.
    pub(crate) first_day_of_week: u8,
    pub(crate) minimal_days_in_first_week: u8,
    /// Short, medium, long and full.
    pub(crate) date_patterns: [&'static str; 4],
    /// Short, medium, long and full.
    pub(crate) time_patterns: [&'static str; 4],
    /// By the shorter of the two styles. Use `date_time_pattern(date_style, time_style)`.
    pub(super) date_time_patterns: [&'static str; 4],
    /// The short and the long name of UTC.
    pub(crate) utc_names: [&'static str; 2],
    /// The short and the long name of GMT.
    pub(crate) gmt_names: [&'static str; 2],
    /// The locale that the data is filed under.
    pub(super) source: &'static str,
}

#[cfg_attr(not(feature = "dates"), allow(dead_code))]
impl DateSymbols {
    /// What the locale calls the zone with this id. `None` where the names of `en_US` apply.
    #[cfg_attr(not(feature = "locales"), allow(unused_variables))]
    pub(crate) fn zone_name(&self, id: &str, daylight: bool, long: bool) -> Option<&'static str> {
        #[cfg(feature = "locales")]
        if self.source != US_DATES.source {
            return super::zone_names::find(self.source, id, daylight, long);
        }
        None
    }

    /// The pattern for a date with a time. A style is from 0 for short to 3 for full.
    pub(crate) fn date_time_pattern(&self, date_style: usize, time_style: usize) -> String {
        let pick = |patterns: [&'static str; 4], style: usize| patterns[style.min(3)];
        pick(self.date_time_patterns, date_style.min(time_style))
            .replace("{1}", pick(self.date_patterns, date_style))
            .replace("{0}", pick(self.time_patterns, time_style))
    }
}

pub(super) const US_NUMBERS: NumberSymbols = NumberSymbols {
    zero_digit: '0',
    decimal_separator: '.',
    grouping_separator: ',',
    monetary_decimal_separator: '.',
    monetary_grouping_separator: ',',
    minus: "-",
    percent: "%",
    per_mille: "‰",
    exponent: "E",
    infinity: "∞",
    nan: "NaN",
    currency_symbol: "$",
    currency_code: "USD",
    number_pattern: "#,##0.###",
    currency_pattern: "¤#,##0.00",
    percent_pattern: "#,##0%",
};

#[rustfmt::skip]
const MONTHS: [&str; 12] = [
    "January", "February", "March", "April", "May", "June",
    "July", "August", "September", "October", "November", "December",
];

const SHORT_MONTHS: [&str; 12] =
    ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

pub(super) const US_DATES: DateSymbols = DateSymbols {
    zero_digit: '0',
    minus: "-",
    eras: ["BC", "AD"],
    year_offset: 0,
    months: MONTHS,
    short_months: SHORT_MONTHS,
    standalone_months: MONTHS,
    short_standalone_months: SHORT_MONTHS,
    weekdays: ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"],
    short_weekdays: ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"],
    am_pm: ["AM", "PM"],
    first_day_of_week: 7,
    minimal_days_in_first_week: 1,
    date_patterns: ["M/d/yy", "MMM d, y", "MMMM d, y", "EEEE, MMMM d, y"],
    time_patterns: ["h:mm a", "h:mm:ss a", "h:mm:ss a z", "h:mm:ss a zzzz"],
    date_time_patterns: ["{1}, {0}", "{1}, {0}", "{1} 'at' {0}", "{1} 'at' {0}"],
    utc_names: ["UTC", "Coordinated Universal Time"],
    gmt_names: ["GMT", "Greenwich Mean Time"],
    source: "en_US",
};
