//! Reads `ftl.toml`.

use crate::{Diagnostic, Features, Level, Lint, Problem, Project, Text, defaults};
use ftl_formats::{BaseFormat, OutputFormat, names};
use ftl_syntax::ast::Span;
use ftl_syntax::{InterpolationSyntax, TagSyntax};
use std::path::{Path, PathBuf};
use toml_span::value::{Key, Value};

/// The name of the file, in the crate's folder.
pub const FILE_NAME: &str = "ftl.toml";

const KEYS: [&str; 12] = [
    "roots",
    "auto_includes",
    "tag_syntax",
    "interpolation_syntax",
    "strip_whitespace",
    "java_methods",
    "directives",
    "prefixes",
    "auto_imports",
    "output_formats",
    "defaults",
    "lints",
];
const TAG_SYNTAXES: [(&str, TagSyntax); 3] = [
    ("angle_bracket", TagSyntax::Angle),
    ("square_bracket", TagSyntax::Square),
    ("auto_detect", TagSyntax::Detect),
];
const INTERPOLATION_SYNTAXES: [(&str, InterpolationSyntax); 3] = [
    ("legacy", InterpolationSyntax::Legacy),
    ("dollar", InterpolationSyntax::Dollar),
    ("square_bracket", InterpolationSyntax::Square),
];
const LEVELS: [(&str, Level); 3] = [("allow", Level::Allow), ("warn", Level::Warn), ("deny", Level::Deny)];

type Result<T> = std::result::Result<T, Problem>;

/// What the meaning of the file depends on.
pub(crate) struct Origin<'o> {
    /// The folder that holds it, unless it is not on the disk.
    pub(crate) folder: Option<&'o Path>,
    /// Whether a root has been chosen in place of the file's own.
    pub(crate) has_dir: bool,
    pub(crate) features: Features,
}

impl Project {
    /// Applies the settings that are valid, and notes an error for each of the others.
    pub(super) fn read(&mut self, bytes: std::result::Result<Vec<u8>, String>, origin: Origin<'_>) {
        let file = match bytes.and_then(|bytes| ftl_syntax::source::decode(&bytes, None)) {
            Ok(text) => Text::new(FILE_NAME, text),
            Err(message) => {
                let message = message.split(", or declare").next().unwrap_or_default().to_owned();
                return self.errors.push(Diagnostic {
                    file: FILE_NAME.into(),
                    message,
                    ..Diagnostic::default()
                });
            }
        };
        let mut reader = Reader { project: self, origin, problems: Vec::new() };
        match toml_span::parse(&file.text) {
            Ok(document) => reader.document(&document),
            Err(error) => {
                reader
                    .problems
                    .push(Problem::new(span(error.span), format!("this is not valid TOML: {error}")));
            }
        }
        let mut problems = reader.problems;
        problems.sort_by_key(|problem| problem.span.start);
        self.errors = problems.into_iter().map(|problem| file.diagnostic(problem, Vec::new())).collect();
    }
}

struct Reader<'r> {
    project: &'r mut Project,
    origin: Origin<'r>,
    problems: Vec<Problem>,
}

impl Reader<'_> {
    fn document(&mut self, document: &Value<'_>) {
        let mut entries = entries(document).unwrap_or_default();
        // The names of templates are looked up in the roots.
        entries.sort_by_key(|(key, _)| !matches!(&*key.name, "roots" | "prefixes"));
        for (key, value) in entries {
            let result = self.entry(key, value);
            self.problems.extend(result.err());
        }
    }

    fn entry(&mut self, key: &Key<'_>, value: &Value<'_>) -> Result<()> {
        match &*key.name {
            "roots" => self.roots(value)?,
            "auto_includes" => {
                for item in items(value)? {
                    let name = self.template(item)?;
                    self.project.auto_includes.extend(name);
                }
            }
            "tag_syntax" => self.project.syntax.tag_syntax = choice(value, &TAG_SYNTAXES)?,
            "interpolation_syntax" => {
                self.project.syntax.interpolation_syntax = choice(value, &INTERPOLATION_SYNTAXES)?;
            }
            "strip_whitespace" => self.project.syntax.strip_whitespace = flag(value)?,
            "java_methods" => self.project.java_methods |= flag(value)?,
            "directives" => {
                for item in items(value)? {
                    self.project.directives.push(text(item)?.to_owned());
                }
            }
            "prefixes" => self.table(value, Self::prefix)?,
            "auto_imports" => self.table(value, Self::auto_import)?,
            "output_formats" => self.table(value, Self::output_format)?,
            "defaults" => self.table(value, Self::default)?,
            "lints" => self.table(value, Self::lint)?,
            name if defaults::NAMES.contains(&name) => {
                return Err(unknown_key(key, &KEYS).advice("put it below a line `[defaults]`"));
            }
            _ => return Err(unknown_key(key, &KEYS)),
        }
        Ok(())
    }

    fn table(
        &mut self,
        table: &Value<'_>,
        read: fn(&mut Self, &Key<'_>, &Value<'_>) -> Result<()>,
    ) -> Result<()> {
        for (key, value) in entries(table)? {
            let problem = read(self, key, value).err().map(|problem| match KEYS.contains(&&*key.name) {
                true => Problem::new(span(key.span), format!("`{}` does not belong in this table", key.name))
                    .advice("move it above the first `[table]`"),
                false => problem,
            });
            self.problems.extend(problem);
        }
        Ok(())
    }

    /// A folder that must exist.
    fn folder(&mut self, value: &Value<'_>) -> Result<PathBuf> {
        let name = text(value)?;
        let Some(base) = self.origin.folder else { return Ok(name.into()) };
        let folder = base.join(name);
        if !folder.is_dir() {
            let beside = base.read_dir().into_iter().flatten().flatten();
            let beside: Vec<_> = beside.filter_map(|entry| entry.file_name().into_string().ok()).collect();
            self.problems.push(
                Problem::new(span(value.span), format!("there is no folder `{name}`"))
                    .advice("a root is relative to the folder of `ftl.toml`")
                    .suggest(name, beside.iter().map(String::as_str)),
            );
        }
        Ok(folder)
    }

    fn prefix(&mut self, key: &Key<'_>, value: &Value<'_>) -> Result<()> {
        let Some(mut prefix) = names::resolve("", &key.name).filter(|it| !it.is_empty() && !it.contains('*'))
        else {
            return Err(Problem::new(
                span(key.span),
                format!("no template's name can start with `{}`", key.name),
            )
            .advice("a prefix is a scheme, folders or both, such as \"component://common/\" or \"/lib/\""));
        };
        if !prefix.ends_with('/') {
            prefix.push('/');
        }
        // As with the roots, the first of several folders that has a file supplies it.
        for item in value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice) {
            let folder = self.folder(item)?;
            self.project.prefixes.push((prefix.clone(), folder));
        }
        self.project.prefixes.sort_by_key(|(prefix, _)| std::cmp::Reverse(prefix.len()));
        Ok(())
    }

    fn roots(&mut self, value: &Value<'_>) -> Result<()> {
        let roots = items(value)?.iter().map(|item| self.folder(item)).collect::<Result<Vec<_>>>()?;
        if roots.is_empty() {
            return Err(expected("at least one folder", value));
        } else if !self.origin.has_dir {
            self.project.roots = roots;
        }
        Ok(())
    }

    /// The name of an automatic template, unless `dir` has chosen a root that does without it.
    fn template(&self, value: &Value<'_>) -> Result<Option<String>> {
        let problem = |message| Problem::new(span(value.span), message);
        let written = text(value)?;
        let name = names::resolve("", written)
            .ok_or_else(|| problem(format!("the name \"{written}\" leaves the template root")))?;
        if self.origin.folder.is_none() || self.project.places(&name).any(|place| place.is_file()) {
            return Ok(Some(name));
        } else if self.origin.has_dir {
            return Ok(None);
        }
        let folder = &name[..name.rfind('/').map_or(0, |slash| slash + 1)];
        let entries = self.project.places(folder).filter_map(|place| place.read_dir().ok());
        let beside: Vec<_> = entries
            .flatten()
            .flatten()
            .map(|entry| format!("{folder}{}", entry.file_name().display()))
            .collect();
        Err(problem(format!("there is no template `{name}`"))
            .help(self.project.prefix_advice(&name))
            .suggest(&name, beside.iter().map(String::as_str)))
    }

    fn auto_import(&mut self, alias: &Key<'_>, value: &Value<'_>) -> Result<()> {
        let name = self.template(value)?;
        self.project.auto_imports.extend(name.map(|name| (alias.name.to_string(), name)));
        Ok(())
    }

    fn output_format(&mut self, pattern: &Key<'_>, value: &Value<'_>) -> Result<()> {
        if pattern.name.contains(['{', '[', '\\']) {
            return Err(Problem::new(
                span(pattern.span),
                "a pattern has only `*`, `**` and `?` as wildcards",
            )
            .advice("write one pattern for each alternative, with `/` between folders"));
        }
        let format = match OutputFormat::parse(text(value)?) {
            Some(format) => format,
            None => choice(value, &BaseFormat::ALL.map(|base| (base.name(), OutputFormat::of(base))))?,
        };
        self.project.output_formats.push((pattern.name.to_string(), format));
        Ok(())
    }

    fn lint(&mut self, key: &Key<'_>, value: &Value<'_>) -> Result<()> {
        match Lint::named(&key.name) {
            Some(lint) => self.project.lints.single.push((lint, choice(value, &LEVELS)?)),
            None if key.name == "all" => self.project.lints.all = choice(value, &LEVELS)?,
            None => {
                let names: Vec<_> = Lint::ALL.iter().map(|lint| lint.name()).chain(["all"]).collect();
                return Err(unknown_key(key, &names));
            }
        }
        Ok(())
    }

    fn default(&mut self, key: &Key<'_>, value: &Value<'_>) -> Result<()> {
        if !defaults::NAMES.contains(&&*key.name) {
            return Err(unknown_key(key, &defaults::NAMES));
        }
        let setting = text(value)?;
        defaults::check(&key.name, setting, span(value.span), self.origin.features)?;
        self.project.defaults.push((key.name.to_string(), setting.to_owned()));
        Ok(())
    }
}

fn span(span: toml_span::Span) -> Span {
    Span { start: span.start as u32, end: span.end as u32 }
}

fn expected(what: &str, value: &Value<'_>) -> Problem {
    Problem::new(span(value.span), format!("expected {what}"))
}

fn unknown_key(key: &Key<'_>, known: &[&str]) -> Problem {
    Problem::new(span(key.span), format!("unknown key `{}`", key.name))
        .help(format!("the keys here are: {}", known.join(", ")))
        .suggest(&key.name, known.iter().copied())
}

fn text<'v>(value: &'v Value<'_>) -> Result<&'v str> {
    value.as_str().ok_or_else(|| expected("a string in quotes", value))
}

fn flag(value: &Value<'_>) -> Result<bool> {
    value.as_bool().ok_or_else(|| expected("`true` or `false`", value))
}

fn items<'v, 'de>(value: &'v Value<'de>) -> Result<&'v Vec<Value<'de>>> {
    value.as_array().ok_or_else(|| expected("a list, such as `[\"a\", \"b\"]`", value))
}

/// In the order of the file.
fn entries<'v, 'de>(value: &'v Value<'de>) -> Result<Vec<(&'v Key<'de>, &'v Value<'de>)>> {
    let table = value.as_table().ok_or_else(|| expected("a table of `key = \"value\"` lines", value))?;
    let mut entries: Vec<_> = table.iter().collect();
    entries.sort_by_key(|(key, _)| key.span.start);
    Ok(entries)
}

fn choice<T: Copy>(value: &Value<'_>, choices: &[(&str, T)]) -> Result<T> {
    let word = text(value)?;
    let found = choices.iter().find(|(name, _)| *name == word).map(|(_, choice)| *choice);
    let names: Vec<&str> = choices.iter().map(|(name, _)| *name).collect();
    found.ok_or_else(|| defaults::unknown_value(word, &names, span(value.span)))
}
