//! The places where a render can fail, as one string for the runtime's `Program::locate`.

use super::Pass;
use super::env::{ByAddress, Expansion};
use crate::infer::Interner;
use crate::load::File;
use ftl_syntax::ast::Span;
use ftl_syntax::source::is_plain;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Site<'t> {
    file: ByAddress<'t, File>,
    span: Span,
    expansion: u32,
    /// Whether the message quotes the expression.
    is_quoted: bool,
}

impl<'t> Pass<'_, 't> {
    pub(super) fn site(&mut self, span: Span, is_quoted: bool) -> u32 {
        self.sites.intern(Site {
            file: ByAddress(self.env.source.file),
            span,
            expansion: self.env.expansion,
            is_quoted,
        })
    }

    /// The call or include that began an expansion.
    fn caller(&self, expansion: u32) -> Option<Site<'t>> {
        match self.program.expansions.get(expansion) {
            Expansion::Start(_) => None,
            Expansion::Within { outer, file, span, .. } => {
                Some(Site { file: file.clone(), span: *span, expansion: *outer, is_quoted: false })
            }
        }
    }

    /// The positions of the calls that led to the current place, innermost first.
    pub(super) fn callers(&self) -> Vec<String> {
        let sites =
            std::iter::successors(self.caller(self.env.expansion), |site| self.caller(site.expansion));
        sites.map(|site| site.file.0.position(site.span)).collect()
    }

    pub(super) fn site_table(&mut self) -> String {
        let mut callers = Vec::new();
        while let Some(site) = self.sites.items().get(callers.len()) {
            callers.push(self.caller(site.expansion).map(|caller| self.sites.intern(caller)));
        }
        let mut lines = Interner::default();
        let mut records = Vec::new();
        for (site, caller) in self.sites.items().iter().zip(&callers) {
            let file = site.file.0;
            let (at, width) = file.locate(site.span);
            let line = callers.len() + lines.intern(format!("{}\t{}", at.line, at.excerpt)) as usize;
            let caller = caller.map(|caller| caller.to_string()).unwrap_or_default();
            let text = if site.is_quoted { file.quote(site.span) } else { String::new() };
            let path = if is_plain(&file.path) { &file.path } else { &file.path.replace(['\t', '\n'], " ") };
            let position = format!("{path}:{}:{}", at.line, at.column);
            records.push(format!("{position}\t{line}\t{}\t{width}\t{caller}\t{text}", at.caret_offset));
        }
        records.extend_from_slice(lines.items());
        records.join("\n")
    }
}
