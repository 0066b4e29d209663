//! Renders templates whose structs `build.rs` has written.

use ftl::{Model, Template};

mod templates {
    include!(concat!(env!("OUT_DIR"), "/templates.rs"));
}

/// What `user-list.ftlh` declares a slice of.
#[derive(Model)]
pub struct User {
    name: &'static str,
    balance: f64,
}

fn pages() -> ftl::Result<String> {
    let users = [User { name: "Ann & Bo", balance: 12.5 }];
    let list = templates::UserList { page_title: "Team", users: &users }.render()?;
    Ok(list + &templates::admin::Status { notice: None }.render()?)
}

fn main() -> ftl::Result<()> {
    print!("{}", pages()?);
    Ok(())
}

#[test]
fn renders_both_pages() {
    assert_eq!(pages().unwrap(), "<h1>Team</h1>\n<p>Ann &amp; Bo owes 12.50</p>\n<p>All is well</p>\n");
}
