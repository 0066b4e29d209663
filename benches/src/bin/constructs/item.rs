//! The data of the rows.

use crate::dice::Dice;
use ftl::Model;
use jiff::{Timestamp, civil::Date};
use std::collections::{BTreeMap, HashMap};

const XML: &str = "<book xmlns:x='urn:x'><title>Tools</title><x:part><name>Saw</name><name>Awl</name></x:part><index/></book>";

#[derive(Model)]
pub struct Part {
    pub name: String,
    pub size: u32,
}

#[derive(Model)]
pub struct Item {
    /// The place in the list, from 0.
    pub place: u32,
    /// One word in lower case.
    pub name: String,
    /// A few words, some with an accent or a character to escape.
    pub title: String,
    /// Thirty words or more, of the same kind.
    pub body: String,
    pub padded: String,
    pub path: String,
    /// Indented lines, each with a line break.
    pub code: String,
    pub state: String,
    pub note: Option<String>,
    pub id: u32,
    /// From 1 to 999.
    pub units: u32,
    pub delta: i32,
    pub cents: u32,
    /// Has two decimals, and is never half way between whole numbers.
    pub price: f64,
    /// Has all the digits that a double can have.
    pub ratio: f64,
    pub paid: bool,
    pub at: Timestamp,
    pub day: Date,
    pub millis: i64,
    pub id_text: String,
    pub paid_text: String,
    pub at_text: String,
    pub day_text: String,
    pub time_text: String,
    pub json: String,
    pub tags: Vec<String>,
    pub scores: Vec<u32>,
    pub parts: Vec<Part>,
    pub attributes: BTreeMap<String, String>,
    pub labels: HashMap<String, String>,
    pub node: roxmltree::Node<'static, 'static>,
}

#[ftl::methods]
impl Item {
    pub fn discounted(&self, percent: u32) -> u32 {
        self.cents / 100 * (100 - percent)
    }
}

pub fn all() -> Vec<Item> {
    let document = Box::leak(Box::new(roxmltree::Document::parse(XML).unwrap()));
    let node = document.descendants().find(|node| node.has_tag_name(("urn:x", "part"))).unwrap();
    let mut dice = Dice(9);
    (0..100).map(|place| item(place, &mut dice, node)).collect()
}

fn item(place: u32, dice: &mut Dice, node: roxmltree::Node<'static, 'static>) -> Item {
    let word = |dice: &mut Dice| {
        dice.pick(&["billing", "owner", "id", "address", "total", "registration", "zone", "count"])
    };
    let (id, paid, count) = (100_000 + dice.roll(9_000_000) as u32, dice.roll(3) > 0, 3 + dice.roll(4));
    let at = Timestamp::from_second(1_900_000_000 + dice.roll(90_000_000) as i64).unwrap();
    let day = Date::new(2031, 1 + dice.roll(12) as i8, 1 + dice.roll(28) as i8).unwrap();
    Item {
        place,
        name: word(dice),
        title: dice.words(count),
        body: dice.words(10 * count),
        padded: format!("  {} ", dice.words(3)),
        path: format!("/docs/{}/{}.html", word(dice), word(dice)),
        code: (0..count).map(|_| format!("    let {} = {};\n", word(dice), word(dice))).collect(),
        state: dice.pick(&["open", "late", "done"]),
        note: (dice.roll(3) == 0).then(|| dice.words(5)),
        id,
        units: 1 + dice.roll(999) as u32,
        delta: dice.roll(1000) as i32 - 500,
        cents: dice.roll(900_000) as u32,
        price: (1 + 2 * dice.roll(45_000)) as f64 / 100.0,
        ratio: (10 + dice.roll(900)) as f64 / 911.0,
        paid,
        at,
        day,
        millis: at.as_millisecond(),
        id_text: id.to_string(),
        paid_text: paid.to_string(),
        at_text: at.to_string(),
        day_text: day.to_string(),
        time_text: at.strftime("%H:%M:%S").to_string(),
        json: format!(r#"{{"id": {id}, "name": "{}", "sizes": [1, 2, 3]}}"#, word(dice)),
        tags: (0..count).map(|_| word(dice)).collect(),
        scores: (0..2 * count).map(|_| dice.roll(1000) as u32).collect(),
        parts: (0..2 * count).map(|_| Part { name: word(dice), size: dice.roll(1000) as u32 }).collect(),
        attributes: ["class", "id", "role"].map(|key| (key.to_owned(), word(dice))).into(),
        labels: ["open", "late", "done"].map(|key| (key.to_owned(), dice.words(2))).into(),
        node,
    }
}
