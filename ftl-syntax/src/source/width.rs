//! How characters look in a terminal.

use unicode_width::UnicodeWidthChar;

/// A tab is shown as this many spaces wherever it stands, as rustc does.
const TAB: &str = "    ";

/// Whether the text is printable ASCII, so that each byte is shown as it is, in one cell.
pub fn is_plain(text: &str) -> bool {
    plain_start(text.as_bytes()) == text.len()
}

/// How many bytes at the start are printable ASCII.
pub(super) fn plain_start(bytes: &[u8]) -> usize {
    // Macros run unoptimised, where this loop is several times quicker than iterators.
    let mut length = 0;
    while length < bytes.len() && matches!(bytes[length], b' '..=b'~') {
        length += 1;
    }
    length
}

/// Appends what an excerpt shows for `letter`.
pub(super) fn show(letter: char, excerpt: &mut String) {
    match letter {
        '\t' => excerpt.push_str(TAB),
        _ if is_replaced(letter) => excerpt.push(char::REPLACEMENT_CHARACTER),
        _ => excerpt.push(letter),
    }
}

/// Control characters, and those that change the direction of text, would act on the terminal.
fn is_replaced(letter: char) -> bool {
    letter.is_control() || matches!(letter, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

/// The cells that [`show`] fills.
pub(super) fn cells(letter: char) -> usize {
    match letter {
        '\t' => TAB.len(),
        _ if is_replaced(letter) => 1,
        _ => letter.width().unwrap_or(1),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn letters_of_any_script_have_their_width() {
        let widths =
            [('⏰', 2), ('🀄', 2), ('\u{94D}', 0), ('\u{EB1}', 0), ('ｱ', 1), ('\u{202E}', 1), ('\0', 1)];
        for (letter, width) in widths {
            assert_eq!(cells(letter), width, "{letter:?}");
        }
    }
}
