//! Templates as files: where one is, what it holds, and whether that may have changed.

use ftl_project::Project;
use ftl_syntax::limits::MAX_TEMPLATE_SIZE;
use std::fs;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

/// The coarsest clock that a usual file system has. A file that is younger can change unseen.
const TICK: Duration = Duration::from_secs(2);

/// How a file or folder looked just before it was read.
#[derive(Clone)]
pub(crate) struct Seen {
    stamp: Stamp,
    /// Whether it was old enough that any later change gives another stamp.
    is_settled: bool,
}

#[derive(Clone, PartialEq, Eq)]
struct Stamp {
    length: u64,
    modified: Option<SystemTime>,
    /// Which file it is, and when its entry last changed. Tools can set the other time, but not this.
    identity: (u64, Option<SystemTime>),
}

impl Seen {
    pub(crate) fn now(place: &Path) -> Option<Self> {
        let metadata = fs::metadata(place).ok()?;
        let stamp = Stamp {
            length: metadata.len(),
            modified: metadata.modified().ok(),
            identity: identity(&metadata),
        };
        let age = stamp.modified.max(stamp.identity.1).and_then(|latest| latest.elapsed().ok());
        Some(Self { stamp, is_settled: age.is_some_and(|age| age > TICK) })
    }

    pub(crate) fn has_text(&self) -> bool {
        self.stamp.length > 0
    }

    /// Whether what was read at the time is sure to be what is there now.
    pub(crate) fn vouches_for(&self, now: &Self) -> bool {
        self.is_settled && self.stamp == now.stamp
    }
}

#[cfg(unix)]
fn identity(metadata: &fs::Metadata) -> (u64, Option<SystemTime>) {
    use std::os::unix::fs::MetadataExt;

    let since_1970 = Duration::new(metadata.ctime().max(0) as u64, metadata.ctime_nsec() as u32);
    (metadata.ino(), SystemTime::UNIX_EPOCH.checked_add(since_1970))
}

#[cfg(not(unix))]
fn identity(metadata: &fs::Metadata) -> (u64, Option<SystemTime>) {
    (0, metadata.created().ok())
}

/// The place that `look` finds, and how its file looks.
///
/// An editor may move a file away, or empty it, just before it writes the new text. So if one that
/// `had_text` is gone or empty, this waits a moment for it.
pub(crate) fn after_saving<P: AsRef<Path>>(
    look: impl Fn() -> Option<P>,
    had_text: bool,
) -> Option<(P, Seen)> {
    const PAUSE: Duration = Duration::from_millis(5);
    const PAUSES: usize = 40;

    let now = || look().and_then(|place| Seen::now(place.as_ref()).map(|seen| (place, seen)));
    for _ in 0..if had_text { PAUSES } else { 0 } {
        match now() {
            Some((place, seen)) if seen.has_text() || seen.is_settled => return Some((place, seen)),
            _ => std::thread::sleep(PAUSE),
        }
    }
    now()
}

/// The first regular file that a path from the root stands for.
pub(super) fn place(project: &Project, path: &str, follows_links: bool) -> Option<PathBuf> {
    let mut files = project.places(path).filter(|place| place.is_file());
    if follows_links {
        return files.next();
    }
    let folders = || project.roots.iter().chain(project.prefixes.iter().map(|(_, folder)| folder));
    // Joining a dot makes the empty path the current folder.
    let is_within = |real: &PathBuf| {
        folders().any(|folder| folder.join(".").canonicalize().is_ok_and(|it| real.starts_with(it)))
    };
    files.filter_map(|place| place.canonicalize().ok()).find(is_within)
}

/// The bytes of a file, or why they cannot be had.
pub(crate) fn read(place: &Path) -> Result<Vec<u8>, String> {
    let mut bytes = Vec::new();
    let read = fs::File::open(place)
        .and_then(|file| file.take(MAX_TEMPLATE_SIZE as u64 + 1).read_to_end(&mut bytes));
    match read {
        Ok(length) if length <= MAX_TEMPLATE_SIZE => Ok(bytes),
        Ok(_) => Err(format!("the file is larger than the limit of {} MiB", MAX_TEMPLATE_SIZE >> 20)),
        Err(error) => Err(format!("cannot read this file: {error}")),
    }
}
