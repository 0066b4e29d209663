//! What a sailfish user would write beside the templates.

use crate::formats::Grouped;
use crate::idioms::helpers::capital;

pub fn dollars(cents: u32) -> String {
    format!("${}.{:02}", Grouped((cents / 100).into()), cents % 100)
}

pub fn wrap(text: &str, width: usize) -> String {
    let (mut wrapped, mut column) = (String::with_capacity(text.len() + 1), 0);
    for word in text.split_ascii_whitespace() {
        let length = word.chars().count();
        if column > 0 {
            let fits = column + 1 + length <= width;
            wrapped.push(if fits { ' ' } else { '\n' });
            column = if fits { column + 1 } else { 0 };
        }
        wrapped.push_str(word);
        column += length;
    }
    wrapped + "\n"
}

/// The whole words among the first `count` characters.
pub fn words_within(text: &str, count: usize) -> &str {
    let end = text.char_indices().nth(count + 1).map_or(text.len(), |(end, _)| end);
    text[..end].rsplit_once(' ').map_or("", |(words, _)| words)
}

pub fn small(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().map(|first| first.to_lowercase().chain(letters).collect()).unwrap_or_default()
}

pub fn type_of(kind: &str) -> String {
    match (kind.strip_suffix("[]"), kind) {
        (Some(item), _) => format!("Array<{}>", type_of(item)),
        (_, "int") => "number".into(),
        (_, "text") => "string".into(),
        (_, "flag") => "boolean".into(),
        _ => capital(kind),
    }
}

pub fn size(bytes: u32) -> String {
    match bytes {
        ..1024 => format!("{bytes} B"),
        1024..1_048_576 => format!("{:.1} KiB", f64::from(bytes) / 1024.0),
        _ => format!("{:.1} MiB", f64::from(bytes) / 1_048_576.0),
    }
}
