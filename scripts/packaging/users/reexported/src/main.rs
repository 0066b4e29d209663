//! The library is reached only through another crate.

use facade::templates::{Model, Result, Template};

#[derive(Model)]
#[ftl(crate = "facade::templates")]
struct User {
    name: &'static str,
    points: u32,
}

#[derive(Template)]
#[template(source = "<p>Hello, ${user.name} (${user.points})!</p>", ext = "ftlh")]
#[ftl(crate = "facade::templates")]
struct Greeting {
    user: User,
}

fn main() -> Result<()> {
    Greeting { user: User { name: "Ann & Bo", points: 1200 } }.write_to(std::io::stdout())
}
