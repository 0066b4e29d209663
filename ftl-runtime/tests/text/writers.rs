//! A writer prints the same bytes as the result of its built-in, in any format and with any room.

use fastrand::Rng;
use ftl_runtime::builtins::{self, lazy, writers};
use ftl_runtime::output::{Out, Sink};
use ftl_runtime::text::Search;
use ftl_runtime::value::Escaping;
use ftl_runtime::{OutputFormat, Result, Settings, Str};

const SETTINGS: &Settings = &Settings::new();

fn random_text(rng: &mut Rng, most: usize) -> String {
    const PIECES: [&str; 20] = [
        "</",
        "<!",
        "]]>",
        "\r\n",
        " ",
        "  ",
        "é",
        "ß",
        "Σ",
        "😀",
        "\u{2028}",
        "…",
        "'",
        "{\\",
        "&\"",
        "a",
        "ab",
        "Plain",
        "a-long_run.of/Plain0text",
        "\u{1}",
    ];
    (0..rng.usize(..=most)).map(|_| PIECES[rng.usize(..PIECES.len())]).collect()
}

fn printed(capacity: usize, print: &dyn Fn(&mut Out<'_>) -> Result<()>) -> Option<String> {
    let mut text = String::with_capacity(capacity);
    let mut sink = Sink::string(&mut text, usize::MAX);
    let result = print(&mut sink.out());
    sink.finish(result).ok().map(|()| text)
}

#[test]
fn writers_agree_with_their_built_ins() {
    let mut rng = Rng::with_seed(4);
    for round in 0..1500 {
        let format =
            OutputFormat::parse(["undefined", "HTML", "XML", "RTF", "HTML{RTF}"][round % 5]).unwrap();
        let (at, capacity) = (Escaping::new(format.bits(), true), [0, 140, 4000][round % 3]);
        let [text, part, other] = &[10, 1, 1].map(|most| Str::from(random_text(&mut rng, most)));
        let (number, optional) = (rng.i64(-1..40), rng.bool().then_some(other));
        macro_rules! check {
            ($($name:ident)+: $arguments:tt) => { $(check!(@one $name $arguments);)+ };
            (@one $name:ident ($($argument:expr),*)) => {
                let print = |out: &mut Out<'_>| builtins::$name(SETTINGS, text, $($argument),*).map(|text| out.escaped(format, &text));
                let write = |out: &mut Out<'_>| writers::$name(SETTINGS, text, $($argument,)* out, at);
                assert_eq!(printed(capacity, &write), printed(0, &print), "{text:?}?{} {part:?} {other:?}", stringify!($name));
            };
        }
        check!(upper_case lower_case c_upper_case c_lower_case cap_first uncap_first capitalize: ());
        check!(j_string js_string json_string html web_safe xhtml xml rtf: ());
        check!(url url_path: (optional.map(|_| &const { Str::Borrowed("UTF-16") })));
        check!(left_pad right_pad: (number, optional));
        check!(truncate truncate_c truncate_w: (number, optional, None));
        check!(replace: (Search::new(part, None), other, None));
        check!(ensure_starts_with: (Search::new(part, None), None, None));
        check!(ensure_ends_with: (part));
    }
}

#[test]
fn searches_agree_with_the_standard_library() {
    let mut rng = Rng::with_seed(5);
    for _ in 0..3000 {
        let [text, part, other] = &[12, 2, 1].map(|most| Str::from(random_text(&mut rng, most)));
        let (search, wanted) = (Search::new(part, None), part.as_str());
        assert_eq!(
            *builtins::replace(SETTINGS, text, search, other, None).unwrap(),
            text.replace(wanted, other)
        );
        let before =
            |split: Option<(&str, &str)>| split.map_or(text.as_str(), |(before, _)| before).to_owned();
        assert_eq!(
            *builtins::keep_before(SETTINGS, text, search, None).unwrap(),
            before(text.split_once(wanted))
        );
        assert_eq!(
            *builtins::keep_before_last(SETTINGS, text, search, None).unwrap(),
            before(text.rsplit_once(wanted))
        );
    }
}

#[test]
fn lazy_parts_know_whether_one_is_left() {
    fn listed<'a>(mut parts: impl Iterator<Item = Option<Str<'a>>>) -> Vec<String> {
        let listed = std::iter::from_fn(|| {
            (parts.size_hint().0 > 0).then(|| parts.next().unwrap().unwrap().to_string())
        })
        .collect();
        assert!(parts.next().is_none());
        listed
    }
    let mut rng = Rng::with_seed(6);
    for _ in 0..1000 {
        let text = &Str::from(random_text(&mut rng, 8));
        assert_eq!(
            listed(lazy::split(SETTINGS, text, &"a".into()).unwrap()),
            text.split('a').collect::<Vec<_>>()
        );
        assert_eq!(
            listed(lazy::split(SETTINGS, text, &"".into()).unwrap()).len(),
            text.encode_utf16().count()
        );
        assert_eq!(
            listed(lazy::word_list(SETTINGS, text).unwrap()),
            text.split_ascii_whitespace().collect::<Vec<_>>()
        );
        assert_eq!(listed(lazy::lines(SETTINGS, text).unwrap()), text.lines().collect::<Vec<_>>());
    }
}
