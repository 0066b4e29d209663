//! A workspace member that inherits the dependency, and has its own `templates/`.

use pages::Template;

#[derive(Template)]
#[template(path = "greeting.ftlh")]
struct Greeting {
    name: &'static str,
    points: u32,
}

fn main() -> pages::Result<()> {
    Greeting { name: "Ann & Bo", points: 1200 }.write_to(std::io::stdout())
}
