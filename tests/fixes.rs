//! Each fix that a lint advises holds for hostile text, as a browser would read the page.

use ftl::Template;
use html5gum::{DefaultEmitter, Token, Tokenizer};
use std::collections::BTreeMap;

#[derive(Template)]
#[template(
    ext = "ftlh",
    source = r#"<script>'${x?js_string?no_esc}'</script><script>"${x?json_string?no_esc}"</script><script>${x?c?no_esc}</script><a onclick="'${x?js_string}'" onblur="${x?c}" href="/?q=${x?url}" class="${x}" srcdoc="${x?esc?markup_string}" data-n="${n?c}">"#
)]
struct Page<'a> {
    x: &'a str,
    n: i32,
}

const PIECES: &str = "'|\"|`|\\|<|>|/|&|#|=|+|%|;| |\n|\r|\t|\u{2028}|é|a|!|--|]]|</script>|</SCRIPT |<!--|<script>|&quot;|&#39;|%26";

/// The tags and texts of a page in their order, and the attributes of all its tags.
fn read(page: &str) -> (Vec<String>, BTreeMap<String, String>) {
    let (mut emitter, mut parts, mut attributes) = (DefaultEmitter::default(), Vec::new(), BTreeMap::new());
    emitter.naively_switch_states(true);
    let text = |bytes: &[u8]| String::from_utf8(bytes.to_vec()).unwrap();
    for token in Tokenizer::new_with_emitter(page, emitter).flatten() {
        match token {
            Token::StartTag(tag) => {
                attributes.extend(tag.attributes.iter().map(|(name, value)| (text(name), text(value))));
                parts.push(format!("<{}>", text(&tag.name)));
            }
            Token::EndTag(tag) => parts.push(format!("</{}>", text(&tag.name))),
            Token::String(string) => parts.push(text(&string)),
            other => panic!("{other:?} in {page:?}"),
        }
    }
    (parts, attributes)
}

/// The value of a script that is one string literal and nothing else.
fn literal(script: &str) -> String {
    let (mut letters, mut value) = (script.chars(), String::new());
    let quote = letters.next().filter(|quote| "'\"".contains(*quote)).unwrap();
    while let Some(letter) = letters.next().filter(|letter| *letter != quote) {
        assert!(!"\n\r\u{2028}".contains(letter), "{script:?}");
        value.push(match (letter == '\\').then(|| letters.next().unwrap()) {
            None => letter,
            Some('n') => '\n',
            Some('r') => '\r',
            Some('t') => '\t',
            Some(kind @ ('x' | 'u')) => {
                let digits: String = letters.by_ref().take(if kind == 'x' { 2 } else { 4 }).collect();
                char::from_u32(u32::from_str_radix(&digits, 16).unwrap()).unwrap()
            }
            Some(escaped) => escaped,
        });
    }
    assert!(letters.as_str().is_empty() && script.ends_with(quote), "{script:?}");
    value
}

#[test]
fn a_browser_gets_back_the_text_and_nothing_else() {
    let (pieces, mut random) = (PIECES.split('|').collect::<Vec<_>>(), fastrand::Rng::with_seed(1));
    for _ in 0..3000 {
        let x: String = (0..random.usize(1..6)).map(|_| pieces[random.usize(..pieces.len())]).collect();
        let (parts, attributes) = read(&Page { x: &x, n: -1_234_567 }.render().unwrap());
        assert_eq!((parts.len(), attributes.len()), (10, 6), "{x:?}: {parts:?}");
        for script in [&parts[1], &parts[4], &parts[7], &attributes["onclick"], &attributes["onblur"]] {
            assert_eq!(literal(script), x);
        }
        let query = attributes["href"].strip_prefix("/?").filter(|query| !query.contains('#')).unwrap();
        assert_eq!(
            form_urlencoded::parse(query.as_bytes()).collect::<Vec<_>>(),
            [("q".into(), (&*x).into())]
        );
        // HTML reads every line end as a line feed.
        let lines = x.replace("\r\n", "\n").replace('\r', "\n");
        assert_eq!(attributes["class"], lines);
        assert_eq!(read(&attributes["srcdoc"]), (vec![lines], BTreeMap::new()));
        assert_eq!(attributes["data-n"], "-1234567");
    }
}
