//! Templates and trusted markup as fields.

use crate::inline::{assert_fails, render};
use ftl::{ErrorKind, Markup, Template};

#[derive(Template)]
#[template(source = "<b>${name}</b>", ext = "ftlh")]
struct Badge {
    name: &'static str,
}

#[derive(Template)]
#[template(source = "<${name}>")]
struct Plain {
    name: &'static str,
}

#[test]
fn a_template_prints_as_markup_or_as_text() {
    let page = render!(
        "${badge} ${plain} ${badge.name} ${'<' + badge} ${badge?is_markup_output?c} ${plain?length}",
        badge: Badge = Badge { name: "&" }, plain: Plain = Plain { name: "i" },
    );
    assert_eq!(page.unwrap(), "<b>&amp;</b> &lt;i&gt; &amp; &lt;<b>&amp;</b> true 3");
}

#[test]
fn a_layout_takes_any_template() {
    #[derive(Template, ftl::Model)]
    #[template(source = "<main>${body}</main>", ext = "ftlh")]
    struct Layout<T> {
        body: T,
    }
    let page = Layout { body: Layout { body: Badge { name: "x" } } };
    assert_eq!(page.render().unwrap(), "<main><main><b>x</b></main></main>");
}

#[test]
fn a_template_that_prints_itself_reaches_the_limit() {
    #[derive(Template)]
    #[template(source = "${again}", ext = "ftlh")]
    struct Endless;
    #[ftl::methods]
    impl Endless {
        fn again(&self) -> &Self {
            self
        }
    }
    assert_fails(Endless.render(), ErrorKind::Limit, "too deep");
}

#[test]
fn trusted_markup_is_not_escaped() {
    let page = |markup| render!("${m} ${m + '<'} ${m?markup_string}", m: Markup = markup);
    assert_eq!(page(Markup::html("<br>")).unwrap(), "<br> <br>&lt; &lt;br&gt;");
    assert_fails(page(Markup::rtf("\\par")), ErrorKind::Type, "RTF markup");
}
