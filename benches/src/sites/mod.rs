//! Pages in the style of real sites, code generators and e-mails.

mod data;
pub mod helpers;

use crate::data::Dice;
use crate::pages::{Page, kept};
use data::*;
use jiff::civil::Date;
use std::collections::{BTreeMap, HashMap};

pub fn all() -> [Page; 6] {
    [
        twins!("receipt", "sites/receipt.ftl", "sites/receipt.stpl", {
            customer: &'a str = " ann van der BERG ",
            intro: &'a str = kept(Dice(10).words(60)),
            number: u32 = 48_213,
            placed: Date = Date::new(2031, 3, 4).unwrap(),
            lines: &'a [Purchase] = kept(purchases())
        }),
        twins!("search", "sites/search.ftl", "sites/search.stpl", {
            query: &'a str = "café & template",
            found: u32 = 1234,
            page: u32 = 7,
            facets: &'a BTreeMap<String, u32> = kept(facets()),
            chosen: &'a [String] = kept(vec!["order".to_owned(), "refund".to_owned()]),
            hits: &'a [Hit] = kept(hits())
        }),
        twins!("client", "sites/client.ftl", "sites/client.stpl", {
            service: &'a str = "shop",
            calls: &'a [Call] = kept(calls())
        }),
        twins!("dashboard", "sites/dashboard.ftlh", "sites/dashboard.stpl", { hosts: &'a [Host] = kept(hosts()) }),
        twins!("calendar", "sites/calendar.ftlh", "sites/calendar.stpl", {
            month: &'a str = "2031-03",
            offset: i32 = 5,
            days: i32 = 31,
            events: &'a HashMap<String, Vec<Event>> = kept(events())
        }),
        twins!("manifest", "sites/manifest.ftl", "sites/manifest.stpl", { services: &'a [Service] = kept(services()) }),
    ]
}
