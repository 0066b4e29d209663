//! The built-ins for numbers.

use super::BuiltIn;
use super::Type::{Boolean, Integer, Number, String, Text};

pub(super) const NUMBER: &[BuiltIn] = &[
    BuiltIn::new("abs", Number, Number, "The number without its sign."),
    BuiltIn::new("round", Number, Number, "The nearest whole number. Halves go up."),
    BuiltIn::new("floor", Number, Number, "The nearest whole number that is not greater."),
    BuiltIn::new("ceiling", Number, Number, "The nearest whole number that is not less."),
    BuiltIn::new("byte", Number, Integer, "The whole part, wrapped to 8 bits."),
    BuiltIn::new("short", Number, Integer, "The whole part, wrapped to 16 bits."),
    BuiltIn::new("int", Number, Integer, "The whole part in 32 bits."),
    BuiltIn::new(
        "long",
        Number,
        Integer,
        "The whole part in 64 bits. Of a date, the milliseconds since 1970.",
    ),
    BuiltIn::new("float", Number, Number, "The nearest `f32`."),
    BuiltIn::new("double", Number, Number, "The nearest `f64`."),
    BuiltIn::new("is_nan", Number, Boolean, "Whether it is a floating-point NaN."),
    BuiltIn::new("is_infinite", Number, Boolean, "Whether it is a floating-point infinity."),
    BuiltIn::new("lower_abc", Number, String, "1, 2, …, 26, 27 as `a`, `b`, …, `z`, `aa`."),
    BuiltIn::new("upper_abc", Number, String, "1, 2, …, 26, 27 as `A`, `B`, …, `Z`, `AA`."),
    BuiltIn::new("number", Text, Number, "Reads a number as `?c` writes it, such as `-1.5E3`."),
];
