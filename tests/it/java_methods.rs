//! `java_methods`. The answers in `templates/java` are FreeMarker's, with its `BeansWrapper`.

use ftl::{ErrorKind, Model, Template};
use ftl_formats::java_methods::JAVA_METHODS;
use std::collections::{BTreeMap, BTreeSet};
use std::time::{Duration, SystemTime};

/// Renders a source with `java_methods`, on fields that are given with their types.
macro_rules! render {
    ($source:literal $(, $field:ident: $ty:ty = $value:expr)*) => {{
        #[derive(Template)]
        #[template(java_methods, ext = "ftlh", source = $source)]
        struct Page {
            $($field: $ty,)*
        }
        Page { $($field: $value,)* }.render()
    }};
}

#[cfg(all(feature = "json", feature = "regex"))]
mod recorded {
    use ftl::{Model, Template};
    use std::collections::{BTreeMap, BTreeSet};

    const EXPECTED: &str = include_str!("../templates/java/all.txt");

    #[derive(Model, serde::Serialize)]
    #[ftl(rename_all = "camelCase")]
    #[serde(rename_all = "camelCase")]
    struct User {
        first_name: &'static str,
        active: bool,
    }

    #[derive(Template, serde::Serialize)]
    #[template(java_methods, dir = "tests/templates", path = "java/all.ftl")]
    struct Typed {
        text: &'static str,
        wide: String,
        csv: &'static str,
        blank: &'static str,
        count: u32,
        price: f64,
        floats: [f64; 8],
        flag: bool,
        tags: Vec<&'static str>,
        gaps: Vec<Option<&'static str>>,
        nothing: Vec<u8>,
        colours: BTreeSet<&'static str>,
        stock: BTreeMap<&'static str, u32>,
        notes: BTreeMap<&'static str, Option<&'static str>>,
        users: Vec<User>,
        staff: BTreeMap<&'static str, User>,
    }

    /// The same as in `scripts/java-methods/Record.java`.
    fn data() -> Typed {
        let user = |first_name| User { first_name, active: first_name == "Ann" };
        Typed {
            text: "Hello, World",
            wide: "\u{2003} Straße 😀\u{a0}\t".to_owned(),
            csv: ",a,,b.c,,",
            blank: "",
            count: 70_000,
            price: -12.5,
            floats: [1.0, -2.75, 0.0, 0.001, 1e-4, 1_234_567.5, 1e7, 1.25e21],
            flag: true,
            tags: vec!["a", "b", "a"],
            gaps: vec![Some("x"), None],
            nothing: Vec::new(),
            colours: ["blue", "red"].into(),
            stock: [("jam", 0), ("tea", 1200)].into(),
            notes: [("none", None), ("size", Some("large"))].into(),
            users: vec![user("Ann"), user("Bo")],
            staff: [("boss", user("Cy"))].into(),
        }
    }

    #[track_caller]
    fn assert_as_recorded(page: &str) {
        page.lines().zip(EXPECTED.lines()).for_each(|(line, expected)| assert_eq!(line, expected));
        assert_eq!(page, EXPECTED);
    }

    #[test]
    fn on_typed_data() {
        assert_as_recorded(&data().render().unwrap());
    }

    #[test]
    fn on_json() {
        #[derive(Template)]
        #[template(java_methods, dir = "tests/templates", path = "java/all.ftl")]
        struct Json {
            #[ftl(flatten)]
            data: serde_json::Value,
        }
        assert_as_recorded(&Json { data: serde_json::to_value(data()).unwrap() }.render().unwrap());
    }

    #[test]
    #[cfg(feature = "interpreter")]
    fn interpreted() {
        let engine = ftl::Engine::new("tests/templates").configure("java_methods = true").unwrap();
        assert_as_recorded(&engine.render("java/all.ftl", &data()).unwrap());
        assert_as_recorded(&engine.render("java/all.ftl", &serde_json::to_value(data()).unwrap()).unwrap());
    }

    #[test]
    fn a_flattened_root_has_getters_and_keeps_its_methods() {
        #[derive(Template)]
        #[template(java_methods, source = "${getTitle()} ${getKind()} ${shelf.getRows().size()}")]
        struct Page {
            #[ftl(flatten)]
            data: serde_json::Value,
        }
        #[ftl::methods]
        impl Page {
            fn get_kind() -> &'static str {
                "own"
            }
        }
        let data = serde_json::json!({"title": "Tea", "kind": "json", "shelf": {"rows": [1, 2]}});
        assert_eq!(Page { data }.render().unwrap(), "Tea own 2");
    }

    #[test]
    fn without_the_option_the_render_names_both_ways_on() {
        #[derive(Template)]
        #[template(source = "${tags.size()}")]
        struct Page {
            tags: serde_json::Value,
        }
        let error = Page { tags: serde_json::json!([1]) }.render().unwrap_err().to_string();
        assert!(error.contains("`x?size`") && error.contains("`java_methods`"), "{error}");
    }

    #[test]
    fn a_getter_finds_a_key_in_either_style() {
        let page = render!(
            "${user.getLastName()} ${user.isAdmin()?c} ${user.getTime()} ${user.getAge()!'-'} ${user.isEmpty()?c}",
            user: serde_json::Value = serde_json::json!({"last_name": "Li", "isAdmin": true, "time": 9})
        );
        assert_eq!(page.unwrap(), "Li true 9 - false");
    }
}

#[derive(Model)]
struct Cart {
    items: Vec<u8>,
}

#[ftl::methods]
impl Cart {
    fn size(&self) -> String {
        format!("{} items", self.items.len())
    }
}

#[test]
fn a_method_of_the_data_wins() {
    let page = render!(
        "${cart.size()} ${[cart, cart.items][at].size()} ${[cart, cart.items][at + 1].size()} \
         <#function size><#return 'own'></#function>${{'size': size}.size()}",
        cart: Cart = Cart { items: vec![1, 2] }, at: u8 = 0
    );
    assert_eq!(page.unwrap(), "2 items 2 items 2 own");
}

#[test]
fn results_have_types_that_satisfy_a_strict_template() {
    #[derive(Template)]
    #[template(
        java_methods,
        strict,
        source = "${name.trim().length() + carts.size()} ${carts.get(0).items.get(1)} ${stock.get('tea')!0} \
                  <#list stock.keySet() as key>${key.toUpperCase()}</#list> ${name.split(',').get(1)}"
    )]
    struct Page {
        name: &'static str,
        carts: Vec<Cart>,
        stock: BTreeMap<&'static str, u32>,
    }
    let page = Page { name: " a,b", carts: vec![Cart { items: vec![5, 6] }], stock: [("jam", 1)].into() };
    assert_eq!(page.render().unwrap(), "4 6 0 JAM b");
}

#[test]
fn numbers_are_found_by_their_value() {
    let page = render!(
        "${ids.contains(2.0)?c} ${names.get(1)} ${names.get('1')!'-'} ${names.containsKey(1.5)?c}",
        ids: BTreeSet<u64> = [2].into(), names: BTreeMap<i8, &'static str> = [(1, "one")].into()
    );
    assert_eq!(page.unwrap(), "true one - false");
}

#[test]
fn dates_have_an_order() {
    let page = render!(
        "${late.getTime()?c} ${early.before(late)?c} ${early.after(late)?c} ${late.compareTo(early)}",
        early: SystemTime = SystemTime::UNIX_EPOCH, late: SystemTime = SystemTime::UNIX_EPOCH + Duration::from_secs(2)
    );
    assert_eq!(page.unwrap(), "2000 true false 1");
}

#[test]
fn results_are_escaped() {
    let page = render!("${tags.toString()} ${tags.get(0).trim()}", tags: Vec<&'static str> = vec!["<b>"]);
    assert_eq!(page.unwrap(), "[&lt;b&gt;] &lt;b&gt;");
}

#[test]
fn what_grows_without_end_meets_a_limit() {
    let pages = [
        render!(
            "<#assign a = {}><#list 1..20000 as i><#assign a = {'a': a.entrySet()}></#list>${a.toString()}"
        ),
        render!("<#assign a = []><#list 1..20000 as i><#assign a = [a.iterator()]></#list>${a.toString()}"),
        render!("${('ab').repeat(2000000000)}"),
    ];
    assert_eq!(pages.map(|page| page.unwrap_err().kind()), [ErrorKind::Limit; 3]);
}

#[test]
fn the_manual_lists_every_method() {
    for methods in JAVA_METHODS.chunk_by(|one, other| one.receiver == other.receiver) {
        let names: Vec<_> = methods.iter().map(|method| format!("`{}`", method.name)).collect();
        let row = format!(" | {} |", names.join(", "));
        assert!(include_str!("../../docs/java-methods.md").contains(&row), "{row}");
    }
}
