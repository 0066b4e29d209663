//! Text that a template parses while it runs, for `?interpret` and `?eval`.

use crate::ast::{Expr, Span, Template};
use crate::context::Context;
use crate::error::error;
use crate::expression::{Kind, Mode, Reader};
use crate::limits::MAX_TEMPLATE_SIZE;
use crate::{Options, SyntaxError};

/// As [`parse`](crate::parse), at a place where a markup format escapes only if `escapes` holds.
///
/// # Errors
/// As for `parse`.
pub fn parse_within(source: &str, options: &Options, escapes: bool) -> Result<Template, Vec<SyntaxError>> {
    crate::template::parse(source, options, escapes || !options.output_format.is_markup())
}

/// Parses one expression, at such a place.
///
/// ```
/// use ftl_syntax::{Options, parse_expression};
///
/// assert!(parse_expression("a > b + 1", &Options::default(), false).is_ok());
/// assert!(parse_expression("a b", &Options::default(), false).is_err());
/// ```
///
/// # Errors
/// As for [`parse`](crate::parse).
pub fn parse_expression(source: &str, options: &Options, escapes: bool) -> Result<Expr, Vec<SyntaxError>> {
    if source.len() > MAX_TEMPLATE_SIZE {
        let message = format!("the expression is larger than the limit of {} MiB", MAX_TEMPLATE_SIZE >> 20);
        return Err(vec![*error(Span::default(), message)]);
    }
    let mut context = Context::new(options);
    context.here.escapes_markup = escapes;
    let mut reader = Reader::new(&mut context, source, 0..0, Mode::Plain);
    let outcome = reader.expression().and_then(|expression| match reader.kind() {
        Kind::End => Ok(expression),
        _ => Err(reader.unexpected("the end of the expression")),
    });
    match outcome {
        Ok(expression) if context.errors.is_empty() => Ok(expression),
        outcome => Err(context.errors.into_iter().chain(outcome.err()).map(|error| *error).collect()),
    }
}
