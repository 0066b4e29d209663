//! The small languages that both the compiler and the runtime of `ftl` read.
//!
//! The compiler checks literal patterns with the parsers that the runtime uses on computed ones.
//! This crate is built twice, so it holds parsers only and has no dependencies.

mod date;
mod date_pattern;
mod java_map;
pub mod java_methods;
pub mod names;
mod number;
mod number_options;
mod number_pattern;
mod output;
mod regex;
pub mod sites;

pub use date::{DateFormat, DateStyle, IsoAccuracy, IsoFormat, IsoSwitch, check_date_format};
pub use date_pattern::{DateField, DatePattern, DatePatternField};
pub use java_map::sort_as_java_map;
pub use number::{NumberFormat, SimplePattern, check_number_format};
pub use number_options::{NumberOptions, Rounding};
pub use number_pattern::{AffixPart, Affixes, Exponent, NumberPattern};
pub use output::{BaseFormat, OutputFormat};
pub use regex::{RegexCost, RegexPlan, RegexSource, SearchFlags, TranslatedRegex, check_search};
