//! What every framework must send.

use crate::clients::{FRAMEWORKS, Handler, block_on, salvo_sees};
use ftl::Template;
use ftl::web::Reply;

const HTML: &str = "text/html; charset=utf-8";
const TEXT: &str = "text/plain; charset=utf-8";

#[derive(Template)]
#[template(source = "<p>${name}", ext = "ftlh")]
struct Page {
    name: Option<&'static str>,
}

const PAGE: Page = Page { name: Some("<é") };
const BROKEN: Page = Page { name: None };

#[track_caller]
fn assert_sends(handler: Handler, status: u16, content_type: &str, body: &str) {
    for framework in FRAMEWORKS {
        let expected = (status, content_type.to_owned(), "nosniff".to_owned(), body.to_owned());
        assert_eq!((framework.ask)(handler), expected, "{}", framework.name);
    }
}

#[test]
fn a_page_has_the_type_of_its_format() {
    #[derive(Template)]
    #[template(source = "<p>plain")]
    struct Plain;

    assert_sends(|| Reply::new(&PAGE), 200, HTML, "<p>&lt;é");
    assert_sends(|| Reply::new(&Plain), 200, TEXT, "<p>plain");
}

#[test]
fn a_handler_sets_the_status_and_the_type() {
    assert_sends(|| Reply::new(&PAGE).status(404).content_type("text/csv"), 404, "text/csv", "<p>&lt;é");
}

#[test]
fn a_failure_is_a_bare_500() {
    let handlers: [Handler; 3] = [
        || Reply::new(&BROKEN).status(201),
        || Reply::new(&PAGE).status(7),
        || Reply::new(&PAGE).content_type("text/html\r\nx: y"),
    ];
    for handler in handlers {
        assert_sends(handler, 500, TEXT, "Internal Server Error");
    }
}

#[test]
fn salvo_keeps_an_earlier_status_unless_the_render_failed() {
    struct Created(Page);

    #[salvo::handler]
    impl Created {
        async fn handle(&self, response: &mut salvo::Response) {
            response.status_code(salvo::http::StatusCode::CREATED).render(Reply::new(&self.0));
        }
    }

    assert_eq!([PAGE, BROKEN].map(|page| block_on(salvo_sees(Created(page))).0), [201, 500]);
}

/// The version that was tested, as far as it tells compatible ones apart: `0.8` or `4`.
fn tested_version(name: &str) -> &'static str {
    let lines: Vec<_> = include_str!("../Cargo.lock").lines().collect();
    let entry = lines.iter().position(|line| *line == format!("name = \"{name}\"")).unwrap();
    let version = lines[entry + 1].split('"').nth(1).unwrap();
    let (end, _) = version.match_indices('.').nth(usize::from(version.starts_with("0."))).unwrap();
    &version[..end]
}

#[test]
fn the_readme_lists_the_frameworks_that_are_tested() {
    let mut table = "| Feature | Framework | `Reply` implements |\n| --- | --- | --- |\n".to_owned();
    for framework in FRAMEWORKS {
        let (name, version) = (framework.name, tested_version(framework.name));
        assert_eq!(framework.feature, format!("{name}-{}", version.replace('.', "")));
        table += &format!("| `{}` | {name} {version} | `{}` |\n", framework.feature, framework.implements);
    }
    let readme = include_str!("../../../README.md").replace("\r\n", "\n");
    assert!(readme.contains(&format!("\n{table}\n")), "README.md must have:\n{table}");
}
