//! Splits the `.cases` files into templates, and writes a test for each case.

mod case;

use case::{Case, Data, Expected};
use ftl_compiler::{Features, Request, Root, Source};
use std::error::Error;
use std::path::{Path, PathBuf};
use std::{env, fs};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// Names the start of the topics to build, which saves the time that the others take.
const FILTER: &str = "FTL_CASES";

fn main() -> Result<()> {
    println!("cargo::rerun-if-changed=.");
    println!("cargo::rerun-if-env-changed={FILTER}");
    println!("cargo::rustc-check-cfg=cfg(some_topics)");
    let start = env::var(FILTER).unwrap_or_default();
    if !start.is_empty() {
        println!("cargo::rustc-cfg=some_topics");
    }
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let templates = out.join("templates");
    if templates.exists() {
        fs::remove_dir_all(&templates)?;
    }
    let mut code = String::new();
    for topic in topics(&start)? {
        let text = fs::read_to_string(format!("{topic}.cases"))?;
        code += &format!("mod r#{} {{\n", identifier(&topic));
        for case in case::parse(&text).map_err(|problem| format!("{topic}.cases: {problem}"))? {
            let dir = templates.join(&topic).join(case.name);
            write_templates(&case, &dir)?;
            code += &tests(&case, dir.to_str().ok_or("OUT_DIR is not UTF-8")?);
        }
        code += "}\n";
    }
    Ok(fs::write(out.join("cases.rs"), code)?)
}

fn topics(start: &str) -> Result<Vec<String>> {
    let mut topics = Vec::new();
    for entry in fs::read_dir(".")? {
        let name = entry?.file_name().to_string_lossy().into_owned();
        topics
            .extend(name.strip_suffix(".cases").filter(|topic| topic.starts_with(start)).map(str::to_owned));
    }
    if topics.is_empty() {
        return Err(format!("no topic starts with `{start}`").into());
    }
    topics.sort();
    Ok(topics)
}

fn write_templates(case: &Case<'_>, dir: &Path) -> Result<()> {
    for (path, text) in &case.files {
        let path = dir.join(path);
        fs::create_dir_all(path.parent().unwrap_or(dir))?;
        fs::write(path, text)?;
    }
    Ok(())
}

fn tests(case: &Case<'_>, dir: &str) -> String {
    let (name, main) = (identifier(case.name), case.files[0].0);
    let check = match case.expected {
        Expected::Output(output) => format!("crate::assert_output(result, {output:?})"),
        Expected::Error(place) => format!("crate::assert_error(result, {place:?})"),
    };
    let test = |suffix: &str, result: String| {
        format!("#[test]\nfn r#{name}{suffix}() {{\n    let result = {result};\n    {check};\n}}\n")
    };
    if let Some(errors) = build_errors(case, dir) {
        let json = match case.data {
            Data::None => "\"{}\"".to_owned(),
            Data::Json(json) => format!("{json:?}"),
            Data::Shop => "crate::shop::JSON".to_owned(),
        };
        return test("", format!("Err({errors:?}.to_owned())"))
            + &test("_interpreted", format!("crate::interpret({dir:?}, {main:?}, {json})"));
    }
    let template = format!("{dir:?}, {main:?}");
    match case.data {
        Data::None => test("", format!("render!({template})")),
        Data::Json(json) => test("", format!("render!({template}, {json:?})")),
        Data::Shop => {
            test("_on_json", format!("render!({template}, crate::shop::JSON)"))
                + &test("_on_structs", format!("render_shop!({template})"))
        }
    }
}

/// What the derive would report. Deriving such a case would fail the build of all the others.
fn build_errors(case: &Case<'_>, dir: &str) -> Option<String> {
    let compiled = ftl_compiler::compile(&Request {
        project: PathBuf::from(env!("CARGO_MANIFEST_DIR")),
        dir: Some(dir.to_owned()),
        source: Source::Path(case.files[0].0.to_owned()),
        strict: false,
        fragment: None,
        root: Root {
            name: "Page".to_owned(),
            is_open: !matches!(case.data, Data::None),
            has_interpreter: true,
            ..Root::default()
        },
        features: Features { dates: true, regex: true, locales: true },
        library: "::ftl".to_owned(),
    });
    let errors: Vec<String> = compiled.errors.iter().map(ToString::to_string).collect();
    (!errors.is_empty()).then(|| errors.join("\n"))
}

fn identifier(name: &str) -> String {
    name.replace('-', "_")
}
