//! `<#-- @ftlvariable name="users" type="&[crate::User]" -->`

use crate::load::{File, Problem};
use ftl_syntax::ast::Span;

const MARK: &str = "@ftlvariable";
const EXAMPLE: &str = "write `<#-- @ftlvariable name=\"title\" type=\"&str\" -->`";

/// A variable that a template says it is given.
pub struct Declaration {
    /// The variable.
    pub name: String,
    /// Where the name is.
    pub name_span: Span,
    /// The type, as it is written.
    pub ty: String,
    /// Where the type is.
    pub type_span: Span,
}

/// The declarations of a file, in the order of the text.
pub(crate) fn declarations(file: &File) -> Vec<Result<Declaration, Problem>> {
    let comments = file.template.iter().flat_map(|template| &template.comments);
    comments.flat_map(|comment| declarations_in(&file.text, *comment)).collect()
}

/// The declarations that start a line of the comment with this span, between its marks.
pub fn declarations_in(source: &str, comment: Span) -> Vec<Result<Declaration, Problem>> {
    let (text, mut found) = (&source[comment.start as usize..comment.end as usize], Vec::new());
    for (at, _) in text.match_indices(MARK) {
        let before = text[..at].trim_end_matches([' ', '\t', '*', '-']);
        if before.is_empty() || before.ends_with(['\n', '\r']) {
            found.push(read(&text[at..], comment.end));
        }
    }
    found
}

/// Reads the declaration at the start of the rest of a comment that ends at the offset `end`.
fn read(text: &str, end: u32) -> Result<Declaration, Problem> {
    let span = |from: &str, length: usize| {
        let start = end - from.len() as u32;
        Span { start, end: start + length as u32 }
    };
    let (mut name, mut ty, mut rest) = (None, None, text[MARK.len()..].trim_start());
    while let Some((key, value)) = rest.split_once('=')
        && key.trim_end().chars().all(char::is_alphabetic)
    {
        let value = value.trim_start();
        let quoted = ['"', '\''].into_iter().find_map(|quote| value.strip_prefix(quote)?.split_once(quote));
        let Some((inner, after)) = quoted else {
            return Err(Problem::new(span(value, 0), "expected a value in quotes").advice(EXAMPLE));
        };
        let found = Some((inner.to_owned(), span(&value[1..], inner.len())));
        match key.trim_end() {
            "name" => name = found,
            "type" => ty = found,
            // IntelliJ's way to say which file the declaration is for.
            "file" => {}
            key => {
                let problem = Problem::new(span(rest, key.len()), format!("unknown attribute `{key}`"));
                return Err(problem.advice(EXAMPLE).suggest(key, ["name", "type"]));
            }
        }
        rest = after.trim_start();
    }
    match (name, ty) {
        (Some((name, name_span)), Some((ty, type_span))) if !name.is_empty() => {
            Ok(Declaration { name, name_span, ty, type_span })
        }
        _ => {
            Err(Problem::new(span(text, MARK.len()), "a declaration needs a `name` and a `type`")
                .advice(EXAMPLE))
        }
    }
}
