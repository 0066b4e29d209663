//! Edition 2021, with no `unsafe` allowed.

#![forbid(unsafe_code)]

use ftl::{Model, Template};

#[derive(Model)]
struct User {
    name: String,
    orders: u32,
}

#[ftl::methods]
impl User {
    fn points(&self) -> u32 {
        self.orders * 100
    }
}

#[derive(Template)]
#[template(path = "greeting.ftlh")]
struct Greeting<'a> {
    user: &'a User,
}

fn main() -> ftl::Result<()> {
    let user = User { name: "Ann & Bo".to_owned(), orders: 12 };
    Greeting { user: &user }.write_to(std::io::stdout())
}
