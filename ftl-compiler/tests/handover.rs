//! Which templates are left to the interpreter, and what the build still finds in them.

use ftl_compiler::{Compiled, Features, Request, Root, Source, compile};

fn compiled(text: &str, has_interpreter: bool) -> Compiled {
    compile(&Request {
        project: env!("CARGO_MANIFEST_DIR").into(),
        dir: Some("tests/templates".to_owned()),
        source: Source::Inline { text: text.to_owned(), extension: "ftl".to_owned() },
        strict: false,
        fragment: None,
        root: Root { name: "Page".to_owned(), has_interpreter, ..Root::default() },
        features: Features::default(),
        library: "::ftl".to_owned(),
    })
}

#[test]
fn only_a_template_that_reaches_evaluated_text_pays_for_it() {
    let unused = "<#macro unused>${'1'?eval}</#macro>a";
    assert_eq!(compiled(unused, true).code, compiled(unused, false).code);

    let evaluates = compiled("${'1'?eval}", true).code;
    assert!(evaluates.contains("Embedded") && !evaluates.contains("library.ftl"));
    assert!(compiled("<@'a'?interpret/>", true).code.contains("(\"library.ftl\", "));
}

#[test]
fn without_the_feature_the_error_names_it() {
    for name in ["eval", "interpret"] {
        let errors = compiled(&format!("<#assign a = 'a'?{name}>"), false).errors;
        assert_eq!(errors[0].message, format!("`?{name}` needs the feature `interpreter`"));
    }
}

#[test]
fn the_rest_of_the_template_is_still_checked() {
    for evaluates in ["${'1'?eval}", "<@'a'?interpret/>"] {
        assert_eq!(compiled(evaluates, true).errors, []);
        let errors =
            compiled(&format!("{evaluates}\n${{true?then([1], [2]) * 2}}\n<#include 'absent.ftl'>"), true)
                .errors;
        assert_eq!(errors.iter().map(|error| error.line).collect::<Vec<_>>(), [2, 3]);
    }
    let unknown = "<#import 'library.ftl' as lib><@lib.later/>";
    assert_eq!(compiled(&format!("${{'1'?eval}}{unknown}"), true).errors.len(), 1);
    assert_eq!(compiled(&format!("<@'a'?interpret/>{unknown}"), true).errors, []);
}
