//! What differs between targets: the stack, the clock, the size of a word, and the escaping code.
//!
//! It runs on the main thread, and panics at the first wrong answer.

use ftl::{ErrorKind, Settings, Template};
use std::time::{Duration, UNIX_EPOCH};

#[derive(Template)]
#[template(
    source = "<#macro m n>${n?string('0.0')}<#local all = [n, {'n': n}]><@m all[1].n + 1/></#macro><@m 0/>"
)]
struct Endless;

#[derive(Template)]
#[template(source = "${.now?string('yyyy')}")]
struct Now;

#[derive(Template)]
#[template(
    source = r"<#ftl output_format='HTML'><#setting time_zone='Europe/Paris'>${text} ${large} ${(1..large / 2)?reverse[0]} ${'1.7.99 9'?datetime('d.M.yy H')?iso_local} ${text?replace(r'\w+$', '-', 'r')}"
)]
struct Mixed {
    text: &'static str,
    large: u64,
}

#[derive(Template)]
#[template(
    source = "<#assign all = [0]><#list 1..n as i><#assign all = [all]></#list>${'x'?left_pad(width)?length}"
)]
struct Large {
    n: u32,
    width: u64,
}

fn main() {
    let error = Endless.render_with(&Settings::new().max_call_depth(usize::MAX)).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);

    assert_eq!(Now.render().is_err(), cfg!(all(target_family = "wasm", target_os = "unknown")));
    let stopped = Settings::new().now(UNIX_EPOCH + Duration::from_secs(1_800_000_000));
    assert_eq!(Now.render_with(&stopped).unwrap(), "2027");

    assert_eq!(
        Mixed { text: "a text of some length & <more> words", large: 4_000_000_000 }.render().unwrap(),
        "a text of some length &amp; &lt;more&gt; words 4,000,000,000 2,000,000,000 1999-07-01T09:00:00+02:00 \
         a text of some length &amp; &lt;more&gt; -"
    );

    assert_eq!(Large { n: 50_000, width: 3 }.render().unwrap(), "3");
    assert_eq!(Large { n: 1, width: 2_000_000_000 }.render().unwrap_err().kind(), ErrorKind::Limit);
    let few_steps = Settings::new().max_steps(1000);
    assert_eq!(Large { n: 50_000, width: 3 }.render_with(&few_steps).unwrap_err().kind(), ErrorKind::Limit);
}
