//! A reply in the types of the crate `http`, which most frameworks share.

use super::content_type::PLAIN_TEXT;
use super::{FAILURE, NO_SNIFFING, Reply};
use http::header::CONTENT_TYPE;
use http::{HeaderValue, Response, StatusCode};

impl Reply {
    /// The page, or a bare 500.
    pub(super) fn into_http(self) -> Response<String> {
        let (status, content_type, body) = self.into_parts().unwrap_or_else(|| {
            (StatusCode::INTERNAL_SERVER_ERROR, HeaderValue::from_static(PLAIN_TEXT), FAILURE.into())
        });
        let mut response = Response::new(body);
        *response.status_mut() = status;
        response.headers_mut().insert(CONTENT_TYPE, content_type);
        response.headers_mut().insert(NO_SNIFFING.0, HeaderValue::from_static(NO_SNIFFING.1));
        response
    }
}
