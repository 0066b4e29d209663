//! axum 0.8.

use super::Reply;
use axum_core::response::{IntoResponse, Response};

impl IntoResponse for Reply {
    fn into_response(self) -> Response {
        self.into_http().map(Into::into)
    }
}
