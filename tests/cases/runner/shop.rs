//! `shop.json` as Rust types.

use crate::shop;
use serde::Deserialize;
use std::sync::Arc;

pub const JSON: &str = include_str!("../shop.json");

/// Declares `Shop`, and `render_shop!`, whose template struct borrows each field of it.
macro_rules! root {
    ($($field:ident: $type:ty,)*) => {
        #[derive(Deserialize)]
        pub struct Shop {
            $(pub $field: $type,)*
        }

        macro_rules! render_shop {
            ($dir:tt, $path:tt) => {{
                use crate::shop;

                #[derive(ftl::Template)]
                #[template(dir = $dir, path = $path)]
                struct Page<'a> {
                    $($field: &'a $type,)*
                }

                let data: shop::Shop = serde_json::from_str(shop::JSON).unwrap();
                crate::render($dir, $path, &Page { $($field: &data.$field,)* })
            }};
        }
    };
}

root! {
    title: String,
    motto: Option<String>,
    banner: Option<String>,
    visits: u64,
    offset: i32,
    rate: f64,
    open: bool,
    owner: shop::User,
    guest: Option<shop::User>,
    users: Vec<shop::User>,
    products: Vec<shop::Product>,
    words: Vec<String>,
    scores: Vec<i64>,
    gaps: Vec<Option<String>>,
    none: Vec<String>,
    stock: std::collections::BTreeMap<String, u16>,
    tree: Box<shop::Category>,
    extra: serde_json::Value,
}

#[derive(Deserialize, ftl::Model)]
#[serde(rename_all = "camelCase")]
#[ftl(rename_all = "camelCase")]
pub struct User {
    pub first_name: String,
    pub age: u8,
    pub admin: bool,
    pub role: Role,
    pub email: Option<String>,
    pub address: Option<Arc<Address>>,
    pub tags: Vec<Box<str>>,
}

#[derive(Deserialize, ftl::Model)]
pub enum Role {
    Buyer,
    Seller,
}

#[derive(Deserialize, ftl::Model)]
pub struct Address {
    pub city: String,
    pub zip: Option<u32>,
}

#[derive(Deserialize, ftl::Model)]
pub struct Product {
    pub id: usize,
    pub name: String,
    pub r#type: String,
    pub price: f64,
    pub discount: Option<f64>,
    pub size: [i16; 2],
}

#[derive(Deserialize, ftl::Model)]
pub struct Category {
    pub name: String,
    pub children: Vec<Category>,
}
