//! Iterators as collections.

use crate::inline::{assert_fails, render};
use ftl::{ErrorKind, Model, Stream, Template};
use std::cell::Cell;
use std::ops::{Range, RangeFrom};

#[derive(Model)]
struct Row<'a> {
    id: u32,
    #[ftl(skip)]
    alive: &'a Cell<u32>,
}

impl Drop for Row<'_> {
    fn drop(&mut self) {
        self.alive.set(self.alive.get() - 1);
    }
}

#[test]
fn a_listing_knows_its_last_item() {
    let page = |count| {
        render!(
            "${xs?has_content?c} <#list xs as x>${x}<#if x?is_last>!</#if><#sep>,<#else>none</#list>",
            xs: Stream<Range<u8>> = Stream::new(0..count),
        )
    };
    assert_eq!(page(3).unwrap(), "true 0,1,2!");
    assert_eq!(page(0).unwrap(), "false none");
}

#[test]
fn lazy_built_ins_read_only_what_they_need() {
    let page = render!(
        "<#list xs?filter(x -> x % 2 == 1)?map(x -> x * x)?take_while(x -> x < 50) as x>${x} </#list>",
        xs: Stream<RangeFrom<u64>> = Stream::new(0..),
    );
    assert_eq!(page.unwrap(), "1 9 25 49 ");
}

#[test]
fn rows_are_dropped_as_they_are_listed() {
    #[derive(Template)]
    #[template(source = "<#list rows?filter(row -> row.id % 2500 == 0) as row>${row.id?c}<#sep> </#list>")]
    struct Report<'a, I: Iterator<Item = Row<'a>>> {
        rows: Stream<I>,
    }
    let (alive, most) = (Cell::new(0), Cell::new(0));
    let rows = (0..10_000).map(|id| {
        alive.set(alive.get() + 1);
        most.set(most.get().max(alive.get()));
        Row { id, alive: &alive }
    });
    let mut written = Vec::new();
    Report { rows: Stream::new(rows) }.write_to(&mut written).unwrap();
    assert_eq!(written, b"0 2500 5000 7500");
    assert!(most.get() <= 4, "{} rows were held at once", most.get());
}

#[test]
fn a_stream_is_listed_once() {
    let page =
        render!("<#list xs as x></#list><#list xs as x></#list>", xs: Stream<Range<u8>> = Stream::new(0..2));
    assert_fails(page, ErrorKind::Invalid, "listed already");
    let page = render!(
        "<#assign kept = xs?sequence>${kept?size} ${kept?reverse?join(',')}",
        xs: Stream<Range<u8>> = Stream::new(0..2),
    );
    assert_eq!(page.unwrap(), "2 1,0");
}

#[test]
fn a_stream_may_be_dynamic_or_a_result() {
    #[derive(Template)]
    #[template(
        source = "${xs?is_collection?c} <#list xs as x>${x}<#sep>,</#list> <#list upTo(3) as x>${x}</#list>"
    )]
    struct Page<I: Iterator> {
        xs: Stream<I>,
        #[ftl(rename = "upTo")]
        up_to: fn(u8) -> Stream<Range<u8>>,
    }
    let page = Page { xs: Stream::new(["a", "b"]), up_to: |end| Stream::new(0..end) };
    assert_eq!(page.render().unwrap(), "true a,b 012");
}
