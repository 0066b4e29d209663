//! The path and the type of each part of the data.

use ftl_compiler::tools::{Data, Kind, Method, Record};
use std::fmt::Write;

/// The list as a comment, under a heading such as `"a.ftl" reads`.
pub(super) fn comment(heading: &str, data: &Record) -> String {
    let mut rows = Vec::new();
    add_record(data, "", &mut rows);
    let width = rows.iter().map(|(path, _)| path.chars().count()).max().unwrap_or(0);
    let mut text = format!("// {heading}{}\n", if rows.is_empty() { " no data." } else { ":" });
    for (path, words) in rows {
        let _ = writeln!(text, "//   {path:width$}  {words}");
    }
    text
}

fn add_record(record: &Record, path: &str, rows: &mut Vec<(String, String)>) {
    let inner =
        |name: &str| format!("{path}{}{}", if path.is_empty() { "" } else { "." }, name.escape_debug());
    record.members.iter().for_each(|member| add(&member.data, inner(&member.name), rows));
    record
        .methods
        .iter()
        .for_each(|Method { result, .. }| add(&result.data, inner(&result.name) + "()", rows));
}

fn add(data: &Data, path: String, rows: &mut Vec<(String, String)>) {
    let words = match &data.kind {
        Kind::String => "string",
        Kind::Number => "number",
        Kind::Boolean => "boolean",
        Kind::Date => "date",
        Kind::Markup => "markup",
        Kind::Callable => "macro or function",
        Kind::Sequence(_) => "sequence",
        Kind::Record(Record { is_text: true, .. }) => "hash and string",
        Kind::Map(..) | Kind::Record(_) => "hash",
        Kind::Dynamic(_) => "dynamic",
    };
    rows.push((path.clone(), format!("{words}{}", if data.is_optional { ", optional" } else { "" })));
    match &data.kind {
        Kind::Sequence(item) | Kind::Map(_, item) => add(item, format!("{path}[]"), rows),
        Kind::Record(record) => add_record(record, &path, rows),
        _ => {}
    }
}
