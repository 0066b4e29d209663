//! Timing: contestants take turns, so that a slow moment of the machine hits them all.

use std::hint::black_box;
use std::time::{Duration, Instant};

const SAMPLES: usize = 31;

/// Long enough to drown the clock's cost, and short enough for many turns.
pub const SAMPLE: Duration = Duration::from_millis(5);

/// Does its work the given number of times, and says how long that took.
pub type Contestant<'a> = Box<dyn Fn(u32) -> Duration + 'a>;

pub fn time(render: &dyn Fn() -> String, runs: u32) -> Duration {
    let start = Instant::now();
    (0..runs).for_each(|_| drop(black_box(render())));
    start.elapsed()
}

/// Panics unless the outputs are the same, apart from how the engines spell entities and end a file.
pub fn check(who: &str, output: &str, expected: &str) {
    let (output, expected) = (plain(output), plain(expected));
    let same = output.chars().zip(expected.chars()).take_while(|(a, b)| a == b).count();
    let excerpt = |text: &str| text.chars().skip(same.saturating_sub(40)).take(80).collect::<String>();
    assert!(output == expected, "{who} prints {:?} in place of {:?}", excerpt(&output), excerpt(&expected));
}

fn plain(html: &str) -> String {
    // Hypertext escapes a quote only in an attribute.
    [
        ("&#38;", "&amp;"),
        ("&#60;", "&lt;"),
        ("&#62;", "&gt;"),
        ("&#34;", "\""),
        ("&quot;", "\""),
        ("&#x2f;", "/"),
    ]
    .iter()
    .fold(html.trim_end_matches('\n').to_owned(), |text, (from, to)| text.replace(from, to))
}

/// Prints each contestant's median time for one run, in nanoseconds.
pub fn race(workload: &str, sample: Duration, contestants: &[(&str, Contestant)]) {
    let runs: Vec<u32> = contestants.iter().map(|(_, run)| runs_to_fill(sample, run)).collect();
    let mut samples = vec![Vec::new(); contestants.len()];
    for _ in 0..SAMPLES {
        for (((_, run), &runs), times) in contestants.iter().zip(&runs).zip(&mut samples) {
            times.push(run(runs).as_nanos() as f64 / f64::from(runs));
        }
    }
    for ((name, _), mut times) in contestants.iter().zip(samples) {
        times.sort_by(f64::total_cmp);
        report(workload, name, times[SAMPLES / 2]);
    }
}

/// Prints one figure for the driver.
pub fn report(row: &str, column: &str, figure: f64) {
    println!("{row}\t{column}\t{figure:.1}");
}

fn runs_to_fill(sample: Duration, run: &Contestant) -> u32 {
    let mut runs = 1;
    loop {
        // The least of a few tries, so that one stall does not make every sample too short.
        let took = (0..5).map(|_| run(runs)).min().unwrap();
        if took >= sample / 2 {
            return (f64::from(runs) * sample.div_duration_f64(took)).ceil() as u32;
        }
        runs *= 2;
    }
}
