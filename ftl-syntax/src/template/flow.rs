//! The directives that choose and repeat: if, list, switch and attempt, and the jumps out of them.

use super::Parser;
use super::block::Block;
use super::tag::Tag;
use crate::ast::{Expr, LoopVariables, NodeKind, Span};
use crate::context::{ListPart, Owner};
use crate::draft::{Content, Id};
use crate::error::{Error, Result, abridged, error};
use crate::expression::{Kind, Reader};

/// Advice for a condition that is not a boolean, if the `>` that ends its tag looks like a comparison.
///
/// `<#if x > 0>` is well-formed: it tests `x` and prints ` 0>`. Only the type of `x` shows the
/// mistake, so this is for the stage that knows it. `condition` is the condition's span.
pub fn cut_comparison_help(source: &str, condition: Span) -> Option<String> {
    let left = source.get(condition.start as usize..condition.end as usize)?;
    let (word, right) = cut_comparison(source[condition.end as usize..].trim_start())?;
    let comparison = format!("{} {word} {}", abridged(left), abridged(right));
    Some(format!("the first `>` ends the tag; write `{comparison}`, or put the comparison in parentheses"))
}

/// If `rest` reads as `> operand>` or `>= operand>`: the operator as a word, and the operand.
pub(super) fn cut_comparison(rest: &str) -> Option<(&'static str, &str)> {
    let after = rest.strip_prefix('>')?;
    let (word, after) = after.strip_prefix('=').map_or(("gt", after), |after| ("gte", after));
    let length = after.find(['>', '<', '\n', '\r'])?;
    let operand = after[..length].trim();
    (after[length..].starts_with('>') && !operand.is_empty()).then_some((word, operand))
}

impl Parser<'_> {
    pub(super) fn start_if(&mut self, mut tag: Tag) -> Result<()> {
        let condition = self.arguments(&mut tag, |reader| reader.expression())?;
        self.open_node(tag, NodeKind::If { branches: Vec::new(), otherwise: Vec::new() })?;
        self.start_section(tag, vec![condition]);
        Ok(())
    }

    pub(super) fn start_else_if(&mut self, mut tag: Tag) -> Result<()> {
        self.divide(tag, &["if"], "else")?;
        let condition = self.arguments(&mut tag, |reader| reader.expression())?;
        self.start_section(tag, vec![condition]);
        Ok(())
    }

    pub(super) fn start_else(&mut self, tag: Tag) -> Result<()> {
        self.divide(tag, &["if", "list"], "else")?;
        self.start_section(tag, Vec::new());
        Ok(())
    }

    /// Checks that `tag` is directly inside one of `owners`, whose `last` part has not begun.
    fn divide(&mut self, tag: Tag, owners: &[&str], last: &str) -> Result<Id> {
        let quoted = self.quote(tag);
        let block = self.enclosing(owners, tag.span, &quoted)?;
        if block.divider != Some(last) {
            return Ok(block.element);
        }
        let (name, start) = (block.name, block.start_tag.start);
        let (last, line) = (self.spell(&format!("#{last}")), self.lines.number(start));
        Err(error(tag.span, format!("{quoted} cannot follow the {last} of the `#{name}` on line {line}"))
            .help(format!("{last} comes once, and last; is a {} missing?", self.spell(&format!("/#{name}")))))
    }

    pub(super) fn start_list(&mut self, mut tag: Tag) -> Result<()> {
        let (source, variables) = self.arguments(&mut tag, |reader| {
            let source = reader.expression()?;
            Ok((source, if reader.eat(Kind::As) { Some(loop_variables(reader)?) } else { None }))
        })?;
        self.open_list(tag, source, variables)
    }

    pub(super) fn start_for_each(&mut self, mut tag: Tag) -> Result<()> {
        let (first, source) = self.arguments(&mut tag, |reader| {
            let first = reader.name("the name of the loop variable")?;
            reader.expect(Kind::In, "`in`")?;
            Ok((first, reader.expression()?))
        })?;
        self.open_list(tag, source, Some(LoopVariables { first, second: None }))
    }

    fn open_list(&mut self, tag: Tag, source: Expr, variables: Option<LoopVariables>) -> Result<()> {
        let kind =
            NodeKind::List { source, variables: variables.clone(), body: Vec::new(), otherwise: Vec::new() };
        self.open_node(tag, kind)?.lacks_items = variables.is_none();
        self.start_section(tag, Vec::new());
        match variables {
            Some(variables) => self.enter_loop(&variables, ListPart::Body),
            None => self.context.here.list = Some(ListPart::AroundItems(self.open.len() - 1)),
        }
        Ok(())
    }

    fn enter_loop(&mut self, variables: &LoopVariables, part: ListPart) {
        let here = &mut self.context.here;
        (here.list, here.in_loop, here.in_case) = (Some(part), true, false);
        for name in [&variables.first].into_iter().chain(&variables.second) {
            self.context.declare_loop_variable(&name.text, Owner::List);
        }
    }

    pub(super) fn start_items(&mut self, mut tag: Tag) -> Result<()> {
        let variables = self.arguments(&mut tag, |reader| {
            reader.expect(Kind::As, "`as` and the name of the loop variable")?;
            loop_variables(reader)
        })?;
        let problem = match self.context.here.list {
            Some(ListPart::AroundItems(list)) => {
                self.open[list].lacks_items = false;
                None
            }
            Some(ListPart::Body) => Some("cannot be in a list that names its own loop variable"),
            Some(ListPart::Items) => Some("cannot be inside another one of the same list"),
            None => Some("must be inside a list"),
        };
        if let Some(problem) = problem {
            let help = format!("it goes inside a list with no `as`, such as {}", self.spell("#list users"));
            self.context.report(self.misplaced(tag, problem).help(help));
        }
        self.open_node(tag, NodeKind::Items { variables: variables.clone(), body: Vec::new() })?;
        self.enter_loop(&variables, ListPart::Items);
        Ok(())
    }

    pub(super) fn start_sep(&mut self, tag: Tag) -> Result<()> {
        if self.context.here.list.is_none() {
            self.context.report(self.misplaced(tag, "must be inside a list"));
        }
        self.open_node(tag, NodeKind::Sep(Vec::new())).map(drop)
    }

    pub(super) fn misplaced(&self, tag: Tag, problem: &str) -> Error {
        error(tag.span, format!("{} {problem}", self.quote(tag)))
    }

    /// `<#break>` or `<#continue>`
    pub(super) fn jump(&mut self, tag: Tag) -> Result<()> {
        let (here, is_break) = (self.context.here, tag.name() == "break");
        if !(here.in_loop || (is_break && here.in_case)) {
            let help = if is_break && self.open.iter().any(|block| block.name == "switch") {
                Some("an `#on` never falls through, so remove the `#break`")
            } else {
                here.list.map(|_| "in a list with no `as`, only what is inside `#items` is repeated")
            };
            let problem =
                if is_break { "must be inside a loop or a `#case`" } else { "must be inside a loop" };
            self.context.report(self.misplaced(tag, problem).maybe_help(help));
        }
        // In FreeMarker a switch with `<#case>`s catches `<#continue>` too.
        self.add_node(if is_break || here.in_case { NodeKind::Break } else { NodeKind::Continue }, tag.span);
        Ok(())
    }

    pub(super) fn start_switch(&mut self, mut tag: Tag) -> Result<()> {
        let value = self.arguments(&mut tag, |reader| reader.expression())?;
        self.open_node(tag, NodeKind::Switch { value, arms: Vec::new(), falls_through: true }).map(drop)
    }

    /// `<#case>`, `<#on>` or `<#default>`
    pub(super) fn start_arm(&mut self, mut tag: Tag) -> Result<()> {
        let quoted = self.quote(tag);
        let block = self.enclosing(&["switch"], tag.span, &quoted)?;
        let &mut Block { element, divider, has_default, .. } = block;
        block.has_default |= tag.name() == "default";
        let values = self.optional_arguments(&mut tag, |reader| match reader.kind() {
            Kind::AngleEnd | Kind::CloseBracket => Err(reader.unexpected("a value")),
            _ => reader.expressions(),
        })?;
        if divider.is_none() && self.strips_whitespace {
            self.draft.remove_lone_text(element);
        }
        let mut uses_on = false;
        if let Content::Node(kind) = &mut self.draft[element].content
            && let NodeKind::Switch { falls_through, .. } = &mut **kind
        {
            *falls_through &= divider.is_some() || tag.name() != "on";
            uses_on = !*falls_through;
        }
        let problem = match tag.name() {
            "default" if has_default => Some("comes only once in a switch"),
            "on" if has_default => Some("cannot follow `#default`, which must come last"),
            "on" if !uses_on => Some("cannot be mixed with `#case` in one switch"),
            "case" if uses_on => Some("cannot be mixed with `#on` in one switch"),
            _ => None,
        };
        if let Some(problem) = problem {
            return Err(self.misplaced(tag, problem));
        }
        if let ("case", [_, second, ..]) = (tag.name(), values.as_slice()) {
            let help = format!("for several, use {}", self.spell("#on value, other"));
            self.context.report(error(second.span, format!("{quoted} takes one value")).help(help));
        }
        self.start_section(tag, values);
        self.context.here.in_case |= !uses_on;
        Ok(())
    }

    pub(super) fn start_attempt(&mut self, tag: Tag) -> Result<()> {
        self.open_node(tag, NodeKind::Attempt { body: Vec::new(), recover: Vec::new() }).map(drop)
    }

    pub(super) fn start_recover(&mut self, tag: Tag) -> Result<()> {
        let attempt = self.divide(tag, &["attempt"], "recover")?;
        self.draft.gather_children(attempt);
        self.start_section(tag, Vec::new());
        Ok(())
    }

    pub(super) fn stop(&mut self, mut tag: Tag) -> Result<()> {
        let reason = self.optional_arguments(&mut tag, |reader| reader.expression().map(Some))?;
        self.add_node(NodeKind::Stop(reason), tag.span);
        Ok(())
    }
}

/// What follows `as`.
fn loop_variables(reader: &mut Reader) -> Result<LoopVariables> {
    let first = reader.name("the name of the loop variable")?;
    let second = if reader.eat(Kind::Comma) { Some(reader.name("a name for the value")?) } else { None };
    if let Some(second) = second.as_ref().filter(|second| second.text == first.text) {
        let message = format!("the key and the value are both called `{}`", first.text);
        reader.context.report(error(second.span, message).help("give them different names"));
    }
    Ok(LoopVariables { first, second })
}
