//! The stack of open directives, and how end tags match it.

use super::Parser;
use super::flow::cut_comparison;
use super::tag::Tag;
use crate::ast::{Expr, NodeKind, Span};
use crate::context::Surroundings;
use crate::draft::{Content, Id};
use crate::error::{Error, Result, error};
use crate::limits::MAX_TAG_DEPTH;

/// The name of the block that `<@…>` opens.
pub(super) const CALL: &str = "@";

/// A directive whose end tag is still to come.
pub(super) struct Block {
    /// The directive's name, or [`CALL`].
    pub name: &'static str,
    pub start_tag: Span,
    pub element: Id,
    /// Where its content goes: the element itself, or its latest section.
    pub body: Id,
    /// What held before the start tag.
    pub outer: Surroundings,
    /// The latest `else`, `elseIf`, `case`, `on`, `default` or `recover`.
    pub divider: Option<&'static str>,
    pub has_default: bool,
    /// Whether it is a list without `as` in which no `<#items>` was seen.
    pub lacks_items: bool,
    /// The name that the end tag of a call may repeat.
    pub callee: Option<String>,
}

impl<'a> Parser<'a> {
    pub(super) fn open_node(&mut self, tag: Tag, kind: NodeKind) -> Result<&mut Block> {
        self.open(tag.name(), tag.span, Content::Node(Box::new(kind)))
    }

    pub(super) fn open(
        &mut self,
        name: &'static str,
        start_tag: Span,
        content: Content<'a>,
    ) -> Result<&mut Block> {
        let depth = self.open.len();
        if depth == MAX_TAG_DEPTH {
            let message = format!("directives are nested deeper than the limit of {MAX_TAG_DEPTH} levels");
            return Err(
                error(start_tag, message).help("check for missing end tags, or move a part into a macro")
            );
        }
        let element = self.add(content, start_tag);
        self.open.push(Block {
            name,
            start_tag,
            element,
            body: element,
            outer: self.context.here,
            divider: None,
            has_default: false,
            lacks_items: false,
            callee: None,
        });
        Ok(&mut self.open[depth])
    }

    /// Starts the next body of the innermost directive.
    pub(super) fn start_section(&mut self, tag: Tag, selectors: Vec<Expr>) {
        let Some(mut block) = self.open.pop() else { return };
        self.draft.end_at_last_child(block.body);
        self.context.here = block.outer;
        block.body = self.add_to(block.element, Content::Section(selectors), tag.span);
        block.divider = (tag.name() != block.name).then_some(tag.name());
        self.open.push(block);
    }

    /// The innermost directive, which must be one of `names` for `tag` to stand here.
    pub(super) fn enclosing(&mut self, names: &[&str], tag: Span, quoted: &str) -> Result<&mut Block> {
        // The end tag of `<#sep>` is optional.
        while let Some(block) = self.open.pop_if(|block| block.name == "sep" && names != ["sep"]) {
            self.draft.end_at_last_child(block.element);
        }
        match self.open.iter().rposition(|block| names.contains(&block.name)) {
            Some(index) if index + 1 == self.open.len() => Ok(&mut self.open[index]),
            Some(_) => Err(self.unclosed_at(tag, quoted)),
            None => Err(self.unmatched(names, tag, quoted)),
        }
    }

    pub(super) fn end_tag(&mut self, tag: Tag) -> Result<()> {
        let name = if tag.name() == "recover" { "attempt" } else { tag.name() };
        let quoted = format!("`{}`", &self.source[tag.span.start as usize..tag.span.end as usize]);
        self.enclosing(&[name], tag.span, &quoted)?;
        self.close(tag.span);
        Ok(())
    }

    /// Ends the innermost directive.
    pub(super) fn close(&mut self, end_tag: Span) {
        let Some(block) = self.open.pop() else { return };
        let last_line = self.last_line(end_tag);
        self.draft.end_at_last_child(block.body);
        self.draft[block.element].last_line = last_line;
        self.context.here = block.outer;
        match (block.name, block.divider) {
            // The first section of a list, and a lone one of an if, reach to the end tag.
            ("list" | "forEach", _) | ("if", None) => self.draft[block.element + 1].last_line = last_line,
            ("attempt", Some(_)) => self.draft[block.body].last_line = last_line,
            ("attempt", None) => self.context.report(
                error(
                    block.start_tag,
                    format!("{} has no {}", self.spell("#attempt"), self.spell("#recover")),
                )
                .help("add one before the end tag; what follows it is printed if the attempt fails"),
            ),
            _ => {}
        }
        if block.lacks_items {
            let message = format!("this list has neither `as` nor an {} inside it", self.spell("#items"));
            let help = format!("name the loop variable, as in {}", self.spell("#list items as item"));
            self.context.report(error(block.start_tag, message).help(help));
        }
        if let Content::Definition(definition) = &mut self.draft[block.element].content {
            definition.reads_args = self.context.reads_args;
        }
    }

    pub(super) fn end_of_file(&mut self) -> Result<()> {
        while self.open.pop_if(|block| block.name == "sep").is_some() {}
        if self.open.is_empty() { Ok(()) } else { Err(self.unclosed("the end of the file")) }
    }

    pub(super) fn unclosed_at(&self, tag: Span, quoted: &str) -> Error {
        self.unclosed(&format!("the {quoted} on line {}", self.lines.number(tag.start)))
    }

    /// The error for the innermost directive being still open at `place`.
    fn unclosed(&self, place: &str) -> Error {
        let Some(block) = self.open.last() else {
            return error(Span::default(), "a directive is not closed");
        };
        let (start, end) = self.tags_of(block);
        let bracket = block.start_tag.end - 1;
        let help = match block.name {
            CALL if self.source[..bracket as usize].ends_with(' ')
                && cut_comparison(&self.source[bracket as usize..]).is_some() =>
            {
                "the first `>` ends the tag; to compare, write `gt` or `gte`".to_owned()
            }
            CALL => format!("add {end}, or end the start tag with a slash if the call has no body"),
            "assign" | "local" | "global" => format!("add {end}, or give the variable a value with `=`"),
            _ => format!("add {end}"),
        };
        error(block.start_tag, format!("{start} is not closed before {place}")).help(help)
    }

    fn unmatched(&self, names: &[&str], tag: Span, quoted: &str) -> Error {
        let spell = |name: &&str| match *name {
            CALL => self.spell("@…"),
            _ => self.spell(&format!("#{}", name.to_ascii_lowercase())),
        };
        let wanted = names.iter().map(spell).collect::<Vec<_>>().join(" or ");
        error(tag, format!("{quoted} has no open {wanted} to belong to")).help(self.innermost_help())
    }

    pub(super) fn innermost_help(&self) -> String {
        match self.open.last() {
            Some(block) => {
                let ((start, end), line) = (self.tags_of(block), self.lines.number(block.start_tag.start));
                format!("the innermost open directive is the {start} on line {line}, which ends with {end}")
            }
            None => "no directive is open here; remove this tag, or an end tag before it".to_owned(),
        }
    }

    /// A block's start and end tags, quoted for a message.
    fn tags_of(&self, block: &Block) -> (String, String) {
        let name = match block.name {
            CALL => format!("@{}", block.callee.as_deref().unwrap_or_default()),
            _ => format!("#{}", self.name_at(block.start_tag.start as usize + 2)),
        };
        (self.spell(&name), self.spell(&format!("/{name}")))
    }

    /// Only white-space and comments may stand between `<#switch>` and its first case.
    pub(super) fn check_not_before_first_case(&self, span: Span) -> Result<()> {
        match self.open.last() {
            Some(Block { name: "switch", divider: None, .. }) => Err(error(
                span,
                format!("only comments may come before the first case of a {}", self.spell("#switch")),
            )
            .help(format!(
                "start a case with {} or {}",
                self.spell("#on value"),
                self.spell("#case value")
            ))),
            _ => Ok(()),
        }
    }
}
