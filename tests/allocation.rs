//! What rendering allocates. A binary of its own, because it replaces the global allocator.

#[path = "../benches/src/data.rs"]
mod data;

use allocation_counter::measure;
use ftl::{Settings, Template};
use std::hint::black_box;

/// Tests that a page of the benchmark allocates nothing, from its very first render.
macro_rules! allocates_nothing {
    ($test:ident, $path:tt, $data:ident: $type:ident) => {
        #[test]
        fn $test() {
            #[derive(Template)]
            #[template(path = $path, dir = "benches/templates")]
            struct Page {
                #[ftl(flatten)]
                data: data::$type,
            }

            let page = Page { data: data::$data(1) };
            let mut buffer = String::with_capacity(1 << 20);
            let allocations = measure(|| page.render_into(&mut buffer).unwrap());
            assert_eq!(allocations.count_total, 0);
            assert_eq!(buffer, page.render().unwrap());
        }
    };
}

allocates_nothing!(the_table_allocates_nothing, "table.ftlh", table: Table);
allocates_nothing!(the_league_allocates_nothing, "league.ftlh", league: League);
allocates_nothing!(the_thread_allocates_nothing, "thread.ftlh", thread: Thread);
allocates_nothing!(the_catalog_allocates_nothing, "catalog.ftlh", catalog: Catalog);

#[test]
fn everyday_constructs_allocate_nothing_once_the_thread_has_buffers() {
    #[derive(ftl::Model)]
    struct Order {
        id: u32,
        city: &'static str,
        price: f64,
    }

    #[derive(Template)]
    #[template(
        ext = "ftlh",
        source = r#"<#macro link href><a href="${href}"><#nested></a></#macro><#assign total = 0>
<#list orders as order><#assign total += order.price * 3, key = order.city + "-" + order.id?c, shown = total?string("0.00")>
<@link href="/orders/${order.id?c}">${order.city?upper_case} ${key?length} ${shown}</@link></#list>"#
    )]
    struct Orders {
        orders: Vec<Order>,
    }

    let page =
        Orders { orders: (998..1001).map(|id| Order { id, city: "Köln & Bonn", price: 0.1 }).collect() };
    let mut buffer = String::with_capacity(1 << 10);
    page.render_into(&mut buffer).unwrap();
    assert!(buffer.ends_with(r#"<a href="/orders/1000">KÖLN &amp; BONN 16 0.90</a>"#), "{buffer}");
    buffer.clear();
    assert_eq!(measure(|| page.render_into(&mut buffer).unwrap()).count_total, 0);
}

#[test]
fn the_default_settings_allocate_nothing() {
    let allocations = measure(|| drop(black_box((Settings::new(), Settings::default().clone()))));
    assert_eq!(allocations.count_total, 0);
}

#[test]
fn render_allocates_once_when_it_has_learned_the_size() {
    #[derive(Template)]
    #[template(source = "<#list 1..rows as row><td>${row}</td></#list>")]
    struct Cells {
        rows: u32,
    }

    let render = || drop(Cells { rows: 5000 }.render().unwrap());
    assert!(measure(render).count_total > 1);
    assert_eq!(measure(render).count_total, 1);
}

#[test]
fn one_huge_render_does_not_inflate_later_ones() {
    #[derive(Template)]
    #[template(source = "<p>${text}</p>")]
    struct Paragraph<'a> {
        text: &'a str,
    }

    let (usual, huge) = ("x".repeat(1000), "x".repeat(10_000_000));
    let bytes_for = |text| measure(|| drop(Paragraph { text }.render().unwrap())).bytes_total;
    bytes_for(&usual);
    let before = bytes_for(&usual);
    assert!(bytes_for(&huge) >= 10_000_000);
    for _ in 0..3 {
        let after = bytes_for(&usual);
        assert!(after <= 2 * before, "{after} bytes after the huge render, {before} before it");
    }
}

#[test]
fn owned_rows_and_parts_of_slices_allocate_nothing_each() {
    #[derive(ftl::Model)]
    struct Line<'a> {
        name: &'a str,
        units: Option<u32>,
    }

    /// Not `Copy`, though an empty string allocates nothing.
    #[derive(ftl::Model)]
    struct Note {
        text: String,
    }

    #[derive(Template)]
    #[template(source = "<#list lines as line>${line.name}${line.units}${first().name}</#list>\
                         <#list notes as note>${note.text}${ids[1..]?reverse[0]}</#list><#list all as note>${note.text}</#list>")]
    struct Report<'a, L: Iterator<Item = Line<'a>>, N: Iterator<Item = Note>> {
        lines: ftl::Stream<L>,
        notes: ftl::Stream<N>,
        ids: [u32; 3],
        count: u32,
    }

    #[ftl::methods]
    impl<'a, L: Iterator<Item = Line<'a>>, N: Iterator<Item = Note>> Report<'a, L, N> {
        fn first() -> Line<'static> {
            Line { name: "b", units: None }
        }

        fn all(&self) -> impl Iterator<Item = Note> {
            (0..self.count).map(|_| Note { text: String::new() })
        }
    }

    let mut buffer = String::with_capacity(1 << 10);
    let lines = ftl::Stream::new((0..50).map(|units| Line { name: "a", units: Some(units) }));
    let notes = ftl::Stream::new((0..50).map(|_| Note { text: String::new() }));
    let report = Report { lines, notes, ids: [1, 2, 3], count: 50 };
    // One for the stream of notes, and one for the result of `all`.
    assert_eq!(measure(|| report.render_into(&mut buffer).unwrap()).count_total, 2);
    assert!(buffer.starts_with("a0ba1b") && buffer.ends_with("333"), "{buffer}");
}
