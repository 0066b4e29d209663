use super::super::lanes::portable;
use super::super::{Change, Lanes, Separators, position, push_changed, push_short};
use super::{Dice, check_each_limit};
use crate::OutputFormat;

#[test]
fn each_operation_on_lanes_agrees_with_its_safe_twin() {
    let mut dice = Dice(11);
    for _ in 0..500 {
        // Few bits are set, so that lanes are often equal.
        let [a, b, c, d] = [(); 4].map(|()| dice.word() & dice.word() & dice.word());
        macro_rules! results {
            ($lanes:ty) => {{
                let (left, right) =
                    (<$lanes>::of_words(a, b), <$lanes>::new(<$lanes>::of_words(c, d).bytes()));
                [
                    <$lanes>::or,
                    <$lanes>::and,
                    <$lanes>::xor,
                    <$lanes>::minus,
                    <$lanes>::equals,
                    <$lanes>::least,
                ]
                .map(|operation| operation(left, right))
                .map(|result| (result.bytes(), result.bits(), result.sum()))
            }};
        }
        assert_eq!(results!(Lanes), results!(portable::Lanes));
    }
}

#[test]
fn a_byte_is_found_at_every_position() {
    for len in 0..=50 {
        for wanted in [0, b'x'] {
            let find = |bytes: &[u8]| position(bytes, |lanes| lanes.is(wanted));
            let mut bytes = vec![b'a'; len].into_boxed_slice();
            assert_eq!(find(&bytes), None);
            for at in (0..len).rev() {
                bytes[at] = wanted;
                assert_eq!(find(&bytes), Some(at));
            }
        }
    }
}

#[test]
fn a_run_ends_between_characters_whatever_the_room() {
    let mut dice = Dice(12);
    for len in (0..=40).chain([150]) {
        let text = dice.text(len, 30).into_boxed_str();
        let expected = text.to_ascii_uppercase();
        check_each_limit(&expected, |out| {
            let done = out.run(&text, Change::to_case(true), |lanes| lanes.is(b'<').or(lanes.is(0x82)));
            out.raw(&expected[done..]);
        });
    }
}

#[test]
fn words_characters_and_encoded_bytes_need_no_room() {
    check_each_limit("abc&lt;é😀<a/%20%C3%A9%2F", |out| {
        out.ascii(u64::from_le_bytes(*b"abcdefgh"), 3);
        "<é😀".chars().for_each(|character| out.character(OutputFormat::HTML, character));
        out.character(OutputFormat::UNDEFINED, '<');
        out.percent_encoded("a/ é".as_bytes(), true);
        out.percent_encoded(b"/", false);
    });
    check_each_limit(&"%20".repeat(60), |out| out.percent_encoded(&[b' '; 60], false));
}

#[test]
fn numbers_take_other_separators_whatever_the_room() {
    let german = Separators::new(',', '.').unwrap();
    check_each_limit("-1.234.567|12345 -1.000,50 7,025 3", |out| {
        out.separated(-1_234_567, || german);
        out.separated_between("|", 12_345, || german.grouping(false), " ");
        out.separated_decimal(true, 10_005, 1, 2, german);
        out.text(" ");
        out.separated_decimal(false, 7025, 3, 0, german);
        out.text(" ");
        out.separated_decimal(false, 300, 2, 0, Separators::new('@', '.').unwrap());
    });
    assert!(['\'', '’', '\0'].into_iter().all(|comma| Separators::new('.', comma).is_none()));
}

#[test]
fn pushing_short_text_agrees_with_its_safe_twin() {
    let (mut dice, mut string, mut twin) = (Dice(13), String::new(), String::new());
    for len in 0..=40 {
        let text = dice.text(len, 9).into_boxed_str();
        push_short(&mut string, &text);
        twin.push_str(&text);
        push_changed(&mut string, &text, Change::to_case(true));
        twin.push_str(&text.to_ascii_uppercase());
    }
    assert_eq!(string, twin);
}
