//! `ftl check`.

use crate::locate::{Located, Locator};
use ftl_analysis::{Workspace, on_large_stack};
use ftl_compiler::Diagnostic;
use ftl_compiler::tools::{self, Depth};
use std::collections::BTreeMap;
use std::path::PathBuf;

/// What a check has found.
pub struct Checked {
    /// How many templates there are.
    pub count: usize,
    pub errors: Vec<Diagnostic>,
    pub warnings: Vec<Diagnostic>,
}

pub fn check(locator: &mut Locator, paths: &[PathBuf], depth: Depth) -> Checked {
    let (mut places, mut files, mut errors) = (BTreeMap::<_, Vec<_>>::new(), Vec::new(), Vec::new());
    for found in paths.iter().flat_map(|path| locator.templates(path)).collect::<Vec<_>>() {
        match found {
            Ok(Located { place, name }) => places.entry(place).or_default().push(name),
            Err(error) => errors.push(*error),
        }
    }
    let mut count = 0;
    for (place, mut names) in places {
        names.sort();
        names.dedup();
        count += names.len();
        let settings = place.settings();
        files.extend(names.iter().filter_map(|name| settings.places(name).find(|path| path.is_file())));
        errors.extend(locator.shown(&place, tools::check(&place, &names, depth)));
    }
    let (mut warnings, errors): (Vec<_>, Vec<_>) = errors.into_iter().partition(|it| it.is_warning);
    if depth == Depth::Full {
        warnings.extend(wrong_members(locator, &files));
    }
    let place = |it: &Diagnostic| (it.file.clone(), it.line, it.column);
    warnings.retain(|warning| !errors.iter().any(|error| place(error) == place(warning)));
    Checked { count, errors: tools::each_once(errors), warnings: tools::each_once(warnings) }
}

/// These are warnings, since only a build is sure of the types.
fn wrong_members(locator: &Locator, files: &[PathBuf]) -> Vec<Diagnostic> {
    let root = locator.given_root();
    let found =
        on_large_stack(|| Workspace::new(Vec::new(), root.map(PathBuf::from)).wrong_members_in(files));
    found.into_iter().flat_map(|(place, warnings)| locator.shown(&place, warnings)).collect()
}
