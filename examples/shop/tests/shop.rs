//! Starts the shop and visits it over a loopback socket.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

const HOSTILE: &str = r#""'><script>alert(1)</script>&${7*7}<#stop>😀"#;
const ESCAPED: &str = "&quot;&#39;&gt;&lt;script&gt;alert(1)&lt;/script&gt;&amp;${7*7}&lt;#stop&gt;😀";
const GERMAN: &str = "Accept-Language: fr-CH, de;q=0.8, en;q=0.5\r\n";

struct Shop {
    process: Child,
    address: String,
}

impl Shop {
    fn start() -> Self {
        let mut command = Command::new(env!("CARGO_BIN_EXE_shop"));
        let mut process = command.arg("127.0.0.1:0").stdout(Stdio::piped()).spawn().unwrap();
        let url = BufReader::new(process.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        Self { process, address: url.replace("http://", "") }
    }

    /// Sends a request such as `GET /`, checks the status and gives the whole response.
    #[track_caller]
    fn send(&self, request: &str, headers: &str, form: &str, status: u16) -> String {
        let mut stream = TcpStream::connect(&self.address).unwrap();
        stream.set_read_timeout(Some(Duration::from_secs(60))).unwrap();
        let message = format!(
            "{request} HTTP/1.1\r\nHost: shop\r\nConnection: close\r\n{headers}\
             Content-Type: application/x-www-form-urlencoded\r\nContent-Length: {}\r\n\r\n{form}",
            form.len()
        );
        stream.write_all(message.as_bytes()).unwrap();
        let mut response = String::new();
        stream.read_to_string(&mut response).unwrap();
        assert!(response.starts_with(&format!("HTTP/1.1 {status} ")), "{response}");
        assert!(!response.contains("<script>"), "{response}");
        assert!(!response.contains("://"), "nothing may come from another host: {response}");
        response
    }
}

impl Drop for Shop {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

fn encoded(text: &str) -> String {
    text.bytes().map(|byte| format!("%{byte:02X}")).collect()
}

#[track_caller]
fn assert_has(response: &str, parts: &[&str]) {
    for part in parts {
        assert!(response.contains(part), "no {part:?} in {response}");
    }
}

#[test]
fn the_catalog_speaks_the_visitors_language() {
    let shop = Shop::start();
    let english = shop.send("GET /", "", "", 200);
    assert_has(&english, &["text/html; charset=utf-8", r#"lang="en""#, "Sold out", "1,000 g", "€38.90"]);
    let german = shop.send("GET /", GERMAN, "", 200);
    assert_has(&german, &[r#"lang="de""#, "Ausverkauft", "1.000 g", "38,90\u{a0}€"]);
    assert_has(&shop.send("GET /", &format!("Accept-Language: {HOSTILE}\r\n"), "", 200), &["Sold out"]);
    assert_has(&shop.send("GET /shop.css", "", "", 200), &["text/css"]);
    assert_has(&shop.send("GET /swap.js", "", "", 200), &["text/javascript"]);
}

#[test]
fn the_search_filters_and_escapes() {
    let shop = Shop::start();
    let found = shop.send("GET /?query=MINT", "", "", 200);
    assert_has(&found, &["Mint &amp; Lime"]);
    assert_eq!(found.matches("<article>").count(), 1);
    let nothing = shop.send(&format!("GET /?query={}", encoded(HOSTILE)), "", "", 200);
    assert_has(&nothing, &[&format!(r#"value="{ESCAPED}""#), &format!("<q>{ESCAPED}</q>")]);
}

#[test]
fn htmx_gets_the_same_basket_as_the_page_has() {
    let shop = Shop::start();
    assert_has(&shop.send("POST /basket/sencha", "", "", 303), &["location: /\r\n"]);
    let response = shop.send("POST /basket/sencha", &format!("HX-Request: true\r\n{GERMAN}"), "", 200);
    let fragment = response.split_once("\r\n\r\n").unwrap().1.trim();
    assert!(fragment.starts_with(r#"<aside id="basket">"#) && fragment.ends_with("</aside>"), "{fragment}");
    assert_has(fragment, &["2 × Sencha", "Summe<th>25,00\u{a0}€"]);
    assert_has(&shop.send("GET /", GERMAN, "", 200), &[fragment]);
}

#[test]
fn a_wrong_form_comes_back_with_its_text_and_advice() {
    let shop = Shop::start();
    shop.send("POST /basket/assam", "", "", 303);
    assert!(!shop.send("GET /checkout", "", "", 200).contains("aria-invalid"));
    let form = format!("name={0}&email={0}&address={0}", encoded(HOSTILE));
    let page = shop.send("POST /checkout", "", &form, 422);
    assert_eq!(page.matches(&format!(r#"value="{ESCAPED}""#)).count(), 3, "{page}");
    assert_eq!(page.matches("aria-invalid").count(), 1);
    assert_has(&page, &["This is not an e-mail address."]);
    assert_eq!(shop.send("POST /checkout", GERMAN, "", 422).matches("Bitte füllen").count(), 2);
}

#[test]
fn an_order_is_confirmed_once() {
    let shop = Shop::start();
    shop.send("POST /basket/assam", "", "", 303);
    let form = format!("name={0}&email={0}@example.com&address={0}", encoded(HOSTILE));
    let page = shop.send("POST /checkout", "", &form, 200);
    assert_has(&page, &[&format!("<h1>Thank you, {ESCAPED}</h1>"), "mailto:%22&#39;%3E%3Cscript", "€38.90"]);
    assert_eq!(page.matches(ESCAPED).count(), 4, "{page}");
    assert_has(&shop.send("POST /checkout", "", &form, 422), &["Your basket is empty."]);
}

#[test]
fn unknown_pages_and_products_are_not_found() {
    let shop = Shop::start();
    assert_has(&shop.send("GET /it's&", "", "", 404), &["<code>/it&#39;s&amp;</code>"]);
    shop.send(&format!("POST /basket/{}", encoded(HOSTILE)), "", "", 404);
    shop.send("POST /basket/matcha", "", "", 404);
}
