//! Reading and parsing one data file.

use super::data::Parsed;
use serde_json::Value as Json;
use std::io::{self, Read};
use std::path::Path;

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Format {
    Json,
    #[value(alias = "yml")]
    Yaml,
    Toml,
    Xml,
}

/// The text of a data file.
pub struct DataFile {
    /// How messages name it.
    name: String,
    text: String,
    format: Option<Format>,
}

impl DataFile {
    /// Reads a file, or for `-`, standard input.
    pub fn read(path: &Path, format: Option<Format>) -> Result<Self, String> {
        let (name, bytes) = if path == Path::new("-") {
            let mut bytes = Vec::new();
            ("standard input".to_owned(), io::stdin().read_to_end(&mut bytes).map(|_| bytes))
        } else {
            (path.display().to_string(), std::fs::read(path))
        };
        let bytes = bytes.map_err(|error| format!("{name}: cannot read this: {error}"))?;
        let text = ftl_syntax::source::decode(&bytes, declared_encoding(&bytes)).map_err(|message| {
            // The rest of the advice is about the header of a template.
            format!("{name}: {}", message.split(", or declare").next().unwrap_or_default())
        })?;
        let by_extension = || clap::ValueEnum::from_str(path.extension()?.to_str()?, true).ok();
        Ok(Self { name, text, format: format.or_else(by_extension) })
    }

    pub fn parse(&self) -> Result<Parsed<'_>, String> {
        let (what, parsed) = match self.format.unwrap_or_else(|| guess(&self.text)) {
            Format::Json => ("JSON", serde_json::from_str(&self.text).map_err(|error| error.to_string())),
            Format::Yaml => ("YAML", yaml(&self.text)),
            Format::Toml => ("TOML", self.text.parse().map(from_toml).map_err(|error| error.to_string())),
            Format::Xml => {
                let options = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
                let document = roxmltree::Document::parse_with_options(&self.text, options);
                return document.map(Parsed::Xml).map_err(|error| self.invalid("XML", &error.to_string()));
            }
        };
        parsed.map(Parsed::Json).map_err(|cause| self.invalid(what, &cause))
    }

    fn invalid(&self, format: &str, cause: &str) -> String {
        let help = if self.format.is_none() {
            "\nhelp: if it is in another format, name that with `--format`"
        } else {
            ""
        };
        format!("{}: this is not valid {format}: {}{help}", self.name, cause.trim_end())
    }
}

/// The encoding in an XML declaration that can be read as ASCII.
fn declared_encoding(bytes: &[u8]) -> Option<&str> {
    let declaration = bytes.strip_prefix(b"<?xml")?.split(|byte| *byte == b'>').next()?;
    let (_, rest) = std::str::from_utf8(declaration).ok()?.split_once("encoding")?;
    // Programs write `UTF-16` into a string that is then saved as UTF-8.
    rest.split(['"', '\'']).nth(1).filter(|name| !name.eq_ignore_ascii_case("UTF-16"))
}

/// The format that the first line with content suggests.
fn guess(text: &str) -> Format {
    let mut lines = text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'));
    let line = lines.next().unwrap_or_default();
    let is_table = || serde_json::from_str::<Json>(text).is_err() && line.parse::<toml::Table>().is_ok();
    let assigns = line.find('=').is_some_and(|equals| line.find(": ").is_none_or(|colon| equals < colon));
    match line.as_bytes().first() {
        Some(b'<') => Format::Xml,
        Some(b'[') if is_table() => Format::Toml,
        Some(b'{' | b'[') => Format::Json,
        _ if assigns && !line.starts_with('-') => Format::Toml,
        _ => Format::Yaml,
    }
}

fn yaml(text: &str) -> Result<Json, String> {
    /// The parser recurses.
    const MAX_DEPTH: usize = 128;

    // As in YAML 1.2, `no` is a string. A large file is no mistake, but aliases still cannot blow up.
    let options = serde_saphyr::options! {
        strict_booleans: true,
        with_snippet: false,
        budget: serde_saphyr::budget! {
            max_depth: MAX_DEPTH,
            max_events: usize::MAX,
            max_nodes: usize::MAX,
            max_total_scalar_bytes: usize::MAX,
        },
    };
    serde_saphyr::from_str_with_options(text, options).map_err(|error| error.to_string())
}

fn from_toml(table: toml::Table) -> Json {
    fn convert(value: toml::Value) -> Json {
        match value {
            toml::Value::String(text) => text.into(),
            toml::Value::Integer(number) => number.into(),
            toml::Value::Float(number) => number.into(),
            toml::Value::Boolean(flag) => flag.into(),
            toml::Value::Datetime(date) => date.to_string().into(),
            toml::Value::Array(items) => items.into_iter().map(convert).collect(),
            toml::Value::Table(table) => from_toml(table),
        }
    }
    table.into_iter().map(|(name, value)| (name, convert(value))).collect()
}
