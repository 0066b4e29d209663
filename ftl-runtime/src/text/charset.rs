//! The character sets of `?url`, and percent-encoding.

use crate::output::{Change, Lanes, Out, Sink, is_safe_in_url, position};
use crate::value::string::{Changed, Computed};
use crate::{Error, OutputFormat, Result, Settings};

#[derive(Clone, Copy, Debug)]
pub(crate) enum Charset {
    Utf8,
    Ascii,
    Latin1,
    Latin9,
    Windows1252,
    Utf16 { big_endian: bool, with_mark: bool },
    Utf32 { big_endian: bool },
}

/// The bytes from 0x80, where windows-1252 departs from ISO-8859-1. NUL marks an unused one.
const WINDOWS_1252: &str = "€\0‚ƒ„…†‡ˆ‰Š‹Œ\0Ž\0\0‘’“”•–—˜™š›œ\0žŸ";
/// The bytes from 0xA0, where ISO-8859-15 does.
const LATIN_9: &str = "\u{A0}¡¢£€¥Š§š©ª«¬\u{AD}®¯°±²³Žµ¶·ž¹º»ŒœŸ¿";

impl Charset {
    pub(crate) fn named(name: &str) -> Result<Self> {
        if name.eq_ignore_ascii_case("UTF-8") {
            return Ok(Self::Utf8);
        }
        Ok(match name.to_ascii_lowercase().replace(['-', '_'], "").as_str() {
            "utf8" => Self::Utf8,
            "usascii" | "ascii" | "iso646us" => Self::Ascii,
            "iso88591" | "88591" | "latin1" | "l1" | "cp819" => Self::Latin1,
            "iso885915" | "885915" | "latin9" | "l9" => Self::Latin9,
            "windows1252" | "cp1252" => Self::Windows1252,
            "utf16" | "unicode" | "unicodebig" => Self::Utf16 { big_endian: true, with_mark: true },
            "unicodelittle" => Self::Utf16 { big_endian: false, with_mark: true },
            "utf16be" => Self::Utf16 { big_endian: true, with_mark: false },
            "utf16le" => Self::Utf16 { big_endian: false, with_mark: false },
            "utf32" | "utf32be" => Self::Utf32 { big_endian: true },
            "utf32le" => Self::Utf32 { big_endian: false },
            _ => {
                return Err(Error::invalid(format!(
                    "the charset {name:?} is not available; use UTF-8, UTF-16, UTF-32, US-ASCII, \
                     ISO-8859-1, ISO-8859-15 or windows-1252"
                )));
            }
        })
    }

    fn start_run(self, out: &mut Out<'_>) {
        if let Self::Utf16 { with_mark: true, .. } = self {
            self.encode('\u{FEFF}', out);
        }
    }

    fn encode(self, character: char, out: &mut Out<'_>) {
        let single = match self {
            Self::Utf8 => return push_bytes(out, character.encode_utf8(&mut [0; 4]).as_bytes()),
            Self::Utf16 { big_endian, .. } => {
                let bytes = if big_endian { u16::to_be_bytes } else { u16::to_le_bytes };
                for &mut unit in character.encode_utf16(&mut [0; 2]) {
                    push_bytes(out, &bytes(unit));
                }
                return;
            }
            Self::Utf32 { big_endian } => {
                let bytes = if big_endian { u32::to_be_bytes } else { u32::to_le_bytes };
                return push_bytes(out, &bytes(character.into()));
            }
            Self::Ascii => u8::try_from(character).ok().filter(u8::is_ascii),
            Self::Latin1 => u8::try_from(character).ok(),
            Self::Latin9 => patched_latin1(character, 0xA0, LATIN_9),
            Self::Windows1252 => patched_latin1(character, 0x80, WINDOWS_1252),
        };
        push_bytes(out, &[single.unwrap_or(b'?')]);
    }
}

/// The byte in a charset that is ISO-8859-1 but for the 32 bytes from `first`.
fn patched_latin1(character: char, first: u8, patch: &str) -> Option<u8> {
    let patched = first..first + 32;
    u8::try_from(character)
        .ok()
        .filter(|byte| !patched.contains(byte))
        .or_else(|| patched.zip(patch.chars()).find_map(|(byte, other)| (other == character).then_some(byte)))
}

fn push_bytes(out: &mut Out<'_>, bytes: &[u8]) {
    let digit = |value: u8| u64::from(if value < 10 { b'0' + value } else { b'A' + value - 10 });
    for byte in bytes {
        out.ascii(u64::from(b'%') | digit(byte >> 4) << 8 | digit(byte & 15) << 16, 3);
    }
}

/// Tests for all bytes but the most common of those that stay as they are.
#[cfg_attr(not(debug_assertions), inline(always))]
fn may_be_unsafe(lanes: Lanes, keep_slash: bool) -> Lanes {
    let letters = lanes.or(Lanes::all(b'a' ^ b'A')).is_within(b'a', b'z');
    let signs = lanes.is_within(b'-', if keep_slash { b'/' } else { b'.' }).or(lanes.is(b'_'));
    letters.or(lanes.is_within(b'0', b'9')).or(signs).xor(Lanes::all(255))
}

/// The text percent-encoded, in `charset` or else that of the settings.
pub(crate) fn percent_encode(
    settings: &Settings,
    text: &str,
    charset: Option<&str>,
    keep_slash: bool,
) -> Changed {
    if position(text.as_bytes(), |lanes| may_be_unsafe(lanes, keep_slash)).is_none() {
        return Ok(Computed::SAME);
    }
    Computed::written(settings, text.len(), &|sink| {
        write_percent_encoded(settings, text, charset, keep_slash, sink, OutputFormat::UNDEFINED)
    })
}

/// Writes what [`percent_encode`] gives. The charset's name is read only if some character needs it.
pub(crate) fn write_percent_encoded(
    settings: &Settings,
    text: &str,
    charset: Option<&str>,
    keep_slash: bool,
    sink: &mut Sink<'_>,
    escape: OutputFormat,
) -> Result<()> {
    let mut out = sink.out();
    let done = out.run(text, Change::NONE, |lanes| may_be_unsafe(lanes, keep_slash));
    let Some(rest) = text.get(done..).filter(|rest| !rest.is_empty()) else { return Ok(()) };
    let charset = charset.unwrap_or(settings.text.url_charset());
    // Of what stays as it is, only an apostrophe is escaped by any format.
    if charset == "UTF-8"
        && !(escape.is_markup() && position(rest.as_bytes(), |lanes| lanes.is(b'\'')).is_some())
    {
        out.percent_encoded(rest.as_bytes(), keep_slash);
        return Ok(());
    }
    out.with_sink(|sink| write_in_charset(rest, charset, keep_slash, &mut sink.out(), escape))
}

#[inline(never)]
fn write_in_charset(
    text: &str,
    charset: &str,
    keep_slash: bool,
    out: &mut Out<'_>,
    escape: OutputFormat,
) -> Result<()> {
    let is_safe =
        |character: char| u8::try_from(character).is_ok_and(|byte| is_safe_in_url(byte, keep_slash));
    let charset = if text.chars().all(is_safe) { Charset::Utf8 } else { Charset::named(charset)? };
    let mut was_safe = true;
    for character in text.chars() {
        let safe = is_safe(character);
        if safe {
            out.character(escape, character);
        } else {
            if was_safe {
                charset.start_run(out);
            }
            charset.encode(character, out);
        }
        was_safe = safe;
    }
    Ok(())
}
