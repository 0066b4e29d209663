//! `Reply` as each framework sends it.

use ftl::web::Reply;
use ftl::{ErrorKind, Settings, Template};
use std::fmt::{Debug, Write};
use std::sync::{Arc, Mutex};
use std::task::{Context, Poll, Waker};
use tracing::{Event, Metadata, span};

const HTML: &str = "text/html; charset=utf-8";
const TEXT: &str = "text/plain; charset=utf-8";

/// The result of a future that has nothing to wait for.
fn ready<T>(future: impl Future<Output = T>) -> T {
    let Poll::Ready(result) = std::pin::pin!(future).poll(&mut Context::from_waker(Waker::noop())) else {
        panic!("the body is not in memory");
    };
    result
}

/// Checks the response of each framework, and gives what was logged for each.
#[track_caller]
fn assert_sends(reply: impl Fn() -> Reply, status: u16, content_type: &str, body: &str) -> Vec<String> {
    let log = Arc::new(Log::default());
    let _guard = tracing::subscriber::set_default(Arc::clone(&log));
    macro_rules! check {
        ($response:expr, $read:expr) => {
            let response = $response;
            assert_eq!(response.status().as_u16(), status);
            assert_eq!(response.headers().get("content-type").unwrap(), content_type);
            assert_eq!(response.headers().get("x-content-type-options").unwrap(), "nosniff");
            assert_eq!(ready($read(response.into_body())).unwrap(), body);
        };
    }
    #[cfg(feature = "axum-08")]
    check!(axum::response::IntoResponse::into_response(reply()), |body| axum::body::to_bytes(body, 1000));
    #[cfg(feature = "actix-web-4")]
    check!(
        actix_web::Responder::respond_to(reply(), &actix_web::test::TestRequest::get().to_http_request()),
        actix_web::body::to_bytes
    );
    log.0.lock().unwrap().clone()
}

/// Checks that each framework answers with a bare 500 and logs one error with this text.
#[track_caller]
fn assert_fails(reply: impl Fn() -> Reply, cause: &str) {
    let log = assert_sends(reply, 500, TEXT, "Internal Server Error");
    let frameworks = usize::from(cfg!(feature = "axum-08")) + usize::from(cfg!(feature = "actix-web-4"));
    assert_eq!(log.len(), frameworks);
    assert!(log.iter().all(|line| line.starts_with("ERROR ftl::web") && line.contains(cause)), "{log:?}");
}

#[derive(Default)]
struct Log(Mutex<Vec<String>>);

impl tracing::Subscriber for Log {
    fn event(&self, event: &Event<'_>) {
        let mut line = format!("{} {}", event.metadata().level(), event.metadata().target());
        event.record(&mut |_: &tracing::field::Field, value: &dyn Debug| write!(line, " {value:?}").unwrap());
        self.0.lock().unwrap().push(line);
    }

    fn enabled(&self, metadata: &Metadata<'_>) -> bool {
        metadata.target().starts_with("ftl")
    }

    fn new_span(&self, _: &span::Attributes<'_>) -> span::Id {
        span::Id::from_u64(1)
    }

    fn record(&self, _: &span::Id, _: &span::Record<'_>) {}
    fn record_follows_from(&self, _: &span::Id, _: &span::Id) {}
    fn enter(&self, _: &span::Id) {}
    fn exit(&self, _: &span::Id) {}
}

#[derive(Template)]
#[template(source = "<p>secret ${price}", ext = "ftlh")]
struct Price {
    price: Option<u32>,
}

const PRICE: Price = Price { price: Some(1500) };

#[test]
fn the_content_type_follows_the_output_format() {
    macro_rules! cases {
        ($($extension:literal $source:literal => $media_type:literal $body:literal,)*) => {$({
            #[derive(Template)]
            #[template(source = $source, ext = $extension)]
            struct Page {
                text: &'static str,
            }
            let content_type = concat!($media_type, "; charset=utf-8");
            assert!(assert_sends(|| Reply::new(&Page { text: "<é" }), 200, content_type, $body).is_empty());
        })*};
    }
    cases! {
        "ftlh" "${text}" => "text/html" "&lt;é",
        "html" "${text}" => "text/html" "&lt;é",
        "ftlx" "${text}" => "application/xml" "&lt;é",
        "ftl" "<!doctype html>${text}" => "text/plain" "<!doctype html><é",
        "ftl" "<#ftl output_format='HTML'>${text}" => "text/html" "&lt;é",
        "ftlh" "<#ftl output_format='plainText'>${text}" => "text/plain" "<é",
        "ftl" "<#ftl output_format='XHTML'>${text}" => "application/xhtml+xml" "&lt;é",
        "ftl" "<#ftl output_format='RTF'>${text}" => "application/rtf" "<é",
        "ftl" "<#ftl output_format='JavaScript'>${text}" => "text/javascript" "<é",
        "ftl" "<#ftl output_format='JSON'>${text}" => "application/json" "<é",
        "ftl" "<#ftl output_format='CSS'>${text}" => "text/css" "<é",
    }
}

#[test]
fn a_handler_sets_the_status_and_the_content_type() {
    let reply = || Reply::new(&PRICE).status(axum::http::StatusCode::NOT_FOUND).content_type("text/csv");
    assert_sends(reply, 404, "text/csv", "<p>secret 1,500");
}

#[test]
fn a_handler_passes_settings() {
    let settings = Settings::new().number_format("0.00").unwrap();
    assert_sends(|| Reply::with_settings(&PRICE, &settings), 200, HTML, "<p>secret 1500.00");
}

#[test]
fn a_render_error_is_logged_and_not_sent() {
    let reply = || Reply::new(&Price { price: None });
    assert_eq!(reply().error().map(ftl::Error::kind), Some(ErrorKind::Missing));
    assert!(Reply::new(&PRICE).error().is_none());
    assert_fails(reply, "<p>secret ${price}");
    assert_fails(|| reply().status(201).content_type("text/csv"), ":1:13: ");
}

#[test]
fn an_invalid_status_or_content_type_is_an_error() {
    assert_fails(|| Reply::new(&PRICE).status(7), "invalid status");
    assert_fails(|| Reply::new(&PRICE).status(65_736), "invalid status");
    assert_fails(|| Reply::new(&PRICE).content_type("text/html\r\nx: y"), "invalid content type");
}
