//! Tells pages from the libraries, partials and translations beside them.

use crate::load::{File, Loader, Reading, pattern};
use crate::tools::{Place, all_templates, declarations, is_library, survey};
use std::collections::HashSet;

/// The files that get a struct, in the order of their paths.
pub(super) fn find<'t>(place: &Place, loader: &Loader<'t>, excluded: &[String]) -> Vec<&'t File> {
    let all = all_templates(loader);
    let (mut parts, mut files) = (HashSet::new(), Vec::new());
    for path in &all {
        parts
            .extend(survey(&place.request(path), loader).notes.files.into_iter().filter(|part| part != path));
        let is_private = path.split('/').any(|step| step.starts_with('_'));
        let is_translation = loader.untranslated(path).any(|plain| all.contains(&plain));
        if !is_private && !is_translation && !excluded.iter().any(|pattern| pattern::fits(pattern, path)) {
            files.push(loader.load(path, &Reading::default()));
        }
    }
    files.retain(|file| {
        let is_partial = parts.contains(&file.path) && declarations(file).is_empty();
        !is_partial && !file.template.as_ref().is_some_and(is_library)
    });
    files
}
