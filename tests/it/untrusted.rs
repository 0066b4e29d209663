//! What bounds an `Engine` whose templates someone else wrote.

use crate::engine::folder;
use ftl::{Engine, ErrorKind, Settings};
use std::collections::BTreeMap;

/// Renders on a thread with the usual stack.
fn outcome(template: &str, text: &str, settings: &Settings) -> Result<String, ErrorKind> {
    let engine = Engine::from_sources([("main.ftl", template)]);
    let render = || engine.render_with("main.ftl", &BTreeMap::from([("text", text)]), settings);
    let thread = std::thread::Builder::new().stack_size(2 << 20);
    std::thread::scope(|scope| thread.spawn_scoped(scope, render).unwrap().join())
        .unwrap()
        .map_err(|error| error.kind())
}

#[test]
fn there_is_a_limit_on_steps_by_default() {
    assert_eq!(outcome("<#list 1.. as n></#list>", "", &Settings::new()), Err(ErrorKind::Limit));
}

#[test]
fn every_way_to_work_for_long_takes_steps() {
    let flat = format!("<#list 1..1000 as n><#assign sum = 0{}></#list>", "+1".repeat(5000));
    for template in [
        "<#attempt><#list 1.. as n></#list><#recover></#attempt>",
        "<#function f><#list 1.. as n><#continue></#list></#function>${f()!}",
        "<#macro m n><#if n gt 0><@m n - 1/><@m n - 1/></#if></#macro><@m 60/>",
        "${(1..)?filter(n -> false)?first}",
        "${(1..2000000000)?seq_contains(0)?c}",
        "${(1..2000000000)?seq_last_index_of(0)}",
        "${(1..2000000000)?max}",
        "${(1..2000000000)?join('')}",
        "${(1..2000000000)?filter(n -> true)?size}",
        "${(1..100000)?sort?size}",
        "<#list 1..1000 as n>${''?left_pad(1000000)?length}</#list>",
        "<#list 1..1000 as n>${(n?c + ''?left_pad(1000))?eval}</#list>",
        &flat,
    ] {
        assert_eq!(
            outcome(template, "", &Settings::new().max_steps(20_000)),
            Err(ErrorKind::Limit),
            "{template:.80}"
        );
    }
}

#[test]
fn recursion_of_any_kind_ends_with_an_error() {
    for (template, text) in [
        ("${text?eval}", "text?eval"),
        ("${text?eval}", "(text + ' ')?eval"),
        ("<@text?interpret/>", "<@text?interpret/>"),
        ("<#macro m><@m><@m/></@m></#macro><@m/>", ""),
        ("<#function f x = f()></#function>${f()}", ""),
        ("<#function f x><#return [x]?map(f)></#function>${f(1)}", ""),
        ("<#macro m><@compress><@m/></@compress></#macro><@m/>", ""),
        ("<@(.get_optional_template('main.ftl').include)/>", ""),
    ] {
        assert_eq!(outcome(template, text, &Settings::new()), Err(ErrorKind::Limit), "{template}");
    }
}

#[test]
fn the_deepest_nesting_fits_on_top_of_the_deepest_recursion() {
    let nest = |(open, close): (&str, &str), count: usize, inner: &str| {
        open.repeat(count) + inner + &close.repeat(count)
    };
    let tags = [
        ("<#list [1] as i>", "</#list>"),
        ("<@compress>", "</@compress>"),
        ("<#switch 1><#case 1>", "</#switch>"),
    ];
    let operators = [
        (120, ("[", "]")),
        (120, ("", "?trim")),
        (40, ("[1]?map(x -> ", ")?first")),
        (60, ("true?then(", ", 1)")),
    ];
    for (tag, (count, operator)) in tags.into_iter().cycle().zip(operators) {
        let expression = nest(operator, count, "'1'");
        // Each level parses a new text, and runs all of it before it goes deeper.
        let body = nest(
            tag,
            120,
            &format!(
                "<#assign a = {expression}><#if n % 8 == 0><#assign b = (text + ''?left_pad(n))?eval></#if>"
            ),
        );
        let template = format!("<#macro m n>{body}<@m n + 1/></#macro><@m 0/>");
        assert_eq!(outcome(&template, &expression, &Settings::new()), Err(ErrorKind::Limit), "{operator:?}");
        assert_eq!(
            outcome(&template.replace("<@m n + 1/>", ""), &expression, &Settings::new()),
            Ok(String::new())
        );
    }
}

#[test]
fn no_name_leaves_the_root() {
    let outer = folder(
        "confined",
        &[("secret.ftl", "secret"), ("root/a_en_US_x/b.ftl", ""), ("root/inner.ftl", "inner")],
    );
    let (root, secret) = (outer.join("root"), outer.join("secret.ftl"));
    let page = "<#include name parse=false>";
    std::fs::write(root.join("main.ftl"), page).unwrap();
    #[cfg(unix)]
    for (target, link) in [(&secret, "link.ftl"), (&outer, "up"), (&root.join("inner.ftl"), "alias.ftl")] {
        std::os::unix::fs::symlink(target, root.join(link)).unwrap();
    }
    let engine = Engine::new(&root);
    let included = |engine: &Engine, name: &str| engine.render("main.ftl", &BTreeMap::from([("name", name)]));
    let names = [
        "../secret.ftl",
        "/../secret.ftl",
        "*/../../secret.ftl",
        "..\\secret.ftl",
        "link.ftl",
        "up/secret.ftl",
        "",
        "a_en_US_x",
    ];
    for name in names.into_iter().chain(secret.to_str()) {
        assert_eq!(included(&engine, name).unwrap_err().kind(), ErrorKind::TemplateNotFound, "{name}");
        assert_eq!(engine.render(name, &()).unwrap_err().kind(), ErrorKind::TemplateNotFound, "{name}");
    }
    if cfg!(unix) {
        assert_eq!(included(&engine, "alias.ftl").unwrap(), "inner");
        assert_eq!(included(&engine.follow_links(true), "link.ftl").unwrap(), "secret");
    }
}

#[cfg(feature = "locales")]
#[test]
fn a_locale_cannot_lead_out_of_the_root() {
    let page = "<#setting locale='en_US_x/../../secret'><#include 'a.ftl'>";
    let files = [
        ("secret.ftl", "secret"),
        ("root/a_en_US_x/b.ftl", ""),
        ("root/a.ftl", "plain"),
        ("root/main.ftl", page),
    ];
    let engine = Engine::new(folder("locale", &files).join("root")).follow_links(true);
    assert_eq!(engine.render("main.ftl", &()).unwrap(), "plain");
}
