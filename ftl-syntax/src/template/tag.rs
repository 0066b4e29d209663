//! Reads the parts that all directive tags share: the name and the end.

use super::Parser;
use super::directive::{self, Arguments, DIRECTIVES, Directive, Shape};
use super::scan::is_name_letter;
use crate::ast::Span;
use crate::error::{Error, Result, error, span};
use crate::expression::{Mode, Reader, blank_length};
use crate::{TagSyntax, suggest};

/// A start tag.
#[derive(Clone, Copy)]
pub(super) struct Tag {
    pub directive: &'static Directive,
    /// If it has arguments, this covers only `<#name` until they are read.
    pub span: Span,
    pub has_arguments: bool,
    pub has_slash: bool,
}

impl Tag {
    pub fn name(self) -> &'static str {
        self.directive.name
    }
}

impl<'a> Parser<'a> {
    /// Reads the directive's start or end tag that comes next.
    pub(super) fn directive(&mut self) -> Result<()> {
        let is_end = self.source[self.at + 1..].starts_with('/');
        let tag = self.tag(is_end)?;
        if is_end {
            return self.end_tag(tag);
        }
        if tag.directive.shape != Shape::Divider && tag.name() != "comment" {
            self.check_not_before_first_case(tag.span)?;
        }
        (tag.directive.read)(self, tag)
    }

    /// Reads a tag's name, and its end if it has no arguments.
    pub(super) fn tag(&mut self, is_end: bool) -> Result<Tag> {
        let start = self.at;
        let written = self.name_at(start + if is_end { 3 } else { 2 });
        self.at += written.len() + if is_end { 3 } else { 2 };
        let opener = span(start, self.at);
        let directive =
            directive::find(written).ok_or_else(|| self.unknown_directive(written, opener, is_end))?;
        if directive.name.bytes().any(|byte| byte.is_ascii_uppercase()) {
            self.context.check_naming(written, opener, &written.to_ascii_lowercase(), directive.name);
        }
        if is_end && !directive.has_end_tag() {
            return Err(self.needless_end_tag(directive, written, opener));
        }

        let arguments = if is_end { Arguments::Never } else { directive.arguments };
        let blank = blank_length(&self.source[self.at..]);
        let rest = &self.source[self.at + blank..];
        let has_slash = rest.starts_with('/') && !is_end && directive.allows_slash();
        let bracket = if self.tag_syntax == TagSyntax::Square { ']' } else { '>' };
        let closers: &[char] = if directive.name == "ftl" && blank == 0 { &['>', ']'] } else { &[bracket] };
        let ends_here = rest[usize::from(has_slash)..].starts_with(closers);
        if ends_here && arguments != Arguments::Required {
            self.at += blank + usize::from(has_slash) + 1;
            Ok(Tag { directive, span: span(start, self.at), has_arguments: false, has_slash })
        } else if blank > 0 && arguments != Arguments::Never {
            Ok(Tag { directive, span: opener, has_arguments: true, has_slash: false })
        } else {
            Err(self.malformed(directive, written, opener, is_end))
        }
    }

    /// The directive name that starts at `offset`.
    pub(super) fn name_at(&self, offset: usize) -> &'a str {
        let rest = &self.source[offset..];
        &rest[..rest.bytes().take_while(|byte| is_name_letter(*byte)).count()]
    }

    /// The name in a start tag, as it was written.
    pub(super) fn written_name(&self, tag: Tag) -> &'a str {
        self.name_at(tag.span.start as usize + 2)
    }

    /// A start tag without its arguments, quoted for a message.
    pub(super) fn quote(&self, tag: Tag) -> String {
        self.spell(&format!("#{}", self.written_name(tag)))
    }

    /// Lets `read` take the tag's arguments, and then takes its end.
    pub(super) fn arguments<T>(
        &mut self,
        tag: &mut Tag,
        read: impl FnOnce(&mut Reader) -> Result<T>,
    ) -> Result<T> {
        let mut reader =
            Reader::new(&mut self.context, self.source, tag.span.start as usize..self.at, Mode::Plain);
        let value = read(&mut reader)?;
        (self.at, tag.has_slash) = reader.tag_end(tag.directive.allows_slash())?;
        tag.span.end = self.at as u32;
        Ok(value)
    }

    /// As [`Self::arguments`], with the default for a tag that has none.
    pub(super) fn optional_arguments<T: Default>(
        &mut self,
        tag: &mut Tag,
        read: impl FnOnce(&mut Reader) -> Result<T>,
    ) -> Result<T> {
        if tag.has_arguments { self.arguments(tag, read) } else { Ok(T::default()) }
    }

    fn unknown_directive(&self, written: &str, opener: Span, is_end: bool) -> Error {
        let mark = if is_end { "/#" } else { "#" };
        let replacement = directive::replacement(written).filter(|_| !is_end).map(str::to_owned);
        let meant = replacement.or_else(|| {
            let name = suggest(written, DIRECTIVES.iter().map(|directive| directive.name))?;
            let is_camel = self.context.prefers_camel_case(written);
            Some(format!("{mark}{}", if is_camel { name.to_owned() } else { name.to_ascii_lowercase() }))
        });
        let help = match meant {
            Some(meant) => format!("did you mean {}?", self.spell(&meant)),
            None => format!("a macro is called with `@`, as in {}", self.spell(&format!("@{written} /"))),
        };
        error(opener, format!("unknown directive `#{written}`")).help(help)
    }

    fn needless_end_tag(&self, directive: &Directive, written: &str, opener: Span) -> Error {
        let help = match directive.name {
            "else" | "elseIf" => {
                format!("a branch lasts until the next one, or until {}", self.spell("/#if"))
            }
            "case" | "on" | "default" => {
                format!("a case lasts until the next one, or until {}", self.spell("/#switch"))
            }
            _ => "remove it".to_owned(),
        };
        error(opener, format!("{} has no end tag", self.spell(&format!("#{written}")))).help(help)
    }

    fn malformed(&self, directive: &Directive, written: &str, opener: Span, is_end: bool) -> Error {
        let rest = &self.source[self.at..];
        if directive.name == "else" && !is_end && self.name_at(self.at + blank_length(rest)) == "if" {
            return error(opener, "`else if` is written as one word")
                .help(format!("write {}", self.spell("#elseif condition")));
        }
        let (problem, example) = match directive.arguments {
            _ if is_end => ("must end right after its name", format!("/#{written}")),
            Arguments::Never => {
                ("takes no arguments and must end right after its name", format!("#{written}"))
            }
            _ => ("needs a space and then its arguments", format!("#{written}{}", directive.example)),
        };
        error(opener, format!("`{}` {problem}", &self.source[opener.start as usize..self.at]))
            .help(format!("write it as in {}", self.spell(&example)))
    }
}
