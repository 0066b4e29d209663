//! Truncation whose terminator may be markup.

use super::truncate::Truncation;
use crate::text::{Boundary, Terminator};
use crate::value::{Markup, Types, Value};
use crate::{OutputFormat, Result, Settings, Str};

const DEFAULT_TERMINATOR: &str = "<span class='truncateTerminator'>[&#8230;]</span>";

/// Defines a built-in that cuts at one kind of boundary.
macro_rules! truncate_to_markup {
    ($name:ident, $boundary:ident) => {
        #[doc = concat!("`?", stringify!($name), "`")]
        pub fn $name<'a>(
            settings: &Settings,
            text: &Str<'a>,
            length: i64,
            terminator: Option<&Value<'a>>,
            terminator_length: Option<i64>,
        ) -> Result<Value<'a>> {
            let truncation = Truncation { length, terminator_length, boundary: Boundary::$boundary };
            with_any_terminator(settings, &truncation, text, terminator)
        }
    };
}

truncate_to_markup!(truncate_m, Either);
truncate_to_markup!(truncate_c_m, Character);
truncate_to_markup!(truncate_w_m, Word);

fn with_any_terminator<'a>(
    settings: &Settings,
    truncation: &Truncation,
    text: &Str<'a>,
    terminator: Option<&Value<'a>>,
) -> Result<Value<'a>> {
    let terminator = match terminator {
        None => Markup::trusted(OutputFormat::HTML, DEFAULT_TERMINATOR.into()),
        Some(value) if value.is(Types::STRING) => {
            return truncation.with_text(settings, text, &value.string(settings)?).map(Value::String);
        }
        Some(value) if value.is(Types::MARKUP) => value.markup(settings)?,
        Some(value) => return Err(value.mismatch("a string or markup")),
    };
    let format = terminator.format();
    let shown = if [OutputFormat::HTML, OutputFormat::XHTML, OutputFormat::XML].contains(&format) {
        Terminator::of_tagged(&terminator.source(settings)?)
    } else {
        Terminator::ELLIPSIS
    };
    let Some((kept, gap)) = truncation.cut(text, shown)? else { return Ok(Value::String(text.clone())) };
    let mut truncated = Markup::plain(format, [kept, gap].concat().into());
    truncated.append(settings, terminator)?;
    Ok(Value::Markup(truncated))
}
