//! Runs Cargo on a crate with a build script, as its files change.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

struct Package(PathBuf);

impl Package {
    fn new() -> Self {
        let package = Self(Path::new(env!("CARGO_TARGET_TMPDIR")).join("a crate café"));
        let library = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
        let dependency =
            format!("views = {{ package = 'ftl-template', path = {library:?}, default-features = false");
        let _ = fs::remove_dir_all(&package.0);
        package.write(
            "Cargo.toml",
            &format!(
                "[package]\nname = 'site'\nedition = '2024'\n[workspace]\n[profile.dev]\ndebug = false\n\
                 [dependencies]\n{dependency} }}\n[build-dependencies]\n{dependency}, features = ['build'] }}\n"
            ),
        );
        fs::copy(library.join("Cargo.lock"), package.0.join("Cargo.lock")).unwrap();
        package
    }

    fn write(&self, path: &str, text: &str) {
        let path = self.0.join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    fn remove(&self, path: &str) {
        fs::remove_file(self.0.join(path)).unwrap();
    }

    fn build_script(&self, call: &str) {
        self.write("build.rs", &format!("fn main() {{ views::build::Templates::new().{call}.unwrap() }}"));
    }

    /// What the program prints, or else what the build does.
    fn run(&self) -> String {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["run", "--quiet", "--offline", "--target-dir", "../build-scripts"]).current_dir(&self.0);
        let output = cargo.output().unwrap();
        String::from_utf8([output.stderr, output.stdout].concat()).unwrap()
    }

    #[track_caller]
    fn assert_fails(&self, messages: &[&str]) {
        let output = self.run();
        messages.iter().for_each(|message| assert!(output.contains(message), "no `{message}` in {output}"));
    }
}

#[test]
fn builds_follow_the_files() {
    let package = Package::new();
    structs_for_pages(&package);
    mistakes_in_pages(&package);
    tracking_for_a_derive(&package);
}

fn structs_for_pages(package: &Package) {
    package.build_script("crate_name(\"views\").exclude(\"drafts/\").write(\"pages.rs\")");
    package.write("ftl.toml", "\u{feff}[defaults]\r\nnumber_format = '0.0'\r\n");
    for (path, text) in [
        ("404.ftl", "\u{feff}<#-- @ftlvariable type='&str' name='type' -->\r\n<#include 'part.ftl'>"),
        ("404_en.ftl", "<#include 'part.ftl'>"),
        ("part.ftl", "${type} ${1} "),
        ("type/café menu.ftl", "a"),
        ("type/café menu.ftlh", "b"),
        ("result.ftl", "c"),
        ("library.ftl", "<#macro m>${unknown}</#macro>"),
        ("_private.ftl", "${unknown}"),
        ("drafts/new.ftl", "${unknown}"),
    ] {
        package.write(&format!("templates/{path}"), text);
    }
    package.write(
        "src/main.rs",
        r#"use views::Template;
        include!(concat!(env!("OUT_DIR"), "/pages.rs"));
        fn main() {
            let (a, b) = (r#type::CafeMenuFtl {}.render(), r#type::CafeMenuFtlh {}.render());
            for page in [Page404 { r#type: "x" }.render(), a, b, ResultPage {}.render()] {
                print!("{}", page.unwrap());
            }
        }"#,
    );
    assert_eq!(package.run(), "x 1.0 abc");
    package.write("templates/result.ftl", "d");
    assert_eq!(package.run(), "x 1.0 abd");
}

fn mistakes_in_pages(package: &Package) {
    package.write("templates/new.ftl", "<#-- @ftlvariable name='title' type='&str' -->\n${titel}");
    package.write("templates/a-b.ftl", "");
    package.write("templates/a_b.ftl", "");
    package.write(
        "templates/wrong.ftl",
        "<#-- @ftlvariable name='a' type='java.lang.String' -->\n\
         <#-- @ftlvariable name='b' type='u8 } fn injected() {} struct S { c: u8' -->\n\
         <#-- @ftlvariable name='c' type='u8, pub d: u8' -->\n\
         <#-- @ftlvariable name='e: u8, f' type='u8' -->\n\
         <#-- @ftlvariable name='g' -->",
    );
    package.assert_fails(&[
        "new.ftl:2:3: unknown variable `titel`",
        "a_b.ftl: this template and `a-b.ftl` would both be the struct `ABFtl`",
        "in place of the Java one",
        "wrong.ftl:2:34: this is not a Rust type",
        "wrong.ftl:3:34: this is not a Rust type",
        "wrong.ftl:4:25: `e: u8, f` is not the name of a variable",
        "wrong.ftl:5:6: a declaration needs a `name` and a `type`",
    ]);
    ["new", "a-b", "a_b", "wrong"].iter().for_each(|name| package.remove(&format!("templates/{name}.ftl")));
    assert_eq!(package.run(), "x 1.0 abd");
}

fn tracking_for_a_derive(package: &Package) {
    package.build_script("track()");
    package.write(
        "src/main.rs",
        r#"#[derive(views::Template)]
        #[template(source = "${1}<#include 'skins/${skin}.ftl' ignore_missing=true>")]
        struct Page { skin: &'static str }
        fn main() { print!("{}", views::Template::render(&Page { skin: "dark" }).unwrap()) }"#,
    );
    assert_eq!(package.run(), "1.0");
    package.write("templates/skins/dark.ftl", " dark");
    assert_eq!(package.run(), "1.0 dark");
    package.write("ftl.toml", "[defaults]\nlocale = 'de_DE'\n");
    package.assert_fails(&["ftl.toml:2:11: the locale `de_DE` needs the feature `locales`"]);
}
