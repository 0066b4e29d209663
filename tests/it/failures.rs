//! What a failed render says, and what it leaves behind.

use crate::inline::{assert_fails, render};
use ftl::{ErrorKind, Settings, Template};
use std::io;

#[derive(Template)]
#[template(dir = "tests/templates/chain", path = "page.ftlh")]
struct Countdown {
    start: i32,
}

#[derive(Template)]
#[template(source = "<#attempt><#list 1..count as n>é${n}</#list><#flush><#recover>lost</#attempt>${last()}")]
struct Long {
    count: u32,
}

#[ftl::methods]
impl Long {
    fn last(&self) -> u32 {
        assert!(self.count != 3, "unlucky");
        self.count
    }
}

/// Takes three bytes at a time, and fails once it holds `room`.
struct Narrow {
    bytes: Vec<u8>,
    room: usize,
}

impl io::Write for Narrow {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.bytes.len() >= self.room {
            return Err(io::ErrorKind::StorageFull.into());
        }
        self.bytes.write(&bytes[..bytes.len().min(3)])
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[test]
fn an_error_shows_its_line_and_the_calls_that_led_there() {
    let message = Countdown { start: 2 }.render().unwrap_err().to_string();
    let lines: Vec<&str> = message.lines().collect();
    assert!(lines[0].starts_with("parts.ftlh:2:5: ") && lines[0].contains("zero"), "{message}");
    let rest = [
        "2 |   ${10 / from}",
        "  |     ^^^^^^^^^",
        "reached from parts.ftlh:3:5",
        "reached from parts.ftlh:3:5",
        "reached from page.ftlh:2:3",
    ];
    assert_eq!(lines[1..], rest);
}

#[test]
fn endless_recursion_reaches_a_limit_and_gives_a_short_message() {
    let small_stack = std::thread::Builder::new().stack_size(2 << 20);
    let error = small_stack.spawn(|| Countdown { start: -1 }.render()).unwrap().join().unwrap().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
    assert!(error.to_string().lines().count() < 20, "{error}");
    let shallow = Settings::new().max_call_depth(5);
    assert_fails(Countdown { start: 50 }.render_with(&shallow), ErrorKind::Limit, "max_call_depth");
}

#[test]
fn sizes_have_limits_that_attempt_does_not_hide() {
    let short = Settings::new().max_output_size(1000);
    assert_fails(Long { count: u32::MAX >> 1 }.render_with(&short), ErrorKind::Limit, "Long.ftl:1:");
    let padded = render!("<#attempt>${'x'?left_pad(n)}<#recover></#attempt>", n: i32 = i32::MAX);
    assert_fails(padded, ErrorKind::Limit, "max_value_size");
    assert_fails(render!("${(1..)?max}"), ErrorKind::Invalid, "no end");
}

#[test]
fn deeply_nested_values_are_built_and_dropped() {
    let nested = render!("<#assign a = [] b = {}><#list 1..n as i><#assign a = [a] b = {'b': b}></#list>${a?size}", n: u32 = 200_000);
    assert_eq!(nested.unwrap(), "1");
}

#[test]
fn short_writes_lose_nothing() {
    let mut writer = Narrow { bytes: Vec::new(), room: usize::MAX };
    Long { count: 20_000 }.write_to(&mut writer).unwrap();
    assert_eq!(writer.bytes, Long { count: 20_000 }.render().unwrap().as_bytes());
}

#[test]
fn attempt_does_not_swallow_an_error_of_the_writer() {
    #[derive(Template)]
    #[template(
        source = "${'x'?left_pad(40000)}<#attempt>${'x'?left_pad(40000)}<#recover></#attempt>${'x'?left_pad(40000)}"
    )]
    struct Wide;
    let error = Wide.write_to(Narrow { bytes: Vec::new(), room: 50_000 }).unwrap_err();
    let source = std::error::Error::source(&error).unwrap().downcast_ref::<io::Error>().unwrap();
    assert_eq!((error.kind(), source.kind()), (ErrorKind::Io, io::ErrorKind::StorageFull));
}

#[test]
fn a_panic_in_a_method_leaves_valid_text() {
    let mut text = "before ".to_owned();
    let outcome =
        std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| Long { count: 3 }.render_into(&mut text)));
    assert!(outcome.is_err());
    assert_eq!(text, "before é1é2é3");
}
