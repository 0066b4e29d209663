//! actix-web 4.

use super::content_type::PLAIN_TEXT;
use super::{FAILURE, NO_SNIFFING, Reply};
use actix_web::body::BoxBody;
use actix_web::http::StatusCode;
use actix_web::http::header::HeaderValue;
use actix_web::{HttpRequest, HttpResponse, Responder};

impl From<Reply> for HttpResponse {
    fn from(reply: Reply) -> Self {
        let Some((status, content_type, body)) = reply.into_parts::<StatusCode, HeaderValue>() else {
            return Self::InternalServerError()
                .content_type(PLAIN_TEXT)
                .insert_header(NO_SNIFFING)
                .body(FAILURE);
        };
        Self::build(status).content_type(content_type).insert_header(NO_SNIFFING).body(body)
    }
}

impl Responder for Reply {
    type Body = BoxBody;

    fn respond_to(self, _: &HttpRequest) -> HttpResponse {
        self.into()
    }
}
