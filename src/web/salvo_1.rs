//! salvo 1.

use super::Reply;
use http::StatusCode;
use salvo_core::{Response, Scribe};

impl Scribe for Reply {
    fn render(self, response: &mut Response) {
        let (head, body) = self.into_http().into_parts();
        // A handler may have set a status on the response already, which only another one replaces.
        if head.status != StatusCode::OK || response.status_code.is_none() {
            response.status_code(head.status);
        }
        response.headers_mut().extend(head.headers);
        response.body(body);
    }
}
