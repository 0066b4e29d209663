//! The data of the pages, the same for both engines.

use crate::data::Dice;
use ftl::Model;
use jiff::civil::{Date, Time};
use std::collections::{BTreeMap, HashMap};

const NOUNS: [&str; 8] = ["order", "invoice", "customer", "parcel", "refund", "article", "basket", "coupon"];

#[derive(Model)]
pub struct Purchase {
    pub name: String,
    pub units: u32,
    pub cents: u32,
    pub note: Option<String>,
}

pub fn purchases() -> Vec<Purchase> {
    let mut dice = Dice(11);
    let purchase = |place| Purchase {
        name: dice.words(3),
        units: 1 + dice.roll(12) as u32,
        cents: dice.roll(30_000) as u32,
        note: (place % 4 == 1).then(|| dice.words(5)),
    };
    (0..14).map(purchase).collect()
}

#[derive(Model)]
pub struct Hit {
    pub title: String,
    pub path: String,
    pub text: String,
    pub author: Option<String>,
    pub changed: Date,
    pub tags: Vec<String>,
}

pub fn hits() -> Vec<Hit> {
    let mut dice = Dice(12);
    let hit = |place: usize| Hit {
        title: dice.words(5),
        path: format!("/docs/{}/{}.{}", dice.pick(&NOUNS), dice.pick(&NOUNS), dice.pick(&["html", "pdf"])),
        text: dice.words(12 + 3 * place),
        author: (dice.roll(3) > 0).then(|| dice.words(2)),
        changed: Date::new(2031, 1 + dice.roll(12) as i8, 1 + dice.roll(28) as i8).unwrap(),
        tags: (0..place % 4).map(|_| dice.pick(&NOUNS)).collect(),
    };
    (0..20).map(hit).collect()
}

pub fn facets() -> BTreeMap<String, u32> {
    let mut dice = Dice(13);
    NOUNS.map(|noun| (noun.to_owned(), dice.roll(900) as u32)).into()
}

#[derive(Model)]
#[ftl(rename_all = "camelCase")]
pub struct Parameter {
    pub name: String,
    pub kind: String,
    pub required: bool,
    pub in_path: bool,
}

#[derive(Model)]
pub struct Call {
    pub name: String,
    pub verb: String,
    pub path: String,
    pub doc: String,
    pub result: String,
    pub parameters: Vec<Parameter>,
}

pub fn calls() -> Vec<Call> {
    const KINDS: [&str; 7] = ["int", "text", "text", "flag", "text[]", "order", "parcel[]"];
    let mut dice = Dice(14);
    let call = |place: usize| Call {
        name: dice.pick(&["List", "Create", "Find", "Remove"])
            + &dice.pick(&["Orders", "Parcels", "Coupons"]),
        verb: dice.pick(&["get", "post", "delete"]),
        path: format!("/v2/{}/{{id}}/{}", dice.pick(&NOUNS), dice.pick(&NOUNS)),
        doc: (0..1 + place % 3).map(|_| format!(" {}\n", dice.words(9))).collect(),
        result: dice.pick(&KINDS),
        parameters: (0..1 + place % 4)
            .map(|at| Parameter {
                name: dice.pick(&NOUNS),
                kind: dice.pick(&KINDS),
                required: at < 2,
                in_path: at == 0,
            })
            .collect(),
    };
    (0..24).map(call).collect()
}

#[derive(Model)]
pub struct Host {
    pub name: String,
    pub requests: u32,
    pub errors: u32,
    pub sent: u32,
    pub uptime: u32,
    pub load: f64,
    pub samples: Vec<f64>,
}

pub fn hosts() -> Vec<Host> {
    let mut dice = Dice(15);
    let host = |place: usize| Host {
        name: format!("{}-{place}.example.org", dice.pick(&NOUNS)),
        requests: 9000 + dice.roll(90_000) as u32,
        errors: dice.roll(3000) as u32,
        sent: 1 + dice.roll(900_usize << (place % 3 * 9)) as u32,
        uptime: dice.roll(3_000_000) as u32,
        load: dice.roll(8000) as f64 / 997.0,
        samples: (0..12).map(|_| (1 + 2 * dice.roll(4000)) as f64 / 10.0).collect(),
    };
    (0..25).map(host).collect()
}

#[derive(Model)]
pub struct Event {
    pub start: Time,
    pub title: String,
}

pub fn events() -> HashMap<String, Vec<Event>> {
    let mut dice = Dice(16);
    let mut events = HashMap::<_, Vec<_>>::new();
    for _ in 0..50 {
        let start = Time::new(7 + dice.roll(12) as i8, 15 * dice.roll(4) as i8, 0, 0).unwrap();
        events
            .entry(format!("2031-03-{:02}", 1 + dice.roll(31)))
            .or_default()
            .push(Event { start, title: dice.words(3) });
    }
    events
}

#[derive(Model)]
pub struct Service {
    pub name: String,
    pub image: String,
    pub replicas: Option<u32>,
    pub public: bool,
    pub megabytes: u32,
    pub ports: Vec<u16>,
    pub env: HashMap<String, String>,
    pub script: String,
}

pub fn services() -> Vec<Service> {
    let mut dice = Dice(17);
    let service = |place: usize| Service {
        name: dice.pick(&["Order", "Billing", "Search"]) + &dice.pick(&["_Api", "_Worker", "_Cache"]),
        image: format!("example.org/{}{}", dice.pick(&NOUNS), dice.pick(&["", ":1.4.2"])),
        replicas: (place % 2 == 1).then(|| 2 + dice.roll(8) as u32),
        public: dice.roll(2) == 0,
        megabytes: 128 << dice.roll(6),
        ports: (0..place % 3).map(|_| 8000 + dice.roll(999) as u16).collect(),
        env: (0..5)
            .map(|_| (format!("{}.{}", dice.pick(&NOUNS), dice.pick(&["url", "limit"])), dice.words(2)))
            .collect(),
        script: (0..place % 4).map(|_| format!("echo {}\n", dice.words(4))).collect(),
    };
    (0..15).map(service).collect()
}
