//! Positions, odd texts and odd orders of messages.

use crate::{Client, PAGE, site, site_with};
use serde_json::{Value, json};

const QUESTIONS: [&str; 7] = [
    "completion",
    "hover",
    "definition",
    "references",
    "documentSymbol",
    "foldingRange",
    "semanticTokens/full",
];

fn range(line: u32, start: u32, end: u32) -> Value {
    json!({"start": {"line": line, "character": start}, "end": {"line": line, "character": end}})
}

#[test]
fn positions_are_in_the_encoding_that_was_agreed() {
    for (offered, agreed, start) in [
        (json!(null), "utf-16", 5),
        (json!(["utf-16"]), "utf-16", 5),
        (json!(["utf-8", "utf-16"]), "utf-8", 8),
        (json!(["ebcdic", "utf-32"]), "utf-32", 4),
    ] {
        let mut client = Client::silent_with(&[]);
        assert_eq!(
            client.initialize(&json!({"general": {"positionEncodings": offered}}))["positionEncoding"],
            agreed
        );
        let mut cursor = client.type_in(PAGE, "a\r\nb\ré😀${name?nope}");
        cursor["position"] = json!({"line": 2, "character": start});
        assert_eq!(client.ask("textDocument/hover", cursor)["range"], range(2, start, start + 4));
        client.fixes(PAGE);
        assert_eq!(
            client.published[&client.uri(PAGE)]["diagnostics"][0]["range"],
            range(2, start + 5, start + 9)
        );
    }
}

#[test]
fn changes_apply_in_order_and_are_kept_inside_the_text() {
    let mut client = site();
    let mut cursor = client.type_in(PAGE, "😀 old\r\nsecond");
    let changes = json!([
        {"range": range(0, 3, 99), "text": "${user"},
        {"range": range(0, 9, 9), "text": ".address."},
        {"range": range(7, 5, 0), "text": "!"},
    ]);
    let document = json!({"uri": client.uri(PAGE), "version": 70});
    client.notify("textDocument/didChange", json!({"textDocument": document, "contentChanges": changes}));
    cursor["position"] = json!({"line": 0, "character": 18});
    assert_eq!(client.ask("textDocument/completion", cursor)[0]["label"], "city");
    client.fixes(PAGE);
    assert_eq!(client.published[&client.uri(PAGE)]["version"], 70);
}

#[test]
fn names_of_files_may_hold_anything() {
    let mut client = site_with(&[("templates/é 100%/ü.ftlh", "")]);
    let found = client.ask_at("definition", PAGE, "<#include 'é 100%/‸ü.ftlh'>");
    assert_eq!(found[0]["uri"], client.uri("templates/é 100%/ü.ftlh"));
    for uri in [client.uri("a é.ftl").replace("%C3%A9", "%c3%a9"), "untitled:Untitled-1".to_owned()] {
        let document = json!({"uri": uri, "version": 1, "languageId": "ftl", "text": "${a?nope}"});
        client.notify("textDocument/didOpen", json!({"textDocument": document}));
        while !client.published.contains_key(&uri) {
            client.receive();
        }
        assert_eq!(client.published[&uri]["diagnostics"][0]["range"], range(0, 4, 8));
    }
}

#[test]
fn no_order_of_messages_ends_the_server() {
    let mut client = Client::silent_with(&[]);
    let cursor = client.type_in("early.ftl", "${x}");
    let mut code = |method: &str, params: Value| client.request(method, params)["error"]["code"].as_i64();
    assert_eq!(code("textDocument/hover", cursor.clone()), Some(-32002));
    assert_eq!(code("shutdown", Value::Null), Some(-32002));
    assert_eq!(code("initialize", json!({"capabilities": 7})), None);
    assert_eq!(code("initialize", json!({})), Some(-32600));
    assert_eq!(code("textDocument/unheardOf", json!({})), Some(-32601));
    assert_eq!(code("textDocument/hover", json!({"position": "here"})), Some(-32602));
    assert_eq!(code("textDocument/codeAction", Value::Null), Some(-32602));
    for question in QUESTIONS {
        assert_eq!(code(&format!("textDocument/{question}"), cursor.clone()), None);
    }
    client.close("never-opened.ftl");
    for method in ["$/cancelRequest", "textDocument/didOpen", "textDocument/didChange", "initialized"] {
        client.notify(method, json!({"id": 1}));
    }
    client.send(r#"{"jsonrpc": "2.0", "id": 900, "result": null}"#);
    assert_eq!(client.check("early.ftl", "${x?nope}").len(), 1);
    client.ask("shutdown", Value::Null);
    assert_eq!(client.request("textDocument/hover", cursor)["error"]["code"], -32600);
    client.notify("exit", Value::Null);
    assert_eq!(client.server.wait().unwrap().code(), Some(0));
}

#[test]
fn leaving_without_shutdown_is_a_failure() {
    let mut client = site();
    drop(client.server.stdin.take());
    assert_eq!(client.server.wait().unwrap().code(), Some(1));
}

#[test]
fn what_is_no_message_is_refused_and_skipped() {
    let mut client = site();
    for (body, code) in [("{broken", -32700), ("[1]", -32600), (r#"{"id": 1.5}"#, -32600)] {
        client.send(body);
        assert_eq!(client.receive()["error"]["code"], code);
    }
    client.send_bytes(b"noise\n\xff\r\n\r\nContent-Length: many\r\n\r\n{}");
    let document =
        json!({"uri": client.uri(PAGE), "version": 1, "languageId": "ftl", "text": "HALF${a?nope}"});
    let opening = json!({"method": "textDocument/didOpen", "params": {"textDocument": document}});
    client.send(&opening.to_string().replace("HALF", r"\ud83d\ude00\ud83d\\ud83d"));
    assert_eq!(client.receive()["params"]["diagnostics"][0]["range"], range(0, 13, 17));
}

fn ask_all(client: &mut Client, path: &str, marked: &str) {
    let cursor = client.type_in(path, marked);
    for question in QUESTIONS {
        client.ask(&format!("textDocument/{question}"), cursor.clone());
    }
    client.fixes(path);
}

#[test]
fn a_template_can_be_cut_anywhere() {
    let text = "\u{feff}<#import 'lib/ui.ftlh' as ui><#-- é --><#macro m a b=[1,{'k':r'\\'}] c...><#nested a></#macro>\r\n\
        <@m a=user!; x>${\"😀${x.age?c}\"}</@m><#list 1..2 as i><#sep>#{i; m1}<#else>${users?map((u) -> !u??)}</#list>";
    let mut client = site();
    for (at, _) in text.char_indices() {
        ask_all(&mut client, PAGE, &format!("{}‸", &text[..at]));
        ask_all(&mut client, PAGE, &format!("‸{}", &text[at..]));
    }
}

#[test]
fn no_depth_or_circle_ends_the_server() {
    let mut client = site();
    for part in ["(", "[", "!", "-", "a.", "a!", "x->", "{'a':", "\"${", "\\\"${", "a?b("] {
        ask_all(&mut client, PAGE, &format!("${{{}‸", part.repeat(3000)));
    }
    for part in [
        "<#if a>",
        "<@a>",
        "<#macro a><@a/>",
        "<#include 'page.ftlh'>",
        "<#assign a=[{'a':a,'b':a}]>",
        "\0<#",
    ] {
        ask_all(&mut client, PAGE, &format!("{}${{a.‸", part.repeat(300)));
    }
    let page = "#[derive(Template)] #[template(path = \"page.ftlh\")] struct Page { a: A }";
    for rust in [
        "type A = (A, A); type B = A;".to_owned(),
        "type A = HashMap<A, A>; use std::collections::*;".to_owned(),
        "use b::*; mod b { pub use crate::*; pub use A as B; pub use B as A; }".to_owned(),
        "#[path = \"main.rs\"] mod again; #[derive(Model)] struct A(A);".to_owned(),
        "#[derive(Model)] struct A { #[ftl(flatten)] a: Box<A> }".to_owned(),
        format!("type A = {}u8;", "&".repeat(50_000)),
        format!("fn f() {}{}", "{".repeat(50_000), "}".repeat(50_000)),
    ] {
        client.type_in("src/main.rs", &format!("{page}{rust}"));
        ask_all(&mut client, PAGE, "${a.b.‸c}");
    }
}
