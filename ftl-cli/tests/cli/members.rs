//! Inside a crate, `ftl check` warns of wrong members.

use crate::Folder;

fn site(row: &str) -> Folder {
    let main = r#"#[derive(ftl::Model)] struct User { name: String }
        #[derive(ftl::Template)] #[template(path = "page.ftlh")] struct Page { users: Vec<User> }"#;
    let page = r#"<#list users as user><#include "row.ftlh"></#list>"#;
    Folder::with(&[("src/main.rs", main), ("templates/page.ftlh", page), ("templates/row.ftlh", row)])
}

#[test]
fn a_wrong_field_is_a_warning_that_does_not_fail_the_check() {
    let folder = site("${user.nmae}");
    for path in [".", "templates/page.ftlh", "templates/row.ftlh"] {
        let run = folder.run(&["check", path]);
        let report = run.err.replace('\\', "/");
        assert_eq!(run.status, 0);
        assert!(
            report.starts_with("warning: templates/row.ftlh:1:8: `user` is of the type `User`"),
            "{report}"
        );
        assert!(
            report.contains("did you mean `name`?") && report.ends_with("no mistakes, 1 warning\n"),
            "{report}"
        );
    }
    let found: serde_json::Value =
        serde_json::from_str(&folder.run(&["check", "--format", "json", "."]).out).unwrap();
    assert_eq!(found[0]["severity"], "warning");
}

#[test]
fn right_fields_and_a_check_of_syntax_give_no_warning() {
    site("${user.name}").assert_finds(&["."], &[]);
    site("${user.nmae}").assert_finds(&["--syntax-only", "."], &[]);
}
