//! A small shop on axum: `cargo run -p shop [ADDRESS]`. With `--features reload`, an edit of a
//! template shows at the next request.

mod language;
mod pages;
mod store;

use axum::Router;
use axum::http::header::CONTENT_TYPE;
use axum::routing::{get, post};
use std::sync::Arc;

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<(), Box<dyn std::error::Error>> {
    let shop = pages::Shop { languages: language::all()?, basket: Default::default() };
    let app = Router::new()
        .route("/", get(pages::catalog))
        .route("/basket/{product}", post(pages::add))
        .route("/checkout", get(pages::checkout).post(pages::order))
        .route("/shop.css", get(([(CONTENT_TYPE, "text/css")], include_str!("../static/shop.css"))))
        .route("/swap.js", get(([(CONTENT_TYPE, "text/javascript")], include_str!("../static/swap.js"))))
        .fallback(pages::not_found)
        .with_state(Arc::new(shop));

    let address = std::env::args().nth(1).unwrap_or_else(|| "127.0.0.1:3000".into());
    let listener = tokio::net::TcpListener::bind(address).await?;
    println!("http://{}", listener.local_addr()?);
    Ok(axum::serve(listener, app).await?)
}
