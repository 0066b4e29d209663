//! The places in an HTML page where HTML escaping is the wrong one, or a number is read by a program.
//!
//! `walk` follows the `tokenizer` to each print, `origins` says what is printed there, and `rules`
//! judges the pair. Only a print that the rules doubt costs a question to rustc.

mod attributes;
mod definitions;
mod origins;
mod paths;
mod rules;
mod script;
#[cfg(test)]
mod tests;
mod tokenizer;
mod walk;
mod wording;

use super::reporter::Reporter;
use crate::ir::{Flag, Kinds, Print, Program, Test, Ty};
use crate::load::Project;
use definitions::Definitions;
use ftl_syntax::OutputFormat;
use origins::{Encoding, Html};
use rules::{Subject, Treatment, Verdict};
use walk::Landing;

pub(super) fn check(program: &Program<'_>, project: &Project, reporter: &mut Reporter<'_, '_>) {
    if !matches!(program.format, Some(OutputFormat::HTML | OutputFormat::XHTML)) {
        return;
    }
    let definitions = Definitions::of(program);
    let formats_for_people = !definitions.sets_number_format && has_usual_numbers(program, project);
    for Landing { print, data, context } in walk::landings(program, &definitions) {
        let template = program.places[print.site.0 as usize].file.template.as_ref();
        let treatment = Treatment {
            encoding: data.encoding,
            html: if data.html == Html::Auto && print.escaping.auto { Html::Escaped } else { data.html },
            is_in_plain_file: !print.escaping.format.is_markup()
                && template.is_some_and(|template| !template.escaping.format.is_markup()),
        };
        let for_number =
            rules::for_number(&context).filter(|_| formats_for_people && data.encoding == Encoding::None);
        for verdict in [rules::for_text(&context, treatment), for_number].into_iter().flatten() {
            let fires = is_subject(data.ty, verdict.subject, reporter);
            if fires != Flag::NO {
                reporter.report(verdict.lint, fires, diagnostic(program, print, &verdict));
            }
        }
    }
}

/// Whether numbers are grouped, as far as the settings of the project and the template show.
fn has_usual_numbers(program: &Program<'_>, project: &Project) -> bool {
    let defaults = project.defaults.iter().map(|(name, value)| (name.as_str(), value.as_str()));
    let presets = program.presets.iter().map(|preset| (preset.name.as_str(), &*preset.value));
    let format = defaults.chain(presets).rfind(|(name, _)| matches!(*name, "number_format" | "numberFormat"));
    format
        .is_none_or(|(_, format)| format.contains(',') || matches!(format, "number" | "currency" | "percent"))
}

fn is_subject(ty: Ty, subject: Subject, reporter: &mut Reporter<'_, '_>) -> Flag {
    let is_told = reporter.types.kinds(ty).is_some();
    if !is_told && !reporter.knows_types() {
        return Flag::of(subject == Subject::MaybeText);
    }
    // A dynamic value meets both kinds, and so does one that cannot exist, though its type is known.
    let types = &mut *reporter.types;
    let [text, number] = [Kinds::TEXT, Kinds::NUMBER].map(|kinds| types.meets(ty, kinds));
    let (wanted, mut excuse) = match subject {
        Subject::Number => (number, text),
        Subject::Text => (text, number),
        Subject::MaybeText => {
            let known = types.known(ty);
            (text, types.and(number, known))
        }
    };
    if subject != Subject::Number && !is_told {
        let is_harmless = types.ask(Test::Harmless(ty));
        excuse = types.or(excuse, is_harmless);
    }
    let has_no_excuse = types.not(excuse);
    types.and(wanted, has_no_excuse)
}

fn diagnostic(program: &Program<'_>, print: &Print, verdict: &Verdict) -> crate::Diagnostic {
    let place = program.places[print.site.0 as usize];
    let written = place.file.quote(wording::whole(&place.file.text, place.span));
    let raw = if print.escaping.auto { "?no_esc" } else { "" };
    let help = verdict.help.replace("{raw}", raw).replace("{}", &wording::operand(&written));
    super::diagnostic(program, print.site, verdict.message.replace("{}", &written), help)
}
