//! Indexes into strings that are long enough for the thread to keep landmarks in them.

use fastrand::Rng;
use ftl_runtime::output::Sink;
use ftl_runtime::typed::Operand;
use ftl_runtime::value::Range;
use ftl_runtime::{Settings, Str, builtins};

const SETTINGS: &Settings = &Settings::new();

fn long_text(rng: &mut Rng) -> String {
    let mut text: Vec<char> = "aaaa,é€😀".repeat(300).chars().collect();
    rng.shuffle(&mut text);
    text.into_iter().collect()
}

/// Holds random places against a list of what each UTF-16 unit gives.
fn check(text: &Str<'_>, rng: &mut Rng) {
    let mut units = Vec::new();
    for character in text.chars() {
        units.push(character.to_string());
        units.extend((character.len_utf16() == 2).then(String::new));
    }
    for _ in 0..60 {
        let index = rng.usize(..units.len());
        let (at, end) = (index as i64, (index + 9).min(units.len()));
        assert_eq!(*text.at(SETTINGS, at).unwrap().unwrap(), units[index]);
        assert_eq!(
            *text.slice(SETTINGS, Range::limited(at, 9).unwrap()).unwrap(),
            units[index..end].concat()
        );
        let next = units[index..].iter().position(|unit| unit == ",").map_or(-1, |found| at + found as i64);
        assert_eq!(builtins::index_of(SETTINGS, text, &",".into(), Some(at)).unwrap(), next);
        let previous = units[..=index].iter().rposition(|unit| unit == ",").map_or(-1, |found| found as i64);
        assert_eq!(builtins::last_index_of(SETTINGS, text, &",".into(), Some(at)).unwrap(), previous);
    }
    assert_eq!(builtins::length(SETTINGS, text).unwrap(), units.len() as i64);
    assert!(text.at(SETTINGS, units.len() as i64).is_err());
}

#[test]
fn a_buffer_that_changes_between_renders_is_counted_again() {
    let (mut rng, mut buffer) = (Rng::with_seed(1), String::new());
    for _ in 0..10 {
        buffer.clear();
        buffer.push_str(&long_text(&mut rng));
        let mut page = String::new();
        let _render = Sink::string(&mut page, usize::MAX);
        check(&Str::Borrowed(&buffer), &mut rng);
    }
}

#[test]
fn computed_strings_that_take_each_others_place_are_counted_again() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..10 {
        let mut text = Str::from("é");
        for _ in 0..2 {
            text.append(SETTINGS, &long_text(&mut rng)).unwrap();
            check(&text, &mut rng);
        }
    }
}

#[test]
fn many_strings_can_be_indexed_in_turn() {
    let mut rng = Rng::with_seed(3);
    let texts: Vec<Str<'_>> = (0..11).map(|_| long_text(&mut rng).into()).collect();
    (0..30).for_each(|_| check(&texts[rng.usize(..texts.len())], &mut rng));
}
