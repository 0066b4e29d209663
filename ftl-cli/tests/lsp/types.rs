//! The data is known from the Rust sources, with no build.

use crate::{Client, MANIFEST, PAGE, site, site_with};

const ITEM: &str = "#[derive(ftl::Model)] pub struct Item { id: u8 }";

/// A crate whose page has these fields, with these items beside it.
fn with_fields(fields: &str, items: &str) -> Client {
    let main = format!(
        "{items}\n#[derive(Template)]\n#[template(path = \"page.ftlh\")]\nstruct Page<'a> {{ {fields} }}"
    );
    site_with(&[("src/main.rs", &main)])
}

#[test]
fn wrappers_and_collections_lead_to_their_items() {
    let items = format!(
        "{ITEM} use std::{{collections::*, sync::{{self, Arc as Shared}}}};
         type List<T> = Vec<Option<T>>;
         #[derive(Model)] struct Wrapped(#[ftl(skip)] u8, Item);
         #[derive(Model)] struct Few(#[ftl(deref)] smallvec::SmallVec<[Item; 4]>);
         #[derive(Model)] struct Paged<T> {{ rows: List<T> }}"
    );
    for (ty, path) in [
        ("&'a Option<Shared<Item>>", "x"),
        ("sync::Arc<std::borrow::Cow<'a, [Item]>>", "x[0]"),
        ("[Box<Item>; 3]", "x?first"),
        ("VecDeque<Item>", "x?filter(it -> true)?reverse?chunk(2)[0][1]"),
        ("BTreeMap<String, List<Item>>", "x.any?last"),
        ("indexmap::IndexMap<u8, Item>", "x?values[0]"),
        ("Wrapped", "(x!)"),
        ("Few", "x[0]"),
        ("Paged<Paged<Wrapped>>", "x.rows[0].rows[0]"),
        ("&'a dyn Fn(u8) -> Item", "x(1)"),
        ("ftl::Stream<Box<dyn Iterator<Item = Item>>>", "x?first"),
    ] {
        assert_eq!(
            with_fields(&format!("x: {ty}"), &items).complete(PAGE, &format!("${{{path}.‸")),
            "id",
            "{ty}"
        );
    }
}

#[test]
fn the_options_of_the_derives_give_the_names() {
    let items = r#"
        #[derive(Model)] #[ftl(rename_all = "kebab-case")]
        struct Row { r#type: u8, sold_out: bool, #[ftl(rename = "nr")] number: u8, #[ftl(skip)] secret: u8,
            #[ftl(flatten)] more: More, marker: PhantomData<u8> }
        #[derive(Model)] struct More { extra: u8 }
        #[ftl::methods(rename_all = "UPPERCASE")]
        impl More { fn loud(&self) -> Result<Self, Error> { unfinished + } #[ftl(skip)] fn hidden(&self) {} }
        impl More { fn plain(&self) {} }
        #[derive(Model)] #[ftl(rename_all_fields = "camelCase")]
        enum Shape { Circle { the_radius: f64 }, Square(u32) }
        trait Named {}
        #[ftl::methods] impl dyn Named { fn short_name(&self) -> impl Iterator<Item = More> {} }"#;
    let mut client = with_fields("row: Row, shape: Shape, named: Box<dyn Named>", items);
    assert_eq!(client.complete(PAGE, "${row.‸"), "type sold-out nr extra LOUD");
    assert_eq!(client.complete(PAGE, "${row.LOUD().‸"), "extra LOUD");
    assert_eq!(client.complete(PAGE, "${shape.‸"), "theRadius _0");
    assert_eq!(client.complete(PAGE, "${named.short_name[0].‸"), "extra LOUD");
    assert_eq!(client.hover(PAGE, "${row.isSold‸Out()}"), "sold-out: bool");
}

#[test]
fn paths_are_followed_through_modules_and_imports() {
    let main = r#"
        mod a; #[path = "elsewhere/x.rs"] mod b;
        #[derive(Model)] struct Item { wrong: u8 }
        mod pages {
            use crate::a::prelude::*;
            fn handler() {
                use super::b::Renamed;
                #[derive(Template)] #[template(path = "page.ftlh")]
                struct Page { one: Item, two: Renamed }
            }
        }"#;
    let mut client = site_with(&[
        ("src/main.rs", main),
        ("src/a.rs", "mod deep; pub mod prelude { pub use super::deep::*; pub use self::*; }"),
        ("src/a/deep/mod.rs", ITEM),
        ("src/elsewhere/x.rs", "pub use crate::a::prelude::Item as Renamed;"),
    ]);
    assert_eq!(client.complete(PAGE, "${one.‸"), "id");
    assert_eq!(client.complete(PAGE, "${two.‸"), "id");
}

#[test]
fn other_members_of_the_workspace_give_types_and_pages() {
    let page =
        "#[derive(ftl::Template)] #[template(path = \"page.ftlh\")] struct Page { item: domain::Item }";
    let mut client = Client::with(&[
        (
            "Cargo.toml",
            "[workspace]\nmembers = ['crates/*']\n[workspace.dependencies]\ndomain = { path = 'core', package = 'shop-core' }",
        ),
        ("core/Cargo.toml", "[package]\nname = 'shop-core'"),
        ("core/src/lib.rs", ITEM),
        ("crates/web/Cargo.toml", &format!("{MANIFEST}domain.workspace = true")),
        ("crates/web/ftl.toml", "roots = ['../../views']"),
        ("crates/web/src/bin/server.rs", page),
        ("views/page.ftlh", ""),
    ]);
    assert_eq!(client.places("definition", "views/page.ftlh", "${item.i‸d}"), ["core/src/lib.rs:1:id"]);
}

#[test]
fn each_variant_of_an_enum_may_have_a_template_in_a_folder_of_its_own() {
    let main = r#"#[derive(Template)] #[template(path = "bye.txt", dir = "mail")] enum Mail {
        #[template(path = "welcome.txt")] Welcome { name: String },
        Bye { reason: String } }"#;
    let mut client = site_with(&[("src/main.rs", main)]);
    assert_eq!(client.complete("mail/welcome.txt", "${‸"), "name");
    assert_eq!(client.complete("mail/bye.txt", "${‸"), "reason");
}

#[test]
fn a_partial_and_a_macro_get_their_types_from_their_callers() {
    let mut client = site();
    assert_eq!(client.complete("templates/row.ftlh", "${row.‸"), "firstName age address fullName");
    assert_eq!(
        client.complete("templates/lib/ui.ftlh", "<#macro card person>${person.address.‸"),
        "city zip"
    );
    client.type_in(PAGE, r#"<#include "skins/${title}.ftlh">"#);
    assert_eq!(client.complete("templates/skins/dark.ftlh", "${user.address.‸"), "city zip");
    assert_eq!(client.complete("templates/page_de.ftlh", "${user.address.‸"), "city zip");
}

#[test]
fn automatic_imports_and_square_brackets_follow_the_settings() {
    let settings = "tag_syntax = 'square_bracket'\ninterpolation_syntax = 'square_bracket'\n[auto_imports]\nui = 'ui.ftlh'";
    let mut client =
        site_with(&[("ftl.toml", settings), ("templates/ui.ftlh", "[#macro card who][/#macro]")]);
    assert_eq!(client.complete(PAGE, "[@ui.‸"), "card");
    assert_eq!(client.complete(PAGE, "[#list users[0..1] as u][@ui.card u/][=u.address.‸]"), "city zip");
    assert_eq!(client.complete("templates/ui.ftlh", "[#macro card who][=who.address.‸"), "city zip");
}

#[test]
fn comments_declare_variables() {
    let declared = r#"<#-- @ftlvariable name="people" type="&[crate::models::User]" -->
        <#-- @ftlvariable name="home" type="Address" -->"#;
    let mut client = site();
    assert_eq!(client.complete("templates/other.ftlh", &format!("{declared}${{‸")), "home people");
    assert_eq!(
        client.complete("templates/other.ftlh", &format!("{declared}${{people[0].address.‸")),
        "city zip"
    );
    assert_eq!(
        client.complete("templates/other.ftlh", &format!("{declared}<#macro m home>${{home.‸")),
        "city zip"
    );
}

#[test]
fn a_folder_needs_no_rust() {
    let mut client =
        Client::with(&[("views/lib/ui.ftl", "<#macro card title></#macro>"), ("views/pages/a.ftl", "")]);
    let (page, import) = ("views/pages/a.ftl", r#"<#import "/lib/ui.ftl" as ui>"#);
    assert_eq!(client.check(page, &format!("{import}<@ui.card title=any.thing/>")), [""; 0]);
    assert_eq!(client.complete(page, r#"<#import "../lib/ui.ftl" as ui><@ui.‸"#), "card");
    assert_eq!(
        client.complete(page, "${user.name} ${user.‸} <#list user.roles as r>${r.id}</#list>"),
        "name roles"
    );
    let declared = r#"<#-- @ftlvariable name="tags" type="java.util.List<java.lang.String>" -->"#;
    assert_eq!(client.hover(page, &format!("{declared}<#list tags as t‸ag>")), "tag: java.lang.String");
}

#[test]
fn a_rust_file_that_is_being_typed_keeps_its_types() {
    let mut client = site();
    assert_eq!(client.complete(PAGE, "${user.address.‸"), "city zip");
    client.type_in("src/models.rs", &format!("{} fn half() {{ (", crate::MODELS));
    assert_eq!(client.complete(PAGE, "${user.address.‸"), "city zip");
    client.type_in("src/models.rs", &crate::MODELS.replace("zip", "code"));
    assert_eq!(client.complete(PAGE, "${user.address.‸"), "city code");
}
