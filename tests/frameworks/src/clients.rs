//! One route that returns the reply, and one request to it, in each framework.

use ftl::web::Reply;

/// What a handler runs.
pub type Handler = fn() -> Reply;

/// The status, `Content-Type`, `X-Content-Type-Options` and body that a client saw.
pub type Seen = (u16, String, String, String);

/// A framework's feature and crate, the trait that it takes a reply by, and its client.
pub struct Framework {
    pub feature: &'static str,
    pub name: &'static str,
    pub implements: &'static str,
    pub ask: fn(Handler) -> Seen,
}

/// Naming the trait in a bound keeps `implements` true.
macro_rules! frameworks {
    ($($feature:literal $name:literal [$($module:ident)::+] $implements:ident $(<$($lifetime:lifetime),*>)? $ask:ident,)*) => {
        pub const FRAMEWORKS: &[Framework] = &[$({
            const fn implements<T: $($module)::+::$implements $(<$($lifetime),*>)?>() -> &'static str {
                stringify!($implements)
            }
            Framework {
                feature: $feature,
                name: $name,
                implements: implements::<Reply>(),
                ask: |handler| block_on($ask(handler)),
            }
        }),*];
    };
}

frameworks! {
    "axum-08" "axum" [axum::response] IntoResponse ask_axum,
    "actix-web-4" "actix-web" [actix_web] Responder ask_actix_web,
    "rocket-05" "rocket" [rocket::response] Responder<'static, 'static> ask_rocket,
    "warp-04" "warp" [warp] Reply ask_warp,
    "poem-3" "poem" [poem] IntoResponse ask_poem,
    "salvo-1" "salvo" [salvo] Scribe ask_salvo,
}

pub fn block_on<T>(future: impl Future<Output = T>) -> T {
    actix_web::rt::System::new().block_on(future)
}

/// The frameworks' header maps have the same methods, but not the same type.
macro_rules! seen {
    ($status:expr, $headers:expr, $body:expr) => {{
        let [content_type, sniffing] = ["content-type", "x-content-type-options"]
            .map(|name| $headers.get(name).unwrap().to_str().unwrap().to_owned());
        ($status.as_u16(), content_type, sniffing, String::from_utf8($body.to_vec()).unwrap())
    }};
}

async fn ask_axum(handler: Handler) -> Seen {
    use axum::{Router, body, extract::Request, routing::get};
    let app = Router::new().route("/", get(move || async move { handler() }));
    let response = tower::ServiceExt::oneshot(app, Request::new(body::Body::empty())).await.unwrap();
    let (head, body) = response.into_parts();
    seen!(head.status, head.headers, body::to_bytes(body, 1000).await.unwrap())
}

async fn ask_actix_web(handler: Handler) -> Seen {
    use actix_web::{App, test, web};
    let app =
        test::init_service(App::new().route("/", web::get().to(move || async move { handler() }))).await;
    let response = test::call_service(&app, test::TestRequest::get().to_request()).await;
    seen!(response.status(), response.headers(), test::read_body(response).await)
}

#[rocket::get("/")]
fn rocket_route(handler: &rocket::State<Handler>) -> Reply {
    handler()
}

async fn ask_rocket(handler: Handler) -> Seen {
    let config =
        rocket::Config { log_level: rocket::config::LogLevel::Off, ..rocket::Config::debug_default() };
    // An empty shield, so that the headers are the reply's own.
    let app = rocket::custom(config).attach(rocket::shield::Shield::new()).manage(handler);
    let app = app.mount("/", rocket::routes![rocket_route]);
    let client = rocket::local::asynchronous::Client::untracked(app).await.unwrap();
    let response = client.get("/").dispatch().await;
    let [content_type, sniffing] = ["content-type", "x-content-type-options"]
        .map(|name| response.headers().get_one(name).unwrap().to_owned());
    (response.status().code, content_type, sniffing, response.into_string().await.unwrap())
}

async fn ask_warp(handler: Handler) -> Seen {
    let response = warp::test::request().reply(&warp::Filter::map(warp::path::end(), handler)).await;
    seen!(response.status(), response.headers(), response.body())
}

async fn ask_poem(handler: Handler) -> Seen {
    let client = poem::test::TestClient::new(poem::endpoint::make_sync(move |_| handler()));
    let response = client.get("/").send().await.0;
    seen!(response.status(), response.headers(), response.into_body().into_vec().await.unwrap())
}

struct SalvoRoute(Handler);

#[salvo::handler]
impl SalvoRoute {
    async fn handle(&self) -> Reply {
        self.0()
    }
}

async fn ask_salvo(handler: Handler) -> Seen {
    salvo_sees(SalvoRoute(handler)).await
}

pub async fn salvo_sees(handler: impl salvo::Handler) -> Seen {
    use salvo::test::{ResponseExt, TestClient};
    let service = salvo::Service::new(salvo::Router::new().get(handler));
    let mut response = TestClient::get("http://localhost/").send(&service).await;
    seen!(response.status_code.unwrap(), response.headers(), response.take_bytes(None).await.unwrap())
}
