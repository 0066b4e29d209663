//! warp 0.4.

use super::Reply;

impl warp::Reply for Reply {
    fn into_response(self) -> warp::reply::Response {
        self.into_http().into_response()
    }
}
