//! The files that a render has loaded, each in the namespaces that it runs in.

use super::Machine;
use super::namespaces::{GLOBALS, Link, MAIN};
use crate::code::File;
use crate::library::{Found, Reading};
use foldhash::HashMap;
use ftl_runtime::node::Prefixes;
use ftl_runtime::program::hosting::locale_name;
use ftl_runtime::program::mistake;
use ftl_runtime::{ErrorKind, Result};
use std::cell::Cell;
use std::rc::Rc;
use std::sync::Arc;

/// The most memory that the code of one render may take.
const MAX_CODE_BYTES: usize = 256 << 20;

/// What a literal name was last found to be, and the count of locale changes at the time.
type Known<'a> = Cell<Option<(&'a Found, u32)>>;

/// A file in a namespace.
pub(super) struct Unit<'a> {
    pub(super) found: &'a Found,
    pub(super) file: &'a File,
    pub(super) namespace: u32,
    /// Its place among the [`Units`].
    pub(super) number: u32,
    pub(super) links: Box<[Link]>,
    pub(super) references: Box<[Known<'a>]>,
}

pub(super) struct Units<'a> {
    main: Rc<Unit<'a>>,
    others: Vec<Rc<Unit<'a>>>,
    /// By the address of what was found, and the namespace.
    numbers: HashMap<(usize, u32), u32>,
    /// What each name stands for in a locale.
    names: HashMap<(String, Reading, String), Option<&'a Found>>,
    /// The texts that have been evaluated, by the address of the file that holds the place.
    pub(super) texts: HashMap<(usize, super::evaluated::Text), &'a Found>,
    /// The namespace of each template that has been imported.
    imports: HashMap<&'a str, u32>,
    /// Their names, in the order of their namespaces.
    imported: Vec<&'a str>,
    pub(super) locale_changes: u32,
    bytes: usize,
}

impl<'a> Unit<'a> {
    fn new(found: &'a Found, namespace: u32, number: u32) -> Self {
        let file = &*found.file;
        let links = vec![Link::new(); file.symbols.len()].into();
        let references = vec![Cell::new(None); file.references as usize].into();
        Self { found, file, namespace, number, links, references }
    }

    /// The name by which it was asked for. After a localized lookup, that is not its path.
    pub(super) fn name(&self) -> &'a str {
        &self.found.name
    }

    pub(super) fn prefixes(&self) -> Option<Prefixes<'a>> {
        (!self.file.prefixes.is_empty()).then(|| Prefixes::loaded(&self.file.prefixes))
    }
}

impl<'a> Units<'a> {
    pub(super) fn new(main: &'a Found) -> Self {
        Self {
            main: Rc::new(Unit::new(main, MAIN, 0)),
            others: Vec::new(),
            numbers: HashMap::default(),
            names: HashMap::default(),
            texts: HashMap::default(),
            imports: HashMap::default(),
            imported: Vec::new(),
            locale_changes: 0,
            bytes: 0,
        }
    }

    #[inline]
    pub(super) fn get(&self, number: u32) -> Rc<Unit<'a>> {
        Rc::clone(number.checked_sub(1).map_or(&self.main, |other| &self.others[other as usize]))
    }

    pub(super) fn unit(&mut self, found: &'a Found, namespace: u32) -> Result<Rc<Unit<'a>>> {
        let key = (std::ptr::from_ref(found).addr(), namespace);
        if let Some(&number) = self.numbers.get(&key) {
            return Ok(self.get(number));
        }
        // A symbol may come to have two cells, each with an entry in a table.
        self.hold(
            size_of::<Unit<'_>>() + 128 * found.file.symbols.len() + 16 * found.file.references as usize,
        )?;
        let unit = Rc::new(Unit::new(found, namespace, self.others.len() as u32 + 1));
        self.numbers.insert(key, unit.number);
        self.others.push(Rc::clone(&unit));
        Ok(unit)
    }

    /// The namespace of an imported template, and whether this is its first import.
    pub(super) fn namespace_for(&mut self, name: &'a str) -> (u32, bool) {
        let next = GLOBALS + 1 + self.imported.len() as u32;
        let number = *self.imports.entry(name).or_insert(next);
        self.imported.extend((number == next).then_some(name));
        (number, number == next)
    }

    /// The name of the template that fills a namespace.
    pub(super) fn name_of(&self, namespace: u32) -> &'a str {
        namespace.checked_sub(GLOBALS + 1).map_or(self.main.name(), |index| self.imported[index as usize])
    }

    /// Accounts for memory that is kept to the end of the render.
    pub(super) fn hold(&mut self, bytes: usize) -> Result<()> {
        self.bytes = self.bytes.saturating_add(bytes);
        if self.bytes > MAX_CODE_BYTES {
            let message = "the templates and evaluated texts of this render take more than 256 MiB";
            return Err(mistake(ErrorKind::Limit, message));
        }
        Ok(())
    }
}

impl<'a> Machine<'a> {
    /// The template that a resolved name stands for. It stays the same for the whole render.
    pub(super) fn find(&mut self, name: String, reading: Reading) -> Result<Option<&'a Found>> {
        let key = (name, reading, locale_name(&self.settings).to_owned());
        if let Some(&found) = self.units.names.get(&key) {
            return Ok(found);
        }
        let (name, reading, locale) = &key;
        self.units.hold(size_of_val(&key) + name.len() + reading.weight() + locale.len())?;
        let found = self.library.find(name, locale, reading)?.map(|found| self.keep(found)).transpose()?;
        self.units.names.insert(key, found);
        Ok(found)
    }

    /// Keeps code to the end of the render.
    pub(super) fn keep(&mut self, found: Arc<Found>) -> Result<&'a Found> {
        self.units.hold(found.file.weight + found.name.len())?;
        Ok(self.loaded.push_get(found))
    }
}
