//! rocket 0.5.

use super::Reply;
use rocket::http::Status;
use rocket::response::{Responder, Result};
use rocket::{Request, Response};
use std::io::Cursor;

impl<'r> Responder<'r, 'static> for Reply {
    fn respond_to(self, _: &'r Request<'_>) -> Result<'static> {
        let (head, body) = self.into_http().into_parts();
        let mut response = Response::build();
        for (name, value) in &head.headers {
            response.raw_header(name.to_string(), String::from_utf8_lossy(value.as_bytes()).into_owned());
        }
        response.status(Status::new(head.status.as_u16())).sized_body(body.len(), Cursor::new(body)).ok()
    }
}
