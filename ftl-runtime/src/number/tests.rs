use super::*;
use crate::output::{Out, Sink};
use crate::{ErrorKind, OutputFormat, Result, Settings, builtins};

/// Reads `1.5`, `1.5?double` or `1.5?float`.
fn number(text: &str) -> Number {
    let (digits, width) = text.split_once('?').unwrap_or((text, ""));
    let exact = Number::parse(digits).unwrap();
    match width {
        "double" => exact.to_f64().into(),
        "float" => exact.to_f32().into(),
        _ => exact,
    }
}

fn appended(append: impl FnOnce(&mut String) -> Result<()>) -> Result<String> {
    let mut text = String::new();
    append(&mut text).map(|()| text)
}

fn printed(print: impl FnOnce(&mut Out<'_>) -> Result<()>) -> Result<String> {
    appended(|text| {
        let mut sink = Sink::string(text, 1 << 20);
        let result = print(&mut sink.out());
        sink.finish(result)
    })
}

fn evaluate(operation: &str, operand: &str, argument: &str) -> Result<String> {
    let (settings, operand) = (&Settings::new(), &number(operand));
    let result = match operation {
        "string" => return appended(|text| format_with(settings, operand, argument, None, text)),
        "c" => return printed(|out| print_computer(&Settings::new().c_format(argument)?, operand, out)),
        "+" => operand.add(&number(argument), settings)?,
        "-" => operand.subtract(&number(argument), settings)?,
        "*" => operand.multiply(&number(argument), settings)?,
        "/" => operand.divide(&number(argument), settings)?,
        "%" => operand.remainder(&number(argument), settings)?,
        "compare" => Number::int(operand.compare(&number(argument))? as i64),
        "negate" => operand.negate(),
        "abs" => builtins::abs(settings, operand)?,
        "round" => builtins::round(settings, operand)?,
        "floor" => builtins::floor(settings, operand)?,
        "ceiling" => builtins::ceiling(settings, operand)?,
        "byte" => builtins::byte(settings, operand)?.into(),
        "short" => builtins::short(settings, operand)?.into(),
        "int" => builtins::int(settings, operand)?.into(),
        "long" => builtins::long(settings, operand)?.into(),
        "float" => builtins::float(settings, operand)?,
        "double" => builtins::double(settings, operand)?,
        _ => panic!("unknown operation {operation}"),
    };
    Ok(result.to_string())
}

fn recorded() -> impl Iterator<Item = [&'static str; 4]> {
    let rows = include_str!("recorded.txt").lines().skip(1);
    rows.map(|row| row.split('|').collect::<Vec<_>>().try_into().unwrap())
}

#[test]
fn results_are_those_of_freemarker() {
    for row @ [operation, operand, argument, expected] in recorded() {
        assert_eq!(evaluate(operation, operand, argument).as_deref().unwrap_or("error"), expected, "{row:?}");
    }
}

#[test]
fn printing_agrees_with_formatting() {
    let plain = OutputFormat::UNDEFINED;
    for text in ["number", "0", "#", "000", "00.0", "0.00", "#,##0.00", "0.##", "#.#####", ".00"] {
        let settings = &Settings::new().number_format(text).unwrap();
        for [_, operand, ..] in recorded() {
            let value = number(operand);
            let expected = evaluate("string", operand, text).unwrap();
            let mut results = vec![
                appended(|into| format(settings, &value, into)),
                printed(|out| print(settings, &value, out, plain)),
            ];
            results.extend(
                value.as_float().map(|value| printed(|out| print_float(settings, value, out, plain))),
            );
            results.extend(
                SimplePattern::parse(text)
                    .map(|pattern| printed(|out| print_simple(settings, &value, pattern, out, plain))),
            );
            for result in results {
                assert_eq!(result.unwrap(), expected, "{operand} as {text}");
            }
        }
    }
}

#[test]
fn a_double_near_a_tie_rounds_by_its_exact_value() {
    for (value, pattern, expected) in [
        ("0.125", "0.00", "0.12"),
        ("0.375", "0.00", "0.38"),
        ("2.675", "0.00", "2.67"),
        ("0.005", "0.00", "0.01"),
        ("0.0005", "0.000", "0.000"),
        ("-0.0001", "0.00", "-0.00"),
    ] {
        assert_eq!(evaluate("string", &format!("{value}?double"), pattern).unwrap(), expected);
    }
}

#[test]
fn the_text_of_a_format_is_escaped() {
    let settings = Settings::new().number_format("<#,##0>;; groupingSeparator='&'").unwrap();
    let html = printed(|out| print_int(&settings, 1234, out, OutputFormat::HTML));
    assert_eq!(html.unwrap(), "&lt;1&amp;234&gt;");
}

#[test]
fn a_cached_format_is_reused() {
    static CACHE: NumberFormatCache = NumberFormatCache::new();
    for (value, expected) in [(1, "100%"), (-2, "-200%")] {
        let text = appended(|text| format_with(&Settings::new(), &value.into(), "0%", Some(&CACHE), text));
        assert_eq!(text.unwrap(), expected);
    }
}

#[test]
fn a_numeric_interpolation_has_no_groups() {
    for (min, max, expected) in [(0, 50, "1234.125"), (1, 2, "1234.12"), (4, 4, "1234.1250")] {
        let text = appended(|text| format_fraction(&Settings::new(), &number("1234.125"), min, max, text));
        assert_eq!(text.unwrap(), expected);
    }
}

#[test]
fn rounding_to_whole_numbers_is_exact() {
    for (operation, operand, expected) in [
        ("round", "9007199254740993.5", "9007199254740994"),
        ("round", "-100000000000000000000.5", "-100000000000000000000"),
        ("round", "0.49999999999999994?double", "0"),
        ("floor", "0.99999999999999999999999", "0"),
        ("floor", "-1E-2000000000", "-1"),
        ("ceiling", "1.00000000000000000000001", "2"),
    ] {
        assert_eq!(evaluate(operation, operand, "").unwrap(), expected);
    }
}

#[test]
fn conversions_lose_nothing_or_say_so() {
    assert_eq!(Number::from(u128::MAX).to_u128(), Some(u128::MAX));
    assert_eq!(Number::from(i128::MIN).to_i128(), Some(i128::MIN));
    assert_eq!(Number::from(u128::MAX).to_i128(), None);
    assert_eq!(Number::decimal(200, 2).to_i128(), Some(2));
    for lossy in ["2.5", "2.5?double", "NaN", "INF", "1E2000000000", "1E-2000000000"] {
        assert_eq!(number(lossy).to_i128(), None, "{lossy}");
    }
    assert_eq!(number("-2.9").truncated(), -2);
    assert_eq!(number("-1E2000000000").truncated(), i64::MIN);
    assert_eq!(Number::int(i64::MIN).negate().to_string(), "9223372036854775808");
}

#[test]
fn only_decimal_notation_is_read() {
    for (text, expected) in [("+1.", "1"), ("-.5", "-0.5"), ("1e+3", "1000"), ("١٢", "12")] {
        assert_eq!(number(text).to_string(), expected);
    }
    for text in ["", ".", "-", " 1", "1,000", "1_000", "+INF", "1e", "--1", "1.2.3", "0x10", "1E9999999999"] {
        assert_eq!(Number::parse(text).unwrap_err().kind(), ErrorKind::Invalid, "{text}");
    }
}

#[test]
fn positions_become_letters() {
    let letters =
        |text| builtins::lower_abc(&Settings::new(), &number(text)).map(|text| text.to_string()).ok();
    for (position, expected) in [("1", "a"), ("26.0", "z"), ("27", "aa"), ("702", "zz"), ("1000000", "bdwgn")]
    {
        assert_eq!(letters(position).as_deref(), Some(expected));
    }
    assert_eq!(["0", "-1", "1.5", "2147483648"].map(letters), [None, None, None, None]);
}

#[test]
fn huge_numbers_reach_a_limit() {
    let settings = &Settings::new();
    let squared = (0..60).try_fold(Number::int(3), |value, _| value.multiply(&value, settings));
    let scaled = (0..60).try_fold(number("1E9"), |value, _| value.multiply(&value, settings));
    let small = Settings::new().max_value_size(8);
    for error in [
        squared.unwrap_err(),
        scaled.unwrap_err(),
        number("1E30").add(&Number::int(1), &small).unwrap_err(),
        Number::parse(&"7".repeat(100_001)).unwrap_err(),
        evaluate("+", "1E999999999", "1").unwrap_err(),
        evaluate("/", "1", "1E-999999999").unwrap_err(),
        evaluate("string", "1E999999999", "number").unwrap_err(),
        evaluate("string", "1E-999999999", "").unwrap_err(),
    ] {
        assert_eq!(error.kind(), ErrorKind::Limit, "{error}");
    }
    assert_eq!(evaluate("compare", "1E999999999", "1E-999999999").unwrap(), "1");
    assert_eq!(evaluate("string", "1E-999999999", "number").unwrap(), "0");
}

#[test]
fn extreme_operands_never_panic() {
    let extremes = [
        "0",
        "-1",
        "-9223372036854775808",
        "9223372036854775807",
        "-922337203685477580.8",
        "0E-2147483647",
        "1E-2147483647",
        "0E2147483647",
        "-9E2147483647",
        "99999999999999999999E2147483647",
        "4.9E-324?double",
        "1.7976931348623157E308?double",
        "1.4E-45?float",
        "NaN",
        "-INF",
    ];
    for operation in ["+", "-", "*", "/", "%", "compare", "negate", "abs", "round", "long", "float"] {
        for (left, right) in extremes.iter().flat_map(|left| extremes.map(|right| (left, right))) {
            if let Err(error) = evaluate(operation, left, right) {
                assert!(matches!(error.kind(), ErrorKind::Invalid | ErrorKind::Limit), "{error}");
            }
        }
    }
}

#[test]
fn random_formats_are_refused_or_usable() {
    let pieces = [
        "#",
        "0",
        "0",
        ",",
        ".",
        ";",
        ";;",
        "E0",
        "E",
        "%",
        "'",
        "\"",
        "-",
        "¤",
        " ",
        "é",
        "=",
        "nan=",
        "zeroDigit=",
    ];
    let mut state = 7_u64;
    let mut below = |bound: usize| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 33) as usize % bound
    };
    for _ in 0..5000 {
        let format: String = (0..below(9)).map(|_| pieces[below(pieces.len())]).collect();
        let operand = ["0", "-1234.5678", "9.995?double", "1E-30", "-INF", "1E30"][below(6)];
        let checked = ftl_formats::check_number_format(&format);
        assert_eq!(evaluate("string", operand, &format).is_ok(), checked.is_ok(), "{format}");
    }
}

#[test]
fn the_short_cuts_for_prices_agree_with_the_general_formats() {
    let cents = (-1200..1200).chain((0..63).map(|shift| i64::MAX >> shift));
    let numbers = cents.flat_map(|cents| {
        let double = cents as f64;
        [
            Number::decimal(cents, 2),
            Number::decimal(cents, 3),
            (double / 100.0).into(),
            (-double / 1000.0).into(),
            (double as f32 / 100.0).into(),
        ]
    });
    for number in numbers {
        for name in ["JavaScript or JSON", "Java", "XS", "legacy"] {
            let settings = &Settings::new().c_format(name).unwrap();
            let general = appended(|text| format_computer(settings, &number, text)).unwrap();
            assert_eq!(printed(|out| print_computer(settings, &number, out)).unwrap(), general);
        }
        let (settings, mut is_printed) = (&Settings::new(), false);
        let short = printed(|out| {
            is_printed = print_dollars(settings, &number, out);
            Ok(())
        });
        let general = appended(|text| format_with(settings, &number, "currency", None, text)).unwrap();
        assert_eq!(short.unwrap(), if is_printed { &general } else { "" });
        assert!(is_printed || !(0.01..1e9).contains(&number.to_f64().abs()), "{number}");
    }
}
