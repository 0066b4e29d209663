//! Any template gives valid Rust, in which its text is only ever quoted.

#![no_main]

#[path = "../../ftl-compiler/tests/properties/valid_rust.rs"]
mod valid_rust;

// What follows a U+0001 names a field, the extension and the fragment.
libfuzzer_sys::fuzz_target!(|input: &str| {
    let (template, name) = input.split_once('\u{1}').unwrap_or((input, ""));
    valid_rust::check(template, name);
});
