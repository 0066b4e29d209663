//! poem 3.

use super::Reply;
use poem::{IntoResponse, Response};

impl IntoResponse for Reply {
    fn into_response(self) -> Response {
        let (head, body) = self.into_http().into_parts();
        let mut response = Response::builder().status(head.status).body(body);
        *response.headers_mut() = head.headers;
        response
    }
}
