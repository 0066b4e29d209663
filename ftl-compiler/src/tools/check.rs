//! Finds the mistakes that show without knowing the data.

use super::{Place, all_templates, declarations, each_once};
use crate::Diagnostic;
use crate::load::{File, Loader, Reading};
use crate::tools::{Survey, survey};
use ftl_syntax::{Options, OutputFormat};
use std::cell::OnceCell;
use std::collections::{BTreeMap, HashMap, HashSet};
use std::thread;

/// How far a check goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Depth {
    /// Each file on its own, by FreeMarker's grammar.
    Syntax,
    /// Also what it includes and calls, and what this compiler refuses.
    Full,
}

/// Each thread parses the files that its templates share once more, so few are worth starting.
const MAX_THREADS: usize = 8;
const MIN_TEMPLATES_PER_THREAD: usize = 50;

/// Checks the templates with these paths from the root. Warnings are among the results.
pub fn check(place: &Place, names: &[String], depth: Depth) -> Vec<Diagnostic> {
    let threads = thread::available_parallelism().map_or(1, usize::from).min(MAX_THREADS);
    let mut shares = names.chunks(names.len().div_ceil(threads).max(MIN_TEMPLATES_PER_THREAD));
    let first = shares.next().unwrap_or_default();
    each_once(thread::scope(|scope| {
        let others: Vec<_> =
            shares.map(|share| scope.spawn(move || check_share(place, share, depth))).collect();
        let mut errors = check_share(place, first, depth);
        for other in others {
            errors.extend(other.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        }
        errors
    }))
}

fn check_share(place: &Place, names: &[String], depth: Depth) -> Vec<Diagnostic> {
    place.with_loader(|loader| {
        let checker = Checker { place, loader, uses: OnceCell::new(), definers: OnceCell::new() };
        let errors = names.iter().flat_map(|name| match depth {
            Depth::Syntax => syntax_errors(loader, name),
            Depth::Full => checker.errors(name),
        });
        errors.chain(loader.project.errors.iter().cloned()).collect()
    })
}

fn syntax_errors(loader: &Loader<'_>, name: &str) -> Vec<Diagnostic> {
    let (file, options) = (loader.load(name, &Reading::default()), loader.project.options(name));
    let mistakes = |file: &File| -> Vec<Diagnostic> {
        let problems =
            file.problems.iter().filter(|problem| !problem.message.ends_with("emulates FreeMarker 1"));
        problems.map(|problem| file.diagnostic(problem.clone(), Vec::new())).collect()
    };
    if file.problems.is_empty() {
        return Vec::new();
    }
    // FreeMarker replaces the bytes that it cannot decode.
    let bytes = loader.project.places(name).find_map(|place| std::fs::read(place).ok());
    let text = match bytes {
        Some(bytes) if file.text.is_empty() => String::from_utf8_lossy(&bytes).into_owned(),
        Some(_) => file.text.clone(),
        None => return mistakes(file),
    };
    let parse = |options: &Options| mistakes(&File::new(name, Ok(text.clone()), Some(options)));
    // It also takes no format from extensions such as `.html`.
    let plain = Options { output_format: OutputFormat::UNDEFINED, ..options };
    if !super::is_freemarker_file(name) && parse(&plain).is_empty() { Vec::new() } else { parse(&options) }
}

/// The rest of the root is looked at only to excuse a mistake, so a clean check reads no more.
struct Checker<'c, 't> {
    place: &'c Place,
    loader: &'c Loader<'t>,
    uses: OnceCell<Uses>,
    /// For each macro, the files that define it.
    definers: OnceCell<BTreeMap<String, Vec<String>>>,
}

/// How the templates of a root use one another.
#[derive(Default)]
struct Uses {
    /// For each file, the other templates that lead to it by literal names.
    includers: HashMap<String, Vec<String>>,
    candidates: HashSet<String>,
    raw_files: HashSet<String>,
}

/// Whether a mistake may go away with another main template, or with a variable that one has set.
fn needs_other_template(error: &Diagnostic) -> bool {
    error.excerpt.contains(".main") || error.message.contains("has no value yet")
}

impl Checker<'_, '_> {
    fn errors(&self, name: &str) -> Vec<Diagnostic> {
        let mut survey = self.survey(name);
        let mut lints = std::mem::take(&mut survey.lints);
        lints.retain(|lint| !needs_other_template(lint));
        [self.mistakes(name, survey), lints].concat()
    }

    fn mistakes(&self, name: &str, mut survey: Survey) -> Vec<Diagnostic> {
        let mut errors = survey.errors.split_off(survey.notes.top_level_errors);
        errors.retain(|error| !needs_other_template(error));
        let mut doubtful = self.with_unknown_macros(survey);
        let file = self.loader.load(name, &Reading::default());
        errors.extend(file.problems.iter().map(|problem| file.diagnostic(problem.clone(), Vec::new())));
        if file.template.is_none() && !super::is_freemarker_file(name) && self.uses().raw_files.contains(name)
        {
            return Vec::new();
        } else if doubtful.is_empty() || file.template.is_none() {
            return errors;
        } else if self.uses().candidates.contains(name) {
            doubtful.retain(|error| !needs_other_template(error));
        }
        // A partial may count on what its includers have set, so it is judged where they run it.
        let includers = self.uses().includers.get(name).into_iter().flatten();
        let pages: Vec<_> =
            includers.filter(|includer| !self.uses().includers.contains_key(*includer)).collect();
        if !pages.is_empty() {
            let confirmed: Vec<_> =
                pages.iter().flat_map(|page| self.with_unknown_macros(self.survey(page))).collect();
            let place = |error: &Diagnostic| (error.file.clone(), error.line, error.column);
            doubtful.retain(|error| confirmed.iter().any(|other| place(other) == place(error)));
        }
        errors.into_iter().chain(doubtful).collect()
    }

    fn survey(&self, name: &str) -> Survey {
        survey(&self.place.request(name), self.loader)
    }

    fn with_unknown_macros(&self, Survey { mut errors, notes, .. }: Survey) -> Vec<Diagnostic> {
        let files = || notes.files.iter().map(|path| self.loader.load(path, &Reading::default()));
        // What a missing or broken file would have defined is unknown.
        if notes.unknown_macros.is_empty()
            || errors.iter().any(|error| error.message.starts_with("there is no template"))
            || files().any(|file| !file.problems.is_empty())
        {
            return errors;
        }
        let declared: Vec<_> =
            files().flat_map(declarations).flatten().map(|declared| declared.name).collect();
        for (name, error) in &notes.unknown_macros {
            let definers = self.definers().get(name).map_or(&[][..], Vec::as_slice);
            if declared.contains(name)
                || self.loader.project.declares_directive(name)
                || definers.iter().any(|definer| !notes.files.contains(definer))
            {
                continue;
            }
            let help = match (definers, ftl_syntax::suggest(name, self.definers().keys().map(String::as_str)))
            {
                ([definer, ..], _) => {
                    format!(
                        "`{definer}` defines it: call it through that file's namespace, or include the file first"
                    )
                }
                (_, Some(other)) => format!("did you mean `{other}`?"),
                _ => format!(
                    "no template defines it; if the data does, add `directives = [\"{name}\"]` to `ftl.toml`, or \
                     `<#-- @ftlvariable name=\"{name}\" type=\"…\" -->` to the template"
                ),
            };
            errors.push(Diagnostic { help: Some(help), ..error.clone() });
        }
        errors
    }

    fn uses(&self) -> &Uses {
        self.uses.get_or_init(|| {
            let mut uses = Uses::default();
            for name in all_templates(self.loader) {
                let notes = self.survey(&name).notes;
                for file in notes.files.into_iter().filter(|file| *file != name) {
                    let known = uses.includers.entry(file).or_default();
                    known.extend((known.last() != Some(&name)).then(|| name.clone()));
                }
                uses.candidates.extend(notes.candidates);
                uses.raw_files.extend(notes.raw_files);
            }
            uses
        })
    }

    fn definers(&self) -> &BTreeMap<String, Vec<String>> {
        self.definers.get_or_init(|| {
            let mut definers: BTreeMap<String, Vec<String>> = BTreeMap::new();
            for name in all_templates(self.loader) {
                let template = self.loader.load(&name, &Reading::default()).template.iter();
                for definition in template.flat_map(|template| &template.definitions) {
                    definers.entry(definition.name.text.clone()).or_default().push(name.clone());
                }
            }
            definers
        })
    }
}
