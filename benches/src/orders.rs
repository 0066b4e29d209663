//! The data of the page of everyday constructs.

use crate::data::Dice;
use ftl::Model;
use jiff::civil::Date;
use serde::Serialize;

#[derive(Serialize)]
pub struct Everyday {
    pub shop: String,
    pub orders: Vec<Order>,
}

#[derive(Model, Serialize)]
pub struct Order {
    pub number: u32,
    pub customer: String,
    pub country: String,
    pub note: Option<String>,
    pub tags: Vec<String>,
    pub units: u32,
    pub price: f64,
    pub paid: bool,
    pub placed: Date,
}

impl Order {
    pub fn amount(&self) -> f64 {
        self.price * f64::from(self.units)
    }
}

/// The sorting and the sums, for the engines whose users do those in Rust.
pub struct Summary<'a> {
    pub sorted: Vec<&'a Order>,
    pub units: u64,
    pub total: f64,
}

impl<'a> Summary<'a> {
    pub fn of(orders: &'a [Order]) -> Self {
        let mut sorted: Vec<_> = orders.iter().collect();
        sorted.sort_by_key(|order| order.number);
        let units = orders.iter().map(|order| u64::from(order.units)).sum();
        Self { sorted, units, total: orders.iter().map(Order::amount).sum() }
    }
}

pub fn everyday(scale: usize) -> Everyday {
    let mut dice = Dice(3);
    let orders = (0..100 * scale).map(|i| Order {
        number: 100_000 + dice.roll(900_000) as u32,
        customer: dice.words(2),
        country: ["portugal", "poland", "france", "türkiye", "canada"][dice.roll(5)].into(),
        note: (i % 3 == 0).then(|| dice.words(8)),
        tags: (0..i % 4).map(|_| dice.words(1)).collect(),
        units: 1 + dice.roll(3000) as u32,
        price: dice.roll(9000) as f64 / 100.0,
        paid: dice.roll(3) > 0,
        placed: Date::new(2031, 1 + dice.roll(12) as i8, 1 + dice.roll(28) as i8).unwrap(),
    });
    Everyday { shop: "Tools & parts".into(), orders: orders.collect() }
}
