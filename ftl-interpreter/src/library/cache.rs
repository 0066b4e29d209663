//! The code that a library keeps between renders.

use super::disk::Seen;
use super::{Found, Reading};
use crate::code::File;
use foldhash::HashMap;
use std::sync::{Arc, PoisonError, RwLock, RwLockReadGuard, RwLockWriteGuard};

const DEFAULT_CAPACITY: usize = 64 << 20;
/// About the memory that an entry takes beside its text.
const ENTRY_BYTES: usize = 256;
/// In how many locales and readings one name is remembered.
const MAX_LOOKUPS: usize = 64;

/// A path from the root, and how the file was read.
type Key = (String, Reading);
/// A file, and for one from the disk, how that looked.
type Kept = (Arc<File>, Option<Seen>);

/// When it is full, it starts again from nothing. A running render keeps the code that it uses.
pub(crate) struct Cache {
    pub(crate) capacity: usize,
    entries: RwLock<Entries>,
}

#[derive(Default)]
struct Entries {
    files: HashMap<Key, Kept>,
    names: HashMap<Box<str>, Vec<Lookup>>,
    bytes: usize,
}

struct Lookup {
    locale: Box<str>,
    reading: Reading,
    found: Arc<Found>,
}

impl Default for Cache {
    fn default() -> Self {
        Self { capacity: DEFAULT_CAPACITY, entries: RwLock::default() }
    }
}

impl Cache {
    pub(super) fn found(&self, name: &str, locale: &str, reading: &Reading) -> Option<Arc<Found>> {
        let entries = self.read();
        let lookup =
            entries.names.get(name)?.iter().find(|it| *it.locale == *locale && it.reading == *reading)?;
        Some(Arc::clone(&lookup.found))
    }

    pub(super) fn file(&self, key: &Key) -> Option<Kept> {
        self.read().files.get(key).cloned()
    }

    pub(super) fn keep_file(&self, key: Key, file: &Arc<File>, seen: Option<Seen>) {
        let mut entries = self.write();
        entries.forget(&key);
        if entries.make_room(weight_of(&key, file), self.capacity) {
            entries.files.insert(key, (Arc::clone(file), seen));
        }
    }

    /// Remembers what a name stands for, if its file is kept and so accounted for.
    pub(super) fn keep_found(&self, locale: &str, reading: &Reading, found: &Arc<Found>) {
        let (mut entries, key) = (self.write(), (found.file.source.path.clone(), reading.clone()));
        let weight = ENTRY_BYTES + 2 * found.name.len() + locale.len() + reading.weight();
        let has_room = entries.names.get(&found.name).is_none_or(|lookups| lookups.len() < MAX_LOOKUPS);
        if has_room
            && entries.make_room(weight, self.capacity)
            && entries.files.get(&key).is_some_and(|(file, _)| Arc::ptr_eq(file, &found.file))
        {
            let lookup = Lookup { locale: locale.into(), reading: key.1, found: Arc::clone(found) };
            entries.names.entry(found.name.clone()).or_default().push(lookup);
        }
    }

    pub(super) fn forget(&self, key: &Key) {
        self.write().forget(key);
    }

    pub(crate) fn clear(&self) {
        *self.write() = Entries::default();
    }

    fn read(&self) -> RwLockReadGuard<'_, Entries> {
        self.entries.read().unwrap_or_else(PoisonError::into_inner)
    }

    fn write(&self) -> RwLockWriteGuard<'_, Entries> {
        self.entries.write().unwrap_or_else(PoisonError::into_inner)
    }
}

fn weight_of((path, reading): &Key, file: &File) -> usize {
    ENTRY_BYTES + path.len() + reading.weight() + file.weight
}

impl Entries {
    fn forget(&mut self, key: &Key) {
        self.bytes -= self.files.remove(key).map_or(0, |(file, _)| weight_of(key, &file));
    }

    /// Accounts for an entry of this size, unless it can never fit.
    fn make_room(&mut self, bytes: usize, capacity: usize) -> bool {
        if bytes <= capacity {
            if bytes > capacity - self.bytes.min(capacity) {
                *self = Self::default();
            }
            self.bytes += bytes;
        }
        bytes <= capacity
    }
}

#[cfg(test)]
mod tests {
    use crate::library::{Library, Reading, Source};

    #[test]
    fn many_templates_and_names_stay_within_the_capacity() {
        let mut library = Library::new(ftl_project::Project::default());
        library.cache.capacity = 50_000;
        for number in 0..200 {
            library.sources.insert(format!("{number}.ftl"), Source::Text("${x}".repeat(number).into()));
        }
        let mut most = 0;
        for number in 0..2000 {
            let name = format!("{}/*/{}.ftl", number / 200, number % 200);
            assert!(library.find(&name, "en_US", &Reading::default()).unwrap().is_some());
            let entries = library.cache.read();
            most = most.max(entries.files.values().map(|(file, _)| file.weight).sum::<usize>());
            for lookup in entries.names.values().flatten() {
                assert!(
                    entries.files.values().any(|(file, _)| std::sync::Arc::ptr_eq(file, &lookup.found.file))
                );
            }
        }
        assert!((25_000..=50_000).contains(&most), "{most}");
    }
}
