//! Holds templates against the Rust types of their data.

use super::diagnostics::underlined;
use super::{Finding, fixes};
use crate::rust::{Crates, Lookup, Page};
use crate::site::Site;
use crate::template::slice;
use crate::types::{Role, Shape, Symbol, Type};
use crate::walk::Findings;
use crate::workspace::Workspace;
use ftl_compiler::case::Case;
use ftl_compiler::tools::{self, KnownType, Place};
use ftl_compiler::{Diagnostic, Field, Request, Source};
use ftl_syntax::ast::Span;
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::rc::Rc;

/// A type, and what it takes to look into it.
#[derive(Clone, Default)]
struct Known {
    ty: Type,
    crates: Option<Rc<Crates>>,
    has_java_methods: bool,
}

impl Known {
    fn with(&self, ty: Type) -> Self {
        Self { ty, crates: self.crates.clone(), ..*self }
    }
}

impl KnownType for Known {
    fn member(&self, name: &str, is_call: bool) -> (Option<bool>, Self) {
        let Some(crates) = &self.crates else { return Default::default() };
        let may_be_java = || match &self.ty.shape {
            Shape::Record(record) => is_call && crates.facets(record).0,
            shape => !matches!(shape, Shape::Hash(_)),
        };
        match crates.lookup(&self.ty, name, is_call) {
            Lookup::Found(_, ty) => (Some(true), self.with(ty)),
            Lookup::Unknown(ty) => (None, self.with(ty)),
            Lookup::Absent => ((!self.has_java_methods || !may_be_java()).then_some(false), Self::default()),
        }
    }

    fn members(&self) -> Vec<String> {
        self.crates
            .iter()
            .flat_map(|crates| crates.members_of(&self.ty))
            .map(|it| it.name.to_string())
            .collect()
    }

    fn methods(&self) -> Vec<String> {
        let called = |member: Rc<Symbol>| match (member.role, &member.ty.shape) {
            (Role::Method, _) | (_, Shape::Function(_)) => member.name.to_string(),
            _ => format!("get{}", Case::Pascal.apply(&member.name.replace('-', "_"))),
        };
        self.crates.iter().flat_map(|crates| crates.members_of(&self.ty)).map(called).collect()
    }

    fn item(&self) -> Self {
        self.with(self.ty.item())
    }

    fn key(&self) -> Self {
        self.with(self.ty.key())
    }

    fn is_optional(&self) -> Option<bool> {
        (self.ty.is_optional || self.ty.is_known()).then_some(self.ty.is_optional)
    }

    fn is_like(&self, other: &Self) -> bool {
        self.ty.is_known() && self.ty.is_like(&other.ty)
    }

    fn name(&self) -> String {
        match (&self.ty.shape, &self.crates) {
            (Shape::Record(record), Some(crates)) => crates.name_of(record).to_owned(),
            _ => self.ty.describe().unwrap_or_default(),
        }
    }
}

/// What the derive would ask the compiler for, and the type of the root.
fn request(site: &Site, name: &str, page: Option<&Page>, root: Type) -> (Request, Known) {
    let mut request = site.place.request(name);
    let (fields, is_open) = site.crates.own_fields(&root);
    (request.root.fields, request.root.is_open) =
        (fields.into_iter().map(|name| Field { name }).collect(), is_open);
    if let Some(Page { template, .. }) = page {
        request.source = template.source.clone().unwrap_or(request.source);
        (request.strict, request.fragment) = (template.is_strict, template.fragment.clone());
        request.root.java_methods = template.has_java_methods;
        request.root.name = root.describe().unwrap_or_default();
    }
    let has_java_methods = request.root.java_methods || site.project.java_methods;
    (request, Known { ty: root, crates: Some(Rc::clone(&site.crates)), has_java_methods })
}

impl Workspace {
    /// The wrong members in these templates and in what they lead to, with names from the root of each place.
    pub fn wrong_members_in(&self, paths: &[PathBuf]) -> Vec<(Place, Vec<Diagnostic>)> {
        let mut sites = BTreeMap::<_, (_, BTreeSet<_>)>::new();
        for document in
            paths.iter().filter(|path| self.has_crates(path)).flat_map(|path| self.documents(path))
        {
            let entry = sites.entry(document.site.place.clone()).or_insert((document.site, BTreeSet::new()));
            entry.1.insert(Rc::clone(&document.source.name));
        }
        let check = |(place, (site, names)): (Place, (Rc<Site>, BTreeSet<Rc<str>>))| {
            let mut found = self.wrong_members(&site, &place, &names);
            let is_given = |place: &str| names.contains(place.rsplitn(3, ':').last().unwrap_or(place));
            found.retain(|it| names.contains(&*it.file) || it.callers.iter().any(|caller| is_given(caller)));
            (place, found)
        };
        sites.into_iter().map(check).collect()
    }

    /// The wrong members on the pages that lead to these templates.
    pub(super) fn wrong_members(
        &self,
        site: &Site,
        place: &Place,
        names: &BTreeSet<Rc<str>>,
    ) -> Vec<Diagnostic> {
        let leading: BTreeSet<_> = names.iter().flat_map(|name| site.leading_to(name, &self.files)).collect();
        let structs = site.pages_among(&leading, &self.files);
        let others = leading.iter().filter(|name| !structs.iter().any(|(its, _)| its == *name));
        let declared =
            others.filter_map(|name| Some((Rc::clone(name), None, self.declared_root(site, name)?)));
        let typed = structs.iter().map(|(name, page)| (Rc::clone(name), Some(*page), page.root.clone()));
        // A walk is much quicker than the compiler, which is left to judge what the walk has not found.
        let is_suspect = |(name, _, root): &(Rc<str>, _, Type)| {
            let suspects = Findings::suspects(site, name, root.clone(), &self.files);
            suspects.iter().any(|file| names.contains(file) || names.contains(name))
        };
        let pages = typed
            .chain(declared)
            .filter(is_suspect)
            .map(|(name, page, root)| request(site, &name, page, root));
        tools::wrong_members(place, pages.collect())
    }

    /// The data of a template that has no struct, but declares Rust types.
    fn declared_root(&self, site: &Site, name: &Rc<str>) -> Option<Type> {
        let (source, package) = (site.source(name, &self.files)?, &site.place.project);
        let is_java = source.declarations.iter().any(|declared| declared.ty.contains('.'));
        if source.declarations.is_empty() || is_java || !site.crates.has_package(package) {
            return None;
        }
        let members = source.declarations.iter().map(|declared| {
            Rc::new(Symbol::new(&declared.name, Role::Field, site.crates.declared(package, &declared.ty)))
        });
        let is_page = !name.split('/').any(|step| step.starts_with('_'))
            && site.crates.writes_structs(package, &self.files);
        Some(Type::hash(source.at(Span::default()), members.collect(), !is_page))
    }

    /// The wrong members in the `source` attributes of a Rust file.
    pub(super) fn inline_findings(&self, path: &Path) -> Vec<Finding> {
        let (code, mut findings) = (self.files.text(path).unwrap_or_default(), Vec::new());
        for site in self.sites_around(path) {
            let place = Place { unsaved: self.files.unsaved.clone(), ..site.place.clone() };
            for page in site.pages.iter().filter(|page| *page.origin.path == *path) {
                let Some(Source::Inline { text, extension }) = &page.template.source else { continue };
                let (request, root) = request(&site, "", Some(page), page.root.clone());
                let (own, literal) = (format!("{}.{extension}", request.root.name), page.origin.span);
                // A literal with escapes is marked whole.
                let start = slice(&code, literal).split_once('"').filter(|(_, rest)| rest.starts_with(text));
                let start = start.map(|(opening, _)| literal.start + opening.len() as u32 + 1);
                for warning in
                    tools::wrong_members(&place, vec![(request, root)]).iter().filter(|it| it.file == own)
                {
                    let Span { start: from, end: to } = underlined(text, warning);
                    let span = start.map(|start| Span { start: start + from, end: start + to });
                    let fix = span
                        .zip(warning.help.as_ref())
                        .and_then(|(span, help)| fixes::suggested(&code, span, help));
                    findings.push(Finding {
                        is_warning: true,
                        fix,
                        ..Finding::new(span.unwrap_or(literal), warning)
                    });
                }
            }
        }
        findings.sort_by_key(|finding| finding.span.start);
        findings.dedup();
        findings
    }
}
