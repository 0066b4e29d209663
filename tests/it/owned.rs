//! Data that a method or a stream gives away.

use crate::inline::{assert_fails, render};
use ftl::{ErrorKind, Model, Settings, Stream, Template};
use std::borrow::Cow;
use std::cell::Cell;
use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::ops::Range;
use std::sync::Arc;

#[derive(Model, Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Tag {
    label: String,
}

#[derive(Model, Clone, Copy)]
enum State {
    Open,
    Done,
}

#[derive(Model)]
enum Payment {
    Cash,
    Card { digits: String },
}

#[derive(Model)]
struct Order<'a> {
    id: u32,
    note: Option<Box<str>>,
    state: State,
    payment: Payment,
    first: Arc<Tag>,
    tags: Vec<Tag>,
    set: BTreeSet<Tag>,
    counts: BTreeMap<u8, Tag>,
    #[ftl(display)]
    host: std::net::Ipv4Addr,
    #[ftl(skip)]
    calls: &'a Cell<u32>,
}

impl Drop for Order<'_> {
    fn drop(&mut self) {}
}

#[ftl::methods]
impl Order<'_> {
    fn copies(&self) -> Vec<Tag> {
        self.calls.set(self.calls.get() + 1);
        self.tags.clone()
    }

    fn lent(&self) -> impl Iterator<Item = &Tag> {
        self.calls.set(self.calls.get() + 1);
        self.tags.iter()
    }

    fn main(&self) -> &Tag {
        self.calls.set(self.calls.get() + 1);
        &self.first
    }

    // The lifetime is hidden, so only rustc can tell that the result borrows.
    #[allow(unknown_lints, mismatched_lifetime_syntaxes)]
    fn title(&self) -> Cow<str> {
        self.first.label.as_str().into()
    }

    fn has(&self, tag: &Tag) -> bool {
        self.tags.contains(tag)
    }
}

#[ftl::methods]
impl Tag {
    fn loud(&self) -> String {
        self.label.to_uppercase()
    }
}

#[derive(Model)]
struct Shop<'a> {
    #[ftl(skip)]
    calls: &'a Cell<u32>,
}

fn tag(label: impl std::fmt::Display) -> Tag {
    Tag { label: label.to_string() }
}

#[ftl::methods]
impl<'a> Shop<'a> {
    fn order(&self, size: u32) -> Order<'a> {
        Order {
            id: size,
            note: (size == 2).then(|| "<two>".into()),
            state: if size == 2 { State::Open } else { State::Done },
            payment: if size == 2 { Payment::Card { digits: "42".into() } } else { Payment::Cash },
            first: Arc::new(tag("a")),
            tags: (0..size).map(tag).collect(),
            set: (0..size).map(tag).collect(),
            counts: [(7, tag("seven"))].into(),
            host: std::net::Ipv4Addr::LOCALHOST,
            calls: self.calls,
        }
    }

    fn groups() -> BTreeMap<String, Vec<Tag>> {
        (0..12).map(|key| (format!("k{key:02}"), vec![tag(key)])).collect()
    }

    fn numbered() -> HashMap<u8, (State, String)> {
        [(3, (State::Done, "x".into()))].into()
    }

    fn pages(last: u64) -> impl Iterator<Item = u64> {
        1..=last
    }

    fn endless() -> impl Iterator<Item = String> {
        std::iter::from_fn(|| Some("x".repeat(100)))
    }
}

#[test]
fn every_kind_of_field_is_read() {
    let page = render!(
        "<#assign o = shop.order(2)>${o.id} ${o.note} ${shop.order(1).note!'-'} ${o.state} ${o.payment} ${o.payment.digits} \
         ${shop.order(1).payment.digits!'-'} ${o.first.label} ${o.tags?reverse[0].loud} <#list o.set as t>${t.label}</#list> \
         ${o.counts[7].label} ${o.host} ${o.title} ${o.has(o.tags[1])?c} ${o.has(o.first)?c} ${o?keys?size} ${o.getId()}",
        shop: Shop<'a> = Shop { calls: &Cell::new(0) },
    );
    assert_eq!(page.unwrap(), "2 &lt;two&gt; - Open Card 42 - a 1 01 seven 127.0.0.1 a true false 9 2");
}

#[test]
fn a_getter_runs_once_for_each_time_that_the_template_reads_it() {
    macro_rules! assert_runs_once {
        ($source:literal, $expected:literal) => {
            let calls = Cell::new(0);
            assert_eq!(render!($source, shop: Shop<'a> = Shop { calls: &calls }).unwrap(), $expected);
            assert_eq!(calls.get(), 1, "{}", $source);
        };
    }
    assert_runs_once!(
        "<#assign ts = shop.order(3).copies><#list ts as t>${t.loud}</#list>${ts[1].label}",
        "0121"
    );
    assert_runs_once!("<#assign ts = shop.order(3).lent><#list ts as t>${t.label}</#list>${ts?size}", "0123");
    assert_runs_once!("<#assign t = shop.order(1).main()>${t.label}${t.label}", "aa");
    assert_runs_once!("<#assign any = [shop.order(2), 1][0]><#list any.copies as t>${t.label}</#list>", "01");
}

#[test]
fn a_long_borrowing_result_is_not_made_for_each_row() {
    let calls = Cell::new(0);
    let page = render!(
        "<#assign ts = shop.order(1000).lent, n = 0><#list 0..<ts?size as i><#assign n += ts[i].label?length></#list>${n}",
        shop: Shop<'a> = Shop { calls: &calls },
    );
    assert_eq!(page.unwrap(), "2,890");
    assert!(calls.get() < 10, "{} calls", calls.get());
}

#[test]
fn owned_data_keeps_its_type_through_variables() {
    #[derive(Template)]
    #[template(
        strict,
        source = "<#assign o = shop.order(2), best = o.first><#list o.tags as t><#assign best = t></#list>\
                  ${best.label} ${(o.id == 2)?then(o.copies, o.tags)?size}"
    )]
    struct Page<'a> {
        shop: Shop<'a>,
    }
    assert_eq!(Page { shop: Shop { calls: &Cell::new(0) } }.render().unwrap(), "1 2");
}

#[test]
fn an_owned_map_is_listed_and_searched() {
    let page = render!(
        "<#assign g = shop.groups><#list g as k, ts><#if k?index gt 1><#break></#if>${k}=${ts[0].label} </#list>\
         ${g.k11[0].label} ${(g.none)!'-'} ${g?size} ${shop.numbered[3][1]} ${[g, 1][0].k02?size}",
        shop: Shop<'a> = Shop { calls: &Cell::new(0) },
    );
    assert_eq!(page.unwrap(), "k00=0 k01=1 11 - 12 x 1");
}

#[test]
fn an_iterator_obeys_the_limits() {
    #[derive(Template)]
    #[template(source = "<#if last gt 0>${shop.pages(last)?size}<#else>${shop.endless?size}</#if>")]
    struct Page<'a> {
        shop: Shop<'a>,
        last: u64,
    }
    let settings = Settings::new().max_value_size(10_000);
    let render = |last| Page { shop: Shop { calls: &Cell::new(0) }, last }.render_with(&settings);
    assert_eq!(render(100).unwrap(), "100");
    for last in [0, 2000, u64::MAX] {
        assert_fails(render(last), ErrorKind::Limit, "10000 bytes");
    }
}

#[test]
fn a_stream_may_hold_streams() {
    #[derive(Model)]
    struct Group {
        state: State,
        rows: Stream<std::vec::IntoIter<Stream<Range<u8>>>>,
    }
    #[derive(Template)]
    #[template(
        source = "<#list groups as g>${g.state}<#list g.rows as r>(<#list r as n>${n}</#list>)</#list></#list>"
    )]
    struct Dynamic<I: Iterator> {
        groups: Stream<I>,
    }
    let group = |state| Group { state, rows: Stream::new(vec![Stream::new(0..2), Stream::new(5..6)]) };
    let groups = || Stream::new([State::Open, State::Done].map(group));
    let typed = render!(
        "<#list groups as g>${g.state}<#list g.rows as r>(<#list r as n>${n}</#list>)</#list></#list>",
        groups: Stream<std::array::IntoIter<Group, 2>> = groups(),
    );
    assert_eq!(typed.unwrap(), "Open(01)(5)Done(01)(5)");
    assert_eq!(Dynamic { groups: groups() }.render().unwrap(), "Open(01)(5)Done(01)(5)");
}

#[test]
fn a_row_that_is_kept_is_not_replaced_by_the_next() {
    let page = render!(
        "<#list rows as row><#if last??>${last.label}</#if><#assign last = row></#list>${last.label}",
        rows: Stream<std::array::IntoIter<Tag, 3>> = Stream::new(["a", "b", "c"].map(tag)),
    );
    assert_eq!(page.unwrap(), "abc");
}

#[test]
fn a_long_chain_reaches_a_limit() {
    #[derive(Model)]
    struct Link {
        next: Option<Box<Link>>,
    }
    let page = render!(
        "<#assign link = chain()><#list 1..1000 as _><#assign link = link.next></#list>",
        chain: fn() -> Link = || (0..1000).fold(Link { next: None }, |next, _| Link { next: Some(Box::new(next)) }),
    );
    assert_fails(page, ErrorKind::Limit, "nests more than");
}
