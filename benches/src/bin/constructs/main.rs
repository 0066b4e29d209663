//! Each built-in, operator and directive on typed data, beside the Rust that a sailfish user would
//! write for it. Prints `row, column, figure` lines, as the other measurements do.
//!
//! With arguments, only the rows whose label contains one of them are raced.

#[macro_use]
mod row;
mod dates;
#[path = "../../dice.rs"]
mod dice;
mod directives;
mod item;
mod numbers;
mod operators;
#[allow(dead_code)]
#[path = "../../race.rs"]
mod race;
mod sequences;
mod strings;
mod twins;
mod values;

use race::{Contestant, check, race, report};
use row::Row;
use sailfish::runtime::Buffer;
use std::cell::RefCell;
use std::hint::black_box;
use std::panic::catch_unwind;
use std::process::ExitCode;
use std::time::{Duration, Instant};

/// Short, as there are hundreds of rows.
const SAMPLE: Duration = Duration::from_micros(400);

fn main() -> ExitCode {
    let only: Vec<String> = std::env::args().skip(1).collect();
    let items = item::all();
    let families = [
        strings::ROWS,
        numbers::ROWS,
        dates::ROWS,
        sequences::ROWS,
        values::ROWS,
        operators::ROWS,
        directives::ROWS,
    ];
    let mut outcome = ExitCode::SUCCESS;
    for row in families.into_iter().flatten() {
        let is_wanted = only.is_empty() || only.iter().any(|part| row.label.contains(part));
        // One run shows every row that fails.
        if is_wanted && catch_unwind(|| measure(row, &items)).is_err() {
            outcome = ExitCode::FAILURE;
        }
    }
    outcome
}

fn measure(row: &Row, items: &[item::Item]) {
    let (page, buffer) =
        (RefCell::new(String::with_capacity(1 << 16)), RefCell::new(Buffer::with_capacity(1 << 16)));
    let ours = || {
        let page = &mut *page.borrow_mut();
        page.clear();
        (row.ours)(black_box(items), page).unwrap_or_else(|error| panic!("{}: {error}", row.label));
    };
    let twin = || {
        let buffer = &mut *buffer.borrow_mut();
        buffer.clear();
        (row.twin)(black_box(items), buffer);
    };
    let sides: [(&str, &dyn Fn()); 2] = [("ftl", &ours), ("twin", &twin)];
    report(row.label, "uses", items.len() as f64);
    for (name, render) in sides {
        // The first render fills the caches and the thread's buffers.
        render();
        report(
            row.label,
            &format!("{name} allocations"),
            allocation_counter::measure(render).count_total as f64,
        );
    }
    check(row.label, &page.borrow(), buffer.borrow().as_str());
    race(row.label, SAMPLE, &sides.map(|(name, render)| (name, timed(render))));
}

fn timed(render: &dyn Fn()) -> Contestant<'_> {
    Box::new(move |runs| {
        let start = Instant::now();
        (0..runs).for_each(|_| render());
        start.elapsed()
    })
}
