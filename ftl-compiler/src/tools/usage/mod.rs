//! The data that templates read, as types for which their checks pass.
//!
//! `gather` turns what the compiler would ask rustc into a `tree` of the parts of the data and
//! `rules` for them. `solve` gives each part a form that keeps the rules, and `describe` reads it out.

mod data;
mod describe;
mod gather;
mod java;
mod rules;
mod site;
mod solve;
mod tree;

pub use data::{Data, Kind, Member, Method, Page, Parameter, Record};
pub use site::{Layout, Site, site};

use super::{Place, each_once};
use crate::Diagnostic;
use crate::load::Loader;
use crate::tools::{Survey, survey};
use std::collections::HashSet;

/// The data that a template and all that it reaches read.
///
/// # Errors
/// The template's mistakes, if it has any.
pub fn usage(place: &Place, name: &str) -> Result<Page, Vec<Diagnostic>> {
    place.with_loader(|loader| {
        let surveyed = Surveyed::new(place, name, loader);
        match surveyed.mistakes(loader) {
            errors if errors.is_empty() => Ok(surveyed.alone(loader)),
            errors => Err(errors),
        }
    })
}

/// A template that the compiler has been through.
struct Surveyed<'s> {
    name: &'s str,
    survey: Survey,
}

impl<'s> Surveyed<'s> {
    fn new(place: &Place, name: &'s str, loader: &Loader<'_>) -> Self {
        let mut request = place.request(name);
        // The answer says whether the struct needs them.
        request.root.java_methods = true;
        Self { name, survey: survey(&request, loader) }
    }

    fn mistakes(&self, loader: &Loader<'_>) -> Vec<Diagnostic> {
        let Survey { errors, notes, .. } = &self.survey;
        each_once([&loader.project.errors[..], &errors[..notes.top_level_errors]].concat())
    }

    fn alone(self, loader: &Loader<'_>) -> Page {
        pages(&[self], &HashSet::new(), loader).1.remove(0)
    }
}

/// One record for the `shared` names of all these templates, and one for the other names of each.
fn pages(templates: &[Surveyed<'_>], shared: &HashSet<&str>, loader: &Loader<'_>) -> (Record, Vec<Page>) {
    let surveys: Vec<_> = templates.iter().map(|template| &template.survey).collect();
    let gather::Uses { tree, rules, calls_java } = gather::gather(&surveys, shared);
    let solution = solve::solve(&tree, &rules);
    let page = |(index, template): (usize, &Surveyed<'_>)| Page {
        name: template.name.to_owned(),
        layout: None,
        data: describe::record(&tree, &solution, index + 1),
        needs_java_methods: calls_java[index] && !loader.project.java_methods,
    };
    (describe::record(&tree, &solution, tree::SHARED), templates.iter().enumerate().map(page).collect())
}
