//! The pages in maud, whose templates are Rust macros.

use crate::data::{Catalog, League, Table, Thread};
use crate::formats::{Day, Decimal, Grouped};
use crate::orders::{Everyday, Summary};
use crate::tree::{Node, Tree};
use maud::{Markup, html};

pub fn table(data: &Table) -> Markup {
    html! { table { @for row in &data.rows { tr { @for cell in row { td { (cell) } } } } } }
}

pub fn league(data: &League) -> Markup {
    html! { html {
        head { title { (data.year) } }
        body {
            h1 { "League " (data.year) }
            ul { @for (i, team) in data.teams.iter().enumerate() {
                li class={ @if i == 0 { "champion" } } { b { (team.name) } ": " (team.score) }
            } }
        }
    } }
}

pub fn thread(data: &Thread) -> Markup {
    html! { main { @for c in &data.comments { article { h3 { (c.author) } p { (c.body) } } } } }
}

pub fn catalog(data: &Catalog) -> Markup {
    html! { html {
        head { title { (data.title) } }
        body { table { @for (i, p) in data.products.iter().filter(|p| p.stock > 0).enumerate() {
            tr class={ @if i % 2 == 0 { "odd" } @else { "even" } } {
                td { a href={ "/p/" (p.id) } { (p.name) } }
                td { (format_args!("{:.2}", p.price)) }
                td { (p.note.as_deref().unwrap_or("none")) }
                td { @for (k, tag) in p.tags.iter().enumerate() { @if k > 0 { ", " } (tag) } }
            }
        } } }
    } }
}

pub fn everyday(data: &Everyday) -> Markup {
    let Summary { sorted, units, total } = Summary::of(&data.orders);
    html! {
        section {
            h2 { "Orders of " (data.shop) }
            table { @for (count, o) in (1..).zip(&sorted) {
                tr class={ @if o.paid { "paid" } @else { "due" } } {
                    td { (Grouped(count)) }
                    td { a href={ "/orders/" (o.number) } { (o.customer) } }
                    td { (o.country.to_uppercase()) }
                    td { (o.note.as_deref().unwrap_or("none")) }
                    td { @for (k, tag) in o.tags.iter().enumerate() { @if k > 0 { ", " } (tag) } }
                    td { (Grouped(o.units.into())) }
                    td { (Decimal(o.amount())) }
                    td { (Day(o.placed)) }
                }
            } }
        }
        section {
            h2 { "Totals" }
            p { (Grouped(sorted.len() as u64)) " orders, " (Grouped(units)) " units, " (Decimal(total)) " in all" }
        }
    }
}

pub fn tree(data: &Tree) -> Markup {
    branch(&data.root)
}

fn branch(node: &Node) -> Markup {
    html! { li {
        (node.name) " (" (node.size) ")"
        @if !node.children.is_empty() { ul { @for child in &node.children { (branch(child)) } } }
    } }
}
