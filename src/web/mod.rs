//! Templates as HTTP responses, with the feature for a framework: `axum-08`, `actix-web-4`,
//! `rocket-05`, `warp-04`, `poem-3` or `salvo-1`.

#[cfg(feature = "actix-web-4")]
mod actix_web_4;
#[cfg(feature = "axum-08")]
mod axum_08;
mod content_type;
#[cfg(any(
    feature = "axum-08",
    feature = "rocket-05",
    feature = "warp-04",
    feature = "poem-3",
    feature = "salvo-1"
))]
mod http_1;
#[cfg(feature = "poem-3")]
mod poem_3;
#[cfg(feature = "rocket-05")]
mod rocket_05;
#[cfg(feature = "salvo-1")]
mod salvo_1;
#[cfg(feature = "warp-04")]
mod warp_04;

use crate::{Error, Result, Settings, Template};
use std::fmt::Display;

/// The header that keeps a browser from reading a response as another type than it has.
const NO_SNIFFING: (&str, &str) = ("x-content-type-options", "nosniff");

/// A rendered template that a handler can return.
///
/// The content type follows the template's output format, and is `text/plain` if it has none. If the
/// render failed, the response is a 500 with a fixed text, and the error goes to `tracing`.
///
/// ```
/// use ftl::Template;
/// use ftl::web::Reply;
///
/// #[derive(Template)]
/// #[template(source = "<h1>Hello, ${name}</h1>", ext = "ftlh")]
/// struct Hello<'a> {
///     name: &'a str,
/// }
///
/// async fn hello(name: String) -> Reply {
///     Reply::new(&Hello { name: &name })
/// }
/// ```
#[derive(Debug)]
#[must_use = "a reply does nothing until a handler returns it"]
pub struct Reply {
    body: Result<String>,
    status: u16,
    content_type: &'static str,
}

impl Reply {
    /// Renders the template now, so it may borrow from the handler's variables.
    pub fn new<T: Template + ?Sized>(template: &T) -> Self {
        Self::with_settings(template, &Settings::new())
    }

    /// As [`new`](Self::new), with the settings for this request, such as the visitor's locale.
    pub fn with_settings<T: Template + ?Sized>(template: &T, settings: &Settings) -> Self {
        Self {
            body: template.render_with(settings),
            status: 200,
            content_type: content_type::of(template.ftl_format()),
        }
    }

    /// Sets the status, given as a number or the framework's `StatusCode`, for a render that succeeded.
    ///
    /// The frameworks' own ways to set a status would also overwrite the 500 of one that failed.
    pub fn status(mut self, status: impl TryInto<u16>) -> Self {
        // No framework takes 0, so it ends as any other invalid status does.
        self.status = status.try_into().unwrap_or(0);
        self
    }

    /// Sets the whole `Content-Type` header for a render that succeeded. The body is always UTF-8.
    ///
    /// This does not change how the template escapes.
    pub fn content_type(mut self, content_type: &'static str) -> Self {
        self.content_type = content_type;
        self
    }

    /// Why the render failed, for a handler that would rather answer with a page of its own.
    pub fn error(&self) -> Option<&Error> {
        self.body.as_ref().err()
    }

    /// The status, content type and body in a framework's types, or `None` after logging the cause.
    fn into_parts<S, H>(self) -> Option<(S, H, String)>
    where
        S: TryFrom<u16, Error: Display>,
        H: TryFrom<&'static str, Error: Display>,
    {
        let body = logged(self.body, "the template failed to render")?;
        let status = logged(S::try_from(self.status), "the reply has an invalid status")?;
        let content_type = logged(H::try_from(self.content_type), "the reply has an invalid content type")?;
        Some((status, content_type, body))
    }
}

/// The body of a 500. An error quotes the template and may quote data, so the visitor never sees it.
const FAILURE: &str = "Internal Server Error";

fn logged<T>(result: Result<T, impl Display>, message: &str) -> Option<T> {
    result.inspect_err(|error| tracing::error!(target: "ftl::web", %error, "{message}")).ok()
}
