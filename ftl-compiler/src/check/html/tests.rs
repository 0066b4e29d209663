//! The states, held against a tokenizer that follows the HTML standard.

use super::attributes::Language;
use super::tokenizer::{Context, State};
use html5gum::{DefaultEmitter, Token, Tokenizer};

const PIECES: &str = "<|>|</|/| |\n|=|\"|'|a|p|<p|<a b|<a b=|<a b=\"|<a b='|-|--|!|<!|<!--|-->|--!>|<?|&quot;|\
    <script>|<SCRIPT |</script>|</script |</scripty|<style>|</style>|<textarea>|</textarea>|<title>|</title >";
const MARK: &str = "zqz";

/// Where html5gum finds a word that follows this text. Whatever is open is closed after the word.
fn found(before: &str) -> Option<&'static str> {
    let page = format!("{before}{MARK}\"' >");
    let mut emitter = DefaultEmitter::default();
    emitter.naively_switch_states(true);
    let has_mark = |text: &[u8]| String::from_utf8_lossy(text).contains(MARK);
    let mut element = "content";
    for token in Tokenizer::new_with_emitter(page.as_str(), emitter).flatten() {
        match token {
            Token::StartTag(tag) if has_mark(&tag.name) => return Some("tag"),
            Token::EndTag(tag) if has_mark(&tag.name) => return Some("tag"),
            Token::StartTag(tag) if tag.attributes.keys().any(|name| has_mark(name)) => return Some("name"),
            Token::StartTag(tag) if tag.attributes.values().any(|value| has_mark(value)) => {
                return Some("value");
            }
            Token::StartTag(tag) if tag.name.as_slice() == b"script" => element = "script",
            Token::StartTag(tag) if tag.name.as_slice() == b"style" => element = "style",
            Token::EndTag(_) => element = "content",
            Token::String(text) if has_mark(&text) => return Some(element),
            Token::Comment(text) if has_mark(&text) => return Some("content"),
            Token::ProcessingInstruction(it) if format!("{it:?}").contains(MARK) => {
                return Some("content");
            }
            _ => {}
        }
    }
    // The word is in what a tokenizer drops: an end tag's attribute, or a repeated one.
    None
}

#[test]
fn the_states_agree_with_html5gum() {
    let (pieces, mut random) = (PIECES.split('|').collect::<Vec<_>>(), fastrand::Rng::with_seed(1));
    let mut seen = std::collections::BTreeMap::<_, u32>::new();
    for _ in 0..20_000 {
        let chosen: Vec<_> = (0..random.usize(..9)).map(|_| pieces[random.usize(..pieces.len())]).collect();
        let mut state = State::default();
        chosen.iter().for_each(|piece| state.feed(piece));
        let context = match state.context() {
            Context::TagName => "tag",
            Context::AttributeName => "name",
            Context::Attribute { .. } => "value",
            Context::Content(Language::Script(_)) => "script",
            Context::Content(Language::Style) => "style",
            Context::Content(_) => "content",
        };
        let page = chosen.concat();
        match found(&page) {
            Some(found) => assert_eq!(context, found, "{page:?}"),
            None => assert!(matches!(context, "name" | "value"), "{page:?}"),
        }
        *seen.entry(context).or_default() += 1;
    }
    assert!(seen.len() == 6 && seen.values().all(|count| *count > 100), "{seen:?}");
}

#[test]
fn a_script_within_a_commented_script_does_not_end_it() {
    let mut state = State::default();
    state.feed("<script><!-- write('<script></script>')");
    assert!(matches!(state.context(), Context::Content(Language::Script(_))));
    state.feed("--></script>");
    assert_eq!(state, State::default());
}
