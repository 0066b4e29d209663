//! The `ftl.toml` of this crate.

use ftl::{Settings, Template};
use std::time::{Duration, SystemTime};

/// Renders a template whose one variable is `text`.
macro_rules! render {
    ($($option:tt)*) => {{
        #[derive(Template)]
        #[template($($option)*)]
        struct Page {
            text: &'static str,
        }
        Page { text: "a&b" }.render().unwrap()
    }};
}

#[derive(Template)]
#[template(source = "${n} ${flag} ${at} ${at?date} ${at?time} ${.locale} ${nan?c}")]
struct Formats {
    n: u32,
    flag: bool,
    at: SystemTime,
    nan: f64,
}

fn formats() -> Formats {
    Formats { n: 1234, flag: true, at: SystemTime::UNIX_EPOCH + Duration::from_secs(86_400), nan: f64::NAN }
}

#[test]
fn automatic_templates_come_from_the_first_root_that_has_them() {
    assert_eq!(render!(source = "${ui.shout(text)}"), "> A&B");
}

#[test]
fn another_root_does_without_them() {
    assert_eq!(render!(path = "page.ftl", dir = "other"), "a&b");
}

#[test]
fn the_first_pattern_that_fits_gives_the_format() {
    assert_eq!(render!(path = "legacy/page.ftl"), "> a&amp;b");
    assert_eq!(render!(path = "legacy/plain-mail.ftl"), "> a&b");
    assert_eq!(render!(path = "legacy/plain-safe.ftlh"), "> a&amp;b");
}

#[test]
fn the_syntax_is_the_configured_one() {
    assert_eq!(render!(source = "[#if true]${text} #{1}[/#if]"), "> a&b #{1}");
}

#[test]
fn defaults_hold_with_and_without_settings() {
    let expected = "> 1234.00 yes 1970-01-02 09:00 02.01.1970 09h00 en Double.NaN";
    assert_eq!(formats().render().unwrap(), expected);
    assert_eq!(formats().render_with(&Settings::new().max_call_depth(9)).unwrap(), expected);
}

#[test]
fn the_caller_wins_even_with_the_usual_values() -> ftl::Result<()> {
    let settings = Settings::new().number_format("number")?.time_zone("UTC")?.date_format("medium")?;
    assert_eq!(
        formats().render_with(&settings)?,
        "> 1,234 yes 1970-01-02 00:00 Jan 2, 1970 00h00 en Double.NaN"
    );
    let settings = Settings::new().locale("en_US")?.c_format("JavaScript or JSON")?;
    assert_eq!(
        formats().render_with(&settings)?,
        "> 1234.00 yes 1970-01-02 09:00 02.01.1970 09h00 en_US NaN"
    );
    Ok(())
}

#[test]
fn the_callers_limits_stay() {
    let error = formats().render_with(&Settings::new().max_output_size(4)).unwrap_err();
    assert_eq!(error.kind(), ftl::ErrorKind::Limit);
}

#[test]
fn a_template_can_change_a_default() {
    assert_eq!(render!(source = "${1} <#setting number_format='0.0'>${1}"), "> 1.00 1.0");
}
