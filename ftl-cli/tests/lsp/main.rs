//! `ftl lsp`, through the protocol. In a template of these tests, `‸` marks the cursor.

mod client;
mod completion;
mod diagnostics;
mod members;
mod navigation;
mod protocol;
mod repository;
mod structure;
mod types;

use client::Client;

const MANIFEST: &str = "[package]\nname = 'site'\n[dependencies]\nftl-template = '0.1'\n";

const MAIN: &str = r#"
mod models;
use models::User as Person;

#[derive(ftl::Template)]
#[template(path = "page.ftlh")]
struct Page<'a> {
    /// Shown in the tab.
    title: &'a str,
    user: &'a Person,
    users: Vec<Person>,
}

#[ftl::methods]
impl Page<'_> {
    fn link_to(&self, user: &Person) -> String { todo!() }
}
"#;

const MODELS: &str = r#"
#[derive(ftl::Model)]
#[ftl(rename_all = "camelCase")]
pub struct User {
    /// What friends say.
    first_name: String,
    age: u8,
    address: Option<Box<Address>>,
}

#[ftl::methods]
impl User {
    /// Both names.
    fn full_name(&self) -> String { todo!() }
}

#[derive(ftl::Model)]
pub struct Address { city: String, zip: u32 }
"#;

const UI: &str = r#"<#-- A box for one person. -->
<#macro card person wide=false>${person.firstName}<#nested person.address></#macro>
<#function oldest people><#return people?sort_by("age")?last></#function>
"#;

const PAGE: &str = "templates/page.ftlh";

/// A small crate, and these files besides or instead.
fn site_with(files: &[(&str, &str)]) -> Client {
    let usual = [
        ("Cargo.toml", MANIFEST),
        ("src/main.rs", MAIN),
        ("src/models.rs", MODELS),
        ("templates/lib/ui.ftlh", UI),
        ("templates/row.ftlh", "${row.age}"),
        (
            PAGE,
            r#"<#import "lib/ui.ftlh" as ui><#list users as row><@ui.card row/><#include "row.ftlh"></#list>"#,
        ),
    ];
    Client::with(&[&usual, files].concat())
}

fn site() -> Client {
    site_with(&[])
}
