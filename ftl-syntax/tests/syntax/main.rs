//! Tests of the parser through its public API.

mod expressions;
mod limits;
mod mistakes;
mod outline;
mod random;
mod source;
mod templates;
mod whitespace;

use ftl_syntax::ast::{Span, Template};
use ftl_syntax::{Options, SyntaxError, parse};

#[track_caller]
fn parsed(source: &str) -> Template {
    parse(source, &Options::default()).unwrap_or_else(|errors| panic!("{source:?} gives {errors:?}"))
}

#[track_caller]
fn errors(source: &str) -> Vec<SyntaxError> {
    parse(source, &Options::default()).err().unwrap_or_else(|| panic!("{source:?} parses"))
}

fn text_at(source: &str, span: Span) -> &str {
    &source[span.start as usize..span.end as usize]
}
