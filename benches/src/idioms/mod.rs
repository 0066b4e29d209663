//! Pages written as FreeMarker's users write them, each beside what a sailfish user would write.

pub mod data;
pub mod helpers;

use crate::pages::{Page, kept};
use data::*;
use std::hint::black_box;

pub fn all() -> [Page; 8] {
    let (form, menu, sayings, orders) = (kept(sign_in()), kept(menu()), kept(sayings()), kept(orders()));
    [
        html_peers!(
            fortunes,
            sayings,
            twins!("fortunes", "idioms/fortunes.ftlh", "idioms/fortunes.stpl", {
                sayings: &'a [Saying] = sayings
            })
        ),
        html_peers!(
            signin,
            form,
            twins!("signin", "idioms/signin.ftlh", "idioms/signin.stpl", {
                theme: &'a Map = &form.theme,
                messages: &'a Map = &form.messages,
                values: &'a Map = &form.values,
                errors: &'a Map = &form.errors,
                notice: &'a Option<Notice> = &form.notice,
                lang: &'a str = form.lang,
                assets: &'a str = form.assets,
                action: &'a str = form.action,
                can_register: bool = form.can_register
            } {
                fn msg(&self, key: &str) -> &str { self.messages.get(key).map_or("?", |text| text) }
            })
        ),
        html_peers!(
            menu,
            menu,
            twins!("menu", "idioms/menu.ftlh", "idioms/menu.stpl", {
                path: &'a str = menu.path, tickets: &'a [Ticket] = &menu.tickets, page: i32 = menu.page, pages: i32 = menu.pages
            })
        ),
        html_peers!(
            invoice,
            orders,
            twins!("invoice", "idioms/invoice.ftlh", "idioms/invoice.stpl", {
                orders: &'a [Order] = orders
            })
        ),
        twins!("feed", "idioms/feed.ftlx", "idioms/feed.stpl", { posts: &'a [Post] = kept(posts()) }),
        twins!("api", "idioms/api.ftl", "idioms/api.stpl", { posts: &'a [Post] = kept(posts()) }),
        twins!("entity", "idioms/entity.ftl", "idioms/entity.stpl", {
            table: &'a str = "customer_account", columns: &'a [Column] = kept(columns())
        }),
        export(),
    ]
}

fn export() -> Page {
    #[derive(ftl::Template)]
    #[template(path = "idioms/export.ftl")]
    struct Ours<'a, I: Iterator<Item = Row<'a>>> {
        rows: ftl::Stream<I>,
    }

    #[derive(sailfish::TemplateOnce)]
    #[template(path = "idioms/export.stpl")]
    struct Theirs<'a, I: Iterator<Item = Row<'a>>> {
        rows: I,
    }

    let names = kept(names());
    let rows = move || rows(black_box(names));
    Page::named("export")
        .with("ftl", move || ftl::Template::render(&Ours { rows: ftl::Stream::new(rows()) }).unwrap())
        .with("sailfish", move || sailfish::TemplateOnce::render_once(Theirs { rows: rows() }).unwrap())
}
