//! Every engine on every page.

use crate::java::FreeMarker;
use crate::pages::{self, Page};
use crate::race::{Contestant, SAMPLE, check, race, report, time};
use crate::{idioms, sites};
use std::cell::RefCell;
use std::time::Duration;

/// Races the engines on the pages named, or on all. Java joins if `FREEMARKER_JAR` is set.
pub fn run(only: &[String]) {
    let jar = std::env::var("FREEMARKER_JAR").ok();
    named(only).for_each(|page| race_engines(&page, jar.as_deref()));
}

/// Renders each page with ftl alone for a second, for a profiler.
pub fn repeat(only: &[String]) {
    for page in named(only) {
        let mut spent = Duration::ZERO;
        while spent < Duration::from_secs(1) {
            spent += time(page.engine("ftl"), 100);
        }
    }
}

fn named(only: &[String]) -> impl Iterator<Item = Page> {
    let all = pages::all(1).into_iter().chain(idioms::all()).chain(sites::all());
    all.filter(|page| only.is_empty() || only.iter().any(|name| name == page.name))
}

fn race_engines(page: &Page, jar: Option<&str>) {
    let expected = page.engine("sailfish")();
    let mut contestants: Vec<(&str, Contestant)> = Vec::new();
    for (name, render) in &page.engines {
        check(&format!("{name} on {}", page.name), &render(), &expected);
        contestants.push((name, Box::new(|runs| time(render, runs))));
    }
    if let (Some(jar), Some((template, json))) = (jar, &page.json) {
        let (mut java, output) = FreeMarker::start(jar, template, json);
        assert!(output == page.engine("ftl")(), "ftl and FreeMarker differ on {}", page.name);
        java.warm_up();
        let java = RefCell::new(java);
        contestants.push(("FreeMarker", Box::new(move |runs| java.borrow_mut().time(runs))));
    }
    report(page.name, "bytes", expected.len() as f64);
    race(page.name, SAMPLE, &contestants);
}
