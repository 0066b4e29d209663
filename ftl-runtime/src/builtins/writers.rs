//! Built-ins that print their result without holding it first.
//!
//! There is one for each built-in that the table marks with `has_writer`. It takes what the function
//! of the same name in [`builtins`](super) takes, then the output and the escaping. Only the lending
//! of the sink is inlined, so that a page keeps its cursor in a register and gains one call.

#[cfg(feature = "dates")]
pub use super::date::printed::*;
use super::text::{Truncation, write_first_changed, write_replaced};
use crate::locale::Case;
use crate::output::{Out, Sink};
use crate::text::{
    Boundary, Language, Search, Side, Terminator, write_capitalized, write_in_case, write_literal,
    write_padded, write_percent_encoded,
};
use crate::value::Escaping;
use crate::{OutputFormat, Result, Settings, Str};

/// Defines writers that have the same parameters, from what each does with the sink.
macro_rules! writers {
    ($parameters:tt, $locals:tt { $($name:ident => $write:expr;)* }) => {
        $(writers!(@one $name $parameters $locals $write);)*
    };
    (@one $name:ident ($settings:pat, $($parameter:ident: $type:ty),*) [$sink:ident, $escape:ident] $write:expr) => {
        #[doc = concat!("`${text?", stringify!($name), "}`")]
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub fn $name(settings: &Settings, $($parameter: $type,)* out: &mut Out<'_>, at: Escaping) -> Result<()> {
            let ($settings, $escape) = (settings, at.strings);
            out.with_sink(|$sink| Outcome::into_result($write))
        }
    };
}

/// What a write gives: nothing, if it cannot fail.
trait Outcome {
    fn into_result(self) -> Result<()>;
}

impl Outcome for () {
    #[inline]
    fn into_result(self) -> Result<()> {
        Ok(())
    }
}

impl Outcome for Result<()> {
    #[inline]
    fn into_result(self) -> Self {
        self
    }
}

writers!((settings, text: &Str<'_>), [sink, escape] {
    upper_case => write_in_case(text, settings.locale.unless_default(), Case::Upper, sink, escape);
    lower_case => write_in_case(text, settings.locale.unless_default(), Case::Lower, sink, escape);
});

writers!((_, text: &Str<'_>), [sink, escape] {
    c_upper_case => write_in_case(text, None, Case::Upper, sink, escape);
    c_lower_case => write_in_case(text, None, Case::Lower, sink, escape);
    capitalize => write_capitalized(text, sink, escape);
    j_string => write_literal(text, Language::Java, false, sink, escape);
    js_string => write_literal(text, Language::JavaScript, false, sink, escape);
    json_string => write_literal(text, Language::Json, false, sink, escape);
});

writers!((settings, text: &Str<'_>, charset: Option<&Str<'_>>), [sink, escape] {
    url => write_percent_encoded(settings, text, charset.map(Str::as_str), false, sink, escape);
    url_path => write_percent_encoded(settings, text, charset.map(Str::as_str), true, sink, escape);
});

writers!((settings, text: &Str<'_>, width: i64, filler: Option<&Str<'_>>), [sink, escape] {
    left_pad => write_padded(settings, text, width, filler.map(Str::as_str), Side::Left, sink, escape);
    right_pad => write_padded(settings, text, width, filler.map(Str::as_str), Side::Right, sink, escape);
});

writers!((settings, text: &Str<'_>, part: Search<'_>, replacement: &Str<'_>, flags: Option<&Str<'_>>), [sink, escape] {
    replace => match flags {
        None => write_replaced(settings, text, part.pattern(), replacement, sink, escape),
        Some(_) => super::replace(settings, text, part, replacement, flags).map(|text| sink.out().escaped(escape, &text)),
    };
});

writers!((_, text: &Str<'_>, length: i64, terminator: Option<&Str<'_>>, terminator_length: Option<i64>), [sink, escape] {
    truncate => truncated(text, Truncation { length, terminator_length, boundary: Boundary::Either }, terminator, sink, escape);
    truncate_c => truncated(text, Truncation { length, terminator_length, boundary: Boundary::Character }, terminator, sink, escape);
    truncate_w => truncated(text, Truncation { length, terminator_length, boundary: Boundary::Word }, terminator, sink, escape);
});

fn truncated(
    text: &str,
    truncation: Truncation,
    terminator: Option<&Str<'_>>,
    sink: &mut Sink<'_>,
    escape: OutputFormat,
) -> Result<()> {
    let (terminator, mut out) = (terminator.map_or("[...]", Str::as_str), sink.out());
    match truncation.cut(text, Terminator::of_text(terminator))? {
        Some((kept, gap)) => {
            out.escaped(escape, kept);
            out.ascii(b' '.into(), gap.len());
            out.escaped(escape, terminator);
        }
        None => out.escaped(escape, text),
    }
    Ok(())
}

/// `${text?cap_first}`
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn cap_first(_: &Settings, text: &Str<'_>, out: &mut Out<'_>, at: Escaping) -> Result<()> {
    first_changed(text, Case::Upper, out, at.strings);
    Ok(())
}

/// `${text?uncap_first}`
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn uncap_first(_: &Settings, text: &Str<'_>, out: &mut Out<'_>, at: Escaping) -> Result<()> {
    first_changed(text, Case::Lower, out, at.strings);
    Ok(())
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn first_changed(text: &str, case: Case, out: &mut Out<'_>, escape: OutputFormat) {
    match (text.as_bytes().first(), text.get(1..)) {
        (Some(first), Some(rest)) if first.is_ascii_alphabetic() => {
            out.ascii(if case == Case::Upper { first & !0x20 } else { first | 0x20 }.into(), 1);
            out.escaped(escape, rest);
        }
        _ => out.with_sink(|sink| write_first_changed(text, case, sink, escape)),
    }
}

/// Defines the writers that escape for a markup format.
macro_rules! escapers {
    ($($name:ident: $format:ident),*) => {$(
        #[doc = concat!("`${text?", stringify!($name), "}`")]
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub fn $name(settings: &Settings, text: &Str<'_>, out: &mut Out<'_>, at: Escaping) -> Result<()> {
            match at.strings.is_markup() {
                true => out.escaped(at.strings, &super::$name(settings, text)?),
                false => out.escaped(OutputFormat::$format, text),
            }
            Ok(())
        }
    )*};
}

escapers!(html: HTML, web_safe: HTML, xhtml: XHTML, xml: XML, rtf: RTF);

/// `${text?ensure_starts_with(prefix)}`
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn ensure_starts_with(
    settings: &Settings,
    text: &Str<'_>,
    prefix: Search<'_>,
    addition: Option<&Str<'_>>,
    flags: Option<&Str<'_>>,
    out: &mut Out<'_>,
    at: Escaping,
) -> Result<()> {
    if addition.is_some() || flags.is_some() {
        out.escaped(at.strings, &super::ensure_starts_with(settings, text, prefix, addition, flags)?);
        return Ok(());
    }
    if !text.starts_with(prefix.pattern()) {
        out.escaped(at.strings, prefix.pattern());
    }
    out.escaped(at.strings, text);
    Ok(())
}

/// `${text?ensure_ends_with(suffix)}`
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn ensure_ends_with(
    _: &Settings,
    text: &Str<'_>,
    suffix: &Str<'_>,
    out: &mut Out<'_>,
    at: Escaping,
) -> Result<()> {
    out.escaped(at.strings, text);
    if !text.ends_with(suffix.as_str()) {
        out.escaped(at.strings, suffix);
    }
    Ok(())
}
