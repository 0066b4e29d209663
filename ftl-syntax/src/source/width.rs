//! How characters look in a terminal.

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

/// Appends what an excerpt shows for `letter`. Control characters would act on the terminal.
pub(super) fn show(letter: char, excerpt: &mut String) {
    match letter {
        '\t' => excerpt.push_str(TAB),
        '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}' => excerpt.push(char::REPLACEMENT_CHARACTER),
        _ if letter.is_control() => excerpt.push(char::REPLACEMENT_CHARACTER),
        _ => excerpt.push(letter),
    }
}

/// The cells that [`show`] fills. It knows the main blocks of wide and of combining characters.
pub(super) fn cells(letter: char) -> usize {
    match u32::from(letter) {
        9 => TAB.len(),
        0x300..=0x36F
        | 0x483..=0x489
        | 0x591..=0x5BD
        | 0x64B..=0x65F
        | 0xE31
        | 0xE34..=0xE3A
        | 0xE47..=0xE4E
        | 0x1160..=0x11FF
        | 0x1AB0..=0x1AFF
        | 0x1DC0..=0x1DFF
        | 0x200B..=0x200F
        | 0x2060..=0x2064
        | 0x20D0..=0x20FF
        | 0x3099..=0x309A
        | 0xFE00..=0xFE0F
        | 0xFE20..=0xFE2F
        | 0xFEFF => 0,
        0x1100..=0x115F
        | 0x231A..=0x231B
        | 0x2614..=0x2615
        | 0x26A1
        | 0x2705
        | 0x2728
        | 0x274C
        | 0x2753..=0x2755
        | 0x2757
        | 0x2B50
        | 0x2E80..=0x303E
        | 0x3041..=0xA4CF
        | 0xAC00..=0xD7A3
        | 0xF900..=0xFAFF
        | 0xFE30..=0xFE6F
        | 0xFF01..=0xFF60
        | 0xFFE0..=0xFFE6
        | 0x1F300..=0x1F64F
        | 0x1F680..=0x1F6FF
        | 0x1F7E0..=0x1F7EB
        | 0x1F900..=0x1FAFF
        | 0x20000..=0x3FFFD => 2,
        _ => 1,
    }
}
