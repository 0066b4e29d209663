// The layout ("layout.ftlh") reads:
//   user                    hash, optional
//   user.firstName          string
//   user.visits             number
//   user.admin              boolean
//   user.email              string
//   settings                hash
//   settings.compact        boolean, optional
//   settings.searchEnabled  boolean
//   csrf                    macro or function
//   msg()                   string
#[derive(ftl::Model)]
struct Shared {
    user: Option<User>,
    settings: Settings,
    csrf: Box<dyn ftl::Directive>,
}

#[ftl::methods]
impl Shared {
    fn msg(&self, _argument1: &str, #[ftl(rest)] _rest: &[ftl::Any<'_>]) -> String {
        unimplemented!()
    }
}

#[derive(ftl::Model)]
struct User {
    #[ftl(rename = "firstName")]
    first_name: String,
    visits: f64,
    admin: bool,
    email: String,
}

#[derive(ftl::Model)]
struct Settings {
    compact: Option<bool>,
    #[ftl(rename = "searchEnabled")]
    search_enabled: bool,
}

// "orders.ftlh" itself reads:
//   limit                  string, optional
//   items                  sequence
//   items[]                hash
//   items[].status         hash and string
//   items[].status.colour  string
//   items[].id             number
//   note                   dynamic, optional
//   flag                   dynamic
//   totals                 hash
//   totals[]               number
//   label()                string
#[derive(ftl::Template)]
#[template(path = "orders.ftlh", dir = "tests/site")]
struct Orders {
    #[ftl(flatten)]
    shared: Shared,
    limit: Option<String>,
    items: Vec<Item>,
    // Dynamic, because a template asks what type it has.
    note: serde_json::Value,
    // Dynamic, because it is used as a boolean and as a string.
    flag: serde_json::Value,
    totals: std::collections::BTreeMap<TotalsKey, f64>,
}

#[ftl::methods]
impl Orders {
    fn label(&self, _argument1: ftl::Any<'_>) -> String {
        unimplemented!()
    }
}

#[derive(ftl::Model)]
struct Item {
    status: Status,
    id: f64,
}

#[derive(ftl::Model)]
#[ftl(display)]
struct Status {
    colour: String,
}

impl std::fmt::Display for Status {
    fn fmt(&self, _formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        unimplemented!()
    }
}

#[derive(ftl::Model)]
struct TotalsKey {
    name: String,
}

impl Ord for TotalsKey {
    fn cmp(&self, _other: &Self) -> std::cmp::Ordering {
        unimplemented!()
    }
}

impl PartialOrd for TotalsKey {
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        Some(Ord::cmp(self, other))
    }
}

impl PartialEq for TotalsKey {
    fn eq(&self, other: &Self) -> bool {
        Ord::cmp(self, other).is_eq()
    }
}

impl Eq for TotalsKey {}

// "plain.ftl" reads:
//   address  string
#[derive(ftl::Template)]
#[template(path = "plain.ftl", dir = "tests/site")]
struct Plain {
    address: String,
}

// "search.ftlh" itself reads:
//   query           string
//   width           number
//   items           sequence
//   items[]         hash
//   items[].title   string
//   facets          hash
//   facets[]        hash
//   facets[].count  number
//   errors          hash
//   errors.get()    string
//   errors.has()    boolean
#[derive(ftl::Template)]
#[template(path = "search.ftlh", dir = "tests/site", java_methods)]
struct Search {
    #[ftl(flatten)]
    shared: Shared,
    query: String,
    width: f64,
    items: Vec<Item2>,
    facets: std::collections::BTreeMap<String, Facet>,
    errors: Errors,
}

#[derive(ftl::Model)]
struct Item2 {
    title: String,
}

#[derive(ftl::Model)]
struct Facet {
    count: f64,
}

#[derive(ftl::Model)]
struct Errors {
}

#[ftl::methods]
impl Errors {
    fn get(&self, _argument1: &str) -> String {
        unimplemented!()
    }

    fn has(&self, _argument1: &str) -> bool {
        unimplemented!()
    }
}

// `serde_json::Value` needs the crate `serde_json`, and the feature `json` of `ftl-template`.
