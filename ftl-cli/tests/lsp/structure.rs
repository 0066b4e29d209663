//! The outline, folding and semantic tokens.

use crate::{Client, PAGE, site};
use serde_json::{Value, json};

const TEXT: &str = r#"<#import "lib/ui.ftlh" as ui>
<#-- Two
  lines -->
<#macro row item>
  <#local n = 1><#local n = 2>
  <#if item??>
    a
  <#else>
    b
  </#if>
</#macro>
<#assign total = 0> ${unfinished."#;

#[test]
fn the_outline_nests_what_a_template_declares() {
    fn names(symbols: &Value) -> String {
        let name = |it: &Value| format!("{}({})", it["name"].as_str().unwrap(), names(&it["children"]));
        symbols.as_array().unwrap().iter().map(name).collect()
    }
    let symbols = site().ask_at("documentSymbol", PAGE, TEXT);
    assert_eq!(names(&symbols), "ui()row(n())total()");
    assert_eq!([&symbols[1]["range"]["start"]["line"], &symbols[1]["range"]["end"]["line"]], [3, 10]);
}

#[test]
fn comments_bodies_and_branches_fold() {
    let folds = site().ask_at("foldingRange", PAGE, TEXT);
    let lines: Value =
        folds.as_array().unwrap().iter().map(|it| json!([it["startLine"], it["endLine"]])).collect();
    assert_eq!(lines, json!([[1, 2], [3, 9], [5, 6], [7, 8]]));
}

#[test]
fn every_token_has_a_type() {
    let mut client = Client::silent_with(&[]);
    let legend = client.initialize(&json!({}))["semanticTokensProvider"]["legend"]["tokenTypes"].clone();
    let text = "<#macro m p>é😀${p.a?size + 1}</#macro>\r\n<#-- a\r\nb --><@ui.card x=\"s${f(y)}\"/>";
    let data = client.ask_at("semanticTokens/full", PAGE, text)["data"].clone();
    let (mut line, mut start, mut tokens) = (0, 0, Vec::new());
    for token in serde_json::from_value::<Vec<usize>>(data).unwrap().chunks(5) {
        (line, start) = (line + token[0], token[1] + if token[0] == 0 { start } else { 0 });
        let range = json!({"start": {"line": line, "character": start}, "end": {"line": line, "character": start + token[2]}});
        tokens.push(format!("{}:{}", client.text_in(PAGE, &range), legend[token[3]].as_str().unwrap()));
    }
    assert_eq!(
        tokens.join(" "),
        "<#macro:keyword m:macro p:parameter >:keyword ${:keyword p:parameter a:property ?:operator size:function \
         +:operator 1:number }:keyword </#macro:keyword >:keyword <#-- a:comment b -->:comment <@:keyword \
         ui:namespace card:macro x:parameter =:operator \"s:string ${:keyword f:function y:variable }:keyword \
         \":string />:keyword"
    );
}
