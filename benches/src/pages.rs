//! What a page is, and the six that are set up in every engine.

use crate::data::{self, Comment, Product, Team};
use crate::orders::{self, Order};
use crate::tree::Node;
use sailfish::TemplateOnce;
use sailfish::runtime::{Buffer, Render, RenderError};
use std::hint::black_box;

/// Renders one page from one set of data into a new string.
pub type Renderer = Box<dyn Fn() -> String + Sync>;

pub struct Page {
    pub name: &'static str,
    /// The template that is fed JSON, and that JSON, if the page has them.
    pub json: Option<(&'static str, serde_json::Value)>,
    pub engines: Vec<(&'static str, Renderer)>,
}

impl Page {
    pub fn named(name: &'static str) -> Self {
        Self { name, json: None, engines: Vec::new() }
    }

    pub fn with(mut self, engine: &'static str, render: impl Fn() -> String + Sync + 'static) -> Self {
        self.engines.push((engine, Box::new(render)));
        self
    }

    pub fn engine(&self, name: &str) -> &Renderer {
        &self.engines.iter().find(|(engine, _)| *engine == name).unwrap().1
    }
}

/// Data that lives as long as the engines that borrow it.
pub fn kept<T>(data: T) -> &'static T {
    Box::leak(Box::new(data))
}

/// The pages that every engine has, with `scale` times their usual data.
pub fn all(scale: usize) -> [Page; 6] {
    [table::page, league::page, thread::page, catalog::page, everyday::page, tree::page]
        .map(|page| page(scale))
}

macro_rules! page {
    ($name:ident, $data:path, [$typed:tt, $json:tt, $askama:tt, $sailfish:tt, $jinja:tt], { $($field:ident: $type:ty),* }) => {
        pub mod $name {
            use super::*;

            #[derive(ftl::Template)]
            #[template(path = $typed)]
            struct Typed<'a> { $($field: &'a $type),* }

            #[derive(ftl::Template)]
            #[template(path = $json)]
            struct Json { #[ftl(flatten)] data: serde_json::Value }

            #[derive(askama::Template)]
            #[template(path = $askama)]
            pub struct Askama<'a> { $(pub $field: &'a $type),* }

            #[derive(sailfish::TemplateOnce)]
            #[template(path = $sailfish)]
            pub struct Sailfish<'a> { $(pub $field: &'a $type),* }

            pub fn page(scale: usize) -> Page {
                let data = kept($data(scale));
                let json = serde_json::to_value(data).unwrap();
                let dynamic = Json { data: json.clone() };

                let templates = concat!(env!("CARGO_MANIFEST_DIR"), "/templates");
                let (engine, given) = (ftl::Engine::new(templates), json.clone());

                let environment = Box::leak(Box::new(crate::formats::jinja_environment()));
                environment.add_template("page.html", include_str!(concat!("../templates/", $jinja))).unwrap();
                let jinja = environment.get_template("page.html").unwrap();
                let context: minijinja::Value = serde_json::from_value(json.clone()).unwrap();

                let engines: Vec<(_, Renderer)> = vec![
                    ("ftl", Box::new(|| {
                        ftl::Template::render(&Typed { $($field: black_box(&data.$field)),* }).unwrap()
                    })),
                    ("ftl on JSON", Box::new(move || ftl::Template::render(black_box(&dynamic)).unwrap())),
                    ("ftl::Engine", Box::new(move || engine.render($json, black_box(&given)).unwrap())),
                    ("sailfish", Box::new(|| Sailfish { $($field: black_box(&data.$field)),* }.render_once().unwrap())),
                    ("askama", Box::new(|| {
                        askama::Template::render(&Askama { $($field: black_box(&data.$field)),* }).unwrap()
                    })),
                    ("maud", Box::new(move || crate::peers::maud::$name(black_box(data)).into_string())),
                    ("minijinja", Box::new(move || jinja.render(context.clone()).unwrap())),
                ];
                html_peers!($name, data, Page { name: stringify!($name), json: Some(($json, json)), engines })
            }
        }
    };
}

page!(table, data::table, ["table.ftlh", "table.ftlh", "table.html", "table.stpl", "table.html"], {
    rows: Vec<Vec<usize>>
});
page!(league, data::league, ["league.ftlh", "league.ftlh", "league.html", "league.stpl", "league.html"], {
    year: u16, teams: Vec<Team>
});
page!(thread, data::thread, ["thread.ftlh", "thread.ftlh", "thread.html", "thread.stpl", "thread.html"], {
    comments: Vec<Comment>
});
page!(catalog, data::catalog, ["catalog.ftlh", "catalog.ftlh", "catalog.html", "catalog.stpl", "catalog.jinja"], {
    title: String, products: Vec<Product>
});
page!(everyday, orders::everyday, ["everyday.ftlh", "everyday-json.ftlh", "everyday.html", "everyday.stpl", "everyday.jinja"], {
    shop: String, orders: Vec<Order>
});
page!(tree, crate::tree::tree, ["tree.ftlh", "tree.ftlh", "tree.html", "tree.stpl", "tree.jinja"], { root: Node });

/// How sailfish recurses without a buffer for each node.
impl Render for Node {
    fn render(&self, out: &mut Buffer) -> Result<(), RenderError> {
        tree::Sailfish { root: self }.render_once_to(out)
    }
}

impl<'a> tree::Askama<'a> {
    fn of(root: &'a Node) -> Self {
        Self { root }
    }
}
