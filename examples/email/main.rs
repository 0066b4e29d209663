//! Prints an e-mail with a plain and an HTML part: `cargo run --example email > shipped.eml`.
//!
//! The same data fills both parts, and each escapes by its own format.

use ftl::{Model, Template};
use std::hash::{BuildHasher, RandomState};

#[derive(Model)]
struct Shipment<'a> {
    order: u32,
    recipient: &'a str,
    tracking: Option<&'a str>,
    items: &'a [Item<'a>],
}

#[derive(Model)]
struct Item<'a> {
    name: &'a str,
    quantity: u32,
}

#[derive(Template)]
#[template(dir = "examples/email", path = "message.ftl")]
struct Message<'a> {
    shipment: Shipment<'a>,
    /// Random, so that no text in the shipment can end a part.
    boundary: String,
}

/// The message without the `From`, `To` and `Date` headers, which the mail library adds.
fn compose(recipient: &str, tracking: Option<&str>) -> ftl::Result<String> {
    let items = &[Item { name: "Salt & pepper mills", quantity: 2 }, Item { name: "Teapot", quantity: 1 }];
    let message = Message {
        shipment: Shipment { order: 10482, recipient, tracking, items },
        boundary: format!("part-{:016x}", RandomState::new().hash_one(())),
    };
    Ok(message.render()?.lines().flat_map(|line| [line, "\r\n"]).collect())
}

fn main() -> ftl::Result<()> {
    print!("{}", compose("Zoë O'Brien", Some("JD 0146/22"))?);
    Ok(())
}

#[test]
fn each_part_escapes_by_its_own_format() {
    let message = compose("<Zoë>", Some("a&b c")).unwrap();
    let boundary = message.split('"').nth(1).unwrap();
    let parts: Vec<&str> = message.split(&format!("\r\n--{boundary}")).collect();
    let [headers, text, html, "--\r\n"] = parts[..] else { panic!("{message}") };
    assert!(headers.starts_with("Subject: Order 10482 is on its way\r\n"), "{headers}");
    for expected in ["text/plain", "Hello <Zoë>,", "  2 × Salt & pepper mills\r\n", "?parcel=a%26b%20c"] {
        assert!(text.contains(expected), "{text}");
    }
    for expected in ["text/html", "Hello &lt;Zoë&gt;,", "Salt &amp; pepper", "?parcel=a%26b%20c\">"] {
        assert!(html.contains(expected), "{html}");
    }
}

#[test]
fn a_parcel_without_tracking_has_no_link() {
    assert!(!compose("Zoë", None).unwrap().contains("https:"));
}
