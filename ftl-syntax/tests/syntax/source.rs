use ftl_syntax::ast::Span;
use ftl_syntax::source::{Lines, Location, caret_width, decode};

#[test]
fn byte_order_marks_are_read_and_dropped() {
    let text = "<#ftl encoding='ISO-8859-1'>é😀";
    let marked = format!("\u{FEFF}{text}");
    let utf16 = |bytes: fn(u16) -> [u8; 2]| marked.encode_utf16().flat_map(bytes).collect::<Vec<_>>();
    for bytes in [marked.clone().into_bytes(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)] {
        assert_eq!(decode(&bytes, Some("US-ASCII")).unwrap(), text);
    }
}

#[test]
fn the_header_overrides_the_given_encoding() {
    assert_eq!(decode(b"\x80\xE9", Some("windows-1252")).unwrap(), "€é");
    assert_eq!(decode(b"\x80\xE9", Some("latin1")).unwrap(), "\u{80}é");
    let header = b"\n[#ftl attributes={'encoding]': [1]} encoding = \"Cp1252\"]\x80";
    assert!(decode(header, Some("UTF-8")).unwrap().ends_with('€'));
    assert!(decode("<#ftl>encoding='latin1' é".as_bytes(), None).unwrap().ends_with('é'));
}

#[test]
fn undecodable_bytes_name_the_cause_and_the_line() {
    let cases: [(&[u8], _, _); 6] = [
        (
            b"a\r\nb\rcaf\xE9",
            None,
            "line 3, column 4 are not valid UTF-8, so the file is probably in a legacy",
        ),
        (b"a\n\xE9", Some("US-ASCII"), "line 2, column 1 are not valid US-ASCII"),
        (b"\xFF\xFEa\0b", None, "line 1, column 2 are not valid UTF-16LE"),
        (b"a\0b\0", None, "UTF-16 with no byte-order mark"),
        (b"\xFF\xFE\0\0", None, "UTF-32"),
        (b"a", Some("klingon"), "`klingon`"),
    ];
    for (bytes, encoding, words) in cases {
        let message = decode(bytes, encoding).unwrap_err();
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn other_encodings_need_their_feature() {
    let decoded = decode(b"\x96\xBC", Some("Shift_JIS"));
    if cfg!(feature = "encodings") {
        assert_eq!(decoded.unwrap(), "名");
    } else {
        assert!(decoded.unwrap_err().contains("`encodings`"));
    }
}

fn locate_mark(text: &str) -> Location {
    Lines::new(text).locate(text, text.find('^').unwrap() as u32)
}

#[test]
fn every_kind_of_line_break_counts_once() {
    let expected = Location { line: 4, column: 2, excerpt: "d^e".into(), caret_offset: 1 };
    assert_eq!(locate_mark("a\nb\r\nc\rd^e\r\nf"), expected);
}

#[test]
fn the_caret_counts_terminal_cells() {
    let expected =
        Location { line: 1, column: 6, excerpt: "    名e\u{301}\u{FFFD}^".into(), caret_offset: 8 };
    assert_eq!(locate_mark("\t名e\u{301}\x1B^"), expected);
    assert_eq!(caret_width("名前x\ny", Span { start: 0, end: 9 }), 5);
    assert_eq!(caret_width("a", Span { start: 1, end: 1 }), 1);
}

#[test]
fn a_long_line_is_cut_around_the_place() {
    let location = locate_mark(&format!("\n{}^{}", "é".repeat(100_000), "b".repeat(100_000)));
    assert_eq!((location.line, location.column, location.caret_offset), (2, 100_001, 61));
    assert_eq!(location.excerpt, format!("…{}^{}…", "é".repeat(60), "b".repeat(59)));
}

#[test]
fn any_offset_has_a_place() {
    for text in [String::new(), "é\r\n".to_owned(), "a".repeat(256)] {
        let lines = Lines::new(&text);
        let places: Vec<_> = (0..300).map(|offset| lines.locate(&text, offset)).collect();
        assert!(places.is_sorted_by_key(|place| (place.line, place.column)), "{text:?}");
    }
}
