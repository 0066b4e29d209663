//! The templates of this repository build, so the server must find nothing wrong with them.

use crate::Client;
use serde_json::json;
use std::path::Path;
use walkdir::WalkDir;

/// These hold mistakes on purpose, or are no part of a crate.
const LEFT_OUT: [&str; 2] = ["tests/messages", "tests/cases"];

#[test]
fn no_template_of_the_examples_and_tests_raises_an_alarm() {
    let top = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let mut client = Client::silent(top);
    client.initialize(&json!({}));
    let entries = ["examples", "tests"].iter().flat_map(|folder| {
        WalkDir::new(top.join(folder)).into_iter().filter_entry(|it| it.file_name() != "target")
    });
    let (mut count, mut alarms) = (0, Vec::new());
    for entry in entries {
        let path = entry.unwrap().into_path();
        let name = path.strip_prefix(top).unwrap().to_str().unwrap().replace('\\', "/");
        // A Rust file is checked for its inline templates.
        let is_checked = ftl_compiler::tools::is_freemarker_file(&name) || name.ends_with(".rs");
        if is_checked && !LEFT_OUT.iter().any(|folder| name.starts_with(folder)) {
            let text = ftl_syntax::source::decode(&std::fs::read(&path).unwrap(), None).unwrap();
            alarms.extend(client.check(&name, &text).into_iter().map(|alarm| format!("{name}: {alarm}")));
            client.close(&name);
            count += 1;
        }
    }
    assert!(count > 50 && alarms.is_empty(), "{count} files: {alarms:#?}");
    let shop = "examples/shop/templates/components.ftlh";
    assert!(client.complete(shop, "<#macro card product>${product.‸").contains("in_stock"));
}
