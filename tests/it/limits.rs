//! No data makes a render endless, large or deep. Each case is an `<#on>` of a template.

use ftl::{ErrorKind, Result, Settings, Template};
use std::collections::BTreeMap;

#[derive(ftl::Model)]
struct Data {
    case: &'static str,
    n: usize,
    big: i32,
    rows: Vec<u32>,
    table: BTreeMap<String, u32>,
    given: Option<Vec<u32>>,
}

impl Data {
    fn new(case: &'static str) -> Self {
        let table = (0..1000).map(|key| (format!("k{key}"), key)).collect();
        Self { case, n: 20_000, big: 2_000_000_000, rows: (0..1000).collect(), table, given: None }
    }
}

/// Each case of a template, with what it gives on a small stack.
macro_rules! outcomes {
    ($path:tt, $settings:expr) => {{
        #[derive(Template)]
        #[template(dir = "tests/templates/limits", path = $path)]
        struct Page {
            #[ftl(flatten)]
            data: Data,
        }
        cases(include_str!(concat!("../templates/limits/", $path)), |data| {
            Page { data }.render_with(&$settings)
        })
    }};
}

fn cases(template: &'static str, render: fn(Data) -> Result<String>) -> Vec<(&'static str, Result<String>)> {
    let names = template.split("<#on \"").skip(1).filter_map(|rest| rest.split('"').next());
    let run = move |case| {
        let thread = std::thread::Builder::new().name(String::from(case)).stack_size(1 << 20);
        (case, thread.spawn(move || render(Data::new(case))).unwrap().join().unwrap())
    };
    let outcomes: Vec<_> = names.map(run).collect();
    assert!(outcomes.len() > 10);
    outcomes
}

#[test]
fn work_stops_at_the_limit_on_steps() {
    for (case, result) in outcomes!("endless.ftl", Settings::new().max_steps(50_000)) {
        let error = result.expect_err(case);
        let message = error.to_string();
        assert!(error.kind() == ErrorKind::Limit && message.contains("max_steps"), "{case}: {message}");
        assert!(message.starts_with("endless.ftl:"), "{case}: {message}");
    }
}

#[test]
fn values_stop_at_the_limit_on_size() {
    for (case, result) in outcomes!("large.ftl", Settings::new().max_value_size(100_000)) {
        let error = result.expect_err(case);
        assert_eq!(error.kind(), ErrorKind::Limit, "{case}: {error}");
    }
}

#[test]
fn values_of_any_depth_are_dropped() {
    for (case, result) in outcomes!("nested.ftl", Settings::new()) {
        assert_eq!(result.expect(case).trim(), "");
    }
}

#[derive(Template)]
#[template(source = "<#list 1..count as i><#list [1, 2, 3] as j></#list></#list>done")]
struct Rounds {
    count: u32,
}

#[test]
fn each_render_has_its_own_steps() {
    let (page, settings) = (Rounds { count: 100 }, Settings::new().max_steps(1000));
    for _ in 0..10 {
        assert_eq!(page.render_with(&settings).unwrap(), "done");
    }
    let long = Rounds { count: 10_000 };
    assert_eq!(long.render_into_with(&mut String::new(), &settings).unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(long.write_to_with(std::io::sink(), &settings).unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(long.render().unwrap(), "done");
}

#[test]
fn a_template_within_another_draws_on_its_steps() {
    #[derive(Template)]
    #[template(source = "<#list 1..count as i>${part}</#list>")]
    struct Outer {
        count: u32,
        part: Rounds,
    }
    let render =
        |count| Outer { count, part: Rounds { count: 100 } }.render_with(&Settings::new().max_steps(2000));
    assert_eq!(render(2).unwrap(), "donedone");
    assert_eq!(render(50).unwrap_err().kind(), ErrorKind::Limit);
}
