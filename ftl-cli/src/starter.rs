//! `ftl vars`: the data that templates read, as a list in comments and as structs.

mod listing;
mod structs;

use crate::locate::{Located, Locator};
use crate::{Mistakes, report, struct_name};
use ftl_compiler::tools::{self, Page, Place, Site, names};
use std::collections::BTreeMap;
use std::io::{self, Write};
use std::path::Path;
use structs::Structs;

/// The source for one template.
pub fn page(located: &Located, page: &Page) -> Result<String, Mistakes> {
    let mut structs = Structs::default();
    let name = structs.reserve(&struct_name(located));
    structs.root(&page.data, &name, &derive(&located.place, page), None);
    Ok(listing::comment(&format!("{:?} reads", page.name), &page.data) + &structs.finish())
}

/// Prints the source for the pages of a folder, and the mistakes of those that it leaves out.
pub fn folder(locator: &mut Locator, path: &Path) -> (bool, io::Result<()>) {
    let (mut places, mut errors) = (BTreeMap::<_, Vec<_>>::new(), Vec::new());
    for found in locator.templates(path) {
        match found {
            Ok(Located { place, name }) => places.entry(place).or_default().push(name),
            Err(error) => errors.push(*error),
        }
    }
    let sites: Vec<_> = places
        .iter_mut()
        .map(|(place, names)| {
            names.sort();
            (place, tools::site(place, names))
        })
        .collect();
    let mut structs = Structs::default();
    for (place, site) in &sites {
        add_site(&mut structs, place, site);
        errors.extend(locator.shown(place, site.errors.clone()));
    }
    let printed = io::stdout().write_all(structs.finish().trim_start().as_bytes());
    (errors.is_empty(), if errors.is_empty() { printed } else { report::mistakes(&errors).and(printed) })
}

fn add_site<'k>(structs: &mut Structs<'k>, place: &Place, site: &'k Site) {
    let layouts: Vec<_> = site.layouts.iter().map(|_| structs.reserve("Shared")).collect();
    let stems: Vec<_> = site.pages.iter().map(|page| names::pascal_case(names::stem(&page.name))).collect();
    let pages = site.pages.iter().zip(&stems).map(|(page, stem)| {
        match stems.iter().filter(|it| *it == stem).count() {
            1 => structs.reserve(stem),
            _ => structs.reserve(&names::pascal_case(&page.name)),
        }
    });
    let pages: Vec<_> = pages.collect();
    for (layout, name) in site.layouts.iter().zip(&layouts) {
        let files: Vec<_> = layout.files.iter().map(|file| format!("{file:?}")).collect();
        let comment = listing::comment(&format!("The layout ({}) reads", files.join(", ")), &layout.data);
        structs.root(&layout.data, name, &format!("{comment}#[derive(ftl::Model)]"), None);
    }
    for (page, name) in site.pages.iter().zip(&pages) {
        let verb = if page.layout.is_some() { "itself reads" } else { "reads" };
        let comment = listing::comment(&format!("{:?} {verb}", page.name), &page.data);
        let shared = page.layout.map(|layout| layouts[layout].as_str());
        structs.root(&page.data, name, &(comment + &derive(place, page)), shared);
    }
}

fn derive(place: &Place, page: &Page) -> String {
    let dir = place.dir.as_ref().and_then(|dir| {
        let dir = Path::new(dir).strip_prefix(&place.project).ok()?.to_str()?;
        (!["", "templates"].contains(&dir)).then(|| format!(", dir = {dir:?}"))
    });
    let java = if page.needs_java_methods { ", java_methods" } else { "" };
    format!("#[derive(ftl::Template)]\n#[template(path = {:?}{}{java})]", page.name, dir.unwrap_or_default())
}
