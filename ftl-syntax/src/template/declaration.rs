//! The directives that give something a name or a value: assign, macro, import, include, setting.

use super::Parser;
use super::call::keep_last_values;
use super::constant::{self, Constant};
use super::tag::Tag;
use crate::ast::{Assignment, Definition, Expr, Name, NodeKind, Parameter, Scope, Span};
use crate::context::DefinitionKind;
use crate::draft::Content;
use crate::error::{Result, error, join};
use crate::expression::{Kind, Mode, Reader};

/// The names that `<#setting>` takes, in snake case.
pub const SETTINGS: &[&str] = &[
    "boolean_format",
    "c_format",
    "classic_compatible",
    "date_format",
    "datetime_format",
    "locale",
    "number_format",
    "output_encoding",
    "sql_date_and_time_time_zone",
    "time_format",
    "time_zone",
    "url_escaping_charset",
];

/// What an assignment tag holds.
enum Target {
    Values(Vec<(Assignment, Span)>),
    Capture(Name),
}

impl Parser<'_> {
    /// `<#assign>`, `<#local>` or `<#global>`
    pub(super) fn assign(&mut self, mut tag: Tag) -> Result<()> {
        let (target, namespace) = self.arguments(&mut tag, |reader| {
            let target = target(reader)?;
            Ok((target, if reader.eat(Kind::In) { Some(reader.expression()?) } else { None }))
        })?;
        let scope = match tag.name() {
            "local" => Scope::Local,
            "global" => Scope::Global,
            _ => Scope::Namespace,
        };
        if scope == Scope::Local && self.context.here.definition.is_none() {
            let help = format!("outside them, use {}", self.spell("#assign"));
            self.context.report(self.misplaced(tag, "must be inside a macro or function").help(help));
        }
        if let Some(namespace) = namespace.as_ref().filter(|_| scope != Scope::Namespace) {
            self.context.report(error(namespace.span, "only `#assign` can set a variable `in` a namespace"));
        }
        match target {
            Target::Capture(name) if tag.has_slash => {
                Err(error(name.span, format!("`{}` is given no value", name.text))
                    .help("add `=` and a value"))
            }
            Target::Capture(name) => {
                self.open_node(tag, NodeKind::Capture { scope, name, namespace, body: Vec::new() }).map(drop)
            }
            Target::Values(values) => {
                let (assignments, spans): (_, Vec<_>) = values.into_iter().unzip();
                let element = self.add_node(NodeKind::Assign { scope, assignments, namespace }, tag.span);
                if spans.len() > 1 {
                    for span in spans {
                        self.add_to(element, Content::Assignment, span);
                    }
                }
                Ok(())
            }
        }
    }

    /// `<#macro>` or `<#function>`
    pub(super) fn start_definition(&mut self, mut tag: Tag) -> Result<()> {
        let is_function = tag.name() == "function";
        let kind = if is_function { DefinitionKind::Function } else { DefinitionKind::Macro };
        let enclosing = self.context.here.definition.replace(kind);
        if enclosing.is_some() {
            return Err(self
                .misplaced(tag, "cannot be inside another macro or function")
                .help("move it out, or add the missing end tag of the one before it"));
        }
        self.context.reads_args = false;
        let (name, (parameters, catch_all)) = self.arguments(&mut tag, |reader| {
            Ok((reader.name_or_string("a name for the definition")?, parameters(reader)?))
        })?;
        let (escaping, body) = (self.escaping(), Vec::new());
        let definition =
            Definition { name, is_function, parameters, catch_all, reads_args: false, escaping, body };
        self.open(tag.name(), tag.span, Content::Definition(Box::new(definition)))?.outer.definition = None;
        let here = &mut self.context.here;
        (here.list, here.loop_variable, here.in_loop, here.in_case) = (None, None, false, false);
        Ok(())
    }

    pub(super) fn import(&mut self, mut tag: Tag) -> Result<()> {
        let kind = self.arguments(&mut tag, |reader| {
            let name = reader.expression()?;
            reader.expect(Kind::As, "`as` and a name for the namespace")?;
            Ok(NodeKind::Import { name, namespace: reader.name("a name for the namespace")? })
        })?;
        self.add_node(kind, tag.span);
        Ok(())
    }

    pub(super) fn include(&mut self, mut tag: Tag) -> Result<()> {
        let (name, options) = self.arguments(&mut tag, |reader| {
            let name = reader.expression()?;
            reader.eat(Kind::Semicolon);
            Ok((name, reader.named_arguments(Mode::Plain)?))
        })?;
        let (mut parse, mut encoding, mut ignore_missing) = (None, None, None);
        for (option, value) in options {
            let known = &["parse", "encoding", "ignore_missing"];
            let Some(option) = self.parameter("parameter of `#include`", &option, known) else { continue };
            let constant = constant::evaluate(&value).ok();
            let (slot, fits, wanted) = match (option, &constant) {
                ("parse", Some(Constant::String(_))) => (&mut parse, true, "a boolean"),
                ("parse", _) => (&mut parse, matches!(constant, Some(Constant::Boolean(_))), "a boolean"),
                ("encoding", _) => (&mut encoding, matches!(constant, Some(Constant::String(_))), "a string"),
                _ => (&mut ignore_missing, matches!(constant, Some(Constant::Boolean(_))), "a boolean"),
            };
            if constant.is_some() && !fits {
                self.context.report(error(value.span, format!("`{option}` must be {wanted}")));
            }
            *slot = Some(value);
        }
        self.add_node(NodeKind::Include { name, parse, encoding, ignore_missing }, tag.span);
        Ok(())
    }

    /// Looks up a parameter of `<#include>` or `<#ftl>`, whose snake-case names ignore letter case.
    pub(super) fn parameter(
        &mut self,
        what: &str,
        name: &Name,
        known: &[&'static str],
    ) -> Option<&'static str> {
        let snake = known.iter().find(|known| known.eq_ignore_ascii_case(&name.text));
        self.context.look_up(what, snake.copied().unwrap_or(&name.text), name.span, known)
    }

    pub(super) fn setting(&mut self, mut tag: Tag) -> Result<()> {
        let (mut name, value) = self.arguments(&mut tag, |reader| {
            let name = reader.name("the name of a setting")?;
            reader.expect(Kind::Equals, "`=`")?;
            Ok((name, reader.expression()?))
        })?;
        match self.context.look_up("setting", &name.text, name.span, SETTINGS) {
            Some("classic_compatible") => self.context.report(
                error(name.span, format!("`{}` is not supported, as it emulates FreeMarker 1", name.text))
                    .help("remove the setting, and write `value!` where a value may be missing"),
            ),
            Some(snake) => name.text = snake.to_owned(),
            None => {}
        }
        self.add_node(NodeKind::Setting { name, value }, tag.span);
        Ok(())
    }
}

fn is_assignment_operator(kind: Kind) -> bool {
    matches!(kind, Kind::Equals | Kind::Update(_) | Kind::Step(_))
}

fn target(reader: &mut Reader) -> Result<Target> {
    let mut name = reader.name_or_string("the name of a variable")?;
    match reader.kind() {
        kind if is_assignment_operator(kind) => {}
        Kind::In | Kind::AngleEnd | Kind::CloseBracket | Kind::SlashEnd => return Ok(Target::Capture(name)),
        Kind::Dot | Kind::OpenBracket => {
            return Err(error(reader.span(), "only a whole variable can be assigned, not a part of one")
                .help(format!("make a changed copy, as in `{0} = {0} + {{\"key\": value}}`", name.text)));
        }
        Kind::Arithmetic(_) => {
            return Err(reader.unexpected("`=`").help("a hyphen in a name is written `\\-`"));
        }
        _ => return Err(reader.unexpected("`=`")),
    }
    let mut assignments = Vec::new();
    loop {
        let (symbol, mut end) = (reader.kind(), reader.span());
        reader.advance();
        let (operator, value) = match symbol {
            Kind::Step(operator) => (Some(operator), None),
            Kind::Update(operator) => (Some(operator), Some(reader.expression()?)),
            _ => (None, Some(reader.expression()?)),
        };
        end = value.as_ref().map_or(end, |value: &Expr| value.span);
        let span = join(name.span, end);
        assignments.push((Assignment { name, operator, value }, span));

        let has_comma = reader.eat(Kind::Comma);
        if !has_comma && !matches!(reader.kind(), Kind::Identifier | Kind::String) {
            return Ok(Target::Values(assignments));
        }
        if !has_comma && !reader.ahead().next().is_some_and(is_assignment_operator) {
            return Err(reader.unexpected("an operator, another assignment or the end of the tag"));
        }
        name = reader.name_or_string("the name of a variable")?;
        if !is_assignment_operator(reader.kind()) {
            return Err(reader.unexpected("`=`"));
        }
    }
}

/// The parameters of a definition, and its catch-all. Parentheses and commas are optional.
fn parameters(reader: &mut Reader) -> Result<(Vec<Parameter>, Option<Name>)> {
    let is_parenthesized = reader.eat(Kind::OpenParen);
    let mut parameters: Vec<(Name, Option<Expr>)> = Vec::new();
    let mut catch_all: Option<Name> = None;
    while reader.kind() == Kind::Identifier {
        let name = reader.name("the name of a parameter")?;
        let catches_all = reader.eat(Kind::Ellipsis);
        let default = if reader.eat(Kind::Equals) { Some(reader.expression()?) } else { None };
        reader.eat(Kind::Comma);
        if let Some(earlier) = catch_all.take() {
            let message = format!("the catch-all parameter `{}...` must be the last one", earlier.text);
            reader.context.report(error(earlier.span, message));
        }
        if catches_all {
            if let Some(default) = default {
                reader.context.report(error(default.span, "a catch-all parameter cannot have a default"));
            }
            catch_all = Some(name);
            continue;
        }
        if let (Some((earlier, Some(_))), None) = (parameters.last(), &default) {
            let message =
                format!("`{}` has no default, but follows `{}`, which has one", name.text, earlier.text);
            reader
                .context
                .report(error(name.span, message).help("put the parameters without a default first"));
        }
        parameters.push((name, default));
    }
    if !reader.eat(Kind::CloseParen) && is_parenthesized {
        return Err(reader.unexpected("a parameter or `)`"));
    }
    let parameters =
        keep_last_values(parameters).into_iter().map(|(name, default)| Parameter { name, default });
    Ok((parameters.collect(), catch_all))
}
