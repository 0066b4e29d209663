//! The build and the render accept the same number formats, and `?c` undoes `?number`.

#![no_main]

use ftl_runtime::number::{format, format_computer, format_with};
use ftl_runtime::{Number, Settings};

// The first line is a format, and the rest is a number.
libfuzzer_sys::fuzz_target!(|input: &str| {
    let (pattern, text) = input.split_once('\n').unwrap_or((input, "-1234.565"));
    let settings = Settings::new().max_value_size(1 << 16);
    let is_valid = ftl_formats::check_number_format(pattern).is_ok();
    // Any other number may need rounding, which a valid format can forbid.
    assert_eq!(format_with(&settings, &Number::int(0), pattern, None, &mut String::new()).is_ok(), is_valid);

    let Ok(number) = Number::parse(text) else { return };
    let mut computer = String::new();
    if format_computer(&settings, &number, &mut computer).is_ok()
        && let Ok(order) = number.compare(&Number::parse(&computer).unwrap_or_else(|_| number.clone()))
    {
        assert!(order.is_eq(), "{computer}");
    }

    let Ok(configured) = settings.clone().number_format(pattern) else { return };
    for number in [number.to_f64().into(), number.to_f32().into(), number] {
        let (mut given, mut set) = (String::new(), String::new());
        if format_with(&settings, &number, pattern, None, &mut given).is_ok() {
            format(&configured, &number, &mut set).unwrap();
            assert_eq!(given, set);
        }
    }
});
