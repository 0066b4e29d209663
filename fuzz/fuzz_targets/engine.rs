//! No template makes an `Engine` panic, hang or overflow its stack, and both of its outputs agree.

#![no_main]

use ftl_interpreter::Engine;
use ftl_runtime::Settings;
use std::sync::LazyLock;
use std::time::SystemTime;

static DATA: LazyLock<serde_json::Value> =
    LazyLock::new(|| serde_json::from_str(include_str!("../../tests/cases/shop.json")).unwrap());
const LIBRARY: &str = include_str!("../../ftl-compiler/tests/templates/library.ftl");

libfuzzer_sys::fuzz_target!(|text: &str| {
    // As for the compiler, an extension may follow the template.
    let (template, extension) = text.split_once('\u{1}').unwrap_or((text, "ftl"));
    let name = if extension == "ftlh" { "main.ftlh" } else { "main.ftl" };
    let engine = Engine::from_sources([(name, template), ("library.ftl", LIBRARY)]);
    let settings = Settings::new().max_steps(2_000).max_value_size(1 << 16).max_output_size(1 << 20);
    let settings = settings.max_regex_backtracks(1_000).now(SystemTime::UNIX_EPOCH);
    match engine.render_with(name, &*DATA, &settings) {
        Ok(output) => {
            let mut streamed = Vec::new();
            engine.write_to_with(name, &*DATA, &mut streamed, &settings).unwrap();
            assert_eq!(output.as_bytes(), streamed);
        }
        Err(error) => {
            assert!(error.to_string().contains(".ftl") || error.to_string().contains("->"), "{error}")
        }
    }
});
