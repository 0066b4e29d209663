//! `Engine`: templates that are read at run time.

use ftl::directive::{Output, Parameters};
use ftl::{Directive, Engine, ErrorKind, Model, Settings, Stream, Template};
use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

/// An empty folder, with these files in it.
pub fn folder(name: &str, files: &[(&str, &str)]) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("engine").join(name);
    let _ = fs::remove_dir_all(&folder);
    for (path, text) in files {
        fs::create_dir_all(folder.join(path).parent().unwrap()).unwrap();
        fs::write(folder.join(path), text).unwrap();
    }
    folder
}

pub fn render(template: &str, data: &impl Model) -> ftl::Result<String> {
    Engine::from_sources([("main.ftlh", template)]).render("main.ftlh", data)
}

#[test]
fn any_model_is_data_with_its_methods_directives_streams_and_templates() {
    struct Twice;

    impl Directive for Twice {
        fn call(
            &self,
            given: &Parameters<'_>,
            output: &mut Output<'_>,
        ) -> Result<(), Box<dyn std::error::Error + Send + Sync>> {
            output.write(given.get("title")?)?;
            Ok((1..=2).try_for_each(|round: u8| output.body().with(round).render())?)
        }
    }

    #[derive(Template)]
    #[template(source = "<b>${text}</b>", ext = "ftlh")]
    struct Bold {
        text: &'static str,
    }

    #[derive(Model)]
    struct Page<'a> {
        rate: u32,
        twice: &'a dyn Directive,
        lines: Stream<std::str::Lines<'a>>,
        bold: Bold,
    }

    #[ftl::methods]
    impl Page<'_> {
        fn with_tax(&self, cents: u32) -> u32 {
            cents + cents * self.rate / 100
        }

        fn doubled(&self) -> u32 {
            2 * self.rate
        }
    }

    let page = Page { rate: 19, twice: &Twice, lines: Stream::new("a\nb".lines()), bold: Bold { text: "<" } };
    let template = "${withTax(200)} ${doubled} ${doubled()} ${[100]?map(withTax)[0]} ${bold} \
        <#list lines as line><@twice title='&'; n>${line}${n}<#if line?is_last><#break></#if></@twice>,</#list>";
    assert_eq!(render(template, &page).unwrap(), "238 38 38 119 <b>&lt;</b> &amp;a1a2,&amp;b1");
    assert_eq!(render("${a}", &BTreeMap::from([("a", 1200)])).unwrap(), "1,200");
    assert_eq!(render("${a!'none'}", &()).unwrap(), "none");
    assert_eq!(render("", &[1]).unwrap_err().kind(), ErrorKind::Type);
}

#[test]
fn an_error_names_its_place_and_the_calls_that_led_there() {
    let engine = Engine::from_sources([
        ("a.ftl", "\n<#import 'lib/b.ftl' as b><@b.show/>"),
        ("lib/b.ftl", "<#macro show>${user.name}</#macro>"),
        ("typo.ftl", "${'a'?uper_case}"),
    ]);
    let error = engine.render("a.ftl", &()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Missing);
    let expected = "lib/b.ftl:1:16: `user` is missing; give it a default with `!`, or test it with `??`\n\
        1 | <#macro show>${user.name}</#macro>\n  |                ^^^^\nreached from a.ftl:2:29";
    assert_eq!(error.to_string(), expected);

    let message = engine.render("typo.ftl", &()).unwrap_err().to_string();
    assert!(
        message.starts_with("typo.ftl:1:7: ") && message.ends_with("did you mean `?upper_case`?"),
        "{message}"
    );
    assert_eq!(engine.render("c.ftl", &()).unwrap_err().kind(), ErrorKind::TemplateNotFound);
}

#[test]
fn a_file_is_read_once_unless_the_engine_reloads() {
    let root = folder("kept", &[("a.ftl", "<#include 'b.ftl'>"), ("b.ftl", "1"), ("broken.ftl", "${")]);
    let (keeps, reloads) = (Engine::new(&root), Engine::new(&root).auto_reload(true));
    let both =
        |name| [&keeps, &reloads].map(|engine| engine.render(name, &()).unwrap_or_else(|_| "!".into()));
    assert_eq!([both("a.ftl"), both("broken.ftl"), both("new.ftl")], [["1", "1"], ["!", "!"], ["!", "!"]]);

    let modified = fs::metadata(root.join("b.ftl")).unwrap().modified().unwrap();
    for name in ["b.ftl", "broken.ftl", "new.ftl"] {
        fs::write(root.join(name), "2").unwrap();
    }
    fs::File::options().write(true).open(root.join("b.ftl")).unwrap().set_modified(modified).unwrap();
    assert_eq!([both("a.ftl"), both("broken.ftl"), both("new.ftl")], [["1", "2"], ["2", "2"], ["2", "2"]]);
    keeps.clear_cache();
    assert_eq!(both("a.ftl"), ["2", "2"]);
}

#[test]
fn threads_share_an_engine_whose_cache_is_too_small() {
    let page = |n: usize| (format!("{n}.ftl"), format!("<#import 'lib.ftl' as lib><@lib.show {n}/>"));
    let library = ("lib.ftl".to_owned(), "<#macro show n>${n}</#macro>".to_owned());
    let engine = Engine::from_sources((0..50).map(page).chain([library])).max_cache_size(10_000);
    std::thread::scope(|scope| {
        for _ in 0..4 {
            scope.spawn(|| {
                for n in 0..200 {
                    assert_eq!(engine.render(&page(n % 50).0, &()).unwrap(), (n % 50).to_string());
                }
            });
        }
    });
}

#[test]
fn the_settings_of_a_project_hold_under_those_of_the_caller() {
    let toml = "roots = ['a', 'b']\nauto_includes = ['head.ftl']\n[auto_imports]\nui = 'ui.ftl'\n\
        [output_formats]\n'*.ftl' = 'HTML'\n[defaults]\nnumber_format = '0.0'";
    let files =
        [("a/page.ftl", "${ui.less} ${1}"), ("b/ui.ftl", "<#assign less = '<'>"), ("b/head.ftl", "# ")];
    let project = folder("project", &[&files[..], &[("ftl.toml", toml)]].concat());
    let sources = Engine::from_sources(files.map(|(path, text)| (&path[2..], text))).configure(toml);
    for engine in [Engine::from_project(&project).unwrap(), sources.unwrap()] {
        assert_eq!(engine.render("page.ftl", &()).unwrap(), "# &lt; 1.0");
        let mut bytes = Vec::new();
        engine
            .write_to_with("/page.ftl", &(), &mut bytes, &Settings::new().number_format("00").unwrap())
            .unwrap();
        assert_eq!(bytes, b"# &lt; 01");
    }
    assert!(Engine::new(".").configure("\nrots = []").unwrap_err().to_string().starts_with("ftl.toml:2:1: "));
}

#[test]
fn java_methods_are_there_if_the_settings_ask_for_them() {
    let engine = || Engine::from_sources([("a.ftl", "${name.toUpperCase()} ${getName().length()}")]);
    let data = BTreeMap::from([("name", "ann")]);
    assert_eq!(engine().configure("java_methods = true").unwrap().render("a.ftl", &data).unwrap(), "ANN 3");
    assert_eq!(engine().render("a.ftl", &data).unwrap_err().kind(), ErrorKind::Type);
}

#[cfg(feature = "xml")]
#[test]
fn a_tree_is_visited_by_the_prefixes_of_each_template() {
    let document = roxmltree::Document::parse("<a xmlns='urn:x'><b>1&lt;</b><c/></a>").unwrap();
    let engine = Engine::from_sources([
        (
            "main.ftlh",
            "<#ftl ns_prefixes={'x': 'urn:x'}>${doc['x:a']['x:b']}<#visit doc using [.namespace, 'more.ftlh']>\
            <#macro 'x:a'>(<#recurse>)</#macro><#macro 'x:b'>b<#fallback></#macro>",
        ),
        (
            "more.ftlh",
            "<#ftl ns_prefixes={'D': 'urn:x'}><#macro b>[<#recurse>]</#macro><#macro @element>?</#macro>",
        ),
    ]);
    assert_eq!(
        engine.render("main.ftlh", &BTreeMap::from([("doc", &document)])).unwrap(),
        "1&lt;(b[1&lt;]?)"
    );
}
