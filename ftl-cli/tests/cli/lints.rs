//! The warnings of `ftl check`.

use crate::Folder;

const PAGE: (&str, &str) = ("templates/page.ftlh", "<p>\n<script>go('${name}')</script>");

#[test]
fn a_warning_fails_the_check_only_if_asked_to() {
    let folder = Folder::with(&[PAGE]);
    let run = folder.run(&["check", "templates"]);
    assert!(run.status == 0 && run.err.ends_with("no mistakes, 1 warning\n"), "{run:?}");
    assert!(run.err.contains("page.ftlh:2:15:") && run.err.contains("${name?js_string?no_esc}"), "{run:?}");
    assert_eq!(folder.run(&["check", "--deny-warnings", "templates"]).status, 1);
}

#[test]
fn json_has_the_lint_and_the_level_of_the_settings() {
    for (level, severity, status) in [("warn", "warning", 0), ("deny", "error", 1)] {
        let folder = Folder::with(&[PAGE, ("ftl.toml", &format!("[lints]\nall = '{level}'"))]);
        let run = folder.run(&["check", "--format", "json", "templates"]);
        let found: serde_json::Value = serde_json::from_str(&run.out).unwrap();
        assert!(found[0]["lint"] == "script_context" && found[0]["severity"] == severity, "{run:?}");
        assert_eq!(run.status, status);
    }
}
