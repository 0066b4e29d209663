//! The measurements that happen inside a process. Each prints `row, column, figure` lines, separated
//! by tabs, which `benches/run` turns into tables.

#[macro_use]
mod peers;
#[macro_use]
mod twins;

mod data;
mod formats;
mod growth;
mod idioms;
mod java;
mod orders;
mod pages;
mod race;
mod rendering;
mod sites;
mod streaming;
mod tree;

use std::process::ExitCode;

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match arguments.first().map(String::as_str) {
        Some("render") => rendering::run(&arguments[1..]),
        Some("repeat") => rendering::repeat(&arguments[1..]),
        Some("growth") => growth::data(),
        Some("threads") => growth::threads(),
        Some("stream") => streaming::run(),
        _ => {
            eprintln!("usage: ftl-benches render [PAGE]... | repeat [PAGE]... | growth | threads | stream");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}
