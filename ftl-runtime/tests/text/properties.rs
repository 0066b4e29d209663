//! What must hold for any text.

use fastrand::Rng;
use ftl_runtime::output::Sink;
use ftl_runtime::value::Escaping;
use ftl_runtime::{ErrorKind, OutputFormat, Settings, Str, builtins, text, typed};
use serde_json::{Value as Json, json};

use crate::call::call;

const SETTINGS: &Settings = &Settings::new();

fn random_text(rng: &mut Rng) -> String {
    const PIECES: [&str; 16] = [
        "</", "<!", "]]>", "-->", "\r\n", " ", "é", "ß", "İ", "😀", "\u{2028}", "\u{85}", "…", "(a", "*)",
        "$1",
    ];
    (0..rng.usize(..12))
        .map(|_| match rng.u8(..8) {
            0 => rng.char(..).to_string(),
            1..4 => PIECES[rng.usize(..PIECES.len())].to_owned(),
            _ => char::from(rng.u8(..128)).to_string(),
        })
        .collect()
}

fn for_any_text(check: impl Fn(&Str<'_>)) {
    let mut rng = Rng::with_seed(1);
    (0..3000).for_each(|_| check(&random_text(&mut rng).into()));
}

#[test]
fn a_json_parser_reads_back_json_string_and_c() {
    for_any_text(|text| {
        let inside = builtins::json_string(SETTINGS, text).unwrap();
        for literal in [format!("\"{inside}\""), text::computer_string(SETTINGS, text).unwrap()] {
            assert_eq!(serde_json::from_str::<String>(&literal).unwrap(), **text);
        }
    });
}

#[test]
fn a_parser_of_javascript_literals_reads_back_js_string_in_either_quotes() {
    for_any_text(|text| {
        let inside = builtins::js_string(SETTINGS, text).unwrap();
        for quote in ['"', '\''] {
            assert_eq!(json5::from_str::<String>(&format!("{quote}{inside}{quote}")).unwrap(), **text);
        }
    });
}

#[test]
fn neighbouring_escaped_strings_cannot_end_a_script() {
    for_any_text(|text| {
        for escape in [builtins::js_string, builtins::json_string] {
            let twice = escape(SETTINGS, text).unwrap().repeat(2);
            assert!(["</", "<!", "]]>", "-->", "\u{2028}"].iter().all(|end| !twice.contains(end)), "{twice}");
        }
    });
}

#[test]
fn a_url_parser_reads_back_url() {
    for_any_text(|text| {
        let encoded = builtins::url(SETTINGS, text, None).unwrap();
        assert!(encoded.is_ascii() && !encoded.contains([' ', '/', '?', '#', '&', '=', '+', '"', '<']));
        assert_eq!(percent_encoding::percent_decode_str(&encoded).decode_utf8().unwrap(), **text);
    });
}

#[test]
fn printing_in_a_case_equals_mapping_then_escaping() {
    let [html, plain] =
        [OutputFormat::HTML, OutputFormat::UNDEFINED].map(|format| Escaping::new(format.bits(), true));
    let check = |text: &Str<'_>| {
        let mut printed = String::with_capacity(200);
        let mut sink = Sink::string(&mut printed, usize::MAX);
        typed::print_cased::<true>(text, SETTINGS, &mut sink.out(), html).unwrap();
        typed::print_cased::<false>(text, SETTINGS, &mut sink.out(), plain).unwrap();
        sink.finish(Ok(())).unwrap();
        let upper = builtins::html(SETTINGS, &builtins::upper_case(SETTINGS, text).unwrap()).unwrap();
        assert_eq!(printed, format!("{upper}{}", builtins::lower_case(SETTINGS, text).unwrap()));
    };
    for_any_text(|short| [short.clone(), short.repeat(20).into()].iter().for_each(check));
    ('\0'..'\u{1F000}').for_each(|letter| check(&format!("aÉ{letter} b").into()));
}

/// Built-ins with the kinds of their arguments: string, integer or flags.
const SIGNATURES: [(&str, &str); 8] = [
    ("cap_first uncap_first capitalize lines word_list dedent trim j_string url eval_json", ""),
    ("indent dedent url_path remove_beginning remove_ending", "s"),
    ("index_of last_index_of", "si"),
    ("substring", "ii"),
    ("left_pad right_pad wrap", "is"),
    ("truncate truncate_c truncate_w truncate_m", "isi"),
    ("split keep_after keep_after_last keep_before keep_before_last", "sf"),
    ("replace ensure_starts_with", "ssf"),
];

#[test]
fn no_arguments_cause_a_panic_or_an_oversized_result() {
    let mut rng = Rng::with_seed(2);
    let settings = Settings::new().max_value_size(1000);
    for (names, kinds) in SIGNATURES {
        for name in names.split(' ').flat_map(|name| [name; 150]) {
            let argument = |kind| match kind {
                's' => json!(random_text(&mut rng).chars().take(rng.usize(..6)).collect::<String>()),
                'f' => json!(["", "i", "r", "ric", "rms"][rng.usize(..5)]),
                _ => json!([i64::MIN, i64::MAX, rng.i64(-1..20), rng.i64(0..9)][rng.usize(..4)]),
            };
            let arguments: Vec<Json> = kinds.chars().map(argument).collect();
            let result = call(&settings, name, &random_text(&mut rng), &arguments);
            assert!(result.unwrap_or_default().len() <= 1000, "{name} {arguments:?}");
        }
    }
}

#[test]
fn growth_stops_at_the_size_limit() {
    let settings = Settings::new().max_value_size(100);
    let text = "<\n".repeat(40);
    for (name, arguments) in [
        ("replace", json!(["", "long"])),
        ("left_pad", json!([101])),
        ("indent", json!(["  "])),
        ("split", json!([""])),
        ("html", json!([])),
        ("js_string", json!([])),
        ("url", json!([])),
    ] {
        let error = call(&settings, name, &text, arguments.as_array().unwrap()).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Limit, "{name}");
    }
    let mut joined = Str::from(text.as_str());
    assert_eq!(joined.append(&settings, &text).unwrap_err().kind(), ErrorKind::Limit);
    joined.append(&settings, "end").unwrap();
    assert_eq!(*joined, format!("{text}end"));
}

#[test]
fn a_part_of_borrowed_text_is_borrowed() {
    let (text, comma) = (Str::from(" a,b "), Str::from(","));
    let mut parts = builtins::split(SETTINGS, &text, text::Search::new(&comma, None), None).unwrap();
    parts.extend([builtins::trim(SETTINGS, &text).unwrap(), builtins::lower_case(SETTINGS, &text).unwrap()]);
    assert!(parts.iter().all(|part| matches!(part, Str::Borrowed(_))));
}

#[test]
#[cfg(not(feature = "regex"))]
fn the_flag_r_names_the_missing_feature() {
    let error = call(SETTINGS, "split", "a", &[json!("a"), json!("r")]).unwrap_err();
    assert!(error.to_string().contains("`regex` feature"));
}

#[test]
#[cfg(feature = "regex")]
fn a_cache_follows_the_flags_and_the_limit() {
    static CACHE: text::SearchCache = text::SearchCache::new();
    let (text, pattern) = (Str::from("AAAAAAAAAAAA-b"), Str::from(r"(a|aa)+\1b|-"));
    let after = |settings: &Settings, flags: &str| {
        let search = text::Search::new(&pattern, Some(&CACHE));
        builtins::keep_after(settings, &text, search, Some(&flags.into())).map(|rest| rest.to_string())
    };
    assert_eq!(after(SETTINGS, "r").unwrap(), "b");
    assert_eq!(after(SETTINGS, "ri").unwrap(), "b");
    let strict = Settings::new().max_regex_backtracks(100);
    assert_eq!(after(&strict, "r").unwrap(), "b");
    assert_eq!(after(&strict, "ri").unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
#[cfg(feature = "regex")]
fn extreme_patterns_end_without_a_panic() {
    let nested = |opening: &str, closing: &str| format!("{}^a${}", opening.repeat(28), closing.repeat(28));
    let split = |pattern: &str| call(SETTINGS, "split", "ba\n", &[json!(pattern), json!("rm")]);
    for pattern in [nested("(", ")*+"), nested("(?=", ")?"), nested("(?:a|", "){1,1}"), "(?=.)a|".repeat(500)]
    {
        split(&pattern).unwrap();
    }
    for pattern in [nested("(", "){2147483647}"), nested("(?:", "){9}") + r"\1", "(?<=a{2147483647})".into()]
    {
        assert_eq!(split(&pattern).unwrap_err().kind(), ErrorKind::Invalid, "{pattern}");
    }
}

#[test]
fn eval_json_reads_what_a_json_writer_wrote() {
    for_any_text(|text| {
        let written = Str::from(json!(text.as_str()).to_string());
        let read = builtins::eval_json(SETTINGS, &written).unwrap().unwrap();
        assert_eq!(*read.string(SETTINGS).unwrap(), **text);
    });
}

#[test]
fn deep_json_is_an_error() {
    for opening in ["[", "{\"a\":"] {
        let error = call(SETTINGS, "eval_json", &opening.repeat(100_000), &[]).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Limit);
    }
}
