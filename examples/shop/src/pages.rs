//! The handlers, each with the data of its template.

use crate::language::Languages;
use crate::store::{Basket, Customer, Mistakes, PRODUCTS, Product};
use axum::extract::{Form, Path, State};
use axum::http::{HeaderMap, StatusCode, Uri, header};
use axum::response::{IntoResponse, Redirect, Response};
use ftl::Template;
use ftl::web::Reply;
use serde::Deserialize;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

pub struct Shop {
    pub languages: Languages,
    /// One basket for all visitors: a real shop would keep one in each session.
    pub basket: Mutex<Basket>,
}

type Shared = State<Arc<Shop>>;

impl Shop {
    fn basket(&self) -> MutexGuard<'_, Basket> {
        self.basket.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn reply(&self, headers: &HeaderMap, status: StatusCode, page: &impl Template) -> Response {
        let reply = Reply::with_settings(page, self.languages.choose(headers)).status(status);
        // Whoever is editing the templates wants to see the mistake. Visitors must not.
        if let Some(error) = reply.error().filter(|_| cfg!(all(feature = "reload", debug_assertions))) {
            return (StatusCode::INTERNAL_SERVER_ERROR, error.to_string()).into_response();
        }
        ([(header::VARY, "accept-language")], reply).into_response()
    }
}

#[derive(Template)]
#[template(path = "catalog.ftlh")]
struct Catalog<'a> {
    products: &'a [Product],
    query: &'a str,
    basket: &'a Basket,
}

#[derive(Deserialize)]
pub struct Search {
    #[serde(default)]
    query: String,
}

pub async fn catalog(shop: Shared, headers: HeaderMap, search: Form<Search>) -> Response {
    let page = Catalog { products: &PRODUCTS, query: &search.query, basket: &shop.basket() };
    shop.reply(&headers, StatusCode::OK, &page)
}

#[derive(Template)]
#[template(path = "catalog.ftlh", fragment = "sidebar")]
struct Sidebar<'a> {
    basket: &'a Basket,
}

/// Answers htmx with the part of the page that changed, and a plain form with the whole page.
pub async fn add(shop: Shared, headers: HeaderMap, uri: Uri, Path(product): Path<String>) -> Response {
    let is_added = shop.basket().add(&product);
    if !is_added {
        not_found(shop, headers, uri).await
    } else if headers.contains_key("hx-request") {
        shop.reply(&headers, StatusCode::OK, &Sidebar { basket: &shop.basket() })
    } else {
        Redirect::to("/").into_response()
    }
}

#[derive(Template)]
#[template(path = "checkout.ftlh")]
struct Checkout<'a> {
    basket: &'a Basket,
    customer: Customer,
    mistakes: Mistakes,
}

pub async fn checkout(shop: Shared, headers: HeaderMap) -> Response {
    let page =
        Checkout { basket: &shop.basket(), customer: Customer::default(), mistakes: Mistakes::default() };
    shop.reply(&headers, StatusCode::OK, &page)
}

#[derive(Template)]
#[template(path = "thanks.ftlh")]
struct Thanks {
    basket: Basket,
    customer: Customer,
}

pub async fn order(shop: Shared, headers: HeaderMap, Form(customer): Form<Customer>) -> Response {
    let (mut basket, mistakes) = (shop.basket(), customer.mistakes());
    if basket.lines.is_empty() || mistakes != Mistakes::default() {
        let page = Checkout { basket: &basket, customer, mistakes };
        return shop.reply(&headers, StatusCode::UNPROCESSABLE_ENTITY, &page);
    }
    shop.reply(&headers, StatusCode::OK, &Thanks { basket: std::mem::take(&mut basket), customer })
}

#[derive(Template)]
#[template(path = "not_found.ftlh")]
struct NotFound<'a> {
    path: &'a str,
}

pub async fn not_found(shop: Shared, headers: HeaderMap, uri: Uri) -> Response {
    shop.reply(&headers, StatusCode::NOT_FOUND, &NotFound { path: uri.path() })
}
