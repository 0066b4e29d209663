//! Noticing that a folder has other files than it had.

use std::path::Path;

/// A number that stands for the names in a folder, but for those that editors make while they work.
/// It is the same on every machine, and zero for a folder that is empty or not there.
pub fn listing_key(folder: &Path) -> u64 {
    let names = folder
        .read_dir()
        .into_iter()
        .flatten()
        .flatten()
        .filter_map(|entry| entry.file_name().into_string().ok());
    let kept = names.filter(|name| !name.starts_with(['.', '#']) && !name.ends_with('~'));
    kept.map(|name| name_key(&name))
        .fold(0, |all, key| all.wrapping_add((key ^ key >> 29).wrapping_mul(key | 1)))
}

/// The 64-bit FNV-1a hash.
fn name_key(name: &str) -> u64 {
    name.bytes()
        .fold(0xcbf2_9ce4_8422_2325, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3))
}
