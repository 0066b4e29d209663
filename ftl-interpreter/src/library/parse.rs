//! From text to code.

use crate::code::File;
use crate::lower;
use ftl_project::{Problem, Text};
use ftl_syntax::ast::{Escaping, Span};
use ftl_syntax::{Options, SyntaxError};

/// Enough for the deepest nesting that the parser allows, in a debug build.
const STACK_SIZE: usize = 16 << 20;
/// A text with no more marks of nesting than this needs little stack.
const SHALLOW: usize = 24;

/// A template, or without options, a text to print. If it cannot be read or parsed, it says why.
pub(super) fn file(path: &str, text: Result<String, String>, options: Option<Options>) -> File {
    match (text, options) {
        (Err(message), _) => {
            lower::broken(Text::new(path, String::new()), Problem::new(Span::default(), message))
        }
        (Ok(text), None) => lower::raw(Text::new(path, text)),
        (Ok(text), Some(options)) => interpreted(path, &text, &options, true),
    }
}

/// A template, which escapes for a markup format only if `escapes` holds.
pub(crate) fn interpreted(path: &str, text: &str, options: &Options, escapes: bool) -> File {
    with_enough_stack(text, &|| {
        let source = Text::new(path, text.to_owned());
        match ftl_syntax::parse_within(text, options, escapes) {
            Ok(template) => lower::template(source, template),
            Err(errors) => broken(source, errors),
        }
    })
}

/// An expression. As in FreeMarker, it is read in parentheses.
pub(crate) fn expression(path: &str, text: &str, options: &Options, escaping: Escaping) -> File {
    with_enough_stack(text, &|| {
        let source = Text::new(path, format!("({text})"));
        match ftl_syntax::parse_expression(&source.text, options, escaping.auto) {
            Ok(expression) => lower::expression(source, &expression, escaping),
            Err(errors) => broken(source, errors),
        }
    })
}

fn broken(source: Text, errors: Vec<SyntaxError>) -> File {
    let first = errors.into_iter().next().map(Problem::from);
    lower::broken(source, first.unwrap_or_else(|| Problem::new(Span::default(), "this does not parse")))
}

/// Parsing recurses, and a render may ask for it when it has used all of its share of the stack.
/// Only in a debug build is the rest too little.
fn with_enough_stack(text: &str, work: &(impl Fn() -> File + Sync)) -> File {
    // Each level of nesting takes one of these, and `<#escape>` can only multiply the levels.
    let marks = text.bytes().filter(|byte| b"([{<.?!-+".contains(byte)).take(SHALLOW + 1).count();
    if !cfg!(debug_assertions) || (marks <= SHALLOW && !text.contains("escape")) {
        return work();
    }
    std::thread::scope(|scope| {
        match std::thread::Builder::new().stack_size(STACK_SIZE).spawn_scoped(scope, work) {
            Ok(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            Err(_) => work(),
        }
    })
}
