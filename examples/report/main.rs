//! Streams a long report to a file: `cargo run --example report statement.txt [ROWS]`.
//!
//! Neither the rows nor the output are ever in memory as a whole.

use ftl::{Model, Settings, Stream, Template};
use std::error::Error;
use std::fs::File;
use std::path::Path;

#[derive(Template)]
#[template(dir = "examples/report", path = "statement.ftl")]
struct Statement<'a, I: Iterator<Item = Booking>> {
    account: &'a str,
    bookings: Stream<I>,
}

#[derive(Model)]
struct Booking {
    id: u32,
    purpose: &'static str,
    cents: i64,
}

/// Stands in for a database cursor.
fn bookings(count: u32) -> impl Iterator<Item = Booking> {
    let kinds =
        [("Web shop sales", 184_250), ("Freight", -21_999), ("Packaging and labels, wholesale", -7_040)];
    (1..=count).zip(kinds.into_iter().cycle()).map(|(id, (purpose, cents))| Booking { id, purpose, cents })
}

fn export(path: &Path, count: u32) -> Result<(), Box<dyn Error>> {
    let statement = Statement { account: "Operating account", bookings: Stream::new(bookings(count)) };
    // The limit is on what is held in memory, and not on the file.
    let settings = Settings::new().max_output_size(256 << 10);
    Ok(statement.write_to_with(File::create(path)?, &settings)?)
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut arguments = std::env::args().skip(1);
    let path = arguments.next().ok_or("usage: report FILE [ROWS]")?;
    export(path.as_ref(), arguments.next().map_or(Ok(100_000), |count| count.parse())?)
}

#[test]
fn the_file_outgrows_the_memory_limit_and_adds_up() {
    let path = std::env::temp_dir().join(format!("ftl-report-{}.txt", std::process::id()));
    let exported = |count| {
        export(&path, count).unwrap();
        let text = std::fs::read_to_string(&path).unwrap();
        std::fs::remove_file(&path).unwrap();
        text
    };
    let text = exported(15_000);
    let lines: Vec<&str> = text.lines().collect();
    assert!(text.len() > 512 << 10);
    assert_eq!(lines.len(), 15_005);
    assert_eq!(lines[5], "00000003  Packaging and labels, w…        -70.40          1,552.11");
    assert_eq!(lines[15_004], "Closing balance after 15,000 bookings: 7,760,550.00");
    assert_eq!(exported(0), "OPERATING ACCOUNT\n\nNo bookings.\n");
}
