//! Runs a template on types, to learn what each of its names stands for.
//!
//! Unlike the compiler, it takes unfinished text, enters every branch and every macro, and judges
//! nothing. It serves completion and navigation, and tells which pages the compiler need not check.

mod built_ins;
mod calls;
mod directives;
mod expressions;
mod variables;

use crate::Location;
use crate::files::Files;
use crate::site::Site;
use crate::template::tree::Name;
use crate::template::{Source, touches};
use crate::types::{Role, Symbol, Type};
use crate::workspace::Document;
use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::rc::Rc;

/// A layout is reached from every page. This many of them tell enough about one place in it.
const MAX_STARTS: usize = 64;

const MAIN: usize = 0;
const GLOBALS: usize = 1;

type Variables = BTreeMap<Rc<str>, Rc<Symbol>>;

/// What the walks have found.
#[derive(Default)]
pub(crate) struct Findings {
    /// Each name, once for each time that it was passed.
    pub names: Vec<(Location, Rc<Symbol>)>,
    /// What could stand at the cursor.
    pub offers: Vec<Offer>,
    /// The paths into unknown data that the templates read.
    pub paths: BTreeSet<Rc<str>>,
    /// The templates that use a member which its type lacks, guarded or not.
    suspects: BTreeSet<Rc<str>>,
    built_ins: HashMap<&'static str, Rc<Symbol>>,
}

pub(crate) enum Offer {
    /// The variables that templates have set, and the type of the root.
    Variables(Vec<Rc<Symbol>>, Type),
    Members(Vec<Rc<Symbol>>, Type),
    /// The parameters of a macro that the call has not given yet.
    Parameters(Vec<Rc<Symbol>>),
    BuiltIns {
        operand: Type,
        is_loop_variable: bool,
    },
    SpecialVariables,
}

/// The state of one run from one main template.
struct Walk<'w> {
    site: &'w Site,
    files: &'w Files,
    /// The one template of interest. It takes the place of the file with its name.
    focus: Option<&'w Rc<Source>>,
    cursor: Option<u32>,
    found: &'w mut Findings,
    root: Type,
    declared: Variables,
    namespaces: Vec<Variables>,
    imported: HashMap<Rc<str>, usize>,
    /// How often each file has been entered, and whether it is running.
    visits: HashMap<Rc<str>, (usize, bool)>,
    callees: Vec<calls::Callee>,
    env: Env,
    depth: usize,
}

/// Where in the templates a walk is.
struct Env {
    source: Rc<Source>,
    namespace: usize,
    /// Loop variables and parameters of bodies, innermost last.
    locals: Vec<Rc<Symbol>>,
    /// What the enclosing `<#list>` lists, for its `<#items>`.
    listed: Type,
    frame: Option<calls::Frame>,
}

impl Env {
    fn new(source: Rc<Source>, namespace: usize) -> Self {
        Self { source, namespace, locals: Vec::new(), listed: Type::default(), frame: None }
    }
}

/// The main templates among these, each with the type of its data. Those with a struct come first.
fn starts(site: &Site, names: &BTreeSet<Rc<str>>, files: &Files) -> Vec<(Rc<str>, Type)> {
    let pages = site.pages_among(names, files);
    let has_struct: BTreeSet<_> = pages.iter().map(|(name, _)| Rc::clone(name)).collect();
    let others = names.iter().filter(|name| !has_struct.contains(*name) && !site.is_partial(name, files));
    let untyped = others.map(|name| (Rc::clone(name), Type::data("")));
    pages.into_iter().map(|(name, page)| (name, page.root.clone())).chain(untyped).collect()
}

impl Findings {
    /// Runs a template from the pages that lead to it. `source` is its text, or a variation of it.
    pub fn add_template(
        &mut self,
        document: &Document,
        source: &Rc<Source>,
        cursor: Option<u32>,
        files: &Files,
    ) {
        let (site, mut is_reached) = (&*document.site, false);
        for (name, root) in
            starts(site, &site.leading_to(&source.name, files), files).into_iter().take(MAX_STARTS)
        {
            is_reached |= self.run(site, files, Some(source), cursor, &name, root).contains(&source.name);
        }
        if !is_reached {
            self.run(site, files, Some(source), cursor, &source.name, Type::data(""));
        }
    }

    /// Runs all templates of a site.
    pub fn add_site(&mut self, site: &Site, files: &Files) {
        let (all, mut reached) = (site.templates(files), BTreeSet::new());
        for (name, root) in starts(site, &all, files) {
            reached.extend(self.run(site, files, None, None, &name, root));
        }
        for name in all.difference(&reached) {
            self.run(site, files, None, None, name, Type::data(""));
        }
    }

    /// The templates that use a name which the data of this page lacks.
    pub fn suspects(site: &Site, page: &Rc<str>, root: Type, files: &Files) -> BTreeSet<Rc<str>> {
        let mut found = Self::default();
        found.run(site, files, None, None, page, root);
        found.suspects
    }

    /// Gives the names of the files that ran.
    fn run(
        &mut self,
        site: &Site,
        files: &Files,
        focus: Option<&Rc<Source>>,
        cursor: Option<u32>,
        name: &Rc<str>,
        root: Type,
    ) -> Vec<Rc<str>> {
        let own = focus.filter(|focus| focus.name == *name).cloned();
        let Some(source) = own.or_else(|| site.source(name, files)) else { return Vec::new() };
        let (declared, imported, visits, callees) = Default::default();
        let (namespaces, env) = (vec![Variables::new(); 2], Env::new(source, MAIN));
        let mut walk = Walk {
            site,
            files,
            focus,
            cursor,
            found: self,
            root,
            declared,
            namespaces,
            imported,
            visits,
            callees,
            env,
            depth: 0,
        };
        walk.main_template();
        walk.visits.into_keys().collect()
    }
}

impl Walk<'_> {
    fn is_of_interest(&self, source: &Rc<Source>) -> bool {
        self.focus.is_none_or(|focus| Rc::ptr_eq(focus, source))
    }

    fn is_at_cursor(&self, name: &Name) -> bool {
        self.cursor.is_some_and(|cursor| touches(name.span, cursor)) && self.is_of_interest(&self.env.source)
    }

    fn offer(&mut self, name: &Name, offer: impl FnOnce(&Self) -> Offer) {
        if self.is_at_cursor(name) {
            let offer = offer(self);
            self.found.offers.push(offer);
        }
    }

    fn note(&mut self, name: &Name, symbol: &Rc<Symbol>) {
        if self.cursor.is_none() && self.is_of_interest(&self.env.source) {
            self.found.names.push((self.env.source.at(name.span), Rc::clone(symbol)));
        }
    }

    /// A variable that comes into being at this name.
    fn declare(&mut self, name: &Name, role: Role, ty: Type) -> Rc<Symbol> {
        let ty = match self.env.source.declarations.iter().find(|declared| *declared.name == *name.text) {
            Some(declared) if !ty.is_known() => {
                ty.or(self.site.crates.declared(&self.site.place.project, &declared.ty))
            }
            _ => ty,
        };
        // Nothing is known of it, but its uses may tell one another which members it has.
        let unknown = || Type::data(&format!("{}:{}", self.env.source.name, name.span.start));
        let ty = if ty == Type::default() { unknown() } else { ty };
        let symbol = Rc::new(Symbol::new(&name.text, role, ty).at(self.env.source.at(name.span)));
        self.note(name, &symbol);
        symbol
    }
}
