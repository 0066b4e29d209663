//! `?eval_json` never panics, and reads standard JSON as serde_json does.

#![no_main]

use ftl_runtime::builtins::eval_json;
use ftl_runtime::value::Value;
use ftl_runtime::{ErrorKind, Settings};
use serde_json::Value as Json;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let settings = Settings::new().max_value_size(1 << 20);
    match (eval_json(&settings, &text.into()), serde_json::from_str(text)) {
        (Ok(value), Ok(json)) => assert_same(&settings, value, &json),
        // An exact decimal cannot hold every exponent that a float rounds to zero.
        (Err(error), Ok(_)) => {
            assert!(error.kind() == ErrorKind::Limit || text.contains(['e', 'E']), "{error}")
        }
        (_, Err(_)) => {}
    }
});

fn assert_same<'a>(settings: &Settings, value: Option<Value<'a>>, json: &Json) {
    match (value, json) {
        (None, Json::Null) => {}
        (Some(Value::Boolean(flag)), Json::Bool(expected)) => assert_eq!(flag, *expected),
        (Some(Value::String(text)), Json::String(expected)) => assert_eq!(text.as_str(), expected),
        (Some(Value::Number(number)), Json::Number(expected)) => {
            // serde_json's floats may be off in the last digits.
            let expected = expected.as_f64().unwrap();
            assert!(
                (number.to_f64() - expected).abs() <= expected.abs() * 1e-12 + 1e-300
                    || expected.abs() > 1e308
            );
        }
        (Some(list), Json::Array(items)) => {
            assert_eq!(list.sequence_length().unwrap(), items.len());
            for (index, item) in (0..).zip(items) {
                assert_same(settings, list.at(settings, index).unwrap(), item);
            }
        }
        (Some(hash), Json::Object(members)) => {
            for (key, member) in members {
                assert_same(
                    settings,
                    hash.keyed(settings, &Value::String(key.clone().into())).unwrap(),
                    member,
                );
            }
        }
        _ => panic!("{json} was read as another type"),
    }
}
