//! The dependency has another name, and the derive is inside a `macro_rules!`.

use views::Template;

macro_rules! page {
    ($name:ident, $source:literal, $($field:ident: $type:ty),*) => {
        #[derive(Template)]
        #[template(source = $source, ext = "ftlh")]
        struct $name {
            $($field: $type),*
        }
    };
}

page!(Greeting, "<p>Hello, ${name} (${points})!</p>", name: &'static str, points: u32);

fn main() -> views::Result<()> {
    Greeting { name: "Ann & Bo", points: 1200 }.write_to(std::io::stdout())
}
