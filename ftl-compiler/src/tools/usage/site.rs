//! The data of many pages, with what their layouts read said once.

use super::{Page, Record, Surveyed, pages};
use crate::Diagnostic;
use crate::load::{Loader, Reading};
use crate::tools::{Place, all_templates, each_once, is_library};
use ftl_formats::java_methods::getter_keys;
use std::collections::{BTreeMap, BTreeSet, HashSet};

/// The pages among some templates.
#[derive(Debug, Default)]
pub struct Site {
    /// What several pages have in common.
    pub layouts: Vec<Layout>,
    /// The templates that no other includes or imports, and that print something.
    pub pages: Vec<Page>,
    /// The mistakes of the pages that are left out for them.
    pub errors: Vec<Diagnostic>,
}

/// The files that a group of pages all run.
#[derive(Debug)]
pub struct Layout {
    /// The paths of those that read data.
    pub files: Vec<String>,
    /// The names that they read, with all that any page of the group does with them.
    pub data: Record,
}

/// The data that the pages among these templates read.
pub fn site(place: &Place, names: &[String]) -> Site {
    place.with_loader(|loader| {
        let mut left: Vec<_> = names.iter().map(|name| Surveyed::new(place, name, loader)).collect();
        let used: HashSet<String> = left.iter().flat_map(Surveyed::parts).cloned().collect();
        let (mut site, all) = (Site::default(), all_templates(loader));
        left.retain(|template| {
            let is_page = !used.contains(template.name)
                && !loader.untranslated(template.name).any(|plain| all.contains(&plain))
                && !loader.load(template.name, &Reading::default()).template.as_ref().is_some_and(is_library);
            let errors = if is_page { template.mistakes(loader) } else { Vec::new() };
            site.errors.extend_from_slice(&errors);
            is_page && errors.is_empty()
        });
        while let Some((file, 2..)) = counts(&left).into_iter().max_by_key(|(_, count)| *count) {
            let group: Vec<_> = left.extract_if(.., |page| page.readers().contains(&*file)).collect();
            site.add_group(&group, loader);
        }
        site.pages.extend(left.into_iter().map(|page| page.alone(loader)));
        site.pages.sort_by(|one, other| one.name.cmp(&other.name));
        Site { errors: each_once(site.errors), ..site }
    })
}

impl Surveyed<'_> {
    /// The other files that it runs.
    fn parts(&self) -> impl Iterator<Item = &String> {
        let notes = &self.survey.notes;
        // A name that can lead back to the template itself can lead anywhere, which says nothing.
        let is_telling = !notes.candidates.iter().any(|file| file == self.name);
        notes
            .files
            .iter()
            .chain(notes.candidates.iter().filter(move |_| is_telling))
            .filter(|file| *file != self.name)
    }

    /// The files in which it reads data.
    fn readers(&self) -> BTreeSet<&str> {
        self.survey.notes.readers.iter().map(|(file, _)| &**file).collect()
    }
}

/// For each file that reads data, how many of the pages run it.
fn counts(pages: &[Surveyed<'_>]) -> BTreeMap<String, usize> {
    let mut counts = BTreeMap::new();
    pages
        .iter()
        .flat_map(Surveyed::readers)
        .for_each(|file| *counts.entry(file.to_owned()).or_default() += 1);
    counts
}

impl Site {
    /// Adds pages that have a file in common. Their layout is the files that all of them run.
    fn add_group(&mut self, group: &[Surveyed<'_>], loader: &Loader<'_>) {
        let files: Vec<_> = counts(group)
            .into_iter()
            .filter(|(_, count)| *count == group.len())
            .map(|(file, _)| file)
            .collect();
        let reads = group.iter().flat_map(|page| &page.survey.notes.readers);
        let names = reads.filter(|(file, _)| files.contains(file)).map(|(_, name)| name.clone());
        let names: Vec<String> =
            names.flat_map(|name| getter_keys(&name).into_iter().take(1).chain([name])).collect();
        let (data, pages) = pages(group, &names.iter().map(String::as_str).collect(), loader);
        self.pages.extend(pages.into_iter().map(|page| Page { layout: Some(self.layouts.len()), ..page }));
        self.layouts.push(Layout { files, data });
    }
}
