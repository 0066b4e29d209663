//! Millions of rows through `write_to`. The process does nothing else, so its peak memory is theirs.

use crate::race::report;
use ftl::{Model, Stream, Template};
use std::hash::{DefaultHasher, Hasher};
use std::io::{self, Write};
use std::time::Instant;

const LISTED: u64 = 10_000_000;

#[derive(Model)]
struct Row {
    id: u64,
    name: &'static str,
    active: bool,
}

#[derive(Template)]
#[template(
    source = "<#list rows?filter(row -> row.active) as row><tr><td>${row.id?c}</td><td>${row.name}</td></tr></#list>",
    ext = "ftlh"
)]
struct Export {
    rows: Stream<Box<dyn Iterator<Item = Row>>>,
}

/// Keeps only a hash and a count of what it is given.
#[derive(Default)]
struct Digest {
    hash: DefaultHasher,
    bytes: usize,
}

impl Write for Digest {
    fn write(&mut self, chunk: &[u8]) -> io::Result<usize> {
        self.hash.write(chunk);
        self.bytes += chunk.len();
        Ok(chunk.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn rows() -> impl Iterator<Item = Row> {
    (0..2 * LISTED).map(|id| Row { id, name: "Ann & Bo", active: id % 2 == 0 })
}

fn export(writer: impl Write) {
    let rows: Box<dyn Iterator<Item = Row>> = Box::new(rows());
    Export { rows: Stream::new(rows) }.write_to(writer).unwrap();
}

pub fn run() {
    let (mut output, mut expected) = (Digest::default(), Digest::default());
    export(&mut output);
    for row in rows().filter(|row| row.active) {
        write!(expected, "<tr><td>{}</td><td>Ann &amp; Bo</td></tr>", row.id).unwrap();
    }
    assert!(output.hash.finish() == expected.hash.finish(), "the stream has other bytes");

    let start = Instant::now();
    export(io::sink());
    report("stream", "nanoseconds", start.elapsed().as_nanos() as f64);
    report("stream", "rows", LISTED as f64);
    report("stream", "bytes", output.bytes as f64);
    report("stream", "peak", peak_memory());
}

/// The most bytes that were ever resident.
fn peak_memory() -> f64 {
    let status =
        std::fs::read_to_string("/proc/self/status").expect("peak memory is read from Linux's /proc");
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:")).unwrap();
    line.trim_end_matches("kB").trim().parse::<f64>().unwrap() * 1024.0
}
