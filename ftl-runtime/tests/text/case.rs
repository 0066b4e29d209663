//! Every built-in that changes case follows Unicode 13, whichever version the standard library has.

use crate::call::call;
use ftl_runtime::{Result, Settings, Str, builtins};
use serde_json::json;

type BuiltIn = for<'a> fn(&Settings, &Str<'a>) -> Result<Str<'a>>;

/// How many characters it changes, and the sum of the codes that it changes them to.
fn changes(settings: &Settings, built_in: BuiltIn) -> (usize, u32) {
    let changed = ('\0'..'\u{20000}').filter_map(|letter| {
        let text = Str::from(letter.to_string());
        let result = built_in(settings, &text).unwrap();
        (*result != *text).then(|| result.chars().map(u32::from).sum::<u32>())
    });
    changed.fold((0, 0), |(count, sum), codes| (count + 1, sum + codes))
}

#[test]
fn the_same_characters_change_as_in_jdk_17() {
    let settings = Settings::new();
    assert_eq!(changes(&settings, builtins::upper_case), (1485, 30_054_527));
    assert_eq!(changes(&settings, builtins::lower_case), (1393, 32_387_270));
    assert_eq!(changes(&settings, builtins::cap_first), (1185, 11_600_465));
    assert_eq!(changes(&settings, builtins::uncap_first), (1168, 14_246_861));
}

#[test]
fn letters_that_got_a_case_later_stay_as_they_are() {
    let mut all = vec![Settings::new()];
    all.extend(["tr", "lt"].map(|locale| Settings::new().locale(locale)).into_iter().flatten());
    for settings in &all {
        for text in ["ɤ", "ƛ", "\u{2C2F}", "\u{2C5F}", "\u{A7C0}", "\u{A7CB}", "\u{A7CF}"] {
            for name in ["upper_case", "lower_case", "c_upper_case", "cap_first", "uncap_first", "capitalize"]
            {
                assert_eq!(call(settings, name, text, &[]).unwrap(), text, "{name}");
            }
        }
        let ignoring_case = [json!("ɤ"), json!("-"), json!("i")];
        assert_eq!(call(settings, "replace", "\u{A7CB}ɤ", &ignoring_case).unwrap(), "\u{A7CB}-");
    }
}
