//! `page.flth`: a typing error that turns escaping off.

use super::reporter::Reporter;
use crate::ir::{Flag, Program};
use crate::load::Problem;
use ftl_project::Lint;
use ftl_syntax::OutputFormat;
use ftl_syntax::ast::Span;

const ESCAPING: [&str; 3] = ["ftlh", "ftlx", "html"];
/// As near to those as a typing error, but meant.
const MEANT: [&str; 3] = ["ftl", "haml", "toml"];

pub(super) fn check(program: &Program<'_>, reporter: &mut Reporter<'_, '_>) {
    let Some((_, extension)) = program.main.path.rsplit_once('.') else { return };
    if program.format == Some(OutputFormat::UNDEFINED)
        && !MEANT.iter().any(|meant| meant.eq_ignore_ascii_case(extension))
        && let Some(right) = ftl_syntax::suggest(extension, ESCAPING)
    {
        let message = format!("the extension `{extension}` has no output format, so nothing is escaped");
        let help =
            format!("did you mean `{right}`? If not, name a format under `[output_formats]` in ftl.toml");
        let problem = Problem::new(Span::default(), message).help(help);
        reporter.report(Lint::UnknownExtension, Flag::YES, program.main.diagnostic(problem, Vec::new()));
    }
}
