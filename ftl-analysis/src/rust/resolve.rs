//! Follows a path through modules, imports and crates to the type that it names.

use super::Crates;
use super::items::Item;

/// Glob imports can lead in circles, so a search gives up after this many scopes.
const MAX_STEPS: usize = 2000;

/// What a path names.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Resolved {
    Module(usize),
    Model(usize),
    /// By its scope and its index among the names there.
    Alias(usize, usize),
    /// In a crate whose sources are not read: the crate, empty for the prelude, and the last step.
    Foreign(String, String),
    Unknown,
}

struct Search<'c> {
    crates: &'c Crates,
    /// The names that are being looked for, and where.
    active: Vec<(usize, &'c str)>,
    steps: usize,
}

impl Crates {
    pub(super) fn resolve(&self, scope: usize, path: &[String]) -> Resolved {
        let mut search = Search { crates: self, active: Vec::new(), steps: 0 };
        let resolved = search.path(scope, path);
        if search.steps > MAX_STEPS { Resolved::Unknown } else { resolved }
    }

    /// A path in a template's comment: as the generated structs see it, or the one model of that name.
    pub(super) fn resolve_declared(&self, package: Option<usize>, path: &[String]) -> Resolved {
        let own = || self.scopes.iter().enumerate().filter(move |(_, scope)| Some(scope.package) == package);
        let scopes = own().filter(|(_, scope)| scope.items.includes_generated);
        let roots = own().filter(|(_, scope)| scope.parent.is_none());
        let is_found = |resolved: &Resolved| match resolved {
            Resolved::Foreign(name, _) => !name.is_empty(),
            resolved => *resolved != Resolved::Unknown,
        };
        if let Some(found) = scopes.chain(roots).map(|(scope, _)| self.resolve(scope, path)).find(is_found) {
            return found;
        }
        let mut namesakes = (0..self.models.len()).filter(|model| *path == [&*self.models[*model].1.name]);
        match (namesakes.next(), namesakes.next(), path) {
            (Some(model), None, _) => Resolved::Model(model),
            (None, _, [name]) => Resolved::Foreign(String::new(), name.clone()),
            (None, _, [first, .., last]) => Resolved::Foreign(first.clone(), last.clone()),
            _ => Resolved::Unknown,
        }
    }

    fn above(&self, scope: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(scope), |scope| self.scopes[*scope].parent)
    }

    fn module_of(&self, scope: usize) -> usize {
        self.above(scope).find(|scope| !self.scopes[*scope].is_block).unwrap_or(scope)
    }

    /// The crate of this name, as code in a scope sees it.
    fn dependency(&self, scope: usize, name: &str) -> Option<Resolved> {
        let package = &self.packages[self.scopes[scope].package];
        let found = package.manifest.dependencies.iter().find_map(|dependency| {
            match dependency.folder.as_ref().and_then(|folder| self.package_in(folder)) {
                Some(other) => {
                    let other = &self.packages[other];
                    let its =
                        if dependency.is_renamed { &dependency.key } else { &other.manifest.library_name };
                    (its == name).then(|| other.library.map_or(Resolved::Unknown, Resolved::Module))
                }
                None => (dependency.key == name)
                    .then(|| Resolved::Foreign(dependency.name.clone(), String::new())),
            }
        });
        found.or_else(|| match name {
            "std" | "core" | "alloc" => Some(Resolved::Foreign("std".to_owned(), String::new())),
            _ => package.library.filter(|_| package.manifest.library_name == name).map(Resolved::Module),
        })
    }
}

impl<'c> Search<'c> {
    fn path(&mut self, scope: usize, path: &'c [String]) -> Resolved {
        let crates = self.crates;
        let foreign = |name: &String| Resolved::Foreign(name.clone(), String::new());
        let (start, rest) = match path {
            [] => return Resolved::Unknown,
            [first, name, rest @ ..] if first.is_empty() => {
                (crates.dependency(scope, name).unwrap_or_else(|| foreign(name)), rest)
            }
            [first, rest @ ..] if first == "crate" => {
                (Resolved::Module(crates.above(scope).last().unwrap_or(scope)), rest)
            }
            [first, ..] if first == "self" || first == "super" => {
                (Resolved::Module(crates.module_of(scope)), path)
            }
            [first, rest @ ..] => match (self.visible(scope, first, !rest.is_empty()), rest) {
                (Some(found), _) => (found, rest),
                (None, []) => return Resolved::Foreign(String::new(), first.clone()),
                (None, _) => (foreign(first), rest),
            },
        };
        rest.iter().fold(start, |owner, step| match (owner, step.as_str()) {
            (Resolved::Module(module), "self") => Resolved::Module(module),
            (Resolved::Module(module), "super") => crates.scopes[module]
                .parent
                .map_or(Resolved::Unknown, |it| Resolved::Module(crates.module_of(it))),
            (Resolved::Module(module), name) => self.member(module, name, scope).unwrap_or(Resolved::Unknown),
            (Resolved::Foreign(name, _), _) => Resolved::Foreign(name, step.clone()),
            _ => Resolved::Unknown,
        })
    }

    /// The first step of a path, from the innermost block outwards.
    fn visible(&mut self, scope: usize, name: &'c str, may_be_crate: bool) -> Option<Resolved> {
        let (crates, module) = (self.crates, self.crates.module_of(scope));
        let dependency = || crates.dependency(scope, name);
        for inner in crates.above(scope) {
            // A crate comes before glob imports, whose own paths would otherwise search one another.
            let found = self.named(inner, name, scope).or_else(|| dependency().filter(|_| may_be_crate));
            if let Some(found) = found.or_else(|| self.globbed(inner, name, scope)) {
                return Some(found);
            } else if inner == module {
                break;
            }
        }
        dependency()
    }

    fn member(&mut self, scope: usize, name: &'c str, user: usize) -> Option<Resolved> {
        self.named(scope, name, user).or_else(|| self.globbed(scope, name, user))
    }

    /// Runs a search unless it is under way already.
    fn once(
        &mut self,
        key: (usize, &'c str),
        search: impl FnOnce(&mut Self) -> Vec<Resolved>,
    ) -> Option<Resolved> {
        self.steps += 1;
        if self.steps > MAX_STEPS || self.active.contains(&key) {
            return None;
        }
        self.active.push(key);
        let mut found = search(self);
        self.active.pop();
        found.dedup();
        // Several items of one name are under different `cfg`s.
        if found.len() > 1 { Some(Resolved::Unknown) } else { found.pop() }
    }

    fn named(&mut self, number: usize, name: &'c str, user: usize) -> Option<Resolved> {
        let scope = &self.crates.scopes[number];
        let is_inside = self.crates.above(user).any(|above| above == number);
        let names = scope.items.names.iter().enumerate();
        let mut found: Vec<_> =
            names.filter(|(_, it)| it.name == name && (it.is_public || is_inside)).collect();
        // An import that shares its name with a module is a function or a macro.
        if found.iter().any(|(_, named)| matches!(named.item, Item::Module { .. })) {
            found.retain(|(_, named)| !matches!(named.item, Item::Use(_)));
        }
        self.once((number, name), |search| {
            let resolve = |(index, named): (usize, &'c super::items::Named)| match (
                &named.item,
                scope.numbers.get(&index),
            ) {
                (Item::Model(_), Some(model)) => Resolved::Model(*model),
                (Item::Module { .. }, Some(module)) => Resolved::Module(*module),
                (Item::Alias(_), _) => Resolved::Alias(number, index),
                (Item::Use(path), _) => search.path(number, path),
                _ => Resolved::Unknown,
            };
            found.into_iter().map(resolve).collect()
        })
    }

    fn globbed(&mut self, number: usize, name: &'c str, user: usize) -> Option<Resolved> {
        let globs = &self.crates.scopes[number].items.globs;
        let is_inside = self.crates.above(user).any(|above| above == number);
        self.once((number, name), |search| {
            let look = |(path, _): &'c (Vec<String>, bool)| match search.path(number, path) {
                Resolved::Module(module) => search.member(module, name, number),
                Resolved::Foreign(owner, _) if super::known::is_in(&owner, name) => {
                    Some(Resolved::Foreign(owner, name.to_owned()))
                }
                _ => None,
            };
            globs.iter().filter(|(_, is_public)| *is_public || is_inside).filter_map(look).collect()
        })
    }
}
