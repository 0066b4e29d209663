//! The pages in hypertext.

use super::{FIELDS, LINKS, badge, parity};
use crate::data::{Catalog, League, Table, Thread};
use crate::formats::{Day, Decimal, Euros, Grouped};
use crate::idioms::data::{Menu, Order, Saying, SignIn};
use crate::idioms::helpers::capital;
use crate::orders::{Everyday, Summary};
use crate::tree::{Node, Tree};
use hypertext::prelude::*;

pub fn table(data: &Table) -> String {
    maud! { table { @for row in &data.rows { tr { @for cell in row { td { (cell) } } } } } }
        .render()
        .into_inner()
}

pub fn league(data: &League) -> String {
    let page = maud! { html {
        head { title { (data.year) } }
        body {
            h1 { "League " (data.year) }
            ul { @for (i, team) in data.teams.iter().enumerate() {
                li class={ @if i == 0 { "champion" } } { b { (team.name) } ": " (team.score) }
            } }
        }
    } };
    page.render().into_inner()
}

pub fn thread(data: &Thread) -> String {
    maud! { main { @for c in &data.comments { article { h3 { (c.author) } p { (c.body) } } } } }
        .render()
        .into_inner()
}

pub fn catalog(data: &Catalog) -> String {
    let page = maud! { html {
        head { title { (data.title) } }
        body { table { @for (i, p) in data.products.iter().filter(|p| p.stock > 0).enumerate() {
            tr class=(parity(i)) {
                td { a href={ "/p/" (p.id) } { (p.name) } }
                td { (format_args!("{:.2}", p.price)) }
                td { (p.note.as_deref().unwrap_or("none")) }
                td { @for (k, tag) in p.tags.iter().enumerate() { @if k > 0 { ", " } (tag) } }
            }
        } } }
    } };
    page.render().into_inner()
}

pub fn everyday(data: &Everyday) -> String {
    let Summary { sorted, units, total } = &Summary::of(&data.orders);
    let page = maud! {
        section {
            h2 { "Orders of " (data.shop) }
            table { @for (count, o) in (1..).zip(sorted) {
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
            p { (Grouped(sorted.len() as u64)) " orders, " (Grouped(*units)) " units, " (Decimal(*total)) " in all" }
        }
    };
    page.render().into_inner()
}

pub fn tree(data: &Tree) -> String {
    data.root.render().into_inner()
}

impl Renderable for Node {
    fn render_to(&self, out: &mut hypertext::Buffer) {
        let branch = maud! { li {
            (self.name) " (" (self.size) ")"
            @if !self.children.is_empty() { ul { @for child in &self.children { (child) } } }
        } };
        branch.render_to(out);
    }
}

pub fn fortunes(sayings: &[Saying]) -> String {
    let page = maud! { !DOCTYPE html {
        head { title { "Sayings" } }
        body { table { tr { th { "id" } th { "message" } } @for s in sayings { tr { td { (s.id) } td { (s.message) } } } } }
    } };
    page.render().into_inner()
}

pub fn signin(form: &SignIn) -> String {
    let page = maud! { !DOCTYPE "\n" html class=(form.class("htmlClass")) lang=(form.lang) {
        "\n" head {
            title { (form.msg("title")) } "\n"
            @for style in form.theme["styles"].split(' ') { link href={ (form.assets) "/" (style) } rel="stylesheet"; "\n" }
        } "\n"
        body class={ (form.class("bodyClass")) " " } {
            "\n" h1 { (form.msg("heading")) "\n" } "\n"
            @if let Some(notice) = form.shown_notice() {
                div class={ "alert-" (notice.kind) " " (form.class("alertClass")) } { (notice.text) } "\n"
            }
            form action=(form.action) method="post" { "\n"
                @for (name, kind, [complete, tab, mode]) in FIELDS {
                    @let error = form.errors.get(name);
                    div class=(form.class("groupClass")) {
                        "\n" label for=(name) class=(form.class("labelClass")) { (form.msg(name)) } "\n"
                        input id=(name) name=(name) type=(kind) value=(form.value(name)) "aria-invalid"=(error.is_some())
                            autocomplete=[complete] tabindex=[tab] inputmode=[mode]; "\n"
                        @if let Some(error) = error { span class=(form.class("errorClass")) { (error) } "\n" }
                    } "\n"
                }
                button class={ (form.class("buttonClass")) " " (form.class("primaryClass")) } { (form.msg("submit")) } "\n"
            } "\n"
            @if form.can_register {
                div class=(form.class("infoClass")) { a href={ (form.action) "/new" } { (form.msg("register")) } "\n" } "\n"
            }
        }
    } };
    page.render().into_inner()
}

pub fn menu(data: &Menu) -> String {
    let page = maud! {
        nav { @for (href, label) in LINKS { a href=(href) class=[(data.path == href).then_some("active")] { (label) } } } "\n"
        @for (i, row) in data.tickets.chunks(3).enumerate() {
            div class={ "row " (parity(i)) } { @for ticket in row {
                p class={ "card" @if ticket.urgent { " urgent" } } {
                    b class=(badge(&ticket.state)) { (capital(&ticket.state)) } " " (ticket.title) @if ticket.is_pending() { "!" }
                }
            } } "\n"
        }
        ul { @for n in data.near_pages() { li class=[(n == data.page).then_some("here")] { (n) } } }
    };
    page.render().into_inner()
}

pub fn invoice(orders: &[Order]) -> String {
    let page = maud! { @for order in orders {
        h2 { (order.customer().name) " " (order.status.in_german()) } "\n"
        @for line in order.lines() { p { (line.units) " × " (line.name) ": " (Euros(line.cents)) " €" } "\n" }
        p { (Euros(order.total())) " €" } "\n"
    } };
    page.render().into_inner()
}
