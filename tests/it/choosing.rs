//! Templates that are chosen at run time, or passed around.

use crate::inline::{assert_fails, render};
use ftl::{DynTemplate, ErrorKind, Settings, Template};
use std::fmt::Write;
use std::sync::Arc;

#[derive(Template)]
#[template(source = "<b>${n}</b>", ext = "ftlh")]
struct Bold {
    n: Option<u32>,
}

#[derive(Template)]
#[template(ext = "ftlh")]
#[ftl(rename_all_fields = "camelCase")]
enum Mail<'a, T> {
    #[template(source = "<p>${firstName} ${sender} ${link(1)}", strict)]
    Welcome {
        first_name: &'a str,
        link: fn(u8) -> u8,
    },
    #[template(source = "${_0}${_1}")]
    Pair(T, Box<Self>),
    #[template(source = "<bye>", ext = "ftl")]
    Farewell,
    Other(Bold),
}

#[ftl::methods]
impl<T: ftl::Model> Mail<'_, T> {
    fn sender() -> &'static str {
        "us"
    }
}

#[test]
fn an_enum_has_a_template_for_each_variant() {
    let welcome: Mail<'_, u8> = Mail::Welcome { first_name: "A&B", link: |n| n + 1 };
    assert_eq!(welcome.render().unwrap(), "<p>A&amp;B us 2");
    assert_eq!(Mail::<u8>::Farewell.render().unwrap(), "<bye>");
    assert_eq!(Mail::Pair('<', Box::new(Mail::Farewell)).render().unwrap(), "&lt;&lt;bye&gt;");
    let page = render!(
        "${a} ${a.firstName} ${a.name()} ${b}",
        a: Mail<'a, u8> = welcome, b: Mail<'a, u8> = Mail::Other(Bold { n: Some(1) }),
    );
    assert_eq!(page.unwrap(), "<p>A&amp;B us 2 A&amp;B Welcome <b>1</b>");
}

#[test]
fn a_pointer_to_a_template_is_one_and_so_is_a_trait_object() {
    #[derive(Template)]
    #[template(source = "(${body})", ext = "ftlh")]
    struct Layout<T: Template> {
        body: T,
    }
    fn framed(body: impl Template) -> String {
        Layout { body }.render().unwrap()
    }
    let bold = Bold { n: Some(1) };
    let (lent, text): (&dyn DynTemplate, Arc<dyn DynTemplate + Send + Sync>) =
        (&bold, Arc::new(Mail::<u8>::Farewell));
    assert_eq!([framed(&bold), framed(lent), framed(Box::new(&bold))], ["(<b>1</b>)"; 3]);
    assert_eq!(text.render().unwrap(), "<bye>");
    assert_eq!(framed(text), "(&lt;bye&gt;)");
    assert_fails(Box::new(Bold { n: None }).render(), ErrorKind::Missing, "1:6");
}

#[test]
fn a_template_is_formatted() {
    let (bold, mut text) = (Bold { n: Some(1200) }, String::new());
    let plain = Settings::new().number_format("0").unwrap();
    write!(text, "{} {:>12}", bold.display(), bold.display_with(&plain)).unwrap();
    assert_eq!(text, "<b>1,200</b>  <b>1200</b>");
    assert!(write!(text, "{}", Bold { n: None }.display()).is_err());
}
