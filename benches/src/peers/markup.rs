//! The pages in markup.

use super::{FIELDS, LINKS, badge, parity};
use crate::data::{Catalog, League, Table, Thread};
use crate::formats::{Day, Decimal, Euros, Grouped};
use crate::idioms::data::{Menu, Order, Saying, SignIn};
use crate::idioms::helpers::capital;
use crate::orders::{Everyday, Summary};
use crate::tree::{Node, Tree};
use markup::Render;

/// Renders into a `String` with no `dyn` in between, which is markup's fastest way.
fn rendered(page: impl Render) -> String {
    let mut text = String::new();
    page.render(&mut text).unwrap();
    text
}

/// Defines each page as a template and a function.
macro_rules! pages {
    ($($function:ident $template:ident($data:ident: $type:ty) $body:tt)*) => {$(
        markup::define! { $template<'a>($data: &'a $type) $body }

        pub fn $function($data: &$type) -> String {
            rendered($template { $data })
        }
    )*};
}

markup::define! {
    Branch<'a>(node: &'a Node) {
        li {
            @node.name " (" @node.size ")"
            @if !node.children.is_empty() { ul { @for node in &node.children { @Branch { node } } } }
        }
    }
}

pub fn tree(data: &Tree) -> String {
    rendered(Branch { node: &data.root })
}

pages! {
    table TablePage(data: Table) {
        table { @for row in &data.rows { tr { @for cell in row { td { @cell } } } } }
    }

    league LeaguePage(data: League) {
        html {
            head { title { @data.year } }
            body {
                h1 { "League " @data.year }
                ul { @for (i, team) in data.teams.iter().enumerate() {
                    li[class = if i == 0 { "champion" } else { "" }] { b { @team.name } ": " @team.score }
                } }
            }
        }
    }

    thread ThreadPage(data: Thread) {
        main { @for c in &data.comments { article { h3 { @c.author } p { @c.body } } } }
    }

    catalog CatalogPage(data: Catalog) {
        html {
            head { title { @data.title } }
            body { table { @for (i, p) in data.products.iter().filter(|p| p.stock > 0).enumerate() {
                tr[class = parity(i)] {
                    td { a[href = ("/p/", p.id)] { @p.name } }
                    td { @markup::raw(format_args!("{:.2}", p.price)) }
                    td { @p.note.as_deref().unwrap_or("none") }
                    td { @for (k, tag) in p.tags.iter().enumerate() { @if k > 0 { ", " } @tag } }
                }
            } } }
        }
    }

    everyday EverydayPage(data: Everyday) {
        @let Summary { sorted, units, total } = Summary::of(&data.orders);
        section {
            h2 { "Orders of " @data.shop }
            table { @for (count, o) in (1..).zip(&sorted) {
                tr[class = if o.paid { "paid" } else { "due" }] {
                    td { @Grouped(count) }
                    td { a[href = ("/orders/", o.number)] { @o.customer } }
                    td { @o.country.to_uppercase() }
                    td { @o.note.as_deref().unwrap_or("none") }
                    td { @for (k, tag) in o.tags.iter().enumerate() { @if k > 0 { ", " } @tag } }
                    td { @Grouped(o.units.into()) }
                    td { @Decimal(o.amount()) }
                    td { @Day(o.placed) }
                }
            } }
        }
        section {
            h2 { "Totals" }
            p { @Grouped(sorted.len() as u64) " orders, " @Grouped(units) " units, " @Decimal(total) " in all" }
        }
    }

    fortunes FortunesPage(sayings: [Saying]) {
        @markup::doctype()
        html {
            head { title { "Sayings" } }
            body { table { tr { th { "id" } th { "message" } } @for s in *sayings { tr { td { @s.id } td { @s.message } } } } }
        }
    }

    signin SignInPage(data: SignIn) {
        @markup::doctype() "\n"
        html[class = data.class("htmlClass"), lang = data.lang] {
            "\n" head {
                title { @data.msg("title") } "\n"
                @for style in data.theme["styles"].split(' ') { link[href = (data.assets, "/", style), rel = "stylesheet"]; "\n" }
            } "\n"
            body[class = (data.class("bodyClass"), " ")] {
                "\n" h1 { @data.msg("heading") "\n" } "\n"
                @if let Some(notice) = data.shown_notice() {
                    div[class = ("alert-", &notice.kind, " ", data.class("alertClass"))] { @notice.text } "\n"
                }
                form[action = data.action, method = "post"] { "\n"
                    @for (name, kind, [complete, tab, mode]) in FIELDS {
                        @let error = data.errors.get(name);
                        div[class = data.class("groupClass")] {
                            "\n" label["for" = name, class = data.class("labelClass")] { @data.msg(name) } "\n"
                            input[
                                id = name, name = name, "type" = kind, value = data.value(name),
                                "aria-invalid" = if error.is_some() { "true" } else { "false" },
                                autocomplete = complete, tabindex = tab, inputmode = mode
                            ]; "\n"
                            @if let Some(error) = error { span[class = data.class("errorClass")] { @error } "\n" }
                        } "\n"
                    }
                    button[class = (data.class("buttonClass"), " ", data.class("primaryClass"))] { @data.msg("submit") } "\n"
                } "\n"
                @if data.can_register {
                    div[class = data.class("infoClass")] { a[href = (data.action, "/new")] { @data.msg("register") } "\n" } "\n"
                }
            }
        }
    }

    menu MenuPage(data: Menu) {
        nav { @for (href, label) in LINKS { a[href = href, class = (data.path == href).then_some("active")] { @label } } } "\n"
        @for (i, row) in data.tickets.chunks(3).enumerate() {
            div[class = ("row ", parity(i))] { @for ticket in row {
                p[class = if ticket.urgent { "card urgent" } else { "card" }] {
                    b[class = badge(&ticket.state)] { @capital(&ticket.state) } " " @ticket.title @if ticket.is_pending() { "!" }
                }
            } } "\n"
        }
        ul { @for n in data.near_pages() { li[class = (n == data.page).then_some("here")] { @n } } }
    }

    invoice InvoicePage(orders: [Order]) {
        @for order in *orders {
            h2 { @order.customer().name " " @order.status.in_german() } "\n"
            @for line in order.lines() { p { @line.units " × " @line.name ": " @Euros(line.cents) " €" } "\n" }
            p { @Euros(order.total()) " €" } "\n"
        }
    }
}
