//! Prints two pages of a library's site, whose templates were written for Java.
//!
//! `java/Original.java` is the site before its port, and `docs/porting.md` tells the steps.

use ftl::{Any, Model, Template};
use std::collections::HashMap;
use std::fmt;

/// What the layout reads on every page.
#[derive(Model)]
struct Shared {
    rc: RequestContext,
    reader: Option<String>,
}

#[derive(Model)]
struct RequestContext {
    #[ftl(skip)]
    messages: HashMap<&'static str, &'static str>,
}

#[ftl::methods]
impl RequestContext {
    fn get_message(&self, code: &str, #[ftl(rest)] arguments: &[Any<'_>]) -> Option<String> {
        let mut pieces = self.messages.get(code)?.split('{');
        let mut text = pieces.next()?.to_owned();
        for piece in pieces {
            let (index, rest) = piece.split_once('}')?;
            text += &format!("{}{rest}", arguments.get(index.parse::<usize>().ok()?)?);
        }
        Some(text)
    }

    fn get_context_url(path: &str) -> String {
        format!("/library{path}")
    }
}

#[derive(Model)]
struct Book {
    title: String,
    author: Author,
    genre: Genre,
    available: bool,
    tags: Vec<&'static str>,
}

#[derive(Model)]
#[ftl(display)]
struct Author {
    name: String,
    born: u16,
}

impl fmt::Display for Author {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.name)
    }
}

#[derive(Model)]
#[ftl(rename_all = "SCREAMING_SNAKE_CASE")]
enum Genre {
    Novel,
    ShortStories,
}

#[derive(Template)]
#[template(path = "books/list.ftl")]
struct List {
    #[ftl(flatten)]
    shared: Shared,
    query: String,
    books: Vec<Book>,
}

#[derive(Model)]
#[ftl(rename_all = "camelCase")]
struct Csrf {
    parameter_name: &'static str,
    token: String,
}

#[derive(Model)]
struct BookForm {
    title: Option<String>,
    author: Option<String>,
}

#[derive(Template)]
#[template(path = "books/form.ftl")]
struct Form {
    #[ftl(flatten)]
    shared: Shared,
    #[ftl(rename = "_csrf")]
    csrf: Csrf,
    form: BookForm,
    errors: HashMap<&'static str, Vec<&'static str>>,
}

fn shared(reader: Option<&str>) -> Shared {
    let messages = include_str!("../messages.properties").lines().filter_map(|line| line.split_once('='));
    Shared { rc: RequestContext { messages: messages.collect() }, reader: reader.map(str::to_owned) }
}

fn list() -> List {
    let books = vec![
        Book {
            title: "Pride & Prejudice".into(),
            author: Author { name: "Jane Austen".into(), born: 1775 },
            genre: Genre::Novel,
            available: true,
            tags: vec!["classic", "romance"],
        },
        Book {
            title: "The Four Million".into(),
            author: Author { name: "O. Henry".into(), born: 1862 },
            genre: Genre::ShortStories,
            available: false,
            tags: Vec::new(),
        },
    ];
    List { shared: shared(Some("Ann")), query: " <old> ".into(), books }
}

fn form() -> Form {
    Form {
        shared: shared(None),
        csrf: Csrf { parameter_name: "_csrf", token: "4bfd".into() },
        form: BookForm { title: Some("\"Emma\"".into()), author: None },
        errors: HashMap::from([("author", vec!["required"])]),
    }
}

fn main() -> ftl::Result<()> {
    print!("{}\n{}", list().render()?, form().render()?);
    Ok(())
}

#[test]
fn the_pages_are_those_that_freemarker_wrote() {
    assert_eq!(list().render().unwrap(), include_str!("../expected/list.html"));
    assert_eq!(form().render().unwrap(), include_str!("../expected/form.html"));
}

#[test]
fn the_guide_quotes_this_example() {
    let sources =
        [include_str!("main.rs"), include_str!("../ftl.toml"), include_str!("../templates/books/list.ftl")];
    let blocks = include_str!("../../../docs/porting.md").split("```").skip(1).step_by(2);
    let quotes: Vec<_> =
        blocks.filter_map(|block| block.split_once('\n')).filter(|(kind, _)| *kind != "sh").collect();
    assert!(!quotes.is_empty());
    for paragraph in quotes.iter().flat_map(|(_, text)| text.split("\n\n")) {
        assert!(sources.iter().any(|source| source.contains(paragraph)), "{paragraph}");
    }
}
