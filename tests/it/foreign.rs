//! Types from other crates.

use crate::inline::render;
use std::net::Ipv4Addr;

#[test]
fn display_gives_escaped_text() {
    #[derive(ftl::Model)]
    struct Host(#[ftl(display)] Ipv4Addr);
    let page = render!(
        "${a?length} ${b!'-'} ${c} ${hosts[0]}",
        #[ftl(display)] a: Ipv4Addr = Ipv4Addr::LOCALHOST, #[ftl(display)] b: Option<Ipv4Addr> = None,
        #[ftl(display)] c: &'a dyn std::fmt::Display = &"<", hosts: Vec<Host> = vec![Host(Ipv4Addr::UNSPECIFIED)],
    );
    assert_eq!(page.unwrap(), "9 - &lt; 0.0.0.0");
}

#[cfg(feature = "json")]
#[test]
fn json_is_read_in_place() {
    let json = serde_json::json!({"s": "<é", "n": [1000, 2.5, u64::MAX, null], "o": {"b": true, "z": null}});
    let page = render!(
        "${s}${s[1]} <#list n as x>${x!'-'};</#list> ${o.b?c} ${o.z!'-'} ${o?keys?join('')} ${n[1..2]?size} ${absent!'-'}",
        #[ftl(flatten)] data: &'a serde_json::Value = &json,
    );
    assert_eq!(page.unwrap(), "&lt;éé 1,000;2.5;18,446,744,073,709,551,615;-; true - bz 2 -");
    let page = render!("${data.s.x}", data: &'a serde_json::Value = &json);
    crate::inline::assert_fails(page, ftl::ErrorKind::Type, "this is a string");
}

#[cfg(feature = "serde")]
mod serialized {
    use crate::inline::{assert_fails, render};
    use ftl::ErrorKind;
    use serde::{Serialize, Serializer};
    use std::collections::BTreeMap;

    #[derive(Serialize)]
    enum Event {
        Start,
        Key(char),
        Move(i8, i8),
        Click { x: u128, label: Option<&'static str> },
    }

    #[test]
    fn any_serialize_is_a_model() {
        let page = render!(
            "${e[0]} ${e[1].Key} ${e[2].Move[1]} ${e[3].Click.x} ${e[3].Click.label!'-'} ${e[3].Click?keys?join(',')} \
             ${m['1']} ${secs}",
            #[ftl(serde)] e: [Event; 4] =
                [Event::Start, Event::Key('<'), Event::Move(1, 2), Event::Click { x: 1000, label: None }],
            #[ftl(serde)] m: BTreeMap<u8, f32> = [(1, 0.1)].into(),
            #[ftl(serde, flatten)] span: std::time::Duration = std::time::Duration::from_secs(9),
        );
        assert_eq!(page.unwrap(), "Start &lt; 2 1,000 - x,label 0.1 9");
    }

    #[test]
    fn a_failure_or_a_cycle_is_an_error() {
        struct Odd(bool);
        impl Serialize for Odd {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                if self.0 { [self].serialize(serializer) } else { Err(serde::ser::Error::custom("no way")) }
            }
        }
        let page = |is_cyclic| render!("${odd?size}", #[ftl(serde)] odd: Odd = Odd(is_cyclic));
        assert_fails(page(false), ErrorKind::Method, "no way");
        assert_fails(page(true), ErrorKind::Limit, "nests too deep");
    }
}

#[cfg(feature = "indexmap")]
#[test]
fn an_index_map_keeps_its_order() {
    let page = render!(
        "${m?keys?join('')} ${m.a} ${s[1]}",
        m: indexmap::IndexMap<&'a str, u8> = [("z", 1), ("a", 2)].into(), s: indexmap::IndexSet<u8> = [9, 3].into(),
    );
    assert_eq!(page.unwrap(), "za 2 3");
}

#[cfg(feature = "uuid")]
#[test]
fn a_uuid_is_a_string() {
    use uuid::Uuid;
    let page = render!("${id} ${low(id)}", id: Uuid = Uuid::from_u128(255), low: fn(Uuid) -> u128 = |id| id.as_u128());
    assert_eq!(page.unwrap(), "00000000-0000-0000-0000-0000000000ff 255");
}

#[cfg(feature = "rust_decimal")]
#[test]
fn a_decimal_stays_exact() {
    use rust_decimal::Decimal;
    let page = render!(
        "${(a * 3)?c} ${b?c} ${same(b)?c} ${same(0.00000001)?c}",
        a: Decimal = Decimal::new(110, 2), b: Decimal = Decimal::MAX, same: fn(Decimal) -> Decimal = |it| it,
    );
    assert_eq!(page.unwrap(), "3.3 79228162514264337593543950335 79228162514264337593543950335 1E-8");
}

/// A day and an instant of one crate go into a method and come back.
#[cfg(feature = "dates")]
macro_rules! assert_dates {
    ($day:ty = $a_day:expr, $instant:ty = $an_instant:expr) => {
        let page = render!(
            "<#setting time_zone='GMT-05:00'>${day?string.iso} ${sameDay(day)?string.iso} \
             ${sameDay(at)?string.iso} ${same(at)?iso_utc}",
            day: $day = $a_day, at: $instant = $an_instant, same: fn($instant) -> $instant = |it| it,
            #[ftl(rename = "sameDay")] same_day: fn($day) -> $day = |it| it,
        );
        assert_eq!(page.unwrap(), "2024-02-29 2024-02-29 1969-12-31 1970-01-01T00:00:00Z");
    };
}

#[cfg(feature = "dates")]
#[test]
fn dates_go_in_and_out() {
    use jiff::civil::{Date, date};
    use std::time::SystemTime;
    assert_dates!(Date = date(2024, 2, 29), jiff::Timestamp = jiff::Timestamp::UNIX_EPOCH);
    assert_dates!(Date = date(2024, 2, 29), SystemTime = SystemTime::UNIX_EPOCH);
    #[cfg(feature = "chrono")]
    assert_dates!(
        chrono::NaiveDate = chrono::NaiveDate::from_ymd_opt(2024, 2, 29).unwrap(),
        chrono::DateTime<chrono::Utc> = chrono::DateTime::UNIX_EPOCH
    );
    #[cfg(feature = "time")]
    assert_dates!(
        time::Date = time::Date::from_ordinal_date(2024, 60).unwrap(),
        time::OffsetDateTime = time::OffsetDateTime::UNIX_EPOCH
    );
}
