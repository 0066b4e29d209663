//! Choosing among the templates that were compiled in, by a name or locale known only at run time.

use crate::value::{Callable, Value};
use crate::{Error, ErrorKind, Result, Settings, Str};
use ftl_formats::names;

/// Which of the `paths` a template's name stands for in the current locale.
pub fn localized(settings: &Settings, name: &str, paths: &[&str]) -> Option<usize> {
    names::lookup_order(name, settings.locale.get().name())
        .iter()
        .find_map(|wanted| paths.iter().position(|path| path == wanted))
}

/// A position among paths, or -1 for none.
#[inline]
pub fn position_or_none(position: Option<usize>) -> i64 {
    position.map_or(-1, |position| position as i64)
}

/// The files that a computed name may stand for.
pub struct Candidates {
    /// The name of the template that computes it.
    pub base: &'static str,
    /// Their paths from the root.
    pub paths: &'static [&'static str],
    /// For each, the likeliest name that means it in every locale, or else an empty one.
    pub written: &'static [&'static str],
}

impl Candidates {
    /// The position of the file that a name stands for, or -1.
    pub fn find(&self, settings: &Settings, name: &str) -> i64 {
        let resolve = || {
            let name = names::resolve(self.base, name.get(..names::MAX_LENGTH).map_or(name, |_| ""))?;
            localized(settings, &name, self.paths)
        };
        position_or_none(
            self.written.iter().position(|written| *written == name && !name.is_empty()).or_else(resolve),
        )
    }
}

/// The unit for the file at a position.
pub fn unit_at(units: &[u32], position: i64) -> u32 {
    units.get(position as usize).copied().unwrap_or(u32::MAX)
}

/// The units that include and import the file at a position, if there is one.
pub fn units_at(units: &[[u32; 2]], position: i64) -> Option<&[u32]> {
    units.get(position as usize).map(|pair| &pair[..])
}

/// Fails for a template that is needed and is not there.
#[cold]
pub fn require_template(base: &str, name: &str) -> Result<()> {
    let shown: String = name.chars().take(200).collect();
    let message = match names::resolve(base, &shown) {
        Some(_) => {
            format!("there is no template {shown:?} among those that this name could stand for at build time")
        }
        None => format!("the name {shown:?} leaves the template root"),
    };
    Err(Error::new(ErrorKind::TemplateNotFound, message))
}

/// `.get_optional_template(…)`, given the units that include and import the template if it exists.
pub fn optional_template<'a>(units: Option<&[u32]>, locals: &Value<'a>) -> Value<'a> {
    let mut entries = vec![("exists".into(), Some(Value::Boolean(units.is_some())))];
    if let (Some(&[include, import]), Value::Hash(locals)) = (units, locals) {
        entries.push(("include".into(), Some(Value::Callable(Callable::Include(include, locals.clone())))));
        entries.push(("import".into(), Some(Value::Callable(Callable::Import(import)))));
    }
    Value::hash(entries)
}

/// `name?absolute_template_name(base)`, where `base` counts from the root and is `current` by default.
pub fn absolute_name<'a>(current: &str, base: Option<&str>, name: &str) -> Str<'a> {
    names::absolute(base.unwrap_or(current), name).into()
}
