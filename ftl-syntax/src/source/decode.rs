//! From a file's bytes to its text.

use super::Lines;

/// What windows-1252 has at 0x80 to 0x9F. The five unassigned bytes are U+FFFD.
#[rustfmt::skip]
const WINDOWS_1252: [char; 32] = [
    '€', '\u{FFFD}', '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', '\u{FFFD}', 'Ž', '\u{FFFD}', '\u{FFFD}',
    '‘', '’', '“', '”', '•', '–', '—', '˜', '™', 'š', '›', 'œ', '\u{FFFD}', 'ž', 'Ÿ',
];

/// The whole text, or the part before the first byte that is not valid.
type Decoded = Result<String, String>;

/// Decodes a template file.
///
/// The encoding is that of the byte-order mark, which is dropped; or else the one in
/// `<#ftl encoding="…">`; or else `encoding`; or else UTF-8. UTF-8, UTF-16, ISO-8859-1, windows-1252
/// and US-ASCII are built in, and the feature `encodings` adds the others that browsers know.
///
/// ```
/// let text = ftl_syntax::source::decode(b"<#ftl encoding='ISO-8859-1'>caf\xE9", None);
/// assert!(text.unwrap().ends_with("café"));
/// ```
///
/// # Errors
/// A message that names the cause, if the encoding is unknown or the bytes do not fit it.
pub fn decode(bytes: &[u8], encoding: Option<&str>) -> Result<String, String> {
    let (declared, bytes) = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
            return Err("the file is in UTF-32, which is not supported; save it as UTF-8".to_owned());
        }
        [0xEF, 0xBB, 0xBF, rest @ ..] => (Some("UTF-8"), rest),
        [0xFF, 0xFE, rest @ ..] => (Some("UTF-16LE"), rest),
        [0xFE, 0xFF, rest @ ..] => (Some("UTF-16BE"), rest),
        _ => (header_encoding(bytes).or(encoding), bytes),
    };
    if declared.is_none() && matches!(bytes, [1..=127, 0, 1..=127, 0, ..] | [0, 1..=127, 0, 1..=127, ..]) {
        return Err("the file looks like UTF-16 with no byte-order mark; save it as UTF-8".to_owned());
    }
    decode_as(bytes, declared.unwrap_or("UTF-8"))?.map_err(|valid| {
        let place = Lines::new(&valid).locate(&valid, valid.len() as u32);
        let place = format!("line {}, column {}", place.line, place.column);
        match declared {
            Some(name) => format!("the bytes at {place} are not valid {name}, which the file is said to be in"),
            None => format!(
                "the bytes at {place} are not valid UTF-8, so the file is probably in a legacy encoding; save it \
                 as UTF-8, or declare its encoding, as in `<#ftl encoding=\"windows-1252\">`"
            ),
        }
    })
}

fn decode_as(bytes: &[u8], name: &str) -> Result<Decoded, String> {
    let plain: String = name.chars().filter(char::is_ascii_alphanumeric).collect();
    Ok(match plain.to_ascii_lowercase().as_str() {
        "utf8" => match std::str::from_utf8(bytes) {
            Ok(text) => Ok(text.to_owned()),
            Err(error) => Err(String::from_utf8_lossy(&bytes[..error.valid_up_to()]).into_owned()),
        },
        "utf16" | "utf16be" => utf16(bytes, u16::from_be_bytes),
        "utf16le" => utf16(bytes, u16::from_le_bytes),
        "iso88591" | "88591" | "latin1" | "l1" => Ok(bytes.iter().copied().map(char::from).collect()),
        "usascii" | "ascii" => collect(bytes.iter().map(|byte| byte.is_ascii().then_some(char::from(*byte)))),
        "windows1252" | "cp1252" => collect(bytes.iter().map(|byte| match byte {
            0x80..=0x9F => {
                Some(WINDOWS_1252[usize::from(byte - 0x80)]).filter(|letter| *letter != '\u{FFFD}')
            }
            _ => Some(char::from(*byte)),
        })),
        _ => return other_encoding(bytes, name),
    })
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Decoded {
    let (pairs, odd_byte) = bytes.as_chunks();
    let letters = char::decode_utf16(pairs.iter().copied().map(unit)).map(Result::ok);
    collect(letters.chain(odd_byte.iter().map(|_| None)))
}

fn collect(letters: impl Iterator<Item = Option<char>>) -> Decoded {
    let mut text = String::new();
    for letter in letters {
        let Some(letter) = letter else { return Err(text) };
        text.push(letter);
    }
    Ok(text)
}

#[cfg(feature = "encodings")]
fn other_encoding(bytes: &[u8], name: &str) -> Result<Decoded, String> {
    let encoding = encoding_rs::Encoding::for_label_no_replacement(name.as_bytes())
        .ok_or_else(|| format!("unknown encoding `{name}`; save the file as UTF-8"))?;
    let (text, has_errors) = encoding.decode_without_bom_handling(bytes);
    Ok(if has_errors {
        Err(text.chars().take_while(|letter| *letter != '\u{FFFD}').collect())
    } else {
        Ok(text.into_owned())
    })
}

#[cfg(not(feature = "encodings"))]
fn other_encoding(_: &[u8], name: &str) -> Result<Decoded, String> {
    Err(format!(
        "the encoding `{name}` is not built in; turn on the feature `encodings`, or save the file as UTF-8"
    ))
}

/// The header's `encoding`. Every encoding that a header can usefully name writes it in ASCII.
fn header_encoding(bytes: &[u8]) -> Option<&str> {
    let [b'<' | b'[', b'#', b'f', b't', b'l', header @ ..] = bytes.trim_ascii_start() else { return None };
    let closer = if bytes.trim_ascii_start()[0] == b'<' { b'>' } else { b']' };
    let (mut at, mut depth) = (0, 0_usize);
    while let Some(&byte) = header.get(at) {
        match byte {
            b'"' | b'\'' => at += quoted(&header[at..])?.len() + 1,
            b'(' | b'[' | b'{' => depth += 1,
            _ if byte == closer && depth == 0 => return None,
            b')' | b']' | b'}' => depth = depth.saturating_sub(1),
            _ if header[at..].get(..8).is_some_and(|word| word.eq_ignore_ascii_case(b"encoding")) => {
                let value = header[at + 8..].trim_ascii_start().strip_prefix(b"=")?.trim_ascii_start();
                return std::str::from_utf8(quoted(value.strip_prefix(b"r").unwrap_or(value))?).ok();
            }
            _ => {}
        }
        at += 1;
    }
    None
}

/// What is between the quotes of the string literal that `bytes` starts with.
fn quoted(bytes: &[u8]) -> Option<&[u8]> {
    let [quote @ (b'"' | b'\''), body @ ..] = bytes else { return None };
    let mut length = 0;
    while body.get(length)? != quote {
        length += if body[length] == b'\\' { 2 } else { 1 };
    }
    Some(&body[..length])
}
