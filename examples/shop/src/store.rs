//! Products, the basket and the order form.

use ftl::Model;
use serde::Deserialize;

#[derive(Model)]
pub struct Product {
    id: &'static str,
    name: &'static str,
    origin: &'static str,
    grams: u32,
    cents: u32,
    in_stock: bool,
}

pub static PRODUCTS: [Product; 6] = [
    Product { id: "assam", name: "Assam", origin: "Dibrugarh", grams: 1000, cents: 3890, in_stock: true },
    Product { id: "sencha", name: "Sencha", origin: "Shizuoka", grams: 100, cents: 1250, in_stock: true },
    Product { id: "mint", name: "Mint & Lime", origin: "Meknès", grams: 80, cents: 590, in_stock: true },
    Product { id: "rooibos", name: "Rooibos", origin: "Cederberg", grams: 250, cents: 840, in_stock: true },
    Product { id: "oolong", name: "Oolong", origin: "Alishan", grams: 75, cents: 1900, in_stock: true },
    Product { id: "matcha", name: "Matcha", origin: "Uji", grams: 30, cents: 2400, in_stock: false },
];

#[derive(Default, Model)]
pub struct Basket {
    pub lines: Vec<Line>,
}

#[derive(Model)]
pub struct Line {
    product: &'static Product,
    quantity: u32,
}

impl Basket {
    /// Adds one of a product, and says whether it is on sale.
    pub fn add(&mut self, id: &str) -> bool {
        let Some(product) = PRODUCTS.iter().find(|product| product.id == id && product.in_stock) else {
            return false;
        };
        match self.lines.iter_mut().find(|line| line.product.id == id) {
            Some(line) => line.quantity = line.quantity.saturating_add(1),
            None => self.lines.push(Line { product, quantity: 1 }),
        }
        true
    }
}

#[ftl::methods]
impl Basket {
    fn total(&self) -> u64 {
        self.lines.iter().map(|line| u64::from(line.quantity) * u64::from(line.product.cents)).sum()
    }
}

#[derive(Default, Deserialize, Model)]
#[serde(default)]
pub struct Customer {
    name: String,
    email: String,
    address: String,
}

/// Which fields of a [`Customer`] are wrong. The templates have the words for it.
#[derive(Default, Model, PartialEq)]
pub struct Mistakes {
    name: bool,
    email: bool,
    address: bool,
}

impl Customer {
    pub fn mistakes(&self) -> Mistakes {
        Mistakes {
            name: self.name.trim().is_empty(),
            email: !self
                .email
                .split_once('@')
                .is_some_and(|(user, host)| !user.is_empty() && host.contains('.')),
            address: self.address.trim().is_empty(),
        }
    }
}
