//! `<#visit>`, `<#recurse>` and `<#fallback>`: finding the macro that handles a node.

use super::{Current, Depth};
use crate::node::{Placed, Prefixes};
use crate::output::Sink;
use crate::value::{Escaping, Shared, Types, Value};
use crate::{Error, ErrorKind, Result, Str};
use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

/// The namespaces to look for handlers in, by number and in order.
type Namespaces = Rc<[u32]>;

/// What a render knows about the walk of a tree.
#[derive(Default)]
pub struct Visiting<'a> {
    current: RefCell<Option<Visit<'a>>>,
    /// As in FreeMarker, the namespace of the first visit serves all later ones that lack `using`.
    first: OnceCell<Namespaces>,
    prefixes: RefCell<Vec<(u32, Prefixes<'a>)>>,
}

struct Visit<'a> {
    node: Value<'a>,
    namespaces: Namespaces,
    search: Search<'a>,
}

/// The name of a handler, and the position among the namespaces where looking for it goes on.
struct Search<'a> {
    name: Str<'a>,
    uri: Option<&'a str>,
    next: usize,
}

/// What the walk of a tree needs of a render.
pub trait Visitor<'a> {
    /// The state of the walk.
    fn visiting(&self) -> &Visiting<'a>;
    /// The settings of this moment.
    fn settings(&self) -> Current<'a>;
    /// The variable of this name in a namespace.
    fn variable(&self, namespace: u32, name: &str) -> Option<Value<'a>>;
    /// Calls a macro with no arguments.
    fn call_handler(&mut self, sink: &mut Sink<'_>, handler: &Value<'a>, escaping: Escaping) -> Result<()>;
}

impl<'a> Visiting<'a> {
    /// Notes the `ns_prefixes` of a namespace's template, by which its handlers are named.
    pub fn declare_prefixes(&self, namespace: u32, prefixes: Prefixes<'a>) {
        let mut declared = self.prefixes.borrow_mut();
        declared.retain(|(other, _)| *other != namespace);
        declared.push((namespace, prefixes));
    }

    /// `.node`
    pub fn node(&self) -> Option<Value<'a>> {
        self.current.borrow().as_ref().map(|visit| visit.node.clone())
    }
}

impl<'a> dyn Visitor<'a> + '_ {
    /// `<#visit node using namespaces>`, written in the namespace `here`.
    pub fn visit(
        &mut self,
        sink: &mut Sink<'_>,
        node: Option<Value<'a>>,
        using: Option<Value<'a>>,
        here: u32,
        escaping: Escaping,
    ) -> Result<()> {
        let (node, namespaces) = (self.given_or_current(node)?, self.namespaces(using, here)?);
        self.handle(sink, &node, &namespaces, escaping)
    }

    /// `<#recurse node using namespaces>`, written in the namespace `here`.
    pub fn recurse(
        &mut self,
        sink: &mut Sink<'_>,
        node: Option<Value<'a>>,
        using: Option<Value<'a>>,
        here: u32,
        escaping: Escaping,
    ) -> Result<()> {
        let parent = self.given_or_current(node)?;
        let (parent, namespaces) = (parent.node()?, self.namespaces(using, here)?);
        self.handle_children(sink, parent, &namespaces, escaping)
    }

    /// `<#fallback>`: calls the handler of the same name in a later namespace, if there is one.
    pub fn fallback(&mut self, sink: &mut Sink<'_>, escaping: Escaping) -> Result<()> {
        let handler = match &mut *self.visiting().current.borrow_mut() {
            Some(visit) => self.find_handler(&visit.namespaces, &mut visit.search),
            None => return Err(Error::invalid("`<#fallback>` works only while a node is being visited")),
        };
        handler.map_or(Ok(()), |handler| self.call_handler(sink, &handler, escaping))
    }

    fn given_or_current(&self, node: Option<Value<'a>>) -> Result<Value<'a>> {
        node.or_else(|| self.visiting().node())
            .ok_or_else(|| Error::invalid("no node is being visited, so `<#recurse>` needs to be given one"))
    }

    fn namespaces(&self, using: Option<Value<'a>>, here: u32) -> Result<Namespaces> {
        let first = self.visiting().first.get_or_init(|| Rc::new([here]));
        let Some(using) = using else {
            let current = self.visiting().current.borrow();
            return Ok(Rc::clone(current.as_ref().map_or(first, |visit| &visit.namespaces)));
        };
        let number = |value: &Value<'a>| {
            let number = value.compound().and_then(Shared::namespace);
            number.ok_or_else(|| value.mismatch("a namespace, or a template's name written after `using`"))
        };
        if using.is(Types::SEQUENCE) {
            self.settings().check_size(using.sequence_length()?.saturating_mul(size_of::<u32>()))?;
            using.listed()?.map(|item| number(&item.unwrap_or(Value::Empty))).collect()
        } else {
            Ok(Rc::new([number(&using)?]))
        }
    }

    fn handle(
        &mut self,
        sink: &mut Sink<'_>,
        value: &Value<'a>,
        namespaces: &Namespaces,
        escaping: Escaping,
    ) -> Result<()> {
        let node = value.node()?;
        let mut search = Search { name: node.name(), uri: node.uri(), next: 0 };
        let handler = self.find_handler(namespaces, &mut search).or_else(|| {
            search = Search { name: ["@", node.kind()].concat().into(), uri: None, next: 0 };
            self.find_handler(namespaces, &mut search)
        });
        let Some(handler) = handler else {
            return match node.kind() {
                "text" if value.is(Types::STRING) => value.write(&self.settings(), sink, escaping),
                "document" => self.handle_children(sink, node, namespaces, escaping),
                "comment" | "document_type" | "pi" => Ok(()),
                _ => Err(unhandled(node)),
            };
        };
        let visit = Visit { node: value.clone(), namespaces: Rc::clone(namespaces), search };
        let outer = self.visiting().current.replace(Some(visit));
        let result = self.call_handler(sink, &handler, escaping);
        self.visiting().current.replace(outer);
        result
    }

    fn handle_children(
        &mut self,
        sink: &mut Sink<'_>,
        parent: &dyn Placed<'a>,
        namespaces: &Namespaces,
        escaping: Escaping,
    ) -> Result<()> {
        // A macro's call counts already, but a document's children are reached without one.
        let is_document = parent.kind() == "document";
        let _depth = is_document.then(|| Depth::enter(&self.settings())).transpose()?;
        let mut children = parent.children().listed()?.flatten();
        children.try_for_each(|child| self.handle(sink, &child, namespaces, escaping))
    }

    fn find_handler(&self, namespaces: &[u32], search: &mut Search<'a>) -> Option<Value<'a>> {
        while let Some(&namespace) = namespaces.get(search.next) {
            search.next += 1;
            let declared = self.visiting().prefixes.borrow();
            let prefixes = declared.iter().find(|(other, _)| *other == namespace).map(|(_, found)| *found);
            let handler = prefixes.unwrap_or_default().accepted(search.uri).find_map(|prefix| {
                let variable = match prefix {
                    "" => self.variable(namespace, &search.name),
                    _ => self.variable(namespace, &[prefix, ":", &search.name].concat()),
                };
                variable.filter(|variable| variable.is(Types::MACRO | Types::TRANSFORM))
            });
            if handler.is_some() {
                return handler;
            }
        }
        None
    }
}

#[cold]
fn unhandled(node: &dyn Placed<'_>) -> Error {
    let uri = node.uri().filter(|uri| !uri.is_empty());
    let namespace = uri.map(|uri| format!(" in the XML namespace {uri:?}")).unwrap_or_default();
    let (name, kind) = (node.name(), node.kind());
    Error::new(
        ErrorKind::Missing,
        format!("no macro handles the node `{name}`{namespace}, and there is no `@{kind}` macro either"),
    )
}
