//! The pages in the engines whose templates are Rust macros.

pub mod hypertext;
pub mod markup;
pub mod maud;
pub mod vy;

/// Adds the three engines that can express any HTML page to one that is set up in others.
macro_rules! html_peers {
    ($name:ident, $data:ident, $page:expr) => {
        $page
            .with("markup", move || crate::peers::markup::$name(std::hint::black_box($data)))
            .with("hypertext", move || crate::peers::hypertext::$name(std::hint::black_box($data)))
            .with("vy", move || crate::peers::vy::$name(std::hint::black_box($data)))
    };
}

const LINKS: [(&str, &str); 5] =
    [("/", "Home"), ("/shop", "Shop"), ("/blog", "Blog"), ("/help", "Help"), ("/about", "About")];

fn parity(index: usize) -> &'static str {
    if index.is_multiple_of(2) { "odd" } else { "even" }
}

fn badge(state: &str) -> &'static str {
    match state {
        "open" => "green",
        "late" => "red",
        _ => "grey",
    }
}

/// A field of the sign-in form: its name, its type, and its `autocomplete`, `tabindex` and `inputmode`.
type Field = (&'static str, &'static str, [Option<&'static str>; 3]);

const FIELDS: [Field; 3] = [
    ("username", "text", [Some("username"), Some("1"), None]),
    ("password", "password", [Some("current-password"), Some("2"), None]),
    ("code", "text", [None, None, Some("numeric")]),
];
