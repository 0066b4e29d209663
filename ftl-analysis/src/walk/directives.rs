//! What each directive does to the variables in scope.

use super::{Env, MAIN, Variables, Walk};
use crate::template::Source;
use crate::template::tree::{Expr, Name, Node, NodeKind};
use crate::types::{Role, Shape, Symbol, Type};
use ftl_syntax::ast::Span;
use std::rc::Rc;

/// How deep bodies, calls and includes may nest together.
const MAX_DEPTH: usize = 256;
/// How often one file is included in one walk.
const MAX_VISITS: usize = 8;

impl Walk<'_> {
    pub(super) fn main_template(&mut self) {
        let (site, main) = (self.site, Rc::clone(&self.env.source));
        for (alias, name) in &site.project.auto_imports {
            let symbol = self.import(&site.resolve("", name, self.files), alias);
            self.namespaces[super::GLOBALS].insert(Rc::clone(&symbol.name), Rc::new(symbol));
        }
        for name in &site.project.auto_includes {
            site.resolve("", name, self.files).iter().for_each(|name| self.include(name));
        }
        self.imported.insert(Rc::clone(&main.name), MAIN);
        self.include(&main.name);
        self.run_uncalled();
    }

    fn source(&self, name: &Rc<str>) -> Option<Rc<Source>> {
        self.focus.filter(|focus| focus.name == *name).cloned().or_else(|| self.site.source(name, self.files))
    }

    fn include(&mut self, name: &Rc<str>) {
        let Some(source) = self.source(name) else { return };
        let (visits, is_running) = self.visits.entry(Rc::clone(name)).or_default();
        if *is_running || *visits == MAX_VISITS {
            return;
        }
        (*visits, *is_running) = (*visits + 1, true);
        let outer = std::mem::replace(&mut self.env.source, Rc::clone(&source));
        self.read_declarations();
        self.define_all();
        self.body(&source.nodes);
        self.env.source = outer;
        self.visits.entry(Rc::clone(name)).or_default().1 = false;
    }

    /// Runs each of the files in a namespace of its own. The alias stands for the first.
    fn import(&mut self, names: &[Rc<str>], alias: &str) -> Symbol {
        for name in names {
            if !self.imported.contains_key(name) {
                self.imported.insert(Rc::clone(name), self.namespaces.len());
                let env = Env::new(Rc::clone(&self.env.source), self.namespaces.len());
                self.namespaces.push(Variables::new());
                let outer = std::mem::replace(&mut self.env, env);
                self.include(name);
                self.env = outer;
            }
        }
        let Some(source) = names.first().and_then(|name| self.source(name)) else {
            return Symbol::new(alias, Role::Namespace, Type::default());
        };
        let ty = self.imported.get(&source.name).map(|number| Shape::Namespace(*number)).unwrap_or_default();
        let signature = Some(format!("<#import \"{}\" as {alias}>", source.name).into());
        Symbol { signature, ..Symbol::new(alias, Role::Namespace, ty.into()).at(source.at(Span::default())) }
    }

    pub(super) fn body(&mut self, nodes: &[Rc<Node>]) {
        if self.depth < MAX_DEPTH {
            self.depth += 1;
            nodes.iter().for_each(|node| self.node(node));
            self.depth -= 1;
        }
    }

    /// Runs a body with variables of its own.
    fn body_with(&mut self, names: &[Name], role: Role, types: Vec<Type>, nodes: &[Rc<Node>]) {
        let outer = self.env.locals.len();
        for (name, ty) in names.iter().zip(types.into_iter().chain(std::iter::repeat_with(Type::default))) {
            let symbol = self.declare(name, role, ty);
            self.env.locals.push(symbol);
        }
        self.body(nodes);
        self.env.locals.truncate(outer);
    }

    fn node(&mut self, node: &Node) {
        match &node.kind {
            NodeKind::Plain(expressions) | NodeKind::Divider(expressions) => {
                self.evaluate_all(expressions);
                self.body(&node.body);
            }
            NodeKind::List { source, variables } => self.list(source.as_ref(), variables, &node.body),
            NodeKind::Assign { scope, targets, namespace } => {
                self.body(&node.body);
                let namespace = match namespace.as_ref().map(|namespace| self.evaluate(namespace).shape) {
                    Some(Shape::Namespace(number)) => number,
                    _ => self.env.namespace,
                };
                for (name, value) in targets {
                    let ty = value.as_ref().map_or(self.captured(), |value| self.evaluate(value));
                    self.assign(*scope, namespace, name, ty);
                }
            }
            NodeKind::Define(_) => {}
            NodeKind::Call { callee, arguments, variables } => {
                let passed = self.call_directive(callee, arguments);
                self.body_with(variables, Role::Parameter, passed, &node.body);
            }
            NodeKind::Nested(values) => {
                let types = self.evaluate_all(values);
                if let Some(frame) = &mut self.env.frame {
                    let mut earlier = std::mem::take(&mut frame.outcome.nested).into_iter();
                    frame.outcome.nested =
                        types.into_iter().map(|ty| earlier.next().unwrap_or_default().or(ty)).collect();
                }
            }
            NodeKind::Return(value) => {
                let ty = self.evaluate(value);
                if let Some(frame) = &mut self.env.frame {
                    frame.outcome.returned = std::mem::take(&mut frame.outcome.returned).or(ty);
                }
            }
            NodeKind::Link { name, alias, options } => {
                self.evaluate(name);
                self.evaluate_all(options);
                self.link(name, alias.as_ref(), &*node.word == "import");
            }
            NodeKind::Escape(parameter, rule) => {
                let parameter = self.declare(parameter, Role::Parameter, Type::default());
                self.env.locals.push(parameter);
                self.evaluate(rule);
                self.env.locals.pop();
                self.body(&node.body);
            }
        }
    }

    fn captured(&self) -> Type {
        let is_markup = self.site.project.options(&self.env.source.name).output_format.is_markup();
        if is_markup { Shape::Markup } else { Shape::Text }.into()
    }

    fn list(&mut self, source: Option<&Expr>, variables: &[Name], body: &[Rc<Node>]) {
        let listed = source.map_or(self.env.listed.clone(), |source| self.evaluate(source));
        let types = if variables.len() > 1 { vec![listed.key(), listed.item()] } else { vec![listed.item()] };
        let divider = body.iter().position(|node| matches!(node.kind, NodeKind::Divider(_)));
        let (turn, otherwise) = body.split_at(divider.unwrap_or(body.len()));
        let outer = std::mem::replace(&mut self.env.listed, listed);
        self.body_with(variables, Role::LoopVariable, types, turn);
        self.env.listed = outer;
        self.body(otherwise);
    }

    fn link(&mut self, name: &Expr, alias: Option<&Name>, is_import: bool) {
        let targets = self.site.targets(&self.env.source.name, name, self.files);
        if let Expr::Text(text, _) = name {
            let shown = if name.literal().is_some() { 1 } else { targets.len() };
            for source in
                targets.iter().take(shown).filter_map(|target| self.source(target)).collect::<Vec<_>>()
            {
                let file =
                    Symbol::new(&source.name, Role::File, Type::default()).at(source.at(Span::default()));
                self.note(text, &Rc::new(file));
            }
        }
        if !is_import {
            return targets.iter().for_each(|target| self.include(target));
        }
        let symbol = Rc::new(self.import(&targets, alias.map_or("", |alias| &alias.text)));
        if let Some(alias) = alias {
            self.note(alias, &symbol);
            // What the main template imports is global too.
            if self.env.namespace == MAIN {
                self.namespaces[super::GLOBALS].insert(Rc::clone(&alias.text), Rc::clone(&symbol));
            }
            self.namespaces[self.env.namespace].insert(Rc::clone(&alias.text), symbol);
        }
    }
}
