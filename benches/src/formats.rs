//! FreeMarker's default formats for the other engines, as a user who cares for speed would write
//! them: no allocation, no `format_args!`, and only the range of values that the page has.

use jiff::civil::Date;
use sailfish::runtime::{Buffer, Render, RenderError};
use std::fmt::{self, Write};

/// `1,234,567`
pub struct Grouped(pub u64);

/// `1,234.5`: at most three decimals. Not for negative numbers.
pub struct Decimal(pub f64);

/// `Mar 4, 2031`
pub struct Day(pub Date);

/// `1.234,50`, from cents.
pub struct Euros(pub u32);

impl Grouped {
    fn write(&self, out: &mut impl Write) -> fmt::Result {
        let mut buffer = itoa::Buffer::new();
        let digits = buffer.format(self.0);
        let head = (digits.len() - 1) % 3 + 1;
        out.write_str(&digits[..head])?;
        (head..digits.len()).step_by(3).try_for_each(|start| {
            out.write_char(',')?;
            out.write_str(&digits[start..start + 3])
        })
    }
}

impl Decimal {
    fn write(&self, out: &mut impl Write) -> fmt::Result {
        let thousandths = (self.0 * 1000.0 + 0.5) as u64;
        Grouped(thousandths / 1000).write(out)?;
        if thousandths.is_multiple_of(1000) {
            return Ok(());
        }
        out.write_char('.')?;
        // The added thousand keeps the fraction's leading zeros.
        out.write_str(itoa::Buffer::new().format(1000 + thousandths % 1000)[1..].trim_end_matches('0'))
    }
}

impl Euros {
    fn write(&self, out: &mut impl Write) -> fmt::Result {
        let mut buffer = itoa::Buffer::new();
        let whole = buffer.format(self.0 / 100);
        for (at, digit) in whole.chars().enumerate() {
            if at > 0 && (whole.len() - at).is_multiple_of(3) {
                out.write_char('.')?;
            }
            out.write_char(digit)?;
        }
        out.write_str(if self.0 % 100 < 10 { ",0" } else { "," })?;
        out.write_str(buffer.format(self.0 % 100))
    }
}

impl Day {
    fn write(&self, out: &mut impl Write) -> fmt::Result {
        const MONTHS: [&str; 12] =
            ["Jan ", "Feb ", "Mar ", "Apr ", "May ", "Jun ", "Jul ", "Aug ", "Sep ", "Oct ", "Nov ", "Dec "];
        out.write_str(MONTHS[self.0.month() as usize - 1])?;
        out.write_str(itoa::Buffer::new().format(self.0.day()))?;
        out.write_str(", ")?;
        out.write_str(itoa::Buffer::new().format(self.0.year()))
    }
}

/// Implements each engine's own printing trait, which is faster than its fallback to `Display`.
macro_rules! printable {
    ($($format:ty),*) => {$(
        impl fmt::Display for $format {
            fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
                self.write(out)
            }
        }

        impl Render for $format {
            fn render(&self, out: &mut Buffer) -> Result<(), RenderError> {
                Ok(self.write(out)?)
            }
        }

        impl maud::Render for $format {
            fn render_to(&self, out: &mut String) {
                self.write(out).unwrap();
            }
        }

        impl markup::Render for $format {
            fn render(&self, out: &mut impl Write) -> fmt::Result {
                self.write(out)
            }
        }

        impl hypertext::Renderable for $format {
            fn render_to(&self, out: &mut hypertext::Buffer) {
                self.write(out.dangerously_get_string()).unwrap();
            }
        }

        impl vy::IntoHtml for $format {
            fn into_html(self) -> impl vy::IntoHtml {
                self
            }

            fn escape_and_write(self, out: &mut vy::Buffer) {
                self.write(out).unwrap();
            }
        }
    )*};
}

printable!(Grouped, Decimal, Day, Euros);

/// A minijinja environment with the formats as filters.
pub fn jinja_environment() -> minijinja::Environment<'static> {
    let mut environment = minijinja::Environment::new();
    environment.add_filter("grouped", |number: u64| Grouped(number).to_string());
    environment.add_filter("decimal", |number: f64| Decimal(number).to_string());
    environment.add_filter("day", |iso: &str| Day(iso.parse().unwrap()).to_string());
    environment
}
