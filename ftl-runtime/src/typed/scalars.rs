//! The handles on strings, numbers, booleans, dates and ranges.

use super::{No, Operand, dynamic_parts, kind};
use crate::output::{Out, Sink};
use crate::text::{boolean_word, character_at, sliced};
use crate::value::{Escaping, Range, Types, Value};
use crate::{Date, Number, OutputFormat, Result, Settings, Str, date, number};

macro_rules! strings {
    ($($handle:ty, $text:ident => $string:expr, $value:ident => $narrowed:expr;)*) => {$(
        impl<'a> Operand<'a> for $handle {
            type Kind = kind::Text;
            type Subject = str;
            type Item = Str<'a>;
            type Key = Str<'a>;
            type Part = Str<'a>;
            type Gaps = No;

            #[inline]
            fn value(&self) -> Value<'a> {
                let $text = self;
                Value::String($string)
            }

            #[inline]
            fn from_value($value: Value<'a>) -> Option<Self> {
                $narrowed
            }

            #[inline]
            fn types(&self) -> Types {
                Types::STRING
            }

            #[inline]
            fn as_str(&self) -> Option<&str> {
                Some(self)
            }

            #[inline]
            fn as_string(&self) -> Option<Str<'a>> {
                let $text = self;
                Some($string)
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn print(&self, _: &Settings, out: &mut Out<'_>, escaping: Escaping) -> Result<()> {
                out.escaped(escaping.strings, self);
                Ok(())
            }

            #[inline]
            fn has_content(&self, _: &Settings) -> Result<bool> {
                Ok(!self.is_empty())
            }

            #[inline]
            fn at(&self, _: &Settings, index: i64) -> Result<Option<Str<'a>>> {
                let $text = self;
                character_at(&$string, Value::index(index)?).map(Some)
            }

            #[inline]
            fn slice(&self, _: &Settings, range: Range) -> Result<Str<'a>> {
                let $text = self;
                sliced(&$string, range)
            }
        }
    )*};
}

strings! {
    &'a str, text => Str::Borrowed(text), _value => None;
    Str<'a>, text => text.clone(), value => match value {
        Value::String(text) => Some(text),
        other => other.key_text().ok(),
    };
}

macro_rules! numbers {
    ($($handle:ty)*: $number:ident => $int:expr, ($settings:ident, $out:ident, $format:ident) => $print:expr, $narrow:ident) => {$(
        #[allow(clippy::useless_conversion, clippy::clone_on_copy, clippy::unnecessary_fallible_conversions)]
        impl<'a> Operand<'a> for $handle {
            type Kind = kind::Number;
            type Subject = Self;
            dynamic_parts!('a);

            #[inline]
            fn value(&self) -> Value<'a> {
                Value::Number(Number::from(self.clone()))
            }

            #[inline]
            fn types(&self) -> Types {
                Types::NUMBER
            }

            #[inline]
            fn from_value(value: Value<'a>) -> Option<Self> {
                $narrow(value)
            }

            #[inline]
            fn as_int(&self) -> Option<i64> {
                let $number = self;
                $int
            }

            #[inline]
            fn as_number(&self) -> Option<Number> {
                Some(Number::from(self.clone()))
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn print(&self, $settings: &Settings, $out: &mut Out<'_>, escaping: Escaping) -> Result<()> {
                let ($number, $format) = (self, escaping.strings);
                $print
            }
        }
    )*};
}

numbers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize: whole => i64::try_from(*whole).ok(),
    (settings, out, format) => match Operand::as_int(whole) {
        Some(int) => number::print_int(settings, int, out, format),
        None => {
            let whole = *whole;
            out.with_sink(|sink| print_wide(settings, Number::from(whole), sink, format))
        }
    }, never_narrowed
);
numbers!(f64: _float => None, (settings, out, format) => number::print_float(settings, *_float, out, format), never_narrowed);
numbers!(f32: _float => None, (settings, out, format) => number::print(settings, &Number::from(*_float), out, format), never_narrowed);
numbers!(Number: any => any.as_int(), (settings, out, format) => number::print(settings, any, out, format), any_number);

fn never_narrowed<H>(_: Value<'_>) -> Option<H> {
    None
}

#[inline]
fn any_number(value: Value<'_>) -> Option<Number> {
    value.as_number().or_else(|| value.number(&Settings::new()).ok())
}

/// Cold, so that an integer which is too wide for an `i64` takes no register from the loop around it.
#[cold]
#[inline(never)]
fn print_wide(settings: &Settings, number: Number, sink: &mut Sink<'_>, format: OutputFormat) -> Result<()> {
    number::print(settings, &number, &mut sink.out(), format)
}

impl<'a> Operand<'a> for bool {
    type Kind = kind::Boolean;
    type Subject = Self;
    dynamic_parts!('a);

    #[inline]
    fn value(&self) -> Value<'a> {
        Value::Boolean(*self)
    }

    #[inline]
    fn types(&self) -> Types {
        Types::BOOLEAN
    }

    #[inline]
    fn as_boolean(&self) -> Option<bool> {
        Some(*self)
    }

    #[inline]
    fn print(&self, settings: &Settings, out: &mut Out<'_>, escaping: Escaping) -> Result<()> {
        out.escaped(escaping.strings, boolean_word(settings, *self)?);
        Ok(())
    }
}

impl<'a> Operand<'a> for Date {
    type Kind = kind::Date;
    type Subject = Self;
    dynamic_parts!('a);

    #[inline]
    fn value(&self) -> Value<'a> {
        Value::Date(*self)
    }

    #[inline]
    fn types(&self) -> Types {
        Types::DATE
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn print(&self, settings: &Settings, out: &mut Out<'_>, escaping: Escaping) -> Result<()> {
        out.with_sink(|sink| date::print(settings, *self, None, sink, escaping.strings))
    }
}

impl<'a> Operand<'a> for Range {
    type Kind = kind::Sequence;
    type Subject = Self;
    type Item = i64;
    type Key = Str<'a>;
    type Part = super::Loose<'a, Self>;
    type Gaps = No;

    const MAY_BE_ENDLESS: bool = true;

    #[inline]
    fn value(&self) -> Value<'a> {
        Value::Range(*self)
    }

    #[inline]
    fn items(&self) -> Result<impl Iterator<Item = Option<i64>>> {
        Ok(self.numbers().map(Some))
    }

    #[inline]
    fn at(&self, _: &Settings, index: i64) -> Result<Option<i64>> {
        Ok(self.number(Value::index(index)?))
    }
}
