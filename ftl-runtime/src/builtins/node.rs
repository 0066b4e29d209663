//! The built-ins for nodes.

use crate::value::Value;
use crate::{Result, Settings, Str};

/// `?ancestors`, nearest first: all of them, or those with one of these names.
pub fn ancestors<'a>(settings: &Settings, node: &Value<'a>, names: &[&Str<'_>]) -> Result<Value<'a>> {
    let start = node.node()?;
    let (mut found, mut next) = (Vec::new(), start.parent());
    while let Some(value) = next {
        let ancestor = value.node()?;
        next = ancestor.parent();
        let is_meant = |name: &&Str<'_>| start.prefixes().matches(name, &ancestor.name(), ancestor.uri());
        if names.is_empty() || names.iter().any(is_meant) {
            settings.check_size(size_of_val(&*found))?;
            found.push(Some(value));
        }
    }
    Ok(Value::list(found))
}

/// `?children`
pub fn children<'a>(_: &Settings, node: &Value<'a>) -> Result<Option<Value<'a>>> {
    Ok(Some(node.node()?.children()))
}

/// `?next_sibling`
pub fn next_sibling<'a>(_: &Settings, node: &Value<'a>) -> Result<Option<Value<'a>>> {
    Ok(node.node()?.next())
}

/// `?node_name`
pub fn node_name<'a>(_: &Settings, node: &Value<'a>) -> Result<Str<'a>> {
    Ok(node.node()?.name())
}

/// `?node_namespace`
pub fn node_namespace<'a>(_: &Settings, node: &Value<'a>) -> Result<Option<Str<'a>>> {
    Ok(node.node()?.uri().map(Str::from))
}

/// `?node_type`
pub fn node_type<'a>(_: &Settings, node: &Value<'a>) -> Result<Str<'a>> {
    Ok(node.node()?.kind().into())
}

/// `?parent`
pub fn parent<'a>(_: &Settings, node: &Value<'a>) -> Result<Option<Value<'a>>> {
    Ok(node.node()?.parent())
}

/// `?previous_sibling`
pub fn previous_sibling<'a>(_: &Settings, node: &Value<'a>) -> Result<Option<Value<'a>>> {
    Ok(node.node()?.previous())
}

/// `?root`
pub fn root<'a>(_: &Settings, node: &Value<'a>) -> Result<Value<'a>> {
    let mut top = node.clone();
    while let Some(parent) = top.node()?.parent() {
        top = parent;
    }
    Ok(top)
}
