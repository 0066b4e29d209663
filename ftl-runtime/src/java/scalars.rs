//! The methods of numbers, booleans and dates.

use super::{JavaCall, strings};
use crate::typed::Operand;
use crate::value::Types;
use crate::{Number, Result, builtins};

/// Defines the methods that are a built-in under another name.
macro_rules! like_built_ins {
    ($($java:literal $method:ident: $built_in:ident -> $result:ty;)*) => {$(
        #[doc = concat!("`", $java, "()`")]
        #[inline]
        pub fn $method(self) -> Result<$result> {
            builtins::$built_in(self.settings, &self.number()?)
        }
    )*};
}

/// Defines the methods of `BigDecimal` that are an operator.
macro_rules! like_operators {
    ($($method:ident)*) => {$(
        #[doc = concat!("`", stringify!($method), "(other)`")]
        #[inline]
        pub fn $method(self) -> Result<Number> {
            self.number()?.$method(&self.number_argument(0)?, self.settings)
        }
    )*};
}

impl<'a, R: Operand<'a>> JavaCall<'_, 'a, R> {
    #[inline]
    fn number(&self) -> Result<Number> {
        self.receiver.as_number().map_or_else(|| self.receiver.value().number(self.settings), Ok)
    }

    like_built_ins! {
        "abs" abs: abs -> Number;
        "byteValue" byte_value: byte -> i64;
        "doubleValue" double_value: double -> Number;
        "floatValue" float_value: float -> Number;
        "intValue" int_value: int -> i64;
        "isInfinite" is_infinite: is_infinite -> bool;
        "isNaN" is_nan: is_nan -> bool;
        "longValue" long_value: long -> i64;
        "shortValue" short_value: short -> i64;
    }

    like_operators!(add subtract multiply);

    /// `negate()`
    pub fn negate(self) -> Result<Number> {
        Ok(self.number()?.negate())
    }

    /// `signum()`
    pub fn signum(self) -> Result<i64> {
        Ok(self.number()?.compare(&Number::int(0))? as i64)
    }

    /// `booleanValue()`
    pub fn boolean_value(self) -> Result<bool> {
        self.receiver.value().boolean(self.settings)
    }

    /// `getTime()`
    pub fn get_time(self) -> Result<i64> {
        Ok(self.receiver.value().date(self.settings)?.millis(self.settings))
    }

    /// `before(other)`
    pub fn before(self) -> Result<bool> {
        Ok(self.compare_dates()? < 0)
    }

    /// `after(other)`
    pub fn after(self) -> Result<bool> {
        Ok(self.compare_dates()? > 0)
    }

    /// `compareTo(other)`
    pub fn compare_to(self) -> Result<i64> {
        if self.is(Types::NUMBER) {
            Ok(self.number()?.compare(&self.number_argument(0)?)? as i64)
        } else if self.is(Types::DATE) {
            self.compare_dates()
        } else {
            Ok(strings::difference(&self.string()?, &self.string_argument(0)?))
        }
    }

    /// Unlike FTL, Java compares a date with a date-time.
    fn compare_dates(self) -> Result<i64> {
        let other = self.argument(0)?.date(self.settings)?.millis(self.settings);
        Ok(self.get_time()?.cmp(&other) as i64)
    }
}
