//! Pages whose data the derive takes for JSON by its spelling. A wrong guess must not change the output.

use crate::inline::{assert_fails, render};
use ftl::{ErrorKind, Template as _};
use serde_json::json;

#[test]
fn a_missing_item_falls_back_on_the_data() {
    let page = render!(
        "<#list rows as r>${r.n}${r.n};</#list><#list gaps as g>${g!'-'}</#list>",
        #[ftl(flatten)] data: serde_json::Value = json!({"rows": [{"n": 1}, null], "r": {"n": 7}, "gaps": [null, 2]}),
    );
    assert_eq!(page.unwrap(), "11;77;-2");
}

#[test]
fn a_variable_walks_through_the_data() {
    let list = json!({"first": {"v": "a", "next": {"v": "b", "next": {"v": "c"}}}});
    let page = render!(
        "<#assign at = first><#list 1..9 as _>${at.v}<#if !at.next??><#break></#if><#assign at = at.next></#list>",
        #[ftl(flatten)] data: &'a serde_json::Value = &list,
    );
    assert_eq!(page.unwrap(), "abc");
    let page = render!(
        "<#assign at = data.first><#list 1..9 as _>${at.v}<#if !at.next??><#break></#if><#assign at = at.next></#list>",
        data: &'a serde_json::Value = &list,
    );
    assert_eq!(page.unwrap(), "abc");
}

#[test]
fn absent_data_has_no_names() {
    let page = render!("${a!'-'}", #[ftl(flatten)] data: serde_json::Value = json!(null));
    assert_eq!(page.unwrap(), "-");
    let page = render!("${a.b}", #[ftl(flatten)] data: Option<serde_json::Value> = None);
    assert_fails(page, ErrorKind::Missing, "a");
}

#[test]
fn the_first_of_two_flattened_fields_wins() {
    let page = render!(
        "${a}${b.c}",
        #[ftl(flatten)] one: serde_json::Value = json!({"a": 1}),
        #[ftl(flatten)] two: serde_json::Value = json!({"a": 2, "b": {"c": 3}}),
    );
    assert_eq!(page.unwrap(), "13");
}

#[test]
fn a_method_that_the_derive_cannot_see_still_hides_an_entry() {
    use ftl::methods as exposed;

    #[derive(ftl::Template)]
    #[template(source = "${total} ${other}", ext = "ftl")]
    struct Hidden {
        #[ftl(flatten)]
        data: serde_json::Value,
    }

    #[exposed]
    impl Hidden {
        fn total(&self) -> usize {
            self.data.as_object().map_or(0, serde_json::Map::len)
        }
    }

    assert_eq!(Hidden { data: json!({"total": "entry", "other": "x"}) }.render().unwrap(), "2 x");
}

mod under_the_same_name {
    use ftl::Template as _;

    mod serde_json {
        pub type Value = std::collections::BTreeMap<&'static str, Vec<Vec<u8>>>;
    }

    #[test]
    fn another_type_is_read_as_it_is() {
        #[derive(ftl::Template)]
        #[template(source = "<#list rows as r>${r[0]}</#list>", ext = "ftl")]
        struct Lookalike {
            #[ftl(flatten)]
            data: serde_json::Value,
        }

        assert_eq!(Lookalike { data: [("rows", vec![vec![1], vec![2]])].into() }.render().unwrap(), "12");
    }
}
