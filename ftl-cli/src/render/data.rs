//! The variables that data files and `-D` give a template.

use ftl_runtime::Model;
use ftl_runtime::model::Adopted;
use ftl_runtime::typed::No;
use ftl_runtime::value::Value;
use serde_json::{Map, Value as Json};

/// The variable that holds an XML document, as is usual with FreeMarker.
const DOCUMENT: &str = "doc";
/// The variable that holds any other data that has no names of its own, such as a list.
const UNNAMED: &str = "data";

/// What one file holds.
pub enum Parsed<'t> {
    Json(Json),
    Xml(roxmltree::Document<'t>),
}

#[derive(Default)]
pub struct Data<'t> {
    variables: Map<String, Json>,
    document: Option<roxmltree::Document<'t>>,
}

impl<'t> Data<'t> {
    pub fn add(&mut self, parsed: Parsed<'t>) {
        match parsed {
            Parsed::Xml(document) => {
                self.variables.shift_remove(DOCUMENT);
                self.document = Some(document);
            }
            Parsed::Json(Json::Object(members)) => merge(&mut self.variables, members),
            Parsed::Json(Json::Null) => {}
            Parsed::Json(other) => drop(self.variables.insert(UNNAMED.to_owned(), other)),
        }
    }

    /// Sets the variable or member with this dotted name.
    pub fn define(&mut self, name: &str, value: &str) {
        let nest = |inner, step: &str| Json::Object(Map::from_iter([(step.to_owned(), inner)]));
        self.add(Parsed::Json(name.rsplit('.').fold(value.into(), nest)));
    }
}

/// Maps are merged at any depth. Any other value replaces the earlier one.
fn merge(into: &mut Map<String, Json>, members: Map<String, Json>) {
    for (name, value) in members {
        match (into.get_mut(&name), value) {
            (Some(Json::Object(earlier)), Json::Object(later)) => merge(earlier, later),
            (_, value) => drop(into.insert(name, value)),
        }
    }
}

impl Model for Data<'_> {
    type Handle<'a>
        = Value<'a>
    where
        Self: 'a;
    type Holding = Adopted;
    type Optional = No;

    fn ftl_handle(&self) -> Option<Value<'_>> {
        let document = self.document.iter().map(|document| (DOCUMENT.into(), document.ftl_value()));
        let variables = self.variables.iter().map(|(name, value)| (name.as_str().into(), value.ftl_value()));
        Some(Value::hash(document.chain(variables)))
    }
}
