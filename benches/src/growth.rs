//! How the time changes with ten times the data, and with a second thread.

use crate::pages::{self, Renderer};
use crate::race::{SAMPLE, check, race, time};
use ftl::Template;
use std::time::{Duration, Instant};

/// Sailfish is there to show what the machine's caches and cores do to any engine.
const ENGINES: [&str; 3] = ["ftl", "ftl on JSON", "sailfish"];

#[derive(Template)]
#[template(source = "<#assign all = ''><#list words as word><#assign all += word></#list>${all}")]
struct AppendToString<'a> {
    words: &'a [String],
}

#[derive(Template)]
#[template(source = "<#assign all = []><#list words as word><#assign all += [word]></#list>\
                     <#list all as word>${word}</#list>")]
struct AppendToSequence<'a> {
    words: &'a [String],
}

#[derive(Template)]
#[template(source = "<#assign all = {}><#list words as word><#assign all += {word: word?index}></#list>\
                     <#list all as word, index>${word}</#list>")]
struct AppendToHash<'a> {
    words: &'a [String],
}

pub fn data() {
    for (small, large) in pages::all(1).iter().zip(&pages::all(10)) {
        for engine in ENGINES {
            let workload = format!("{}: {engine}", small.name);
            for page in [small, large] {
                check(&workload, &page.engine(engine)(), &page.engine("askama")());
            }
            race_sizes(&workload, small.engine(engine), large.engine(engine));
        }
    }
    append("string", |words| AppendToString { words }.render());
    append("sequence", |words| AppendToSequence { words }.render());
    append("hash", |words| AppendToHash { words }.render());
}

fn append(kind: &str, render: fn(&[String]) -> ftl::Result<String>) {
    let workload = format!("`+=` on a {kind}: ftl");
    let [small, large] = [1000, 10_000].map(|count| {
        let words: Vec<String> = (0..count).map(|i| format!("w{i:05}")).collect();
        check(&workload, &render(&words).unwrap(), &words.concat());
        move || render(&words).unwrap()
    });
    race_sizes(&workload, &small, &large);
}

fn race_sizes(workload: &str, small: &dyn Fn() -> String, large: &dyn Fn() -> String) {
    race(
        workload,
        SAMPLE,
        &[("1", Box::new(|runs| time(small, runs))), ("10", Box::new(|runs| time(large, runs)))],
    );
}

pub fn threads() {
    for page in pages::all(1) {
        for engine in ENGINES {
            let (workload, render) = (format!("{}: {engine}", page.name), page.engine(engine));
            check(&workload, &render(), &page.engine("askama")());
            // Longer samples, beside which starting a thread costs little.
            race(
                &workload,
                4 * SAMPLE,
                &[
                    ("1", Box::new(|runs| time_in_each_of(1, render, runs))),
                    ("2", Box::new(|runs| time_in_each_of(2, render, runs))),
                ],
            );
        }
    }
}

fn time_in_each_of(threads: usize, render: &Renderer, runs: u32) -> Duration {
    let start = Instant::now();
    std::thread::scope(|scope| {
        for _ in 0..threads {
            scope.spawn(|| time(render, runs));
        }
    });
    start.elapsed()
}
