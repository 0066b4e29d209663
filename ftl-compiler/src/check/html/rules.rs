//! Which values are wrong in which places, and what is right there.

use super::attributes::Language;
use super::origins::{Encoding, Html};
use super::script::Script;
use super::tokenizer::Context;
use ftl_project::Lint;

/// What a value must be for a finding to stand.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Subject {
    /// Text, or of a type that shows only at run time.
    MaybeText,
    /// Text for certain. `?c` on a dynamic value is most often meant for a number.
    Text,
    Number,
}

/// A finding. `{}` in its words stands for the value.
pub(super) struct Verdict {
    pub(super) lint: Lint,
    pub(super) subject: Subject,
    pub(super) message: &'static str,
    /// `{raw}` stands for `?no_esc` where the place escapes.
    pub(super) help: &'static str,
}

/// What has been done to a value by the time it is in the page.
#[derive(Clone, Copy)]
pub(super) struct Treatment {
    pub(super) encoding: Encoding,
    /// `Auto` says that nothing has escaped it, and that nobody has vouched for it.
    pub(super) html: Html,
    /// Whether its file has no markup format.
    pub(super) is_in_plain_file: bool,
}

const CHOOSE: &str = "choose among constants, as in `${on?then(\"a\", \"b\")}`, or print an enum";
const MOVE_OUT: &str = "give it to a variable first, as in `const text = ${{}?c{raw}};`, and use that here";

fn text(lint: Lint, message: &'static str, help: &'static str) -> Option<Verdict> {
    Some(Verdict { lint, subject: Subject::MaybeText, message, help })
}

/// What is wrong with text in a place.
pub(super) fn for_text(context: &Context, treatment: Treatment) -> Option<Verdict> {
    let verdict = in_context(context, treatment).or_else(|| {
        let is_bare = treatment.is_in_plain_file && treatment.html == Html::Auto;
        let is_content = matches!(context, Context::Content(Language::Text));
        let is_harmful = if is_content {
            !matches!(treatment.encoding, Encoding::Url | Encoding::UrlInString | Encoding::Html)
        } else {
            treatment.encoding == Encoding::None
        };
        let is_script = matches!(context, Context::Content(Language::Script(_)));
        text(
            Lint::UnescapedInclude,
            "`{}` goes into an HTML page as it is, because this file does not escape",
            "give the file the extension `ftlh`, or start it with `<#ftl output_format=\"HTML\">`",
        )
        .filter(|_| is_bare && is_harmful && !is_script)
    })?;
    let is_likely_number = treatment.encoding == Encoding::Computer && treatment.html != Html::Trusted;
    Some(if is_likely_number { Verdict { subject: Subject::Text, ..verdict } } else { verdict })
}

fn in_context(context: &Context, treatment: Treatment) -> Option<Verdict> {
    let Treatment { encoding, html, .. } = treatment;
    let is_encoded = matches!(encoding, Encoding::Url | Encoding::UrlInString);
    let is_for_script = matches!(encoding, Encoding::Computer | Encoding::JsString | Encoding::JsonString);
    // `?no_esc` alone says that the value is a piece of the page's own code.
    let is_vouched = html == Html::Trusted && encoding == Encoding::None;
    match context {
        Context::TagName if !is_vouched => {
            text(Lint::NameContext, "`{}` is in the name of a tag, so the data can choose `script`", CHOOSE)
        }
        Context::AttributeName if !is_vouched => text(
            Lint::NameContext,
            "`{}` is in the name of an attribute, so the data can add an event handler",
            CHOOSE,
        ),
        Context::Attribute { is_quoted: false, .. } if !is_encoded && !is_vouched => text(
            Lint::UnquotedAttribute,
            "`{}` is in an attribute with no quotes, so a space in it starts another attribute",
            "put the attribute's value in double quotes",
        ),
        Context::Attribute { .. } if html != Html::Escaped && is_for_script => text(
            Lint::UnescapedAttribute,
            "`{}` is escaped for JavaScript but not for HTML, so a quote in it ends the attribute",
            "an attribute needs both escapes: write no `?no_esc` here, and keep auto-escaping on",
        ),
        Context::Content(Language::Script(script)) => in_script(*script, treatment),
        Context::Attribute { language: Language::Script(script), .. } => in_handler(*script, treatment),
        _ if is_vouched => None,
        Context::Content(Language::Style) | Context::Attribute { language: Language::Style, .. }
            if !is_encoded =>
        {
            text(
                Lint::StyleContext,
                "`{}` is in CSS, where HTML escaping does not keep it from adding declarations",
                "CSS has no escape here: choose among constants, print an enum, or print a number with `?c`",
            )
        }
        Context::Attribute { language: Language::Query, .. } if !is_encoded => text(
            Lint::UrlContext,
            "`{}` is in a URL's query, so a `&` or `#` in it changes the other parameters",
            "write `${{}?url}`",
        ),
        Context::Attribute { language: Language::Document, .. } if !is_encoded => text(
            Lint::SrcdocContext,
            "`{}` is in `srcdoc`, where the browser undoes the escaping and reads it as HTML",
            "escape it twice: `${{}?esc?markup_string}`",
        )
        .filter(|_| encoding != Encoding::Html),
        _ => None,
    }
}

/// Whether a value cannot leave the part of a script that it is in, HTML aside.
fn is_confined(script: Script, encoding: Encoding) -> bool {
    match script {
        Script::Code { .. } => encoding == Encoding::Computer,
        Script::Literal { end: b'"', .. } => {
            !matches!(encoding, Encoding::None | Encoding::Computer | Encoding::Html)
        }
        Script::Literal { end: b'\'', .. } => matches!(encoding, Encoding::JsString | Encoding::UrlInString),
        Script::Literal { end: b'`', .. } | Script::LineComment => {
            matches!(encoding, Encoding::Url | Encoding::UrlInString)
        }
        _ => false,
    }
}

fn in_script(script: Script, Treatment { encoding, html, .. }: Treatment) -> Option<Verdict> {
    let lint = Lint::ScriptContext;
    let is_quoted = matches!(script, Script::Literal { end: b'\'' | b'"', .. });
    match (script, encoding, html) {
        // Nothing is left in it that either language minds, but for a `'`, which becomes a reference.
        (_, Encoding::Url | Encoding::UrlInString, Html::Escaped) if is_quoted => None,
        (Script::Code { .. }, Encoding::None, Html::Trusted) => None,
        (_, Encoding::JsString | Encoding::JsonString | Encoding::Computer, Html::Escaped)
            if is_confined(script, encoding) =>
        {
            text(
                Lint::SpoiltEscape,
                "`{}` is escaped for JavaScript and then for HTML, so the script sees `&quot;` and `&amp;`",
                "a browser does not undo HTML escaping in a `<script>`: add `?no_esc` at the end",
            )
        }
        _ if is_confined(script, encoding) => None,
        (Script::Code { .. }, ..) => text(
            lint,
            "`{}` is in a script outside of quotes, so the data can run as code",
            "write `${{}?c{raw}}`, which prints a number, or a string with its quotes",
        ),
        _ if is_quoted => text(
            lint,
            "`{}` is in a script's string, and is not escaped for it",
            "write `${{}?js_string{raw}}`; in JSON, use `?json_string`",
        ),
        _ => text(
            lint,
            "`{}` is in a template literal, a regular expression or a comment, and can end it",
            MOVE_OUT,
        ),
    }
}

fn in_handler(script: Script, Treatment { encoding, html, .. }: Treatment) -> Option<Verdict> {
    let lint = Lint::HandlerContext;
    match (script, encoding, html) {
        (Script::Code { .. }, Encoding::None, Html::Trusted) => None,
        _ if is_confined(script, encoding) => None,
        (Script::Literal { end: b'\'' | b'"', .. }, ..) => text(
            lint,
            "`{}` is in a string of an attribute's script, where the browser undoes HTML escaping",
            "write `${{}?js_string}`, with auto-escaping on and no `?no_esc`",
        ),
        _ => text(
            lint,
            "`{}` is in an attribute's script, so the data can run as code",
            "write `${{}?c}` outside of quotes, which prints a number, or a string with its quotes",
        ),
    }
}

/// What is wrong with a number that is formatted for people.
pub(super) fn for_number(context: &Context) -> Option<Verdict> {
    let (Context::Content(language) | Context::Attribute { language, .. }) = context else { return None };
    let (lint, message) = match language {
        Language::Text
        | Language::Document
        | Language::Script(Script::LineComment | Script::BlockComment { .. }) => return None,
        Language::Machine => {
            (Lint::NumberInAttribute, "`{}` is a number, so a program will read `1,234` from this attribute")
        }
        Language::Script(_) => {
            (Lint::NumberInScript, "`{}` is a number, so it prints as `1,234` into this script")
        }
        Language::Style => {
            (Lint::NumberInStyle, "`{}` is a number, so it prints as `1,234` or `0,5` into this CSS")
        }
        _ => (Lint::NumberInUrl, "`{}` is a number, so it prints as `1,234` into this URL"),
    };
    Some(Verdict { lint, subject: Subject::Number, message, help: "write `${{}?c}`" })
}
