//! What a name is, where it comes from and where else it is used.

use crate::Location;
use crate::template::touches;
use crate::types::{Role, Shape, Symbol};
use crate::walk::Findings;
use crate::workspace::{Workspace, is_rust};
use ftl_syntax::ast::Span;
use ftl_syntax::lenient::{self, Form};
use std::path::Path;
use std::rc::Rc;

/// A macro's parameter has a type for each kind of call. A hover shows this many.
const MAX_MEANINGS: usize = 5;

fn declaration(symbol: &Symbol) -> String {
    match (&symbol.signature, symbol.ty.describe()) {
        (Some(signature), _) => signature.to_string(),
        (None, Some(ty)) => format!("{}: {ty}", symbol.name),
        (None, None) => symbol.name.to_string(),
    }
}

fn each_once(mut places: Vec<Location>) -> Vec<Location> {
    places.sort_by(|one, other| (&one.path, one.span.start).cmp(&(&other.path, other.span.start)));
    places.dedup();
    places
}

impl Workspace {
    /// The name at a cursor, and what it stands for under each caller.
    fn meanings(&self, path: &Path, offset: u32) -> Option<(Span, Vec<Rc<Symbol>>)> {
        let mut found = Findings::default();
        self.documents(path).iter().for_each(|it| found.add_template(it, &it.source, None, &self.files));
        let spans =
            found.names.iter().map(|(location, _)| location.span).filter(|span| touches(*span, offset));
        let span = spans.min_by_key(|span| (span.end == offset, span.end - span.start))?;
        let here = found.names.into_iter().filter(|(location, _)| location.span == span);
        Some((span, here.map(|(_, symbol)| symbol).collect()))
    }

    /// The name at an offset, and Markdown that describes it.
    pub fn hover(&self, path: &Path, offset: u32) -> Option<(Span, String)> {
        let Some((span, mut symbols)) = self.meanings(path, offset) else {
            return self.directive_at(path, offset);
        };
        if symbols.iter().any(|symbol| symbol.ty.describe().is_some()) {
            symbols.retain(|symbol| symbol.ty.describe().is_some());
        }
        let mut lines = Vec::new();
        for line in symbols.iter().map(|symbol| declaration(symbol)) {
            lines.extend((lines.len() < MAX_MEANINGS && !lines.contains(&line)).then_some(line));
        }
        let first = symbols.first()?;
        let is_in_rust = first.origin.as_ref().is_some_and(|origin| is_rust(&origin.path));
        let language = if is_in_rust || first.ty.written.is_some() { "rust" } else { "ftl" };
        let doc = symbols.iter().find_map(|symbol| symbol.doc.as_ref()).map(|doc| format!("\n\n{doc}"));
        Some((span, format!("```{language}\n{}\n```{}", lines.join("\n"), doc.unwrap_or_default())))
    }

    fn directive_at(&self, path: &Path, offset: u32) -> Option<(Span, String)> {
        let source = self.documents(path).pop()?.source;
        let piece =
            source.piece_at(offset).filter(|it| it.form == Form::Start && touches(it.opener, offset))?;
        let word = source.slice(piece.name());
        let (.., example) = lenient::directives().find(|(name, ..)| name.eq_ignore_ascii_case(word))?;
        Some((piece.name(), format!("```ftl\n<#{word}{example}>\n```")))
    }

    /// Where the name at an offset is declared: in Rust, in a template, or as a file.
    pub fn definitions(&self, path: &Path, offset: u32) -> Vec<Location> {
        let symbols = self.meanings(path, offset).into_iter().flat_map(|(_, symbols)| symbols);
        each_once(symbols.filter_map(|symbol| symbol.origin.clone()).collect())
    }

    /// The uses in templates of the name at an offset, which may be a field or method in a Rust file.
    pub fn references(&self, path: &Path, offset: u32, with_declaration: bool) -> Vec<Location> {
        let mut wanted = self.meanings(path, offset).map(|(_, symbols)| symbols).unwrap_or_default();
        // A page without a struct sees only a path where another sees a Rust field.
        if wanted.iter().any(|symbol| symbol.origin.is_some()) {
            wanted.retain(|symbol| symbol.origin.is_some() || !matches!(symbol.ty.shape, Shape::Data(_)));
        }
        wanted.dedup_by(|one, other| one.is_same(other));
        if wanted.is_empty() && !is_rust(path) {
            return Vec::new();
        }
        let mut sites = self.sites_around(path);
        sites.extend(self.documents(path).into_iter().map(|document| document.site));
        sites.sort_by(|one, other| one.place.cmp(&other.place));
        sites.dedup_by(|one, other| one.place == other.place);
        let mut found = Findings::default();
        sites.iter().for_each(|site| found.add_site(site, &self.files));
        let is_wanted = |symbol: &Symbol| {
            let is_file = symbol.role == Role::File;
            wanted.iter().any(|wanted| wanted.is_same(symbol) && (wanted.role == Role::File) == is_file)
                || symbol
                    .origin
                    .as_ref()
                    .is_some_and(|it| is_rust(path) && *it.path == *path && touches(it.span, offset))
        };
        let mut places = Vec::new();
        for (location, symbol) in found.names.into_iter().filter(|(_, symbol)| is_wanted(symbol)) {
            let declared =
                symbol.origin.clone().filter(|origin| with_declaration && origin.span != Span::default());
            places.extend(
                declared.into_iter().chain((symbol.origin.as_ref() != Some(&location)).then_some(location)),
            );
        }
        each_once(places)
    }
}
