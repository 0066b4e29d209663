//! The pages in vy.

use super::{FIELDS, LINKS, badge, parity};
use crate::data::{Catalog, League, Table, Thread};
use crate::formats::{Day, Decimal, Euros, Grouped};
use crate::idioms::data::{Menu, Order, Saying, SignIn};
use crate::idioms::helpers::capital;
use crate::orders::{Everyday, Summary};
use crate::tree::{Node, Tree};
use vy::prelude::*;

/// Vy itself lists only iterators that know their length.
fn each(items: impl Iterator<Item = impl IntoHtml>) -> impl IntoHtml {
    move |out: &mut Buffer| items.for_each(|item| item.escape_and_write(out))
}

fn tags(tags: &[String]) -> impl IntoHtml {
    tags.iter().enumerate().map(|(k, tag)| ((k > 0).then_some(", "), tag))
}

pub fn table(data: &Table) -> String {
    table!(data.rows.iter().map(|row| tr!(row.iter().map(|&cell| td!(cell))))).into_string()
}

pub fn league(data: &League) -> String {
    let teams = data.teams.iter().enumerate();
    let teams =
        teams.map(|(i, team)| li!(class = (i == 0).then_some("champion"), b!(&team.name), ": ", team.score));
    html!(head!(title!(data.year)), body!(h1!("League ", data.year), ul!(teams))).into_string()
}

pub fn thread(data: &Thread) -> String {
    main!(data.comments.iter().map(|c| article!(h3!(&c.author), p!(&c.body)))).into_string()
}

pub fn catalog(data: &Catalog) -> String {
    let rows = data.products.iter().filter(|p| p.stock > 0).enumerate().map(|(i, p)| {
        tr!(
            class = parity(i),
            td!(a!(href = ("/p/", p.id), &p.name)),
            td!(PreEscaped(format!("{:.2}", p.price))),
            td!(p.note.as_deref().unwrap_or("none")),
            td!(tags(&p.tags))
        )
    });
    html!(head!(title!(&data.title)), body!(table!(each(rows)))).into_string()
}

pub fn everyday(data: &Everyday) -> String {
    let Summary { sorted, units, total } = Summary::of(&data.orders);
    let rows = sorted.iter().enumerate().map(|(i, o)| {
        let class = if o.paid { "paid" } else { "due" };
        tr!(
            class = class,
            td!(Grouped(i as u64 + 1)),
            td!(a!(href = ("/orders/", o.number), &o.customer)),
            td!(o.country.to_uppercase()),
            td!(o.note.as_deref().unwrap_or("none")),
            td!(tags(&o.tags)),
            td!(Grouped(o.units.into())),
            td!(Decimal(o.amount())),
            td!(Day(o.placed))
        )
    });
    let totals =
        p!(Grouped(sorted.len() as u64), " orders, ", Grouped(units), " units, ", Decimal(total), " in all");
    (section!(h2!("Orders of ", &data.shop), table!(rows)), section!(h2!("Totals"), totals)).into_string()
}

pub fn tree(data: &Tree) -> String {
    (|out: &mut Buffer| branch(&data.root, out)).into_string()
}

fn branch(node: &Node, out: &mut Buffer) {
    let children = |out: &mut Buffer| node.children.iter().for_each(|child| branch(child, out));
    li!(&node.name, " (", node.size, ")", (!node.children.is_empty()).then(|| ul!(children)))
        .escape_and_write(out);
}

pub fn fortunes(sayings: &[Saying]) -> String {
    let rows = sayings.iter().map(|s| tr!(td!(s.id), td!(&s.message)));
    (DOCTYPE, html!(head!(title!("Sayings")), body!(table!(tr!(th!("id"), th!("message")), rows))))
        .into_string()
}

pub fn signin(data: &SignIn) -> String {
    let styles = data.theme["styles"]
        .split(' ')
        .map(|style| (link!(href = (data.assets, "/", style), rel = "stylesheet"), "\n"));
    let notice = data.shown_notice().map(|notice| {
        (div!(class = ("alert-", &notice.kind, " ", data.class("alertClass")), &notice.text), "\n")
    });
    let fields = FIELDS.into_iter().map(|(name, kind, [complete, tab, mode])| {
        let error = data.errors.get(name);
        let label = label!("for" = name, class = data.class("labelClass"), data.msg(name));
        let input = input!(
            id = name,
            name = name,
            "type" = kind,
            value = data.value(name),
            "aria-invalid" = error.is_some(),
            autocomplete? = complete,
            tabindex? = tab,
            inputmode? = mode
        );
        let error = error.map(|error| (span!(class = data.class("errorClass"), error), "\n"));
        (div!(class = data.class("groupClass"), "\n", label, "\n", input, "\n", error), "\n")
    });
    let button =
        button!(class = (data.class("buttonClass"), " ", data.class("primaryClass")), data.msg("submit"));
    let form = form!(action = data.action, method = "post", "\n", fields, button, "\n");
    let info = data.can_register.then(|| {
        (
            div!(
                class = data.class("infoClass"),
                a!(href = (data.action, "/new"), data.msg("register")),
                "\n"
            ),
            "\n",
        )
    });
    let head = head!(title!(data.msg("title")), "\n", each(styles));
    let body = body!(
        class = (data.class("bodyClass"), " "),
        "\n",
        h1!(data.msg("heading"), "\n"),
        "\n",
        notice,
        form,
        "\n",
        info
    );
    (DOCTYPE, "\n", html!(class = data.class("htmlClass"), lang = data.lang, "\n", head, "\n", body))
        .into_string()
}

pub fn menu(data: &Menu) -> String {
    let links = LINKS
        .into_iter()
        .map(|(href, label)| a!(href = href, class? = (data.path == href).then_some("active"), label));
    let rows = data.tickets.chunks(3).enumerate().map(|(i, row)| {
        let cards = row.iter().map(|ticket| {
            let state = b!(class = badge(&ticket.state), capital(&ticket.state));
            p!(
                class = ("card", ticket.urgent.then_some(" urgent")),
                state,
                " ",
                &ticket.title,
                ticket.is_pending().then_some("!")
            )
        });
        (div!(class = ("row ", parity(i)), cards), "\n")
    });
    let pages = data.near_pages().map(|n| li!(class? = (n == data.page).then_some("here"), n));
    (nav!(links), "\n", rows, ul!(each(pages))).into_string()
}

pub fn invoice(orders: &[Order]) -> String {
    let orders = orders.iter().map(|order| {
        let lines =
            order.lines().map(|line| (p!(line.units, " × ", line.name, ": ", Euros(line.cents), " €"), "\n"));
        (
            h2!(&order.customer().name, " ", order.status.in_german()),
            "\n",
            each(lines),
            p!(Euros(order.total()), " €"),
            "\n",
        )
    });
    orders.into_string()
}
