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

/// The units of the one of `paths` that is meant by `name`, as it was written in the template `base`.
pub fn find_template(
    settings: &Settings,
    base: &str,
    name: &str,
    paths: &[&str],
    units: &[&'static [u32]],
) -> Option<&'static [u32]> {
    let name = names::resolve(base, name.get(..names::MAX_LENGTH).map_or(name, |_| ""))?;
    units.get(localized(settings, &name, paths)?).copied()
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
