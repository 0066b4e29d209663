//! The order in which FreeMarker lists named arguments and variables.

/// Sorts entries, given in the order of insertion, as a `java.util.HashMap` lists their keys.
pub fn sort_as_java_map<T>(entries: &mut [T], key: impl Fn(&T) -> &str) {
    let buckets = (entries.len() * 4).div_ceil(3).next_power_of_two().max(16);
    entries.sort_by_cached_key(|entry| {
        let hash = key(entry)
            .encode_utf16()
            .fold(0_u32, |hash, unit| hash.wrapping_mul(31).wrapping_add(unit.into()));
        (hash ^ hash >> 16) as usize % buckets
    });
}
